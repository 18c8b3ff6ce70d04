//! The `#[derive(Codec)]` macro. Use it through `codec-core`, which re-exports and documents it.

mod attributes;
mod bounds;
mod expand;
mod key;
mod model;
mod validate;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

use crate::model::Container;

/// Implements `Layout`, `Pack` and `Unpack` from a type's fields, in order.
#[proc_macro_derive(Codec, attributes(codec, type_id))]
pub fn derive_codec(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut errors = Errors::default();
    let container = Container::parse(&input, &mut errors);
    validate::container(&container, &mut errors);
    if errors.0.is_empty() {
        return expand::container(&container).into();
    }
    let mut output = expand::stand_in(&container);
    output.extend(errors.0.iter().map(syn::Error::to_compile_error));
    output.into()
}

/// Every mistake in the input, so that one build reports them all.
#[derive(Default)]
struct Errors(Vec<syn::Error>);

impl Errors {
    fn add(&mut self, place: impl quote::ToTokens, message: impl std::fmt::Display) {
        self.0.push(syn::Error::new_spanned(place, message));
    }
}
