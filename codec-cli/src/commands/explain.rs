use std::io::{self, IsTerminal};

use avax_types::text;
use codec_inspect::{Inspector, Palette, Span, Table};
use serde_json::json;

use super::{Reader, header, title};
use crate::failure::{Failure, Verdict};
use crate::input::Item;
use crate::run::{Answer, BytesJob, Output, Place};

pub(super) struct Explain {
    reader: Reader,
    json: bool,
    palette: Palette,
}

impl Explain {
    pub(super) fn new(reader: Reader, json: bool) -> Self {
        let is_set = |name, test: fn(&str) -> bool| {
            std::env::var_os(name).is_some_and(|value| test(&value.to_string_lossy()))
        };
        let is_refused = is_set("NO_COLOR", |value| !value.is_empty())
            || is_set("TERM", |value| value == "dumb");
        let palette =
            if io::stdout().is_terminal() && !is_refused { Palette::Ansi } else { Palette::Plain };
        Explain { reader, json, palette }
    }
}

impl BytesJob for Explain {
    fn answer_item(&self, item: &Item, output: &mut Output<'_>) -> Answer {
        let (typed, id, advice) = match self.reader.candidates.identify(item) {
            Ok(typed) => (typed, typed.kind.id(typed.bytes)?, None),
            Err(mismatch) => match mismatch.nearest {
                Some((typed, advice)) => (typed, None, advice),
                None => return Err(mismatch.into()),
            },
        };
        let (inspector, network) = self.reader.inspector(typed, item);
        if output.wants_json(self.json) {
            let (header, line_break) = (
                header(typed.kind, id, network).to_string(),
                if output.place == Place::Alone { "\n" } else { "" },
            );
            write!(output.writer, r#"{},"spans":["#, header.trim_end_matches('}'))?;
            let fault = write_spans(&inspector, typed.bytes, |span| {
                let Span { offset, bytes, path, type_name, meaning, .. } = span;
                let span = json!({"offset": offset, "length": bytes.len(), "path": path, "type": type_name, "meaning": meaning, "hex": text::to_hex(bytes)});
                write!(output.writer, "{}{line_break}{span}", if offset == 0 { "" } else { "," })
            })?;
            write!(output.writer, "{line_break}]")?;
            let verdict = Verdict::fine_if(fault.is_none());
            if let Some(mut failure) = fault.map(Failure::from) {
                failure.message.extend(advice.map(|advice| format!("; {advice}")));
                write!(output.writer, r#","error":{}"#, output.error_json(&failure))?;
            }
            writeln!(output.writer, "}}")?;
            return Ok(verdict);
        }

        writeln!(output.writer, "{}, {} bytes", title(typed.kind, id, network), typed.bytes.len())?;
        let mut table = Table::new(self.palette);
        let fault = write_spans(&inspector, typed.bytes, |span| {
            output.writer.write_all(table.rows(&span).as_bytes())
        })?;
        let Some(fault) = fault else { return Ok(Verdict::Fine) };
        output.writer.write_all(table.fault(&fault).as_bytes())?;
        advice.map_or(Ok(Verdict::Bad), |advice| Err(Failure::new(advice).into()))
    }
}

/// Writes each span as it is found, and gives the fault in the bytes if there is one.
fn write_spans<'a>(
    inspector: &Inspector,
    bytes: &'a [u8],
    mut write: impl FnMut(Span<'a>) -> io::Result<()>,
) -> io::Result<Option<codec_core::Error>> {
    let mut written = Ok(());
    let walked = inspector.for_each_span(bytes, |span| {
        if written.is_ok() {
            written = write(span);
        }
    });
    written.map(|()| walked.err())
}
