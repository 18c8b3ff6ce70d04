use std::io::{self, Write};

use codec_inspect::JsonStyle;

use super::reader::{Around, BytesQuestion, Reader};
use crate::Verdict;
use crate::output::{Answer, Output};

pub(super) struct Decode;

impl BytesQuestion for Decode {
    fn answer(&self, reader: &Reader, around: Around<'_>, output: &mut Output<'_>) -> Answer {
        let typed = reader.detector.identify(around.item)?;
        let id = typed.kind.id(&typed.bytes)?;
        let (inspector, heading) = reader.open(&typed, around);
        let (style, indent, space, end) = match output.indents() {
            true => (JsonStyle::Pretty, "\n  ", " ", "\n}\n"),
            false => (JsonStyle::Compact, "", "", "}\n"),
        };

        // Written by hand so that the value can be streamed. Only the notes need escapes.
        let (chain, kind, writer) = (typed.kind.home.key(), typed.kind.name, &mut *output.writer);
        write!(writer, r#"{{{indent}"chain":{space}"{chain}",{indent}"kind":{space}"{kind}","#)?;
        match heading.network {
            Some(network) => write!(writer, r#"{indent}"network":{space}{network},"#)?,
            None => write!(writer, r#"{indent}"network":{space}null,"#)?,
        }
        if let Some(hrp) = heading.hrp {
            write!(writer, r#"{indent}"hrp":{space}"{hrp}","#)?;
        }
        if !heading.notes.is_empty() {
            write!(writer, r#"{indent}"notes":{space}{},"#, heading.printable_notes())?;
        }
        match id {
            Some(id) => write!(writer, r#"{indent}"id":{space}"{id}",{indent}"value":{space}"#)?,
            None => write!(writer, r#"{indent}"id":{space}null,{indent}"value":{space}"#)?,
        }
        inspector.write_json(&typed.bytes, style, &mut Indented { writer, indent })?;
        writer.write_all(end.as_bytes())?;
        Ok(Verdict::Fine)
    }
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
