//! The `Pack` impl.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, is_body_only, selector_size};
use crate::bounds;
use crate::model::{Body, Fields, Variant};

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { container, core, private, packer, .. } = context;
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
        let selector = selector.iter();
        sizes.push(quote!(#pattern => #start #(+ #size)*));
        packs.push(quote!(#pattern => {
            #(#packer.pack(&#selector)?;)*
            #(#pack;)*
            #private::Ok(())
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
            #[inline]
            fn body_size(&self) -> #private::usize {
                match *self { #(#sizes,)* }
            }

            #[inline]
            fn pack_body(&self, #packer: &mut #core::Packer<'_>) -> #private::Result<(), #core::Error> {
                match *self { #(#packs)* }
            }
        }
    }
}

fn size(
    context: &Context<'_>,
    fields: &Fields<'_>,
    variant: Option<&Variant<'_>>,
) -> Vec<TokenStream> {
    let core = &context.core;
    let sizes = fields.on_wire().map(|field| {
        let (ty, binding) = (field.ty, &field.binding);
        match &field.attributes.with {
            Some(module) => quote!(#module::size(#binding)),
            None if is_body_only(field, variant) => {
                quote!(<#ty as #core::Pack>::body_size(#binding))
            }
            None => quote!(#core::Packer::size_of::<#ty>(#binding)),
        }
    });
    sizes.collect()
}

fn pack(
    context: &Context<'_>,
    fields: &Fields<'_>,
    variant: Option<&Variant<'_>>,
) -> Vec<TokenStream> {
    let Context { core, private, packer, .. } = context;
    let steps = fields.on_wire().map(|field| {
        let (ty, binding) = (field.ty, &field.binding);
        let call = match &field.attributes.with {
            Some(module) => quote!(#module::pack(#binding, #packer)),
            None if is_body_only(field, variant) => {
                quote!(<#ty as #core::Pack>::pack_body(#binding, #packer))
            }
            None if field.attributes.non_empty.is_some() => {
                quote!(#private::pack_non_empty::<#ty>(#binding, #packer))
            }
            None => quote!(#packer.pack::<#ty>(#binding)),
        };
        context.try_in(fields, field, call)
    });
    steps.collect()
}
