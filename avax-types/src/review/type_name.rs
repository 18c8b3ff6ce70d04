//! Which type a value has, when it is held in one of a chain's enums.

use codec_core::schema::{Schema, Shape};
use codec_core::{Pack, Tag};

use crate::Packed;

/// The name that JSON gives the type of `value`, and its schema, seen through any enums and boxes.
pub(super) fn of<V: Pack>(value: &V) -> (&'static str, &'static Schema) {
    resolve(Schema::of::<V>(), Packed::new(value).type_id())
}

fn resolve(
    mut schema: &'static Schema,
    mut type_id: Option<u32>,
) -> (&'static str, &'static Schema) {
    let mut name = schema.name();
    loop {
        match (schema.shape(), type_id) {
            (Shape::Enum(variants), Some(id)) => {
                let Some(variant) = variants.iter().find(|each| each.tag().contains(id)) else {
                    return (name, schema);
                };
                (name, schema) = (variant.name(), variant.payload());
                // Only a flattened enum shares the type ID. Any other is the type itself.
                type_id = type_id.filter(|_| matches!(variant.tag(), Tag::OneOf(_)));
            }
            (Shape::Boxed(inner), _) => schema = inner.get(),
            _ => return (name, schema),
        }
    }
}
