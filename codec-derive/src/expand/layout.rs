//! The `Layout` impl: sizes, type IDs and the schema, with the assertions that need their values.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;
use syn::spanned::Spanned;

use super::{Context, Group, local, selector_size};
use crate::bounds;
use crate::model::{Body, Field, Fields, Variant};

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { container, core, .. } = context;
    let (ident, name) = (container.ident, container.name());
    let generics = bounds::with_bound(container, &quote!(#core::Layout));
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();

    let groups = context.groups();
    let (tag, size, shape) = match &container.body {
        Body::Struct(fields) => {
            let tag = match &container.attributes.type_id {
                Some(id) => quote!(#core::Tag::Id(#id)),
                None => quote!(#core::Tag::None),
            };
            (tag, fields_size(groups[0], 0), fields_shape(context, fields))
        }
        Body::Enum(variants) => (
            enum_tag(context, variants),
            enum_size(context, variants),
            enum_shape(context, variants),
        ),
    };
    let field_checks = container.field_lists().into_iter().flat_map(Fields::on_wire);
    let field_checks = field_checks.map(|field| field_check(context, field));
    let (message, plain) = (message(context), groups.first().copied().and_then(plain));
    let hint = container.attributes.hint.iter();
    let evaluation = early_evaluation(context);
    quote! {
        #[automatically_derived]
        impl #impl_generics #core::Layout for #ident #type_generics #where_clause {
            const NAME: &'static #core::str = #name;
            const TAG: #core::Tag = #tag;
            const BODY_SIZE: #core::Size = { #(#field_checks)* #size };
            const SHAPE: #core::Shape = #shape;
            #(const HINT: #core::Option<#core::Hint> = #core::Some(#hint);)*
            #message
            #plain
        }
        #evaluation
    }
}

/// Associated constants are evaluated only when code that uses them is built. Naming them here
/// makes `cargo check` run their assertions. A type with type parameters has to wait for its use.
fn early_evaluation(context: &Context<'_>) -> Option<TokenStream> {
    let Context { container, core, .. } = context;
    let (ident, generics) = (container.ident, container.generics);
    let lifetimes = generics.lifetimes().map(|_| quote!('static));
    (generics.lifetimes().count() == generics.params.len())
        .then(|| quote!(const _: &#core::Schema = #core::Schema::of::<#ident<#(#lifetimes),*>>();))
}

fn message(context: &Context<'_>) -> Option<TokenStream> {
    let Context { container, core, .. } = context;
    let (version, max_size) = (&container.attributes.version, &container.attributes.max_size);
    version.as_ref().or(max_size.as_ref())?;
    let version = version.as_ref().map_or(quote!(#core::None), |v| quote!(#core::Some(#v)));
    let max_size =
        max_size.as_ref().map_or(quote!(#core::Limits::DEFAULT_MAX_SIZE), |size| quote!(#size));
    Some(quote! {
        const MESSAGE: #core::Option<#core::Message> =
            #core::Some(#core::Message::new(#version, #max_size));
    })
}

/// A struct's `IS_PLAIN`, which says that any bytes of its size are valid. The core reads such a
/// struct by refilling a blank without measuring the stack, so it must have one, and be small.
fn plain(group: Group<'_>) -> Option<TokenStream> {
    let Group { context, fields, variant } = group;
    if variant.is_some() || !fields.0.iter().all(|field| context.is_refilled(field)) {
        return None;
    }
    let (core, has_drop) = (&context.core, context.has_drop());
    let layouts = fields.0.iter().map(|field| group.field_layout(field, field.ty));
    Some(quote! {
        const IS_PLAIN: #core::bool =
            !#has_drop & !#core::is_large::<Self>() #(& #layouts::IS_PLAIN)*;
    })
}

/// The assertion that a field's type suits its attributes.
fn field_check(context: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let core = &context.core;
    let (layout, attributes) = (context.layout(field.ty), &field.attributes);
    let (place, holds, message) = if let Some(place) = &attributes.untagged {
        let holds = quote!(!#core::is_enum(#layout::TAG));
        (place, holds, "an enum cannot be read without its type ID: remove `untagged`")
    } else if let Some(place) = &attributes.flatten {
        let holds = quote!(#core::is_struct(#layout::SHAPE));
        (place, holds, "only a struct with named fields can be flattened: remove `flatten`")
    } else {
        let holds = quote!(#core::is_list(#layout::SHAPE));
        (attributes.non_empty.as_ref()?, holds, "`non_empty` needs a list, bytes, a set or a map")
    };
    Some(context.require(place.span(), holds, message))
}

impl Group<'_> {
    /// `<ty as FieldLayout>`, whose `SIZE` and `IS_PLAIN` heed whether `field` has its type ID.
    fn field_layout(self, field: &Field<'_>, ty: &Type) -> TokenStream {
        let untagged = self.untagged_argument(field);
        self.context.qualified(ty, quote!(FieldLayout<__Checked #untagged>))
    }
}

/// The size of `start` bytes and then the fields.
fn fields_size(group: Group<'_>, start: usize) -> TokenStream {
    let Group { context, fields, .. } = group;
    let core = &context.core;
    let sizes = fields.on_wire().map(|field| {
        let Some(ty) = field.described_type().filter(|_| !field.is_optional()) else {
            return quote!(#core::Size::at_least(0));
        };
        let layout = group.field_layout(field, ty);
        quote!(#layout::SIZE)
    });
    let size = quote!(#core::all_of(#start, [#(#sizes),*]));
    let (Some(field), Some(word)) = (fields.version_word(), context.version_word(fields)) else {
        return size;
    };
    // If the value could be shorter than the marker, the bytes after it could complete the marker.
    let holds = quote!(#size.min() >= #start + (#word).marker().len());
    let message = "the fields of version 0 can be shorter than the marker: use a shorter one";
    let check = context.require(field.attributes.version_marker.span(), holds, message);
    quote!(const { #check #size })
}

fn fields_shape(context: &Context<'_>, fields: &Fields<'_>) -> TokenStream {
    let Context { core, .. } = context;
    if let Some(field) = fields.newtype() {
        let schema = field_schema(context, field);
        return quote!(#core::Shape::Newtype(#schema));
    }
    let entries = fields.on_wire().map(|field| {
        let (key, layout, attributes) = (field.key(), context.layout(field.ty), &field.attributes);
        let schema = if attributes.version_marker.is_some() {
            let word = context.version_word(fields);
            let shape = quote!(#core::Shape::VersionWord(#word));
            untyped_field(context, "u16", shape)
        } else {
            field_schema(context, field)
        };
        let since = attributes.since.iter();
        let (hint, draft) = (attributes.hint.iter(), attributes.draft.iter());
        let untagged = attributes.untagged.as_ref().map(|_| quote!(.untagged()));
        let non_empty = attributes.non_empty.as_ref().map(|_| quote!(.non_empty()));
        let flatten = attributes.flatten.as_ref().map(|_| quote!(.flatten(#layout::SHAPE)));
        quote! {
            #core::Field::new(#key, #schema)
                #(.with_hint(#hint))* #(.with_draft(#draft))* #(.with_since(#since))*
                #untagged #non_empty #flatten
        }
    });
    let list = local("__fields");
    let checks = fields.on_wire().enumerate().filter_map(|(index, field)| {
        let message = "this brings in a key that another field has: use `rename` on one";
        let holds = quote!(!#core::repeats_a_key(#list, #index));
        Some(context.require(field.attributes.flatten.as_ref()?.span(), holds, message))
    });
    let checks: Vec<_> = checks.collect();
    if checks.is_empty() {
        return quote!(#core::Shape::Struct(&[#(#entries),*]));
    }
    quote!(const {
        let #list: &'static [#core::Field] = const { &[#(#entries),*] };
        #(#checks)*
        #core::Shape::Struct(#list)
    })
}

fn field_schema(context: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let Context { container, core, unpacker, .. } = context;
    if let Some(ty) = field.described_type() {
        let layout = context.layout(ty);
        return quote!(#layout::SCHEMA);
    }
    let (ty, module) = (field.ty, &field.attributes.with);
    // `Shape::Opaque` holds a function for input of any lifetime, so a field type that borrows is
    // left to inference.
    let named = (!bounds::borrows(ty, container.generics)).then(|| quote!(::<#ty>));
    let skip = quote!(|#unpacker| #module::unpack(#unpacker).map(#core::drop #named));
    let shape = quote!(#core::Shape::Opaque(#skip));
    untyped_field(context, "opaque", shape)
}

/// The schema of a version word or a `with` field, whose bytes no type describes.
fn untyped_field(context: &Context<'_>, name: &str, shape: TokenStream) -> TokenStream {
    let core = &context.core;
    let schema = quote!(#core::Schema::anonymous(#name, #shape, #core::Size::at_least(0)));
    quote!(#core::SchemaRef::anonymous(const { &#schema }))
}

/// An enum's `TAG`: the type IDs of each variant, with the assertions that none repeats.
fn enum_tag(context: &Context<'_>, variants: &[Variant<'_>]) -> TokenStream {
    let Context { container, core, .. } = context;
    let tags = variants.iter().map(|variant| variant_tag(context, variant));
    let list = local("__tags");
    let what = if container.is_versioned() { "codec version" } else { "type ID" };
    // `validate` has compared the literal numbers. Constants can only be compared once evaluated.
    let has_constants = variants.iter().any(|variant| variant.literal_selector().is_none());
    let checks = has_constants.then(|| {
        let repeat = local("__repeat");
        let each = variants.iter().enumerate().skip(1).map(|(index, variant)| {
            let ident = variant.ident;
            let message =
                format!("`{ident}` repeats a {what} of an earlier variant: choose another");
            context.require(ident.span(), quote!(#repeat != #index), &message)
        });
        quote!(let #repeat = #core::first_repeat(#list); #(#each)*)
    });
    let tag = match container.is_versioned() {
        true => quote!(#core::Tag::None),
        false => quote!(#core::Tag::OneOf(#list)),
    };
    quote!({
        let #list: &'static [#core::Tag] = const { &[#(#tags),*] };
        #checks
        #tag
    })
}

fn variant_tag(context: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let Context { core, .. } = context;
    let (ident, attributes) = (variant.ident, &variant.attributes);
    if let Some(version) = &attributes.version {
        return quote!(#core::Tag::Id(#core::version(#version) as #core::u32));
    }
    if let Some(id) = &attributes.type_id {
        return quote!(#core::Tag::Id(#id));
    }
    let payload = variant.payload().map(|field| context.layout(field.ty));
    let (function, message) = match attributes.flatten {
        Some(_) => {
            (quote!(enum_tag), format!("`{ident}` holds no enum of type IDs: remove `flatten`"))
        }
        None => (
            quote!(payload_tag),
            format!(
                "`{ident}` has no type ID: add `#[type_id(…)]` to it or to its payload, \
                 or `#[codec(flatten)]` if the payload is an enum"
            ),
        ),
    };
    context.call_at(ident.span(), function, quote!(#payload::TAG, #message))
}

fn enum_size(context: &Context<'_>, variants: &[Variant<'_>]) -> TokenStream {
    let core = &context.core;
    let selector_size = selector_size(context);
    if variants.is_empty() {
        return quote!(#core::Size::exactly(#selector_size));
    }
    let sizes = variants.iter().map(|variant| {
        let start = if variant.attributes.flatten.is_some() { 0 } else { selector_size };
        fields_size(Group { context, fields: &variant.fields, variant: Some(variant) }, start)
    });
    quote!(#core::one_of([#(#sizes),*]))
}

fn enum_shape(context: &Context<'_>, variants: &[Variant<'_>]) -> TokenStream {
    let Context { container, core, .. } = context;
    let entries = variants.iter().enumerate().map(|(index, variant)| {
        let (name, attributes) = (variant.name(), &variant.attributes);
        let payload = match variant.payload() {
            Some(field) => field_schema(context, field),
            None => {
                let size = fields_size(
                    Group { context, fields: &variant.fields, variant: Some(variant) },
                    0,
                );
                let shape = fields_shape(context, &variant.fields);
                quote!(#core::SchemaRef::anonymous(&#core::Schema::anonymous(#name, #shape, #size)))
            }
        };
        let has_own_name = attributes.type_id.is_some() || attributes.rename.is_some();
        let named = has_own_name.then(|| quote!(.named(#name)));
        match &attributes.version {
            Some(version) => quote!(#core::Variant::versioned(#version, #payload) #named),
            None => {
                let tag = quote!(#core::variant_tag(<Self as #core::Layout>::TAG, #index));
                quote!(#core::Variant::tagged(#tag, #payload) #named)
            }
        }
    });
    let shape = if container.is_versioned() { quote!(Versions) } else { quote!(Enum) };
    quote!(#core::Shape::#shape(&[#(#entries),*]))
}
