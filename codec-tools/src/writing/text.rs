//! The shorter answers, as text for people.

use std::io::{self, Write};

use codec_inspect::{Palette, Table};

use crate::answers::{Converted, Explained, Findings, Tally};

fn notes(notes: &[String], writer: &mut dyn Write) -> io::Result<()> {
    notes.iter().try_for_each(|note| writeln!(writer, "note: {note}"))
}

pub(super) fn explained(
    explained: &Explained,
    palette: Palette,
    writer: &mut dyn Write,
) -> io::Result<()> {
    writeln!(writer, "{}, {} bytes", explained.heading, explained.bytes().len())?;
    notes(&explained.heading.notes, writer)?;
    let mut table = Table::new(palette);
    let fault =
        explained.try_for_each_span(|span| writer.write_all(table.rows(&span).as_bytes()))?;
    fault.map_or(Ok(()), |fault| writer.write_all(table.fault(&fault).as_bytes()))
}

pub(super) fn findings(findings: &Findings, writer: &mut dyn Write) -> io::Result<()> {
    let Findings { heading, valid, violations, warnings, unchecked, tally, .. } = findings;
    let verdict = match (valid, warnings.is_empty(), unchecked.is_empty()) {
        (false, ..) => "invalid",
        (_, true, true) => "valid",
        (_, false, true) => "valid, with warnings",
        (_, true, false) => "valid as far as it could be checked",
        (_, false, false) => "valid as far as it could be checked, with warnings",
    };
    writeln!(writer, "{verdict}: {heading}")?;
    for (label, list) in
        [("violation", violations), ("warning", warnings), ("unchecked", unchecked)]
    {
        list.iter().try_for_each(|finding| writeln!(writer, "{label}: {finding}"))?;
    }
    if let Some(Tally { signers, signed_weight: Some(signed), total_weight, .. }) = tally {
        writeln!(writer, "named as signers, with a weight of {signed} of {total_weight}:")?;
        signers.iter().try_for_each(|node_id| writeln!(writer, "  {node_id}"))?;
    }
    notes(&heading.notes, writer)?;
    notes(valid.then(|| findings.caveat.to_owned()).as_slice(), writer)
}

/// Each form on a line, under its key in JSON.
pub(super) fn converted(converted: &Converted, writer: &mut dyn Write) -> io::Result<()> {
    for (key, form) in serde_json::to_value(converted)?.as_object().into_iter().flatten() {
        form.as_str().map_or(Ok(()), |form| writeln!(writer, "{key:8}{form}"))?;
    }
    notes(&converted.notes, writer)
}
