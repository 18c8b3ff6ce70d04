//! The Gantt table and the Proto form as text.

use codec_core::Tag;
use codec_core::schema::{Schema, Shape, VersionWord};

use super::{Part, Row, leaf_variants};

/// With more choices than this, a row names the enum and leaves them to its own specification.
const MAX_CHOICES_IN_ROW: usize = 6;
const WIDTH: usize = 100;

pub(super) fn part_type(part: Part, owner: &Schema) -> String {
    match part {
        Part::Version(Some(version)) => format!("u16 = {version}"),
        Part::Version(None) => "u16".into(),
        Part::TypeId(id) => format!("u32 = {id}"),
        Part::Choice => format!("one of {}", leaf_variants(owner).len()),
        Part::Field { schema, tagged, since: 0, .. } => type_name(schema, tagged),
        Part::Field { schema, tagged, since, .. } => {
            format!("{}, since version {since}", type_name(schema, tagged))
        }
    }
}

/// A type's name, followed by `<…>` around the type IDs that it is written with.
fn type_name(schema: &Schema, tagged: bool) -> String {
    let name = match schema.shape() {
        Shape::ByteArray(length) => format!("[u8; {length}]"),
        Shape::Array(element, length) => format!("[{}; {length}]", type_name(element.get(), true)),
        Shape::List(element) => format!("[{}]", type_name(element.get(), true)),
        Shape::Set(element) => format!("{{{}}}", type_name(element.get(), true)),
        Shape::Map { key, value } => {
            format!("{{{}: {}}}", type_name(key.get(), true), type_name(value.get(), true))
        }
        Shape::VersionWord(word) => format!("nothing, or {}", written(word)),
        Shape::Encoded(inner) => format!("bytes of {}", inner.get().name()),
        _ => schema.name().to_owned(),
    };
    let ids: Vec<_> = schema.tag().ids().iter().map(u32::to_string).collect();
    match ids.len() {
        0 => name,
        _ if !tagged && matches!(schema.tag(), Tag::Id(_)) => name,
        1..=MAX_CHOICES_IN_ROW => format!("{name}<{}>", ids.join(", ")),
        _ => format!("{name}<…>"),
    }
}

fn written(word: VersionWord) -> String {
    format!("{} then u16 <= {}", avax_types::text::to_hex(word.marker()), word.highest())
}

pub(super) fn gantt(rows: &[Row], formula: &str) -> String {
    let widest = |cell: fn(&Row) -> &str, title: &str| {
        rows.iter().map(cell).chain([title]).map(|text| text.chars().count()).max().unwrap_or(0)
    };
    let names = widest(|row| row.name, "field");
    let types = widest(|row| &row.type_name, "type");
    let sizes = widest(|row| &row.size, "bytes");
    let rule = format!("+-{:-<names$}-+-{:-<types$}-+-{:-<sizes$}-+\n", "", "", "");
    let line = |name: &str, ty: &str, size: &str| {
        format!("| {name:names$} | {ty:types$} | {size:>sizes$} |\n")
    };

    let mut text = [rule.as_str(), &line("field", "type", "bytes"), &rule].concat();
    text.extend(rows.iter().map(|row| line(row.name, &row.type_name, &row.size)));
    text += &rule;
    let mut total = String::from("size =");
    for (index, term) in formula.split(" + ").enumerate() {
        if total.len() + term.len() + 3 > WIDTH {
            text += &(std::mem::replace(&mut total, " ".repeat(4)) + "\n");
        }
        total.extend([if index == 0 { " " } else { " + " }, term]);
    }
    text + &total + "\n"
}

pub(super) fn proto(schema: &Schema, parts: &[Part]) -> String {
    let mut text = format!("message {} {{\n", schema.name());
    let mut numbers = 1..;
    let mut line = |indent: &str, ty: &str, name: &str, comment: String| {
        format!("{indent}{ty} {name} = {};{comment}\n", numbers.next().unwrap_or_default())
    };
    for &part in parts {
        let key = part.key();
        text += &match part {
            Part::Version(Some(version)) => {
                line("    ", "uint16", key, format!(" // always {version}"))
            }
            Part::Version(None) => line("    ", "uint16", key, String::new()),
            Part::TypeId(id) => line("    ", "uint32", key, format!(" // always {id}")),
            Part::Field { schema, since, .. } => {
                let comment = match (schema.shape(), since) {
                    (Shape::VersionWord(word), _) => format!(" // {}", written(word)),
                    (_, 0) => String::new(),
                    _ => format!(" // since version {since}"),
                };
                line("    ", &proto_type(schema), key, comment)
            }
            Part::Choice => {
                let choices = leaf_variants(schema).into_iter().map(|(number, variant)| {
                    let selector = if variant.version().is_some() { "version" } else { "type" };
                    line("        ", variant.name(), &format!("{selector}{number}"), String::new())
                });
                format!("    oneof {key} {{\n{}    }}\n", choices.collect::<String>())
            }
        };
    }
    text + "}\n"
}

fn proto_type(schema: &Schema) -> String {
    match schema.shape() {
        Shape::Unsigned(width) => format!("uint{}", 8 * width),
        Shape::NonZero(integer) => proto_type(integer.get()),
        Shape::VersionWord(_) => "optional uint16".into(),
        Shape::Signed(width) => format!("int{}", 8 * width),
        Shape::ByteArray(_) | Shape::Bytes | Shape::Encoded(_) | Shape::Opaque(_) => "bytes".into(),
        Shape::Array(element, _) | Shape::List(element) | Shape::Set(element) => {
            format!("repeated {}", proto_type(element.get()))
        }
        Shape::Map { key, value } => {
            format!("map<{}, {}>", proto_type(key.get()), proto_type(value.get()))
        }
        // Only a fixed size rules out a newtype that holds itself.
        Shape::Newtype(inner) if schema.tag() == Tag::None && schema.size().fixed().is_some() => {
            proto_type(inner.get())
        }
        _ => schema.name().to_owned(),
    }
}
