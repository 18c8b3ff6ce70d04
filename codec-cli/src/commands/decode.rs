use std::io::{self, Write};

use codec_inspect::JsonStyle;

use super::Reader;
use crate::failure::Verdict;
use crate::input::Item;
use crate::kinds;
use crate::run::{Answer, BytesJob, Output, Place};

pub(super) struct Decode(pub(super) Reader);

impl BytesJob for Decode {
    fn answer_item(&self, item: &Item, output: &mut Output<'_>) -> Answer {
        let typed = self.0.candidates.identify(item)?;
        let id = typed.kind.id(typed.bytes)?;
        let (inspector, network) = self.0.inspector(typed, item);
        let (style, indent, space, end) = match output.place {
            Place::Alone => (JsonStyle::Pretty, "\n  ", " ", "\n}\n"),
            _ => (JsonStyle::Compact, "", "", "}\n"),
        };

        // Written by hand so that the value can be streamed. Nothing here needs escapes.
        let (chain, kind, writer) =
            (kinds::letter(typed.kind.chain), typed.kind.name, &mut *output.writer);
        write!(writer, r#"{{{indent}"chain":{space}"{chain}",{indent}"kind":{space}"{kind}","#)?;
        write!(writer, r#"{indent}"network":{space}{network},"#)?;
        if let Some(hrp) = self.0.network.hrp {
            write!(writer, r#"{indent}"hrp":{space}"{hrp}","#)?;
        }
        match id {
            Some(id) => write!(writer, r#"{indent}"id":{space}"{id}",{indent}"value":{space}"#)?,
            None => write!(writer, r#"{indent}"id":{space}null,{indent}"value":{space}"#)?,
        }
        inspector.write_json(typed.bytes, style, &mut Indented { writer, indent })?;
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
