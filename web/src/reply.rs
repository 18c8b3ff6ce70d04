//! The JSON that goes back to `package/common.js`.

use codec_inspect::JsonStyle;
use codec_tools::answers::Decoded;
use codec_tools::{Error, Failure};
use serde::Serialize;

/// A reply that is being written: `{"answers": […], "isList": …, "notes": […]}`.
pub(crate) struct Reply {
    json: Vec<u8>,
    is_empty: bool,
}

/// An error, alone or in the place of an answer.
#[derive(Serialize)]
pub(crate) struct Failed<'a> {
    pub(crate) error: &'a Failure,
}

impl Reply {
    pub(crate) fn new() -> Self {
        Reply { json: br#"{"answers":["#.into(), is_empty: true }
    }

    pub(crate) fn add(&mut self, answer: &impl Serialize) -> Result<(), Error> {
        self.separate();
        self.write(answer)
    }

    /// Writes what [`add`](Self::add) would, but serde would parse the value's JSON again.
    pub(crate) fn add_decoded(&mut self, decoded: &Decoded) -> Result<(), Error> {
        let value = decoded.inspector.to_json(&decoded.bytes, JsonStyle::Compact);
        self.add(&decoded.heading)?;
        self.json.pop();
        self.json.extend(br#","value":"#);
        self.json.extend(value.map_err(Failure::from)?.as_bytes());
        self.json.push(b'}');
        Ok(())
    }

    pub(crate) fn finish(mut self, is_list: bool, notes: &[String]) -> Result<String, Error> {
        self.json.extend(br#"],"isList":"#);
        self.write(&is_list)?;
        self.json.extend(br#","notes":"#);
        self.write(&notes)?;
        self.json.push(b'}');
        Ok(String::from_utf8(self.json).expect("JSON is text"))
    }

    fn separate(&mut self) {
        self.json.extend((!std::mem::take(&mut self.is_empty)).then_some(b','));
    }

    fn write(&mut self, value: &impl Serialize) -> Result<(), Error> {
        serde_json::to_writer(&mut self.json, value).map_err(|error| Error::Output(error.into()))
    }
}

/// The reply to a request that has no answer.
pub(crate) fn of_error(error: Error) -> String {
    let failure = match error {
        Error::Data(failure) => failure,
        other => other.code().because(other),
    };
    serde_json::to_string(&Failed { error: &failure }).expect("a failure is plain data")
}
