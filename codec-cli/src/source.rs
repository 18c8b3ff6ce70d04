//! Where the input comes from: a file, the argument itself, or standard input.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use crate::failure::{Failure, Stop};
use crate::input;

/// The most input that is read as a whole. The JSON of the mainnet genesis is 22 MiB.
pub(crate) const MAX_INPUT_SIZE: usize = 256 << 20;

pub(crate) type Source = Box<dyn Read + Send>;

pub(crate) fn open(argument: Option<&OsStr>) -> Result<Source, Stop> {
    let is_terminal = io::stdin().is_terminal();
    let argument = match argument {
        None if is_terminal => {
            return Err(Stop::Usage(
                "no input: give a file or the data, pipe it in, or give - to type it".into(),
            ));
        }
        Some(argument) if argument != "-" => argument,
        _ => {
            if is_terminal {
                _ = writeln!(io::stderr(), "Paste the data, then press Enter and Ctrl-D.");
            }
            return Ok(Box::new(io::stdin()));
        }
    };
    let path = Path::new(argument);
    let problem = match File::open(path) {
        Ok(_) if path.is_dir() => "it is a folder: give a file in it".to_owned(),
        Ok(file) => return Ok(Box::new(file)),
        Err(error) if path.exists() => error.to_string(),
        Err(_) if argument.to_str().is_some_and(input::looks_like_data) => {
            return Ok(Box::new(io::Cursor::new(argument.as_encoded_bytes().to_vec())));
        }
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => error.to_string(),
        Err(_) => "no such file, and it does not look like data: check the path".to_owned(),
    };
    Err(Failure::new(format_args!("cannot read {:.200}: {problem}", path.to_string_lossy())).into())
}

/// Appends what `source` has ready to `buffer`, and gives its length: 0 at the end.
pub(crate) fn read_some(source: &mut Source, buffer: &mut Vec<u8>) -> Result<usize, Failure> {
    let mut chunk = [0; 64 * 1024];
    loop {
        match source.read(&mut chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(Failure::new(format_args!("cannot read the input: {error}"))),
            Ok(length) => {
                // Under a limit on memory, doubling can fail where a small step does not.
                let reserved = buffer
                    .try_reserve(length)
                    .or_else(|_| buffer.try_reserve_exact(length + (4 << 20)));
                reserved.map_err(|_| Failure::new("the input does not fit in memory"))?;
                buffer.extend_from_slice(&chunk[..length]);
                return Ok(length);
            }
        }
    }
}

pub(crate) fn read_all(mut source: Source) -> Result<Vec<u8>, Failure> {
    let mut content = Vec::new();
    while read_some(&mut source, &mut content)? > 0 {
        if content.len() > MAX_INPUT_SIZE {
            let limit = MAX_INPUT_SIZE >> 20;
            return Err(Failure::new(format_args!(
                "the input is over the limit of {limit} MiB: for many inputs, use --lines"
            )));
        }
    }
    content.shrink_to_fit();
    Ok(content)
}
