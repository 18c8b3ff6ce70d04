//! Turns a valid model into impls.

mod check;
mod conversions;
mod layout;
mod owned;
mod pack;
mod unpack;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Ident, Lifetime, Path, Type, parse_quote};

use crate::model::{Body, Container, Field, Fields, Variant};

/// The container, and the names that all generated code shares.
struct Context<'a> {
    container: &'a Container<'a>,
    core: Path,
    /// Where the standard library's names come from, whatever the user's scope shadows.
    private: TokenStream,
    unpacker: Ident,
    input: Lifetime,
}

pub(crate) fn container(container: &Container<'_>) -> TokenStream {
    let context = Context::new(container);
    TokenStream::from_iter([
        check::expand(&context),
        layout::expand(&context),
        pack::expand(&context),
        unpack::expand(&context),
        conversions::expand(&context),
    ])
}

/// Impls that accompany an error, so that each use of the type does not add an error of its own.
pub(crate) fn stand_in(container: &Container<'_>) -> TokenStream {
    let Context { core, private, input, .. } = &Context::new(container);
    let ident = container.ident;
    let (impl_generics, type_generics, where_clause) = container.generics.split_for_impl();
    let mut with_input = container.generics.clone();
    with_input.params.insert(0, parse_quote!(#input));
    let (unpack_generics, ..) = with_input.split_for_impl();
    let tag = match container.body {
        Body::Struct(_) => quote!(#core::Tag::Id(#private::u32::MAX)),
        Body::Enum(_) => quote!(#core::Tag::OneOf(&[])),
    };
    quote! {
        impl #impl_generics #core::Layout for #ident #type_generics #where_clause {
            const NAME: &'static #private::str = "";
            const SHAPE: #core::schema::Shape = #core::schema::Shape::Struct(&[]);
            const TAG: #core::Tag = #tag;
        }
        impl #impl_generics #core::Pack for #ident #type_generics #where_clause {
            fn body_size(&self) -> #private::usize { 0 }
            fn pack_body(&self, _: &mut #core::Packer<'_>) -> #private::Result<(), #core::Error> {
                #private::Ok(())
            }
        }
        impl #unpack_generics #core::Unpack<#input> for #ident #type_generics #where_clause {
            fn unpack_body(_: &mut #core::Unpacker<#input>) -> #private::Result<Self, #core::Error> {
                #private::Err(#core::Error::new(#core::ErrorKind::WrongSize, 0))
            }
        }
    }
}

impl<'a> Context<'a> {
    fn new(container: &'a Container<'a>) -> Self {
        let core = container.core();
        Context {
            container,
            private: quote!(#core::__private),
            core,
            unpacker: local("__unpacker"),
            input: Lifetime::new("'__input", Span::mixed_site()),
        }
    }

    /// `<Type as Trait>`, for one of the core's private traits.
    fn qualified(&self, ty: &Type, name: TokenStream) -> TokenStream {
        let private = &self.private;
        quote!(<#ty as #private::#name>)
    }

    /// What has the constants of a field's type.
    fn layout(&self, ty: &Type) -> TokenStream {
        self.qualified(ty, quote!(FieldLayout<__Checked>))
    }

    /// A compile-time call to the core's `function`, whose failure points at `span`.
    fn call_at(&self, span: Span, function: TokenStream, args: TokenStream) -> TokenStream {
        let private = &self.private;
        let path = quote!(#private::#function).into_iter().map(|mut token| {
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
    fn selector(&self, index: usize, variant: &Variant<'_>) -> TokenStream {
        let Context { core, private, .. } = self;
        if let Some((literal, _)) = variant.literal_selector() {
            return quote!(#literal);
        }
        match &variant.attributes.version {
            Some(version) => quote!(const { #private::version(#version) }),
            None => quote!(const { #private::variant_id(<Self as #core::Layout>::TAG, #index) }),
        }
    }

    /// The constant `VersionWord` of fields that have one.
    fn version_word(&self, fields: &Fields<'_>) -> Option<TokenStream> {
        let (core, marker) = (&self.core, &fields.version_word()?.attributes.version_marker);
        let highest =
            fields.on_wire().filter_map(|field| field.attributes.since).max().unwrap_or(0);
        // In a constant, `split_at` is the one way to a slice from an array, a slice and `b"…"` alike.
        Some(quote!(const { #core::schema::VersionWord::new((#marker).split_at(0).1, #highest) }))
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
        let may_be_plain = |field: &Field<'_>| {
            field.attributes.with.is_none()
                && !field.is_optional()
                && owned::owned(field.ty, &self.private).is_none()
        };
        fields.on_wire().all(may_be_plain).then_some(fields)
    }

    /// Applies `?` to `result`, adding the field's key to an error's path through `in_field`.
    fn try_in(
        &self,
        fields: &Fields<'_>,
        field: &Field<'_>,
        result: TokenStream,
        in_field: &TokenStream,
    ) -> TokenStream {
        let private = &self.private;
        let (value, error, key) = (local("__value"), local("__error"), field.key());
        let transparent = field.attributes.flatten.is_some() || fields.newtype().is_some();
        let failure = if transparent { quote!(#error) } else { quote!(#in_field(#error, #key)) };
        // A `match` makes less code for the compiler to optimize away than `map_err` and `?`.
        quote! {
            match #result {
                #private::Ok(#value) => #value,
                #private::Err(#error) => return #private::Err(#failure),
            }
        }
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

/// The width of an enum's type ID or codec version.
fn selector_size(context: &Context<'_>) -> usize {
    if context.container.is_versioned() { 2 } else { 4 }
}

fn selector_type(context: &Context<'_>) -> TokenStream {
    let private = &context.private;
    if context.container.is_versioned() { quote!(#private::u16) } else { quote!(#private::u32) }
}
