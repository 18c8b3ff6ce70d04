use std::io;

use avax_types::text;
use codec_inspect::{Inspector, Palette, Span, Table};
use serde_json::json;

use super::reader::{Around, BytesQuestion, Reader};
use crate::output::{Answer, Output};
use crate::{Failure, Style, Verdict};

pub(super) struct Explain;

impl BytesQuestion for Explain {
    fn answer(&self, reader: &Reader, around: Around<'_>, output: &mut Output<'_>) -> Answer {
        let (typed, id, advice) = match reader.detector.identify(around.item) {
            Ok(typed) => {
                let id = typed.kind.id(&typed.bytes)?;
                (typed, id, None)
            }
            Err(mismatch) => match mismatch.nearest {
                Some((typed, advice)) => (typed, None, advice),
                None => return Err(mismatch.into()),
            },
        };
        let (mut inspector, mut heading) = reader.open(&typed, around);
        heading.id = id;
        if !typed.kind.fits(&typed.bytes) {
            // Bytes that are only too long must stop there.
            inspector = inspector.with_limits(codec_core::Limits::new());
        }
        if output.wants_json() {
            let header = heading.to_json().to_string();
            let line_break = if output.indents() { "\n" } else { "" };
            write!(output.writer, r#"{},"spans":["#, header.trim_end_matches('}'))?;
            let fault = write_spans(&inspector, &typed.bytes, |span| {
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

        writeln!(output.writer, "{heading}, {} bytes", typed.bytes.len())?;
        output.notes(&heading.notes)?;
        let mut table =
            Table::new(if output.style == Style::Color { Palette::Ansi } else { Palette::Plain });
        let fault = write_spans(&inspector, &typed.bytes, |span| {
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
