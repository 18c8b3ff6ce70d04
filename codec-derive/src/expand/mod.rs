//! Turns a valid model into impls.

mod blank;
mod check;
mod conversions;
mod layout;
mod owned;
mod pack;
mod unpack;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Ident, Lifetime, Type, parse_quote};

use crate::model::{Body, Container, Field, Fields, Variant};

/// The container, and the names that all generated code shares.
struct Context<'a> {
    container: &'a Container<'a>,
    /// The core's hidden module, which has the standard library's names too, whatever the user's
    /// scope shadows. Each token costs build time, so it goes by one name.
    core: Ident,
    unpacker: Ident,
    input: Lifetime,
}

pub(crate) fn container(container: &Container<'_>) -> TokenStream {
    let context = Context::new(container);
    TokenStream::from_iter([
        context.import(),
        check::expand(&context),
        layout::expand(&context),
        pack::expand(&context),
        unpack::expand(&context),
        conversions::expand(&context),
    ])
}

/// Impls that accompany an error, so that each use of the type does not add an error of its own.
pub(crate) fn stand_in(container: &Container<'_>) -> TokenStream {
    let context = Context::new(container);
    let (Context { core, input, .. }, import) = (&context, context.import());
    let ident = container.ident;
    let (impl_generics, type_generics, where_clause) = container.generics.split_for_impl();
    let mut with_input = container.generics.clone();
    with_input.params.insert(0, parse_quote!(#input));
    let (unpack_generics, ..) = with_input.split_for_impl();
    let tag = match container.body {
        Body::Struct(_) => quote!(#core::Tag::Id(#core::u32::MAX)),
        Body::Enum(_) => quote!(#core::Tag::OneOf(&[])),
    };
    quote! {
        #import
        impl #impl_generics #core::Layout for #ident #type_generics #where_clause {
            const NAME: &'static #core::str = "";
            const SHAPE: #core::Shape = #core::Shape::Struct(&[]);
            const TAG: #core::Tag = #tag;
        }
        impl #impl_generics #core::Pack for #ident #type_generics #where_clause {
            fn body_size(&self) -> #core::usize { 0 }
            fn pack_body(&self, _: &mut #core::Packer<'_>) -> #core::Result<(), #core::Error> {
                #core::Ok(())
            }
        }
        impl #unpack_generics #core::Unpack<#input> for #ident #type_generics #where_clause {
            fn unpack_body(_: &mut #core::Unpacker<#input>) -> #core::Result<Self, #core::Error> {
                #core::Err(#core::Error::new(#core::ErrorKind::WrongSize, 0))
            }
        }
    }
}

impl<'a> Context<'a> {
    fn new(container: &'a Container<'a>) -> Self {
        Context {
            container,
            core: local("__codec"),
            unpacker: local("__unpacker"),
            input: Lifetime::new("'__input", Span::mixed_site()),
        }
    }

    fn import(&self) -> TokenStream {
        let (path, core) = (self.container.core(), &self.core);
        quote!(use #path::__private as #core;)
    }

    /// `<Type as Trait>`, for one of the core's private traits.
    fn qualified(&self, ty: &Type, name: TokenStream) -> TokenStream {
        let core = &self.core;
        quote!(<#ty as #core::#name>)
    }

    /// What has the constants of a field's type.
    fn layout(&self, ty: &Type) -> TokenStream {
        self.qualified(ty, quote!(FieldLayout<__Checked>))
    }

    fn reader(&self, ty: &Type) -> TokenStream {
        let input = &self.input;
        self.qualified(ty, quote!(ReadField<#input, __Checked>))
    }

    /// Whether `field` is read where it stands, and not built and assigned.
    fn is_refilled(&self, field: &Field<'_>) -> bool {
        field.attributes.skip.is_none()
            && field.attributes.with.is_none()
            && !field.is_optional()
            && owned::owned(field.ty, &self.core).is_none()
    }

    /// The struct or variant, with each field that has bytes given by `value`.
    fn construct(
        &self,
        fields: &Fields<'_>,
        variant: Option<&Variant<'_>>,
        value: impl Fn(&Field<'_>) -> TokenStream,
    ) -> TokenStream {
        let (core, variant) = (&self.core, variant.map(|variant| variant.ident).into_iter());
        let members = fields.0.iter().map(|field| &field.member);
        let values = fields.0.iter().map(|field| match field.attributes.skip {
            Some(_) => quote!(#core::Default::default()),
            None => value(field),
        });
        quote!(Self #(::#variant)* { #(#members: #values),* })
    }

    /// A compile-time call to the core's `function`, whose failure points at `span`.
    fn call_at(&self, span: Span, function: TokenStream, args: TokenStream) -> TokenStream {
        let core = &self.core;
        let path = quote!(#core::#function).into_iter().map(|mut token| {
            token.set_span(token.span().located_at(span));
            token
        });
        quote_spanned!(span=> #(#path)*(#args))
    }

    fn require(&self, span: Span, holds: TokenStream, message: &str) -> TokenStream {
        let call = self.call_at(span, quote!(require), quote!(#holds, #message));
        quote!(#call;)
    }

    /// The constant that chooses `variant`: a `u32` type ID or a `u16` codec version.
    fn selector(&self, variant: &Variant<'_>) -> TokenStream {
        match variant.attributes.version.as_ref().or(variant.attributes.type_id.as_ref()) {
            Some(own) if variant.literal_selector().is_some() => quote!(#own),
            Some(own) => quote!(const { #own }),
            None => {
                let payload = variant.payload().map(|field| self.layout(field.ty));
                quote!(#payload::ID)
            }
        }
    }

    /// Whether `__found` chooses `variant`.
    fn is_chosen(&self, variant: &Variant<'_>) -> TokenStream {
        let found = local("__found");
        if variant.attributes.flatten.is_some() {
            let inner = variant.payload().map(|field| self.layout(field.ty));
            return quote!(#inner::TAG.contains(#found));
        }
        let selector = self.selector(variant);
        quote!(#found == #selector)
    }

    /// The constant `VersionWord` of fields that have one.
    fn version_word(&self, fields: &Fields<'_>) -> Option<TokenStream> {
        let (core, marker) = (&self.core, &fields.version_word()?.attributes.version_marker);
        let highest =
            fields.on_wire().filter_map(|field| field.attributes.since).max().unwrap_or(0);
        // In a constant, `split_at` is the one way to a slice from an array, a slice and `b"…"` alike.
        Some(quote!(const { #core::VersionWord::new((#marker).split_at(0).1, #highest) }))
    }

    /// The `Size` of a field's bytes.
    fn field_size(&self, field: &Field<'_>, variant: Option<&Variant<'_>>) -> TokenStream {
        let core = &self.core;
        let Some(ty) = field.described_type().filter(|_| !field.is_optional()) else {
            return quote!(#core::Size::at_least(0));
        };
        let layout = self.layout(ty);
        if is_body_only(field, variant) {
            quote!(#layout::BODY_SIZE)
        } else {
            quote!(#layout::SIZE)
        }
    }

    /// The constant that says whether any bytes of the right length make the field.
    fn is_plain(&self, field: &Field<'_>, variant: Option<&Variant<'_>>) -> TokenStream {
        let layout = self.layout(field.ty);
        match is_body_only(field, variant) {
            true => quote!(#layout::BODY_IS_PLAIN),
            false => quote!(#layout::IS_PLAIN),
        }
    }

    /// The struct's fields, if it is plain whenever they are.
    fn plain_candidate(&self) -> Option<&Fields<'_>> {
        let Body::Struct(fields) = &self.container.body else { return None };
        let may_be_plain = |field: &Field<'_>| self.is_refilled(field) && !field.looks_variable();
        fields.on_wire().all(may_be_plain).then_some(fields)
    }
}

/// A name that no name of the user's can meet.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// Flattens a value's fields into its list's loop, so that they are not copied from frame to frame.
/// Not in debug builds, where that would only make frames large.
fn inline_hard() -> TokenStream {
    quote!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
}

/// Whether the type ID of `field`'s own type is left out. A payload's gives way to its
/// variant's type ID, but not to a codec version.
fn is_body_only(field: &Field<'_>, variant: Option<&Variant<'_>>) -> bool {
    field.is_untagged()
        || variant.is_some_and(|v| v.payload().is_some() && v.attributes.version.is_none())
}

/// What `field` adds to an error's path, which may be nothing.
fn path_key(fields: &Fields<'_>, field: &Field<'_>) -> String {
    let is_transparent = field.attributes.flatten.is_some() || fields.newtype().is_some();
    if is_transparent { String::new() } else { field.key() }
}

/// The width of an enum's type ID or codec version.
fn selector_size(context: &Context<'_>) -> usize {
    if context.container.is_versioned() { 2 } else { 4 }
}
