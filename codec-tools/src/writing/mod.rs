//! The last stage: answers as JSON, or as text for people.

mod json;
mod summary;
mod text;

use std::io::Write;

use codec_inspect::{JsonStyle, Palette};

use crate::answers::sink::Place;
use crate::answers::{Answer, Encoded};
use crate::error::{Error, Result};

/// How an answer is written, where there is a choice. The answers to lines are always JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Text for people.
    #[default]
    Text,
    /// The same, in a terminal's colours.
    Color,
    /// JSON. An answer that stands alone is indented.
    Json,
    /// JSON, with each answer on one line.
    JsonLines,
}

/// Writes an answer, or the error that stands in its place.
pub(crate) fn write(
    answer: Result<Answer>,
    place: Place,
    style: Style,
    writer: &mut dyn Write,
) -> Result<(), Error> {
    let is_text = matches!(style, Style::Text | Style::Color) && !matches!(place, Place::Line(_));
    let is_indented = place == Place::Alone && style != Style::JsonLines;
    let layout = if is_indented { JsonStyle::Pretty } else { JsonStyle::Compact };
    let written = match answer {
        Err(failure) => json::write(&serde_json::json!({"error": failure}), layout, writer),
        Ok(Answer::Decoded(decoded)) => json::write_decoded(&decoded, layout, writer),
        Ok(Answer::Encoded(Encoded { text: Some(text), .. })) => writeln!(writer, "{text}"),
        Ok(Answer::Encoded(Encoded { bytes, .. })) => writer.write_all(&bytes),
        Ok(Answer::Explained(explained)) if is_text => {
            let palette = if style == Style::Color { Palette::Ansi } else { Palette::Plain };
            text::explained(&explained, palette, writer)?;
            // The table ends with the fault, and what the bytes seem to be instead is the error.
            let diagnosis = explained.error.and(explained.diagnosis);
            return diagnosis.map_or(Ok(()), |failure| Err(failure.into()));
        }
        Ok(Answer::Findings(findings)) if is_text => text::findings(&findings, writer),
        Ok(Answer::Summary(summary)) if is_text => write!(writer, "{summary}"),
        Ok(Answer::Converted(converted)) if is_text => {
            text::converted(&converted, writer)?;
            if place == Place::Alone { Ok(()) } else { writeln!(writer) }
        }
        Ok(answer) => json::write(&answer, layout, writer),
    };
    Ok(written?)
}
