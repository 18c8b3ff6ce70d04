//! The `#[derive(Codec)]` macro, and the derives of roles. Use them through `codec-core` and
//! `avax-types`, which re-export and document them.

mod attributes;
mod bounds;
mod deprecated;
mod expand;
mod key;
mod model;
mod paths;
mod roles;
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
    let impls = if errors.0.is_empty() {
        expand::container(&container)
    } else {
        expand::stand_in(&container)
    };
    let (allow, errors) =
        (deprecated::allow(&input), errors.0.iter().map(syn::Error::to_compile_error));
    quote::quote!(#allow const _: () = { #impls }; #(#errors)*).into()
}

/// Makes a struct an output, from its fields' names and `#[role]` attributes.
#[proc_macro_derive(OutputType, attributes(role))]
pub fn derive_output_type(input: TokenStream) -> TokenStream {
    roles::derive(&parse_macro_input!(input), &roles::OUTPUT).into()
}

/// Makes a struct an input, from its fields' names and `#[role]` attributes.
#[proc_macro_derive(InputType, attributes(role))]
pub fn derive_input_type(input: TokenStream) -> TokenStream {
    roles::derive(&parse_macro_input!(input), &roles::INPUT).into()
}

/// Makes a struct an operation, from its fields' names and `#[role]` attributes.
#[proc_macro_derive(OperationType, attributes(role))]
pub fn derive_operation_type(input: TokenStream) -> TokenStream {
    roles::derive(&parse_macro_input!(input), &roles::OPERATION).into()
}

/// Makes a struct a credential, from its fields' names and `#[role]` attributes.
#[proc_macro_derive(CredentialType, attributes(role))]
pub fn derive_credential_type(input: TokenStream) -> TokenStream {
    roles::derive(&parse_macro_input!(input), &roles::CREDENTIAL).into()
}

/// Makes a struct a transaction, from its fields' names and `#[role]` attributes.
#[proc_macro_derive(TxType, attributes(role))]
pub fn derive_tx_type(input: TokenStream) -> TokenStream {
    roles::derive(&parse_macro_input!(input), &roles::TX).into()
}

/// Lets the derives of roles reach the owners and authorizations inside a type.
#[proc_macro_derive(Nested, attributes(role))]
pub fn derive_nested(input: TokenStream) -> TokenStream {
    roles::derive(&parse_macro_input!(input), &roles::NESTED).into()
}

/// What each chain crate's `extend!` calls, with that chain's standard types in front.
#[doc(hidden)]
#[proc_macro]
pub fn extend(input: TokenStream) -> TokenStream {
    roles::extend(&parse_macro_input!(input)).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Every mistake in the input, so that one build reports them all.
#[derive(Default)]
struct Errors(Vec<syn::Error>);

impl Errors {
    fn add(&mut self, place: impl quote::ToTokens, message: impl std::fmt::Display) {
        self.0.push(syn::Error::new_spanned(place, message));
    }
}
