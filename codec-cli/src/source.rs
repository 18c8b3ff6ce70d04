//! Where the input comes from: a file, the argument itself, or standard input.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use avax_types::signing::PrivateKey;
use codec_tools::{
    Attachment, Chains, Error, Failure, NetworkOptions, looks_like_data, read_keys, without_keys,
};

pub(crate) type Input = Box<dyn Read + Send>;

pub(crate) fn open(argument: Option<&OsStr>) -> Result<Input, Error> {
    let is_terminal = io::stdin().is_terminal();
    let argument = match argument {
        None if is_terminal => {
            return Err(Error::Usage(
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
        Err(_) if argument.to_str().is_some_and(looks_like_data) => {
            return Ok(Box::new(io::Cursor::new(argument.as_encoded_bytes().to_vec())));
        }
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => error.to_string(),
        Err(_) => "no such file, and it does not look like data: check the path".to_owned(),
    };
    let name = without_keys(&path.to_string_lossy());
    Err(Failure::new(format_args!("cannot read {name:.200}: {problem}")).into())
}

/// Reads what `flag` names: a file, or the data itself.
pub(crate) fn attach(flag: &str, argument: &OsStr) -> Result<Attachment, Error> {
    let name = if Path::new(argument).exists() { argument.to_string_lossy() } else { flag.into() };
    Ok(Attachment::read(&name, open(Some(argument))?)?)
}

/// Reads what names a network: a name, a number, a file, or its JSON itself.
pub(crate) fn network(argument: &OsStr, chains: &Chains) -> Result<NetworkOptions, Error> {
    let text = argument.to_string_lossy();
    NetworkOptions::named(chains, &text).or_else(|problem| {
        if !(Path::new(argument).exists() || text == "-" || text.trim_start().starts_with('{')) {
            return Err(Error::Usage(format!("no such network or file as {text:.200}: {problem}")));
        }
        let mut options = NetworkOptions::default();
        options.description = Some(chains.read_network(&attach("--network", argument)?)?);
        Ok(options)
    })
}

/// Reads the signature or the signed copy that is argument `number` of its flag. Base64 can look like
/// a path, so whatever is no file is taken for data.
pub(crate) fn signature(number: usize, argument: &OsStr) -> Result<Attachment, Error> {
    match Path::new(argument).exists() || argument == "-" {
        true => attach("--signature", argument),
        false => Ok(Attachment::read(&format!("signature {number}"), argument.as_encoded_bytes())?),
    }
}

/// Reads files of keys. Whatever an argument is, it is never itself taken for one.
pub(crate) fn keys(paths: &[PathBuf]) -> Result<Vec<PrivateKey>, Error> {
    let mut all = Vec::new();
    for path in paths {
        let keys = File::open(path).map_err(Failure::new).and_then(read_keys);
        let name = without_keys(&path.to_string_lossy());
        all.extend(keys.map_err(|problem| {
            Failure::new(format_args!("cannot read the key file {name:.200}: {problem}"))
        })?);
    }
    Ok(all)
}
