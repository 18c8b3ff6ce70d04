//! The `Pack` impl. Each field's call takes that of the field before it, so they nest.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, inline_hard, is_body_only, local, path_key, selector_size};
use crate::bounds;
use crate::model::{Body, Field, Fields, Variant};

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { container, core, .. } = context;
    let [cursor, depth, packer, writing] =
        ["__cursor", "__depth", "__packer", "__writing"].map(local);
    let (ident, inline) = (container.ident, inline_hard());
    let generics = bounds::with_bound(container, &quote!(#core::Pack));
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();

    let (mut sizes, mut packs) = (Vec::new(), Vec::new());
    let mut add_arm = |fields: &Fields<'_>, variant: Option<&Variant<'_>>| {
        let name = variant.iter().map(|variant| variant.ident);
        let members = fields.on_wire().map(|field| &field.member);
        let bindings = fields.on_wire().map(|field| &field.binding);
        let pattern = quote!(Self #(::#name)* { #(#members: ref #bindings,)* .. });
        let (start, before) = match variant.filter(|variant| variant.attributes.flatten.is_none()) {
            Some(variant) => {
                let method =
                    if container.is_versioned() { quote!(version) } else { quote!(type_id) };
                let selector = context.selector(variant);
                (selector_size(context), quote!(#writing.#method(#selector)))
            }
            None => (0, quote!(#writing)),
        };
        let (size, pack) =
            (size(context, start, fields, variant), pack(context, before, fields, variant));
        sizes.push(quote!(#pattern => #size,));
        packs.push(quote!(#pattern => #pack,));
    };
    let least = match &container.body {
        Body::Struct(fields) => {
            add_arm(fields, None);
            quote!(<Self as #core::Layout>::BODY_SIZE.min())
        }
        Body::Enum(variants) => {
            variants.iter().for_each(|variant| add_arm(&variant.fields, Some(variant)));
            quote!(0)
        }
    };
    // A `match` with no arms has no type to take a field from.
    let outcome = (!packs.is_empty()).then(|| quote!(.cursor));
    quote! {
        #[automatically_derived]
        impl #impl_generics #core::Pack for #ident #type_generics #where_clause {
            #inline
            fn body_size(&self) -> #core::usize {
                match *self { #(#sizes)* }
            }

            #[inline]
            fn pack_body(&self, #packer: &mut #core::Packer<'_>) -> #core::Outcome {
                #core::pack_body(self, #packer)
            }

            #inline
            fn write_body<__Cursor: #core::Cursor>(&self, #cursor: __Cursor, #depth: #core::Depth)
                -> #core::Result<__Cursor, __Cursor::Failure>
            {
                let #writing = #core::Writing::new(#cursor, #depth, #least);
                match *self { #(#packs)* } #outcome
            }
        }
    }
}

fn writer(context: &Context<'_>, field: &Field<'_>) -> TokenStream {
    context.qualified(field.ty, quote!(WriteField<__Checked>))
}

fn size(
    context: &Context<'_>,
    start: usize,
    fields: &Fields<'_>,
    variant: Option<&Variant<'_>>,
) -> TokenStream {
    let (core, word) = (&context.core, context.version_word(fields));
    fields.on_wire().fold(quote!(#start), |before, field| {
        let (writer, binding) = (writer(context, field), &field.binding);
        let after = |before| match &field.attributes.with {
            _ if field.attributes.version_marker.is_some() => {
                quote!(#before + (#word).size(*#binding))
            }
            Some(module) => quote!(#before + #module::size(#binding)),
            None if is_body_only(field, variant) => {
                quote!(#writer::size_untagged(#binding, #before))
            }
            None => quote!(#writer::size(#binding, #before)),
        };
        if field.attributes.since.is_none() {
            return after(before);
        }
        let size = after(quote!(0));
        quote!(#before + if let #core::Some(#binding) = #binding { #size } else { 0 })
    })
}

fn pack(
    context: &Context<'_>,
    before: TokenStream,
    fields: &Fields<'_>,
    variant: Option<&Variant<'_>>,
) -> TokenStream {
    let core = &context.core;
    let [depth, packer, writing] = ["__depth", "__packer", "__writing"].map(local);
    let version = fields.version_word().map(|field| &field.binding);
    let step = |before: TokenStream, field: &Field<'_>| {
        let (writer, binding, key) =
            (writer(context, field), &field.binding, path_key(fields, field));
        let after = |before| match &field.attributes.with {
            Some(module) => {
                quote!(#before.by_hand(#key, |#packer| #module::pack(#binding, #packer)))
            }
            None if is_body_only(field, variant) => {
                quote!(#writer::write_untagged(#binding, #before, #key))
            }
            None if field.attributes.non_empty.is_some() => {
                quote!(#writer::write_non_empty(#binding, #before, #key))
            }
            None => quote!(#writer::write(#binding, #before, #key)),
        };
        let Some(since) = field.attributes.since else { return after(before) };
        let (written, key) = (after(quote!(#writing)), field.key());
        quote!({
            let #writing = #before.check_later(#key, #binding.is_some(), *#version, #since);
            if let #core::Some(#binding) = #binding { #written } else { #writing }
        })
    };
    let (Some(field), Some(word)) = (fields.version_word(), context.version_word(fields)) else {
        return fields.on_wire().fold(before, step);
    };
    let rest = fields.on_wire().skip(1).fold(quote!(#core::Writing::new(#packer, #depth, 0)), step);
    let key = field.key();
    quote! {
        #before.by_hand("", |#packer| {
            (#word).write(*#version, #key, #packer, |#packer| (#rest).cursor.map(#core::drop))
        })
    }
}
