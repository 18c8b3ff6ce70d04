//! Private keys, from a file's content.

use std::io::Read;

use avax_types::signing::PrivateKey;
use zeroize::{Zeroizing, zeroize_stack};

use super::text::split_lines;
use crate::error::conceal::KEY_PREFIX;
use crate::error::{Code, Result};

const MAX_SIZE: usize = 1 << 20;

/// Reads one key from each line, as `PrivateKey-…` or as 64 hex digits. Blank lines and those that
/// start with `#` are skipped. An error holds nothing of the text, and what was read is wiped.
pub fn read_keys(content: impl Read) -> Result<Vec<PrivateKey>> {
    wiping_the_stack(|| keys(content))
}

/// Does `work`, and then overwrites the stack that it used. Reading a key and signing with it move
/// the key from frame to frame, and each move leaves a copy.
pub(crate) fn wiping_the_stack<T>(work: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn in_a_lower_frame<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    let result = in_a_lower_frame(work);
    zeroize_stack::<{ 64 * 1024 }>();
    result
}

fn keys(content: impl Read) -> Result<Vec<PrivateKey>> {
    // With all its room from the start, the buffer is never moved and so leaves no copy.
    let mut bytes = Zeroizing::new(Vec::with_capacity(2 * MAX_SIZE));
    let length = content.take(MAX_SIZE as u64 + 1).read_to_end(&mut bytes);
    if length.map_err(|error| Code::Io.because(error))? > MAX_SIZE {
        return Code::TooLarge.fail("it is over the limit of 1 MiB");
    }
    // A key is ASCII, so this reads UTF-16 and takes off any byte-order mark.
    let marks: [&[u8]; 3] = [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];
    let mark = marks.into_iter().find(|mark| bytes.starts_with(mark));
    bytes.drain(..mark.map_or(0, <[u8]>::len));
    bytes.retain(|byte| *byte != 0);

    let lines = (1..).zip(split_lines(&bytes).map(<[u8]>::trim_ascii));
    let keys = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(b"#")).map(
        |(number, line)| {
            key(line).map_err(|problem| {
                Code::BadKeyFile
                    .because(format_args!("line {number} is not a private key: {problem}"))
            })
        },
    );
    let keys: Vec<_> = keys.collect::<Result<_>>()?;
    if keys.is_empty() { Code::BadKeyFile.fail("it holds no key") } else { Ok(keys) }
}

fn key(line: &[u8]) -> Result<PrivateKey, String> {
    let key = match str::from_utf8(line) {
        Ok(text) if text.starts_with(KEY_PREFIX) => text.parse(),
        _ => {
            let mut bytes = Zeroizing::new([0; 32]);
            const_hex::decode_to_slice(line, &mut *bytes)
                .or(Err("it must be PrivateKey-… or 64 hex digits"))?;
            PrivateKey::from_bytes(&bytes)
        }
    };
    key.map_err(|problem| problem.to_string())
}
