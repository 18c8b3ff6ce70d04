//! Answers as JSON.

use std::io::{self, Write};

use codec_inspect::JsonStyle;
use serde::Serialize;

use crate::answers::Decoded;

pub(super) fn write(
    value: &impl Serialize,
    layout: JsonStyle,
    writer: &mut dyn Write,
) -> io::Result<()> {
    match layout {
        JsonStyle::Pretty => serde_json::to_writer_pretty(&mut *writer, value)?,
        _ => serde_json::to_writer(&mut *writer, value)?,
    }
    writeln!(writer)
}

/// Writes what `decoded` serializes as, but streams the value, which may be hundreds of megabytes.
pub(super) fn write_decoded(
    decoded: &Decoded,
    layout: JsonStyle,
    writer: &mut dyn Write,
) -> io::Result<()> {
    let Decoded { heading, bytes, inspector } = decoded;
    let (heading, key, indent, end) = match layout {
        JsonStyle::Pretty => {
            (serde_json::to_string_pretty(heading)?, ",\n  \"value\": ", "\n  ", "\n}")
        }
        _ => (serde_json::to_string(heading)?, ",\"value\":", "", "}"),
    };
    writer.write_all(heading.trim_end_matches(end).as_bytes())?;
    writer.write_all(key.as_bytes())?;
    inspector.write_json(bytes, layout, &mut Indented { writer, indent })?;
    writeln!(writer, "{end}")
}

/// Writes `indent` in place of each line feed, which in JSON is never part of a string.
struct Indented<'a> {
    writer: &'a mut dyn Write,
    indent: &'static str,
}

impl Write for Indented<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', bytes) {
            self.writer.write_all(&bytes[start..end])?;
            self.writer.write_all(self.indent.as_bytes())?;
            start = end + 1;
        }
        self.writer.write_all(&bytes[start..]).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
