//! The `Unpack` impl. Unpacking and skipping come from the same code, so they make the same checks.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

use super::owned::{Owned, owned};
use super::{Context, inline_hard, is_body_only, local, selector_size, selector_type};
use crate::bounds;
use crate::model::{Body, Field, Fields, Variant};

#[derive(Clone, Copy)]
enum Mode {
    Build,
    Skip,
}

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { container, core, private, unpacker, input, .. } = context;
    let ident = container.ident;
    let generics = bounds::for_unpacking(container, input);
    let (impl_generics, _, where_clause) = generics.split_for_impl();
    let (_, type_generics, _) = container.generics.split_for_impl();
    let [build, skip] = [Mode::Build, Mode::Skip].map(|mode| match &container.body {
        Body::Struct(fields) => read_fields(context, fields, None, mode),
        Body::Enum(variants) => read_variant(context, variants, mode),
    });
    let (bytes, inline) = (local("__bytes"), inline_hard());
    let from_plain = context.plain_candidate().map(|fields| {
        let value = construct(context, fields, None, |field| {
            let reader = reader(context, field.ty);
            quote!(#reader::take_plain(#bytes))
        });
        quote! {
            #inline
            fn from_plain(mut #bytes: &#input [#private::u8]) -> Self {
                let #bytes = &mut #bytes;
                #value
            }
        }
    });
    quote! {
        #[automatically_derived]
        impl #impl_generics #core::Unpack<#input> for #ident #type_generics #where_clause {
            #inline
            fn unpack_body(#unpacker: &mut #core::Unpacker<#input>) -> #private::Result<Self, #core::Error> {
                #build
            }

            #inline
            fn skip_body(#unpacker: &mut #core::Unpacker<#input>) -> #private::Result<(), #core::Error> {
                #skip
            }

            #from_plain
        }
    }
}

/// Patterns cannot hold generic constants, so this is a chain of `if`s, which the optimizer turns
/// into a jump table.
fn read_variant(context: &Context<'_>, variants: &[Variant<'_>], mode: Mode) -> TokenStream {
    let Context { core, private, unpacker, .. } = context;
    let found = local("__found");
    let start = local("__start");
    let (mut own, mut flattened) = (Vec::new(), Vec::new());
    for (index, variant) in variants.iter().enumerate() {
        let mut read = read_fields(context, &variant.fields, Some(variant), mode);
        if let Mode::Build = mode {
            let inline = inline_hard();
            read = quote!(#private::read_variant(#unpacker, #inline |#unpacker| #read));
        }
        if variant.attributes.flatten.is_some() {
            let tag = quote!(const { #private::variant_tag(<Self as #core::Layout>::TAG, #index) });
            // The inner enum reads the type ID again.
            flattened
                .push(quote!(if (#tag).contains(#found) { *#unpacker = #start; return #read; }));
        } else {
            let selector = context.selector(index, variant);
            own.push(quote!(if #found == #selector { return #read; }));
        }
    }
    let remember =
        (!flattened.is_empty()).then(|| quote!(let #start = #private::Clone::clone(&*#unpacker);));
    let (ty, size) = (selector_type(context), selector_size(context));
    quote! {
        #remember
        let #found = <#ty as #private::ReadField<__Checked>>::read(#unpacker)?;
        #(#own)*
        #(#flattened)*
        #private::Err(#private::unknown_variant::<Self, _>(#unpacker.offset() - #size, #found))
    }
}

fn read_fields(
    context: &Context<'_>,
    fields: &Fields<'_>,
    variant: Option<&Variant<'_>>,
    mode: Mode,
) -> TokenStream {
    let Context { core, private, unpacker, .. } = context;
    let try_in = |field: &Field<'_>, call| {
        context.try_in(fields, field, call, &quote!(#core::Error::in_field))
    };
    let read = |field: &Field<'_>| try_in(field, read_field(context, field, variant, mode));
    let build = |field: &Field<'_>| {
        let (reader, read) = (reader(context, field.ty), read(field));
        if field.attributes.with.is_some() {
            return read;
        }
        if let Some(Owned { convert, .. }) = owned(field.ty, private) {
            return quote!(#convert(#read));
        }
        let is_plain = context.is_plain(field, variant);
        let bytes = try_in(field, quote!(#reader::read_plain(#unpacker)));
        quote!(if #is_plain { #reader::from_plain(#bytes) } else { #read })
    };
    let version = local("__version");
    let read_word = fields.version_word().zip(context.version_word(fields)).map(|(field, word)| {
        let read = try_in(field, quote!((#word).read(#unpacker)));
        quote!(let #version = #read;)
    });
    let if_there = |field: &Field<'_>, value: TokenStream| match field.attributes.since {
        Some(since) => quote! {
            if #private::has_field(#version, #since) { #private::Some(#value) } else { #private::None }
        },
        None if field.is_optional() => quote!(#version),
        None => value,
    };
    if let Mode::Skip = mode {
        let steps = fields.on_wire().map(|field| if_there(field, read(field)));
        return quote!({ #read_word #(let _ = #steps;)* #private::Ok(()) });
    }
    let value = construct(context, fields, variant, |field| if_there(field, build(field)));
    quote!({ #read_word #private::Ok(#value) })
}

/// The struct or variant, with each field that has bytes given by `value`.
fn construct(
    context: &Context<'_>,
    fields: &Fields<'_>,
    variant: Option<&Variant<'_>>,
    value: impl Fn(&Field<'_>) -> TokenStream,
) -> TokenStream {
    let private = &context.private;
    let variant = variant.map(|variant| variant.ident).into_iter();
    let members = fields.0.iter().map(|field| &field.member);
    let values = fields.0.iter().map(|field| match field.attributes.skip {
        Some(_) => quote!(#private::Default::default()),
        None => value(field),
    });
    quote!(Self #(::#variant)* { #(#members: #values),* })
}

fn reader(context: &Context<'_>, ty: &Type) -> TokenStream {
    let input = &context.input;
    context.qualified(ty, quote!(ReadField<#input, __Checked>))
}

fn read_field(
    context: &Context<'_>,
    field: &Field<'_>,
    variant: Option<&Variant<'_>>,
    mode: Mode,
) -> TokenStream {
    let Context { private, unpacker, .. } = context;
    let ty = field.ty;
    let reader = reader(context, owned(ty, private).as_ref().map_or(ty, |owned| &owned.ty));
    let call = match (&field.attributes.with, is_body_only(field, variant), mode) {
        (Some(module), _, Mode::Build) => quote!(#module::unpack(#unpacker)),
        (Some(module), _, Mode::Skip) => {
            quote!(#module::unpack(#unpacker).map(#private::drop::<#ty>))
        }
        (None, true, Mode::Build) => quote!(#reader::read_untagged(#unpacker)),
        (None, true, Mode::Skip) => quote!(#reader::skip_untagged(#unpacker)),
        (None, false, Mode::Build) => quote!(#reader::read(#unpacker)),
        (None, false, Mode::Skip) => quote!(#reader::skip(#unpacker)),
    };
    match field.attributes.non_empty {
        Some(_) => quote!(#private::refuse_empty(#unpacker).and_then(|()| #call)),
        None => call,
    }
}
