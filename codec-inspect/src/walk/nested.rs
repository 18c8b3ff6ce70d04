//! Messages that another holds as bytes.

use codec_core::schema::{Field, Schema, Shape};
use codec_core::{Limits, Size, Tag, Unpacker};

use super::{Step, Visitor, Walked, Walker};
use crate::Inspector;

/// How many messages deep a nested one is still decoded. An L1 message in a wrapped block is 4.
const MAX_NESTED_MESSAGES: u8 = 6;

/// A nested message's type, and its limits, which are what its holder has left of levels and stack.
pub(super) struct Held {
    schema: &'static Schema,
    limits: Limits,
}

impl<'a, V: Visitor<'a> + ?Sized> Walker<'_, '_, V> {
    /// What `bytes`, which stand in `outer`, decode as: the declared type, or an alternative to it.
    pub(super) fn held(
        &self,
        declared: &'static Schema,
        bytes: &[u8],
        outer: &Unpacker<'_>,
    ) -> Option<Held> {
        if self.messages == MAX_NESTED_MESSAGES {
            return None;
        }
        let others = self.scope.inspector.alternatives.iter();
        let others = others.filter(|(name, _)| *name == declared.name()).map(|(_, other)| *other);
        // The trial gets less stack than the walk that follows it, whose frames can be larger and
        // which must not fail. The quarter held back is for the levels that are not measured.
        let quarter = outer.depth().stack_left() / 4;
        let limits = Limits::new().with_max_depth(outer.depth().levels_left());
        let [trial, limits] = [2, 3].map(|share| limits.with_max_stack(share * quarter));
        [declared].into_iter().chain(others).find_map(|schema| {
            Inspector::new(schema).with_limits(trial).check(bytes).ok()?;
            Some(Held { schema, limits })
        })
    }

    pub(super) fn nested_message(&mut self, held: Held, bytes: &'a [u8]) -> Walked {
        self.messages += 1;
        let result = self.message(held.schema, bytes, held.limits);
        self.messages -= 1;
        result
    }

    /// Goes over a field again, if it holds nested messages, to show them decoded.
    pub(super) fn decoded_beside(&mut self, field: &Field, mut input: Unpacker<'a>) -> Walked {
        let Some(inner) = nested_schema(field) else { return Ok(()) };
        let step = Step::Decoded(field.key());
        if let Shape::Encoded(_) = field.schema().shape() {
            let bytes = input.unpack()?;
            return match self.held(inner, bytes, &input) {
                Some(held) => self.step(step, |walker| walker.nested_message(held, bytes)),
                None => Ok(()),
            };
        }
        let count = input.read_count(Size::at_least(0))?;
        self.step(step, |walker| {
            walker.elements(count, &mut input, |walker, input| {
                let bytes = input.unpack()?;
                let Some(held) = walker.held(inner, bytes, input) else {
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
