//! The one place that reports a field whose type has no wire format.
//!
//! The check is a constant, and the alias `__Checked` depends on its value. Every other use of a
//! field's type names that alias. If the constant fails, the compiler reports nothing about them.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Ident, TypeParam};

use super::Context;
use crate::model::{Field, Fields, any_token};

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { container, core, .. } = context;
    let generics = container.generics;
    let lists = container.field_lists();
    let adds_bounds =
        |field: &Field<'_>| field.attributes.bound.is_some() || field.attributes.skip.is_some();
    let has_other_bounds = generics.where_clause.is_some()
        || container.attributes.bound.is_some()
        || lists.iter().flat_map(|fields| &fields.0).any(adds_bounds);
    // A constant cannot be generic, so `u64` stands in for each type parameter that has no bounds.
    // A field that names another parameter is not checked here, and each impl reports it.
    let is_free = |param: &&TypeParam| param.bounds.is_empty() && !has_other_bounds;
    let (free, bounded): (Vec<_>, Vec<_>) = generics.type_params().partition(is_free);
    let free: Vec<_> = free.iter().map(|param| &param.ident).collect();
    let mut unknown: Vec<&Ident> = bounded.iter().map(|param| &param.ident).collect();
    unknown.extend(generics.const_params().map(|param| &param.ident));
    let is_unknown = |token: &TokenTree| match token {
        TokenTree::Ident(ident) => ident == "Self" || ident == "as" || unknown.contains(&ident),
        // A macro in the type may expand to `Self` or to such a parameter.
        TokenTree::Punct(punct) => punct.as_char() == '!',
        _ => false,
    };
    let fields = lists.into_iter().flat_map(Fields::on_wire);
    let checks = fields
        .filter(|field| field.attributes.bound.is_none())
        .filter(|field| !any_token(field.ty.to_token_stream(), &is_unknown))
        .map(|field| check(context, field));
    let lifetimes = generics.lifetimes().map(|param| &param.lifetime);
    let numbers = free.iter().map(|_| quote!(#core::u64));
    quote! {
        const fn __check<#(#lifetimes: 'static,)* #(#free: #core::Pack + #core::Unpack<'static> + 'static),*>()
            -> #core::bool
        {
            #(#checks)*
            true
        }
        type __Checked = #core::Checked<{ __check::<#(#numbers),*>() }>;
    }
}

fn check(context: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let (core, ty) = (&context.core, field.ty);
    let has_format = field.attributes.with.is_none().then(|| {
        let format = context.qualified(ty, quote!(WireFormat));
        quote!(let _ = #format::OK;)
    });
    let is_aligned = context.container.packed.map(|packed| {
        let message = "`repr(packed)` leaves this field unaligned, so it cannot be borrowed: \
                       remove `packed`, as the wire format has no padding anyway";
        context.require(ty.span(), quote!(#core::align_of::<#ty>() <= #packed), message)
    });
    quote!(#has_format #is_aligned)
}
