//! Arrays, lists, sets, maps, strings and bytes.

use codec_core::schema::{Schema, Shape};
use codec_core::{Error, ErrorKind, Size, Unpacker};

use super::{
    Labels, Nested, Prefix, Scalar, Step, VALUE_KEY, Visitor, Walked, Walker, counts_as_level,
};

impl<'a, V: Visitor<'a> + ?Sized> Walker<'_, '_, V> {
    fn prefix(
        &mut self,
        element: Size,
        prefix: fn(usize) -> Prefix,
        input: &mut Unpacker<'a>,
    ) -> Result<usize, Error> {
        let before = input.clone();
        let count = input.read_count(element).or_else(|error| match *error.kind() {
            // A count that no whole message could hold is forged, and the fault is there.
            ErrorKind::CountTooLarge { count, .. }
                if self.visitor.reads_cut_lists()
                    && count as usize <= self.max_size / element.min().max(1) =>
            {
                Ok(count as usize)
            }
            _ => Err(error),
        })?;
        self.visitor.prefix(prefix(count), &before.remaining()[..input.offset() - before.offset()]);
        Ok(count)
    }

    pub(super) fn array(
        &mut self,
        element: &Schema,
        length: usize,
        labels: Labels,
        input: &mut Unpacker<'a>,
    ) -> Walked {
        self.visitor.open_list();
        for index in 0..length {
            self.step(Step::Index(index), |walker| {
                walker.value(element, labels.of_element(), input)
            })?;
        }
        self.visitor.close_list();
        Ok(())
    }

    pub(super) fn elements(
        &mut self,
        count: usize,
        input: &mut Unpacker<'a>,
        mut element: impl FnMut(&mut Self, &mut Unpacker<'a>) -> Walked,
    ) -> Walked {
        self.visitor.open_list();
        for index in 0..count {
            self.step(Step::Index(index), |walker| {
                match input.capture(|input| element(walker, input))? {
                    [] => Err(input.error(ErrorKind::ZeroWidthElement)),
                    _ => Ok(()),
                }
            })?;
        }
        self.visitor.close_list();
        Ok(())
    }

    /// A list or a set.
    pub(super) fn list(
        &mut self,
        schema: &Schema,
        element: &Schema,
        labels: Labels,
        input: &mut Unpacker<'a>,
    ) -> Walked {
        let count = self.prefix(element.size(), Prefix::Count, input)?;
        let (labels, mut previous) = (labels.of_element(), None);
        input.inside(counts_as_level(schema), |input| {
            self.elements(count, input, |walker, input| match schema.shape() {
                Shape::Set(_) => walker.ascending(
                    element,
                    labels,
                    &mut previous,
                    ErrorKind::UnorderedElement,
                    input,
                ),
                _ => walker.value(element, labels, input),
            })
        })
    }

    /// A value whose bytes must come after those of the one before.
    fn ascending(
        &mut self,
        schema: &Schema,
        labels: Labels,
        previous: &mut Option<&'a [u8]>,
        otherwise: ErrorKind,
        input: &mut Unpacker<'a>,
    ) -> Walked {
        let offset = input.offset();
        let bytes = Some(input.capture(|input| self.value(schema, labels, input))?);
        if bytes > std::mem::replace(previous, bytes) {
            Ok(())
        } else {
            Err(Error::new(otherwise, offset))
        }
    }

    pub(super) fn map(
        &mut self,
        schema: &Schema,
        key: &Schema,
        value: &Schema,
        input: &mut Unpacker<'a>,
    ) -> Walked {
        let count = self.prefix(key.size().then(value.size()), Prefix::Count, input)?;
        let mut previous = None;
        let entry = |walker: &mut Self, input: &mut Unpacker<'a>| {
            walker.visitor.open_object(None, Schema::of::<()>());
            walker.step(Step::Field("key"), |walker| {
                walker.ascending(
                    key,
                    Labels::default(),
                    &mut previous,
                    ErrorKind::UnorderedKey,
                    input,
                )
            })?;
            walker.step(Step::Field(VALUE_KEY), |walker| {
                walker.value(value, Labels::default(), input)
            })?;
            walker.visitor.close_object(None, Schema::of::<()>());
            Ok(())
        };
        input.inside(counts_as_level(schema), |input| self.elements(count, input, entry))
    }

    pub(super) fn string(
        &mut self,
        schema: &Schema,
        labels: Labels,
        input: &mut Unpacker<'a>,
    ) -> Walked {
        let length = input.clone().read_array()?;
        self.visitor.prefix(Prefix::Length(u16::from_be_bytes(*length).into()), length);
        let text: &str = input.unpack()?;
        self.leaf(schema, labels, text.as_bytes(), Scalar::Text(text));
        Ok(())
    }

    pub(super) fn bytes(
        &mut self,
        schema: &Schema,
        labels: Labels,
        input: &mut Unpacker<'a>,
    ) -> Walked {
        let length = self.prefix(Size::exactly(1), Prefix::Length, input)?;
        let bytes = input.read(length)?;
        let held = match schema.shape() {
            Shape::Encoded(inner) if self.visitor.nested() == Nested::InPlace => {
                self.held(inner.get(), bytes, input)
            }
            _ => None,
        };
        match held {
            Some(held) => self.nested_message(held, bytes),
            None => {
                self.leaf(schema, labels, bytes, Scalar::Bytes);
                Ok(())
            }
        }
    }
}
