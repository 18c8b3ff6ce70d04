//! Messages that another holds as bytes.

use codec_core::schema::{Field, Schema, Shape};
use codec_core::{Limits, Size, Tag, Unpacker};

use super::{Step, Visitor, Walked, Walker};
use crate::Inspector;

/// How many messages deep a nested one is still decoded. An L1 message in a wrapped block is 4.
const MAX_NESTED_MESSAGES: u8 = 6;

impl<'a, V: Visitor<'a>> Walker<'_, '_, V> {
    /// The type that `bytes` decode as: the one declared, or an alternative to it.
    pub(super) fn held(&self, declared: &'static Schema, bytes: &[u8]) -> Option<&'static Schema> {
        let others = self.scope.inspector.alternatives.iter();
        let others = others.filter(|(name, _)| *name == declared.name()).map(|(_, other)| *other);
        [declared].into_iter().chain(others).find(|schema| {
            self.messages < MAX_NESTED_MESSAGES && Inspector::new(schema).check(bytes).is_ok()
        })
    }

    pub(super) fn nested_message(&mut self, schema: &Schema, bytes: &'a [u8]) -> Walked {
        self.messages += 1;
        let result = self.message(schema, bytes, Limits::new());
        self.messages -= 1;
        result
    }

    /// Goes over a field again, if it holds nested messages, to show them decoded.
    pub(super) fn decoded_beside(&mut self, field: &Field, mut input: Unpacker<'a>) -> Walked {
        let Some(inner) = nested_schema(field) else { return Ok(()) };
        let step = Step::Decoded(field.key());
        if let Shape::Encoded(_) = field.schema().shape() {
            let bytes = input.unpack()?;
            return match self.held(inner, bytes) {
                Some(held) => self.step(step, |walker| walker.nested_message(held, bytes)),
                None => Ok(()),
            };
        }
        let count = input.read_count(Size::at_least(0))?;
        self.step(step, |walker| {
            walker.elements(count, &mut input, |walker, input| {
                let bytes = input.unpack()?;
                let Some(held) = walker.held(inner, bytes) else {
                    walker.visitor.nothing();
                    return Ok(());
                };
                walker.nested_message(held, bytes)
            })
        })
    }
}

/// The type of the message, or of the list of messages, that `field` holds as bytes.
pub(crate) fn nested_schema(field: &Field) -> Option<&'static Schema> {
    let schema = field.schema();
    let shape = match schema.shape() {
        _ if schema.tag() != Tag::None => return None,
        Shape::List(element) => element.get().shape(),
        shape => shape,
    };
    if let Shape::Encoded(inner) = shape { Some(inner.get()) } else { None }
}
