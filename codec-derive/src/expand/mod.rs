//! Turns a valid model into impls.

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
    /// An alias of codec-core's hidden module. That module re-exports the standard names too, so
    /// generated code works whatever the user's scope shadows. A short path is faster to compile.
    core: Ident,
    unpacker: Ident,
    input: Lifetime,
}

/// The fields of the struct, or of one variant.
#[derive(Clone, Copy)]
struct Group<'a> {
    context: &'a Context<'a>,
    fields: &'a Fields<'a>,
    variant: Option<&'a Variant<'a>>,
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
        quote!(use #path::__private::{self as #core, NoDrop as _};)
    }

    /// `<Type as Trait>`, for one of the core's private traits.
    fn qualified(&self, ty: &Type, name: TokenStream) -> TokenStream {
        let core = &self.core;
        quote!(<#ty as #core::#name>)
    }

    /// `<Type as FieldLayout>`, which has the constants of a field's type.
    fn layout(&self, ty: &Type) -> TokenStream {
        self.qualified(ty, quote!(FieldLayout<__Checked>))
    }

    /// The struct's one group of fields, or a group for each variant.
    fn groups(&self) -> Vec<Group<'_>> {
        let group = |fields, variant| Group { context: self, fields, variant };
        match &self.container.body {
            Body::Struct(fields) => vec![group(fields, None)],
            Body::Enum(variants) => variants.iter().map(|v| group(&v.fields, Some(v))).collect(),
        }
    }

    /// The constant that says whether the type implements `Drop` itself.
    fn has_drop(&self) -> TokenStream {
        let core = &self.core;
        quote!(<#core::Probe<Self>>::HAS_DROP)
    }

    /// Whether `field` is refilled in place by its own type. Any other is built and then assigned.
    fn is_refilled(&self, field: &Field<'_>) -> bool {
        field.attributes.skip.is_none()
            && field.attributes.with.is_none()
            && !field.is_optional()
            && owned::owned(field.ty, &self.core).is_none()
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

    /// The condition that `__found`, the type ID or codec version in the input, chooses `variant`.
    fn is_chosen(&self, variant: &Variant<'_>) -> TokenStream {
        let found = local("__found");
        if variant.attributes.flatten.is_some() {
            let inner = variant.payload().map(|field| self.layout(field.ty));
            return quote!(#inner::TAG.contains(#found));
        }
        let selector = self.selector(variant);
        quote!(#found == #selector)
    }

    /// The constant `VersionWord`, if the first of `fields` has a `version_marker`.
    fn version_word(&self, fields: &Fields<'_>) -> Option<TokenStream> {
        let (core, marker) = (&self.core, &fields.version_word()?.attributes.version_marker);
        let highest =
            fields.on_wire().filter_map(|field| field.attributes.since).max().unwrap_or(0);
        // The marker may be an array, a slice or `b"…"`. In a constant, only `split_at` turns all
        // three into a slice.
        Some(quote!(const { #core::VersionWord::new((#marker).split_at(0).1, #highest) }))
    }

    /// The integer type of an enum's codec version or type ID.
    fn selector_type(&self) -> TokenStream {
        let core = &self.core;
        if self.container.is_versioned() { quote!(#core::u16) } else { quote!(#core::u32) }
    }
}

impl Group<'_> {
    /// `Self`, or `Self::Variant`.
    fn path(self) -> TokenStream {
        let variant = self.variant.map(|variant| variant.ident).into_iter();
        quote!(Self #(::#variant)*)
    }

    /// A pattern that binds each of `fields` by `mode`, which is `ref` or `ref mut`.
    fn pattern<'f>(
        self,
        mode: TokenStream,
        fields: impl Iterator<Item = &'f Field<'f>>,
    ) -> TokenStream {
        let path = self.path();
        let fields = fields.map(|Field { member, binding, .. }| quote!(#member: #mode #binding));
        quote!(#path { #(#fields,)* .. })
    }

    /// The last argument of the core's field traits, `, false`, if the type ID of `field`'s own type
    /// is left out. A payload's gives way to its variant's type ID, but not to a codec version.
    fn untagged_argument(self, field: &Field<'_>) -> Option<TokenStream> {
        let is_replaced =
            self.variant.is_some_and(|v| v.payload().is_some() && v.attributes.version.is_none());
        (field.is_untagged() || is_replaced).then(|| quote!(, false))
    }

    /// What `field` adds to an error's path, which may be nothing.
    fn path_key(self, field: &Field<'_>) -> String {
        let is_transparent = field.attributes.flatten.is_some() || self.fields.newtype().is_some();
        if is_transparent { String::new() } else { field.key() }
    }
}

/// A name that cannot clash with one of the user's.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The width of an enum's type ID or codec version.
fn selector_size(context: &Context<'_>) -> usize {
    if context.container.is_versioned() { 2 } else { 4 }
}
