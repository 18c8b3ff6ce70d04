use std::io::{self, Write};

use avax_types::Chain;
use codec_core::schema::Schema;
use codec_inspect::{Spec, type_ids};

use crate::failure::{Stop, Verdict};
use crate::kinds::{self, Kind};
use crate::run::Answer;

/// The messages that have a set of type IDs of their own, apart from their chain's.
const OWN_TYPE_IDS: [&str; 4] =
    [kinds::PROPOSER_BLOCK, "warp-message", "warp-payload", "l1-message"];

const INTRODUCTION: &str = "\
# Wire format

`avax-codec spec --all` generates this page from the types' declarations. [Encoding](encoding.md)
has the primitives, the IDs and the errata of Avalanche's own specification.

A type followed by `<…>` is written with one of those type IDs, and any other without one. In a size,
`len(x)` is the number of elements or bytes in `x`. `size(x)` is the bytes that `x` takes, type ID
included, and for a list the sum over its elements. The Proto form only describes: the bytes are not
Protobuf's.
";

pub(super) fn run(
    name: Option<&str>,
    chain: Option<Chain>,
    all: bool,
    writer: &mut dyn Write,
) -> Answer {
    match name {
        Some(name) => specs(
            &kinds::select(chain, Some(name)).map_err(Stop::Usage)?,
            writer,
            |title, spec| format!("{title}\n\n{spec}"),
        )?,
        None if all => page(chain, writer)?,
        None => tables(chain, writer, |title, rows| format!("{title}\n{rows}"))?,
    }
    Ok(Verdict::Fine)
}

fn page(chain: Option<Chain>, writer: &mut dyn Write) -> io::Result<()> {
    let section = |title: &str, text: &str| format!("### {title}\n\n```text\n{text}```\n");
    writeln!(writer, "{INTRODUCTION}\n## Type IDs\n")?;
    tables(chain, writer, section)?;
    writeln!(writer, "\n## Types\n")?;
    let mut all: Vec<_> = kinds::messages(chain).chain(kinds::parts(chain)).collect();
    all.sort_by_key(|kind| name(kind).to_lowercase());
    specs(&all, writer, section)
}

fn name(kind: &Kind) -> &'static str {
    if kind.name.starts_with(char::is_uppercase) { kind.name } else { kind.schema.name() }
}

/// Writes each kind's specification, once for all the chains on which it reads the same.
fn specs(
    kinds: &[Kind],
    writer: &mut dyn Write,
    section: fn(&str, &str) -> String,
) -> io::Result<()> {
    let mut distinct: Vec<(&str, String, Vec<String>)> = Vec::new();
    for kind in kinds {
        let (name, text, chain) =
            (name(kind), Spec::new(kind.schema).to_string(), kind.chain.to_string());
        match distinct.iter_mut().find(|(other, same, _)| *other == name && *same == text) {
            Some((.., chains)) => chains.push(chain),
            None => distinct.push((name, text, vec![chain])),
        }
    }
    let sections = distinct
        .iter()
        .map(|(name, text, chains)| section(&format!("{name} ({})", chains.join(", ")), text));
    writer.write_all(sections.collect::<Vec<_>>().join("\n").as_bytes())
}

fn tables(
    chain: Option<Chain>,
    writer: &mut dyn Write,
    section: fn(&str, &str) -> String,
) -> io::Result<()> {
    let table = |title: &str, roots: &[&'static Schema]| {
        let rows: String = type_ids(roots)
            .iter()
            .map(|row| format!("{:>4}  {:#04x}  {}\n", row.id, row.id, row.name))
            .collect();
        section(title, &rows)
    };
    let (apart, together): (Vec<_>, Vec<_>) =
        kinds::messages(chain).partition(|kind| OWN_TYPE_IDS.contains(&kind.name));
    let mut sections = Vec::new();
    for each in Chain::ALL {
        let roots: Vec<_> =
            together.iter().filter(|kind| kind.chain == each).map(|kind| kind.schema).collect();
        sections.extend((!roots.is_empty()).then(|| table(&format!("{each}-Chain"), &roots)));
    }
    sections.extend(apart.iter().map(|kind| table(kind.name, &[kind.schema])));
    writer.write_all(sections.join("\n").as_bytes())
}
