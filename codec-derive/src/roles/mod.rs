//! The derives of roles, and `extend!`. Their code knows `avax_types::__private` as `__avax`.

mod credential;
mod extend;
mod input;
mod model;
mod nested;
mod operation;
mod output;
mod survey;
mod tx;

pub(crate) use credential::CREDENTIAL;
pub(crate) use extend::extend;
pub(crate) use input::INPUT;
pub(crate) use nested::NESTED;
pub(crate) use operation::OPERATION;
pub(crate) use output::OUTPUT;
use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;
pub(crate) use tx::TX;

use self::model::Player;
use crate::Errors;
use crate::paths::crate_path;

/// What one derive reads and writes.
pub(crate) struct Role {
    /// The name of the derive.
    name: &'static str,
    /// The flags that `#[role]` takes on the type.
    flags: &'static [&'static str],
    /// The options with a value that `#[role]` takes on the type.
    options: &'static [&'static str],
    /// The parts that a field plays by its name, or by `#[role(part)]`.
    usual_parts: &'static [&'static str],
    /// The parts that a field plays only by `#[role(part)]`.
    marked_parts: &'static [&'static str],
    /// Writes the impls. After a mistake it still does, so that uses of the type add no errors.
    expand: fn(&Player<'_>, &mut Errors) -> TokenStream,
}

pub(crate) fn derive(input: &DeriveInput, role: &Role) -> TokenStream {
    let mut errors = Errors::default();
    let impls = (role.expand)(&Player::parse(input, role, &mut errors), &mut errors);
    let (types, errors) =
        (crate_path("avax-types"), errors.0.iter().map(syn::Error::to_compile_error));
    let allow = crate::deprecated::allow(input);
    quote! {
        #allow
        const _: () = {
            use #types::__private as __avax;
            use #types::__private::Fallback as _;
            #impls
        };
        #(#errors)*
    }
}
