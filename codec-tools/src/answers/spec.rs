//! The specification of the wire format, made from the types' declarations.

use avax_types::{Chain, sorting};
use codec_core::schema::Schema;
use codec_inspect::{TypeScript, type_ids};

use crate::error::Error;
use crate::input::kind_name;
use crate::kinds::{Chains, Home, Kind};

/// Which part of the specification is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spec<'a> {
    /// The tables of type IDs.
    TypeIds,
    /// The layout, size formula and Proto form of the kind or type of this name.
    Type(&'a str),
    /// The tables and every type, as a Markdown page.
    Page,
    /// TypeScript's types for the JSON of every message: a namespace for each chain, and `Values`,
    /// which has each message's type under its chain and kind.
    TypeScript,
}

/// The messages that have a set of type IDs of their own, apart from their chain's.
const OWN_TYPE_IDS: [&str; 5] = [
    kind_name::PROPOSER_BLOCK,
    kind_name::WARP_MESSAGE,
    "warp-payload",
    "l1-message",
    "validator-uptime",
];

const INTRODUCTION: &str = "\
# Wire format

`avax-codec spec --all` generates this page from the types' declarations. [Encoding](encoding.md)
has the primitives, the IDs and the errata of Avalanche's own specification.

A type followed by `<…>` is written with one of those type IDs, and any other without one. In a size,
`len(x)` is the number of elements or bytes in `x`. `size(x)` is the bytes that `x` takes, type ID
included, and for a list the sum over its elements. The Proto form only describes: the bytes are not
Protobuf's.
";

type Section = fn(&str, &str) -> String;

impl Chains {
    /// The specification of `chain`, or of every chain, made from the types' declarations.
    pub fn spec(&self, wanted: Spec<'_>, chain: Option<Chain>) -> Result<String, Error> {
        Ok(match wanted {
            Spec::TypeIds => self.tables(chain, |title, rows| format!("{title}\n{rows}")),
            Spec::Type(name) => {
                let kinds = self.select(chain, Some(name)).map_err(Error::Usage)?;
                specs(&kinds, |title, spec| format!("{title}\n\n{spec}"))
            }
            Spec::TypeScript => self.typescript(chain),
            Spec::Page => {
                let section: Section = |title, text| format!("### {title}\n\n```text\n{text}```\n");
                let mut all: Vec<_> = self.messages(chain).chain(self.parts(chain)).collect();
                sorting::sort_by_key(&mut all, |kind| name(kind).to_ascii_lowercase());
                let (tables, types) = (self.tables(chain, section), specs(&all, section));
                format!("{INTRODUCTION}\n## Type IDs\n\n{tables}\n## Types\n\n{types}")
            }
        })
    }

    fn typescript(&self, chain: Option<Chain>) -> String {
        let (mut namespaces, mut values) = (String::new(), String::new());
        let is_wanted = |home: &Home| chain.is_none_or(|chain| *home == chain.into());
        for (position, home) in self.homes().into_iter().filter(is_wanted).enumerate() {
            let namespace = home.chain().map_or(format!("Vm{position}"), |chain| chain.to_string());
            let (mut types, mut members) = (TypeScript::new(), String::new());
            for kind in self.kinds.iter().filter(|kind| kind.home == home) {
                let name = types.declare(&kind.inspector());
                // A message that is only a list or bytes has no name of its own.
                let name = match name.starts_with(char::is_uppercase) {
                    true => format!("{namespace}.{name}"),
                    false => "unknown".into(),
                };
                members += &format!("    {:?}: {name};\n", kind.name);
            }
            if !members.is_empty() {
                namespaces += &format!("export namespace {namespace} {{\n{types}}}\n\n");
                values += &format!("  {:?}: {{\n{members}  }};\n", home.key());
            }
        }
        format!("{namespaces}export interface Values {{\n{values}}}\n")
    }

    fn tables(&self, chain: Option<Chain>, section: Section) -> String {
        let table = |title: &str, roots: &[&'static Schema]| {
            let rows: String = type_ids(roots)
                .iter()
                .map(|row| format!("{:>4}  {:#04x}  {}\n", row.id, row.id, row.name))
                .collect();
            section(title, &rows)
        };
        let (apart, together): (Vec<_>, Vec<_>) =
            self.messages(chain).partition(|kind| OWN_TYPE_IDS.contains(&kind.name));
        let mut sections = Vec::new();
        for each in self.homes() {
            let roots: Vec<_> =
                together.iter().filter(|kind| kind.home == each).map(|kind| kind.schema).collect();
            sections.extend((!roots.is_empty()).then(|| table(&each.to_string(), &roots)));
        }
        sections.extend(apart.iter().map(|kind| table(kind.name, &[kind.schema])));
        sections.join("\n")
    }
}

fn name(kind: &Kind) -> &'static str {
    if kind.name.starts_with(char::is_uppercase) { kind.name } else { kind.schema.name() }
}

/// Each kind's specification, once for all the chains on which it reads the same.
fn specs(kinds: &[Kind], section: Section) -> String {
    let mut distinct: Vec<(&str, String, Vec<String>)> = Vec::new();
    for kind in kinds {
        let (name, text, chain) = (
            name(kind),
            codec_inspect::Spec::new(kind.schema).to_string(),
            kind.home.chain().map_or(kind.home.to_string(), |chain| chain.to_string()),
        );
        match distinct.iter_mut().find(|(other, same, _)| *other == name && *same == text) {
            Some((.., chains)) => chains.push(chain),
            None => distinct.push((name, text, vec![chain])),
        }
    }
    let sections = distinct
        .iter()
        .map(|(name, text, chains)| section(&format!("{name} ({})", chains.join(", ")), text));
    sections.collect::<Vec<_>>().join("\n")
}
