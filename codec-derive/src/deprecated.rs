//! Keeps generated code from warning about what its user has deprecated, or has allowed.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit::Visit;
use syn::{Attribute, DeriveInput};

use crate::model::any_token;

/// `#[allow(deprecated)]`, if the input mentions `deprecated`. It is not always added, because a
/// crate that forbids the lint would refuse the attribute.
pub(crate) fn allow(input: &DeriveInput) -> Option<TokenStream> {
    let mut mentioned = Mentioned(false);
    mentioned.visit_derive_input(input);
    mentioned.0.then(|| quote!(#[allow(deprecated)]))
}

struct Mentioned(bool);

impl Visit<'_> for Mentioned {
    fn visit_attribute(&mut self, attribute: &Attribute) {
        let is_strict = ["deny", "forbid"].iter().any(|level| attribute.path().is_ident(level));
        let names_it =
            |token: &TokenTree| matches!(token, TokenTree::Ident(ident) if ident == "deprecated");
        self.0 |= !is_strict && any_token(attribute.to_token_stream(), &names_it);
    }
}
