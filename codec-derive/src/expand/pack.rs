//! The `Pack` impl.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, inline_hard, is_body_only, local, selector_size, selector_type};
use crate::bounds;
use crate::model::{Body, Field, Fields, Variant};

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { container, core, private, .. } = context;
    let (cursor, depth, packer, inline) =
        (local("__cursor"), local("__depth"), local("__packer"), inline_hard());
    let ident = container.ident;
    let generics = bounds::with_bound(container, &quote!(#core::Pack));
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();

    let (mut sizes, mut packs) = (Vec::new(), Vec::new());
    let mut add_arm = |path: TokenStream, fields: &Fields<'_>, variant, selector: Option<_>| {
        let members = fields.on_wire().map(|field| &field.member);
        let bindings = fields.on_wire().map(|field| &field.binding);
        let pattern = quote!(#path { #(#members: ref #bindings,)* .. });
        let start = if selector.is_some() { selector_size(context) } else { 0 };
        let (size, pack) = (size(context, fields, variant), pack(context, fields, variant));
        let selector = selector.map(|selector| {
            let ty = selector_type(context);
            quote!(let #cursor = <#ty as #private::WriteField<__Checked>>::write(&#selector, #cursor, #depth)?;)
        });
        sizes.push(quote!(#pattern => #start #(+ #size)*));
        packs.push(quote!(#pattern => {
            #selector
            #pack
        }));
    };
    match &container.body {
        Body::Struct(fields) => add_arm(quote!(Self), fields, None, None::<TokenStream>),
        Body::Enum(variants) => {
            for (index, variant) in variants.iter().enumerate() {
                let name = variant.ident;
                let own = variant.attributes.flatten.is_none();
                let selector = own.then(|| context.selector(index, variant));
                add_arm(quote!(Self::#name), &variant.fields, Some(variant), selector);
            }
        }
    }
    quote! {
        #[automatically_derived]
        impl #impl_generics #core::Pack for #ident #type_generics #where_clause {
            #inline
            fn body_size(&self) -> #private::usize {
                match *self { #(#sizes,)* }
            }

            #[inline]
            fn pack_body(&self, #packer: &mut #core::Packer<'_>) -> #private::Result<(), #core::Error> {
                #private::pack_body(self, #packer)
            }

            #inline
            fn write_body<__Cursor: #private::Cursor>(&self, #cursor: __Cursor, #depth: #private::Depth)
                -> #private::Result<__Cursor, __Cursor::Failure>
            {
                match *self { #(#packs)* }
            }
        }
    }
}

fn writer(context: &Context<'_>, field: &Field<'_>) -> TokenStream {
    context.qualified(field.ty, quote!(WriteField<__Checked>))
}

fn size(
    context: &Context<'_>,
    fields: &Fields<'_>,
    variant: Option<&Variant<'_>>,
) -> Vec<TokenStream> {
    let private = &context.private;
    let word = context.version_word(fields);
    let sizes = fields.on_wire().map(|field| {
        let (writer, binding) = (writer(context, field), &field.binding);
        let size = match &field.attributes.with {
            _ if field.attributes.version_marker.is_some() => quote!((#word).size(*#binding)),
            Some(module) => quote!(#module::size(#binding)),
            None if is_body_only(field, variant) => {
                quote!(#writer::size_untagged(#binding))
            }
            None => quote!(#writer::size(#binding)),
        };
        match field.attributes.since {
            Some(_) => quote!(if let #private::Some(#binding) = #binding { #size } else { 0 }),
            None => size,
        }
    });
    sizes.collect()
}

fn pack(context: &Context<'_>, fields: &Fields<'_>, variant: Option<&Variant<'_>>) -> TokenStream {
    let Context { core, private, .. } = context;
    let (cursor, depth, packer) = (local("__cursor"), local("__depth"), local("__packer"));
    let version = fields.version_word().map(|field| &field.binding);
    let ops = match version {
        Some(_) => quote!(<&mut #core::Packer<'_> as #private::Cursor>),
        None => quote!(__Cursor),
    };
    let (runs, count) = (local("__runs"), fields.on_wire().count());
    let find_runs = (count > 1).then(|| {
        let sizes = fields.on_wire().map(|field| context.field_size(field, variant));
        quote!(let #runs = const { &#private::runs([#(#sizes),*]) };)
    });
    let steps = fields.on_wire().enumerate().skip(version.iter().len()).map(|(index, field)| {
        let (writer, binding) = (writer(context, field), &field.binding);
        let args = quote!((#binding, #cursor, #depth));
        let call = match &field.attributes.with {
            Some(module) => {
                quote!(#ops::by_hand(#cursor, #depth, |#packer| #module::pack(#binding, #packer)))
            }
            None if is_body_only(field, variant) => quote!(#writer::write_untagged #args),
            None if field.attributes.non_empty.is_some() => quote!(#writer::write_non_empty #args),
            None => quote!(#writer::write #args),
        };
        let call = context.try_in(fields, field, call, &quote!(#ops::in_field));
        let Some(since) = field.attributes.since else {
            // With a `match` in place of this `?`, the optimizer leaves a list's loop out of line.
            let expect = (index + 1 < count)
                .then(|| quote!(let #cursor = #ops::expect(#cursor, #runs[#index])?;));
            return quote!(#expect let #cursor = #call;);
        };
        let (key, failure) = (field.key(), local("__failure"));
        quote! {
            let #cursor = #private::check_later(#binding.is_some(), *#version, #since, #cursor)
                .map_err(|#failure| #ops::in_field(#failure, #key))?;
            let #cursor = if let #private::Some(#binding) = #binding { #call } else { #cursor };
        }
    });
    let steps = quote!(#find_runs #(#steps)*);
    let (Some(field), Some(word)) = (fields.version_word(), context.version_word(fields)) else {
        return quote!(#steps #private::Ok(#cursor));
    };
    let key = field.key();
    quote! {
        __Cursor::by_hand(#cursor, #depth, |#packer| (#word).write(*#version, #key, #packer, |#cursor| {
            #steps
            let _ = #cursor;
            #private::Ok(())
        }))
    }
}
