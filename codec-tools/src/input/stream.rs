//! Reading input in bounded memory.

use std::io::{self, Read};

use super::encoding::Encoding;
use super::limits::MAX_INPUT_SIZE;
use crate::error::{Advice, Code, Result};

pub(crate) fn read_all(mut source: impl Read) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    while read_some(&mut source, &mut content)? > 0 {
        if content.len() > MAX_INPUT_SIZE {
            let limit = MAX_INPUT_SIZE >> 20;
            let cause = format!("the input is over the limit of {limit} MiB");
            return Err(Code::TooLarge.because(cause).advising(Advice::Lines));
        }
    }
    content.shrink_to_fit();
    Ok(content)
}

/// Appends what `source` has ready to `buffer`, and gives its length: 0 at the end.
fn read_some(source: &mut dyn Read, buffer: &mut Vec<u8>) -> Result<usize> {
    let mut chunk = [0; 64 * 1024];
    loop {
        match source.read(&mut chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Code::Io.fail(format_args!("cannot read the input: {error}")),
            Ok(length) => {
                // Under a limit on memory, doubling can fail where a small step does not.
                let reserved = buffer
                    .try_reserve(length)
                    .or_else(|_| buffer.try_reserve_exact(length + (4 << 20)));
                reserved.map_err(|_| Code::TooLarge.because("the input does not fit in memory"))?;
                buffer.extend_from_slice(&chunk[..length]);
                return Ok(length);
            }
        }
    }
}

/// Turns a stream in any encoding into UTF-8 as it arrives.
#[derive(Debug, Default)]
pub(crate) struct Transcoder {
    encoding: Option<Encoding>,
    /// What has been read and is not yet a whole character, or enough to tell the encoding.
    held: Vec<u8>,
}

impl Transcoder {
    /// Like `read_some`. What is no character becomes a byte that is not UTF-8 either.
    pub(crate) fn read(&mut self, source: &mut dyn Read, text: &mut Vec<u8>) -> Result<usize> {
        const NO_CHARACTER: u8 = 0xff;
        if self.encoding == Some(Encoding::Utf8) {
            return read_some(source, text);
        }
        let length = read_some(source, &mut self.held)?;
        if self.encoding.is_none() && self.held.len() < Encoding::SNIFF_SIZE && length > 0 {
            return Ok(length);
        }
        let encoding = *self.encoding.get_or_insert_with(|| Encoding::sniff(&self.held));
        let Some(units) = encoding.units(&self.held) else {
            text.append(&mut self.held);
            return Ok(length);
        };
        let mut units: Vec<_> = units.collect();
        units.pop_if(|unit| length > 0 && (0xd800..0xdc00).contains(unit));
        self.held.drain(..2 * units.len());
        for letter in char::decode_utf16(units) {
            match letter {
                Ok(letter) => text.extend(letter.encode_utf8(&mut [0; 4]).bytes()),
                Err(_) => text.push(NO_CHARACTER),
            }
        }
        text.extend((length == 0 && !self.held.is_empty()).then_some(NO_CHARACTER));
        Ok(length)
    }
}
