//! The deriving type, in the terms that the later steps need.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::format_ident;
use syn::ext::IdentExt;
use syn::{
    Attribute, Data, DeriveInput, Expr, ExprLit, GenericArgument, Generics, Ident, Lit, LitInt,
    Member, Path, PathArguments, Type,
};

use crate::Errors;
use crate::attributes::{Attributes, Place};
use crate::key::json_key;
use crate::paths::crate_path;

/// The collections whose type arguments the derive searches, for `Cow`s and unsupported types.
pub(crate) const COLLECTIONS: [&str; 7] =
    ["Vec", "List", "VecDeque", "BTreeSet", "HashSet", "BTreeMap", "HashMap"];

pub(crate) struct Container<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) generics: &'a Generics,
    pub(crate) attributes: Attributes,
    pub(crate) body: Body<'a>,
    /// The alignment that `repr(packed)` holds the fields to.
    pub(crate) packed: Option<usize>,
}

pub(crate) enum Body<'a> {
    Struct(Fields<'a>),
    Enum(Vec<Variant<'a>>),
}

pub(crate) struct Variant<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) attributes: Attributes,
    pub(crate) fields: Fields<'a>,
}

pub(crate) struct Fields<'a>(pub(crate) Vec<Field<'a>>);

pub(crate) struct Field<'a> {
    pub(crate) member: Member,
    /// The local that generated code binds the field to, which cannot clash with a user's name.
    pub(crate) binding: Ident,
    /// The field's type, or for a `version_marker` or `since` field the type within its `Option`.
    pub(crate) ty: &'a Type,
    pub(crate) attributes: Attributes,
}

impl<'a> Container<'a> {
    pub(crate) fn parse(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let place = if matches!(input.data, Data::Enum(_)) { Place::Enum } else { Place::Struct };
        let attributes = Attributes::parse(&input.attrs, place, errors);
        let body = match &input.data {
            Data::Struct(data) => Body::Struct(Fields::parse(&data.fields, errors)),
            Data::Enum(data) => {
                Body::Enum(data.variants.iter().map(|v| Variant::parse(v, errors)).collect())
            }
            Data::Union(data) => {
                errors.add(data.union_token, "a union has no wire format: use an enum");
                Body::Enum(Vec::new())
            }
        };
        Container {
            ident: &input.ident,
            generics: &input.generics,
            attributes,
            body,
            packed: input.attrs.iter().find_map(packed),
        }
    }

    /// The path of `codec-core`.
    pub(crate) fn core(&self) -> Path {
        self.attributes.krate.clone().unwrap_or_else(|| crate_path("codec-core"))
    }

    pub(crate) fn name(&self) -> String {
        name(self.ident, &self.attributes)
    }

    pub(crate) fn variants(&self) -> &[Variant<'a>] {
        match &self.body {
            Body::Struct(_) => &[],
            Body::Enum(variants) => variants,
        }
    }

    /// Whether this is an enum whose variants are chosen by the codec version.
    pub(crate) fn is_versioned(&self) -> bool {
        self.variants().iter().any(|variant| variant.attributes.version.is_some())
    }

    /// The struct's fields, or those of each variant.
    pub(crate) fn field_lists(&self) -> Vec<&Fields<'a>> {
        match &self.body {
            Body::Struct(fields) => vec![fields],
            Body::Enum(variants) => variants.iter().map(|variant| &variant.fields).collect(),
        }
    }
}

impl<'a> Variant<'a> {
    fn parse(variant: &'a syn::Variant, errors: &mut Errors) -> Self {
        Variant {
            ident: &variant.ident,
            attributes: Attributes::parse(&variant.attrs, Place::Variant, errors),
            fields: Fields::parse(&variant.fields, errors),
        }
    }

    pub(crate) fn name(&self) -> String {
        name(self.ident, &self.attributes)
    }

    /// The variant's own type ID or codec version, if that is written as a number.
    pub(crate) fn literal_selector(&self) -> Option<(&Expr, u64)> {
        let expr = self.attributes.type_id.as_ref().or(self.attributes.version.as_ref())?;
        Some((expr, literal(expr)?))
    }

    /// The field of a variant written `Name(Payload)`.
    pub(crate) fn payload(&self) -> Option<&Field<'a>> {
        self.fields.newtype().filter(|field| field.attributes.with.is_none())
    }
}

