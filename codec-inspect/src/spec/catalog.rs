//! Which types and type IDs a set of schemas has.

use std::collections::HashSet;
use std::ptr;

use avax_types::sorting;
use codec_core::Tag;
use codec_core::schema::{Schema, Shape, Variant};

/// One row of a table of type IDs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct TypeIdRow {
    /// The number on the wire.
    pub id: u32,
    /// The type that it stands for.
    pub name: &'static str,
}

/// An enum's variants with their type IDs or versions, those of flattened enums in their place.
#[doc(hidden)]
pub fn leaf_variants(schema: &Schema) -> Vec<(u32, &'static Variant)> {
    let variants = match schema.shape() {
        Shape::Enum(variants) | Shape::Versions(variants) => variants,
        Shape::Boxed(inner) => return leaf_variants(inner.get()),
        _ => &[],
    };
    let mut leaves = Vec::new();
    for variant in variants {
        match (variant.tag(), variant.version()) {
            (Tag::Id(id), _) => leaves.push((id, variant)),
            (_, Some(version)) => leaves.push((version.into(), variant)),
            _ => leaves.extend(leaf_variants(variant.payload())),
        }
    }
    leaves
}

/// `roots` and every struct, enum and newtype within them, each name once, outer types first.
///
/// Nested messages are not entered, since they have type IDs of their own.
pub fn reachable_types(roots: &[&'static Schema]) -> Vec<&'static Schema> {
    let mut names = HashSet::new();
    let is_declared = |schema: &Schema| {
        matches!(
            schema.shape(),
            Shape::Struct(_) | Shape::Enum(_) | Shape::Versions(_) | Shape::Newtype(_)
        )
    };
    reachable(roots)
        .into_iter()
        .filter(|schema| is_declared(schema) && names.insert(schema.name()))
        .collect()
}

/// Every type ID within `roots`, ascending.
pub fn type_ids(roots: &[&'static Schema]) -> Vec<TypeIdRow> {
    let mut ids = Vec::new();
    let mut replaced = HashSet::new();
    for schema in reachable(roots) {
        if let Shape::Enum(_) = schema.shape() {
            for (id, variant) in leaf_variants(schema) {
                ids.push(TypeIdRow { id, name: variant.name() });
                replaced.insert(variant.payload().name());
            }
        } else if let (Tag::Id(id), false) = (schema.tag(), replaced.contains(schema.name())) {
            ids.push(TypeIdRow { id, name: schema.name() });
        }
    }
    sorting::sort(&mut ids);
    ids.dedup();
    ids
}

/// `roots` and every schema within them, each address once.
pub(crate) fn reachable(roots: &[&'static Schema]) -> Vec<&'static Schema> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    let mut pending: Vec<_> = roots.iter().rev().copied().collect();
    while let Some(schema) = pending.pop() {
        if !seen.insert(ptr::from_ref(schema)) {
            continue;
        }
        found.push(schema);
        match schema.shape() {
            Shape::Struct(fields) => {
                pending.extend(fields.iter().rev().map(|field| field.schema()))
            }
            Shape::Enum(variants) | Shape::Versions(variants) => {
                pending.extend(variants.iter().rev().map(Variant::payload))
            }
            Shape::Array(inner, _)
            | Shape::List(inner)
            | Shape::Set(inner)
            | Shape::Newtype(inner)
            | Shape::Boxed(inner) => pending.push(inner.get()),
            Shape::Map { key, value } => pending.extend([value.get(), key.get()]),
            _ => {}
        }
    }
    found
}
