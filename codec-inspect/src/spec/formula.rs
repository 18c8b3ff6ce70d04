//! Sizes as sums of a constant and terms in the fields.

use std::fmt;
use std::iter::Sum;

use codec_core::schema::{Schema, Shape};

use super::in_place;

#[derive(Default)]
pub(super) struct Formula {
    constant: usize,
    terms: Vec<String>,
}

impl Formula {
    pub(super) fn constant(constant: usize) -> Self {
        Formula { constant, terms: Vec::new() }
    }

    pub(super) fn size_of(path: &str) -> Self {
        Self::term(0, format!("size({path})"))
    }

    fn term(constant: usize, term: String) -> Self {
        Formula { constant, terms: vec![term] }
    }

    fn list(prefix: usize, element_size: Option<usize>, path: &str) -> Self {
        Self::term(
            prefix,
            match element_size {
                Some(1) => format!("len({path})"),
                Some(size) => format!("{size} * len({path})"),
                None => format!("size({path})"),
            },
        )
    }

    /// The size of the field at `path`. A struct is spelled out, so that `size` is left only for
    /// what varies by type or by element.
    pub(super) fn of(path: &str, schema: &Schema, tagged: bool) -> Self {
        let tag_size = if tagged { schema.size().min() - schema.body_size().min() } else { 0 };
        let body = match (schema.body_size().fixed(), schema.shape()) {
            (Some(size), _) => Self::constant(size),
            (_, Shape::Bytes | Shape::Encoded(_)) => Self::list(4, Some(1), path),
            (_, Shape::String) => Self::list(2, Some(1), path),
            (_, Shape::List(element) | Shape::Set(element)) => {
                Self::list(4, element.get().size().fixed(), path)
            }
            (_, Shape::Map { key, value }) => {
                Self::list(4, key.get().size().then(value.get().size()).fixed(), path)
            }
            (_, Shape::Newtype(inner)) => Self::of(path, inner.get(), true),
            (_, Shape::Struct(fields)) => {
                let parent = format!("{path}.");
                in_place(fields, 0).into_iter().map(|part| part.formula(&parent)).sum()
            }
            _ => return Self::size_of(path),
        };
        Formula { constant: tag_size + body.constant, ..body }
    }
}

impl Sum for Formula {
    fn sum<I: Iterator<Item = Self>>(formulas: I) -> Self {
        formulas.fold(Formula::default(), |mut sum, formula| {
            sum.constant += formula.constant;
            sum.terms.extend(formula.terms);
            sum
        })
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let constant =
            (self.constant > 0 || self.terms.is_empty()).then(|| self.constant.to_string());
        let all: Vec<_> = constant.iter().chain(&self.terms).map(String::as_str).collect();
        f.write_str(&all.join(" + "))
    }
}