impl<'a> Fields<'a> {
    fn parse(fields: &'a syn::Fields, errors: &mut Errors) -> Self {
        let parse = |(index, (field, member)): (usize, (&'a syn::Field, Member))| {
            let attributes = Attributes::parse(&field.attrs, Place::Field, errors);
            let mut ty = &field.ty;
            if attributes.version_marker.is_some() || attributes.since.is_some() {
                match optional(ty) {
                    Some(inner) => ty = inner,
                    None => errors.add(ty, "some values lack this field: make it an `Option`"),
                }
            }
            let binding = format_ident!("__field{index}", span = Span::mixed_site());
            Field { member, binding, ty, attributes }
        };
        Fields(fields.iter().zip(fields.members()).enumerate().map(parse).collect())
    }

    /// The fields that have bytes.
    pub(crate) fn on_wire(&self) -> impl Iterator<Item = &Field<'a>> {
        self.0.iter().filter(|field| field.attributes.skip.is_none())
    }

    /// The field marked `version_marker`, which `validate` requires to be the first.
    pub(crate) fn version_word(&self) -> Option<&Field<'a>> {
        self.on_wire().next().filter(|field| field.attributes.version_marker.is_some())
    }

    /// The only field, if it is unnamed and needs no entry in the schema. Such a field adds
    /// nothing to a path, and in JSON it stands for the whole.
    pub(crate) fn newtype(&self) -> Option<&Field<'a>> {
        let [field] = self.0.as_slice() else { return None };
        let Attributes { rename, hint, draft, skip, flatten, untagged, non_empty, .. } =
            &field.attributes;
        let flagged = [skip, flatten, untagged, non_empty].iter().any(|flag| flag.is_some());
        let unnamed = matches!(field.member, Member::Unnamed(_)) && rename.is_none();
        let is_labelled = hint.is_some() || draft.is_some();
        (unnamed && !flagged && !is_labelled && !field.is_optional()).then_some(field)
    }
}

impl Field<'_> {
    pub(crate) fn key(&self) -> String {
        match (&self.attributes.rename, &self.member) {
            (Some(key), _) => key.value(),
            (None, Member::Named(ident)) => json_key(&ident.unraw().to_string()),
            (None, Member::Unnamed(index)) => index.index.to_string(),
        }
    }

    /// The type that describes the field's bytes. `None` for a `with` module that has no `layout`.
    pub(crate) fn described_type(&self) -> Option<&Type> {
        if self.attributes.with.is_some() { self.attributes.layout.as_ref() } else { Some(self.ty) }
    }

    /// Whether the field is marked `version_marker` or `since`, and so may have no bytes.
    pub(crate) fn is_optional(&self) -> bool {
        self.attributes.version_marker.is_some() || self.attributes.since.is_some()
    }

    pub(crate) fn is_untagged(&self) -> bool {
        self.attributes.untagged.is_some() || self.attributes.flatten.is_some()
    }
}

fn name(ident: &Ident, attributes: &Attributes) -> String {
    attributes.rename.as_ref().map_or_else(|| ident.unraw().to_string(), syn::LitStr::value)
}

/// The `T` of an `Option<T>`.
fn optional(ty: &Type) -> Option<&Type> {
    let last = match ty {
        Type::Group(group) => return optional(&group.elem),
        Type::Path(ty) => ty.path.segments.last().filter(|last| last.ident == "Option")?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    if let GenericArgument::Type(inner) = arguments.args.first()? { Some(inner) } else { None }
}

fn literal(expr: &Expr) -> Option<u64> {
    match expr {
        Expr::Lit(ExprLit { lit: Lit::Int(number), .. }) => number.base10_parse().ok(),
        Expr::Group(group) => literal(&group.expr),
        _ => None,
    }
}

fn packed(attribute: &Attribute) -> Option<usize> {
    let list = attribute.meta.require_list().ok().filter(|list| list.path.is_ident("repr"))?;
    let mut tokens = list.tokens.clone().into_iter();
    tokens.find(|token| token.to_string() == "packed")?;
    match tokens.next() {
        Some(TokenTree::Group(group)) => {
            syn::parse2::<LitInt>(group.stream()).ok()?.base10_parse().ok()
        }
        _ => Some(1),
    }
}

/// Whether `test` holds for a token at any depth.
pub(crate) fn any_token(tokens: TokenStream, test: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match &token {
        TokenTree::Group(group) => any_token(group.stream(), test),
        _ => test(&token),
    })
}
