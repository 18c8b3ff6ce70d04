//! Reads `#[type_id(..)]` and `#[codec(..)]`.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::meta::ParseNestedMeta;
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Expr, LitInt, LitStr, Path, Result, Token, Type, WherePredicate, parenthesized,
};

use crate::Errors;

/// Where attributes stand, which decides the ones that are allowed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Struct,
    Enum,
    Variant,
    Field,
}

impl Place {
    fn allowed(self) -> &'static [&'static str] {
        match self {
            Place::Struct => &["version", "max_size", "rename", "hint", "bound", "crate"],
            Place::Enum => {
                &["version", "max_size", "from", "delegate", "rename", "hint", "bound", "crate"]
            }
            Place::Variant => &["flatten", "version", "rename"],
            Place::Field => &[
                "untagged",
                "flatten",
                "skip",
                "with",
                "layout",
                "non_empty",
                "version_marker",
                "since",
                "rename",
                "hint",
                "draft",
                "bound",
            ],
        }
    }

    fn name(self) -> &'static str {
        match self {
            Place::Struct => "a struct",
            Place::Enum => "an enum",
            Place::Variant => "a variant",
            Place::Field => "a field",
        }
    }
}

/// The attributes of a type, variant or field. A flag is kept as its name, so that an error can
/// point at it.
#[derive(Default)]
pub(crate) struct Attributes {
    pub(crate) type_id: Option<Expr>,
    pub(crate) version: Option<Expr>,
    pub(crate) max_size: Option<Expr>,
    pub(crate) hint: Option<Expr>,
    pub(crate) draft: Option<Expr>,
    pub(crate) version_marker: Option<Expr>,
    pub(crate) since: Option<u16>,
    pub(crate) rename: Option<LitStr>,
    pub(crate) krate: Option<Path>,
    pub(crate) with: Option<Path>,
    pub(crate) layout: Option<Type>,
    pub(crate) delegate: Option<Type>,
    pub(crate) bound: Option<Vec<WherePredicate>>,
    pub(crate) from: Option<Path>,
    pub(crate) flatten: Option<Path>,
    pub(crate) untagged: Option<Path>,
    pub(crate) skip: Option<Path>,
    pub(crate) non_empty: Option<Path>,
}

impl Attributes {
    pub(crate) fn parse(attributes: &[Attribute], place: Place, errors: &mut Errors) -> Self {
        let mut parsed = Self::default();
        for attribute in attributes {
            let result = if attribute.path().is_ident("type_id") {
                parsed.parse_type_id(attribute, place)
            } else if attribute.path().is_ident("codec") {
                attribute.parse_nested_meta(|meta| {
                    if let Err(error) = parsed.parse_option(&meta, place) {
                        errors.0.push(error);
                        // Go on to the next option, which may have a mistake of its own.
                        while !meta.input.is_empty() && !meta.input.peek(Token![,]) {
                            meta.input.parse::<TokenTree>()?;
                        }
                    }
                    Ok(())
                })
            } else {
                Ok(())
            };
            errors.0.extend(result.err());
        }
        parsed
    }

    fn parse_type_id(&mut self, attribute: &Attribute, place: Place) -> Result<()> {
        let problem = match place {
            Place::Enum => "an enum has no type ID of its own: put one on each variant",
            Place::Field => "a field has no type ID of its own: put it on the field's type",
            _ if self.type_id.is_some() => "a second `#[type_id]`: remove one",
            _ => {
                self.type_id = Some(attribute.parse_args()?);
                return Ok(());
            }
        };
        Err(syn::Error::new_spanned(attribute, problem))
    }

    fn parse_option(&mut self, meta: &ParseNestedMeta<'_>, place: Place) -> Result<()> {
        let name = meta.path.to_token_stream().to_string();
        if !place.allowed().contains(&name.as_str()) {
            let (place, allowed) = (place.name(), place.allowed().join("`, `"));
            let problem = format!("unknown attribute `{name}`: {place} takes `{allowed}`");
            return Err(syn::Error::new_spanned(&meta.path, problem));
        }
        match name.as_str() {
            "version" => set(&mut self.version, unquoted(meta)?, meta),
            "max_size" => set(&mut self.max_size, unquoted(meta)?, meta),
            "hint" => set(&mut self.hint, unquoted(meta)?, meta),
            "draft" => set(&mut self.draft, unquoted(meta)?, meta),
            "version_marker" => set(&mut self.version_marker, unquoted(meta)?, meta),
            "since" => set(&mut self.since, later_version(meta)?, meta),
            "rename" => set(&mut self.rename, meta.value()?.parse()?, meta),
            "crate" => set(&mut self.krate, unquoted(meta)?, meta),
            "with" => set(&mut self.with, unquoted(meta)?, meta),
            "layout" => set(&mut self.layout, unquoted(meta)?, meta),
            "delegate" => set(&mut self.delegate, unquoted(meta)?, meta),
            "bound" => set(&mut self.bound, predicates(meta)?, meta),
            "from" => set(&mut self.from, flag(meta)?, meta),
            "flatten" => set(&mut self.flatten, flag(meta)?, meta),
            "untagged" => set(&mut self.untagged, flag(meta)?, meta),
            "skip" => set(&mut self.skip, flag(meta)?, meta),
            _ => set(&mut self.non_empty, flag(meta)?, meta),
        }
    }
}

fn set<T>(slot: &mut Option<T>, value: T, meta: &ParseNestedMeta<'_>) -> Result<()> {
    match slot.replace(value) {
        Some(_) => Err(syn::Error::new_spanned(&meta.path, "given twice: remove one")),
        None => Ok(()),
    }
}

fn flag(meta: &ParseNestedMeta<'_>) -> Result<Path> {
    if meta.input.is_empty() || meta.input.peek(Token![,]) {
        return Ok(meta.path.clone());
    }
    Err(syn::Error::new_spanned(&meta.path, "this attribute takes no value"))
}

fn unquoted<T: Parse>(meta: &ParseNestedMeta<'_>) -> Result<T> {
    let input = meta.value()?;
    if input.peek(LitStr) {
        return Err(input.error("write this as code, without the quotes"));
    }
    input.parse()
}

fn later_version(meta: &ParseNestedMeta<'_>) -> Result<u16> {
    let number: LitInt = unquoted(meta)?;
    match number.base10_parse()? {
        0 => Err(syn::Error::new_spanned(number, "every version has this field: remove `since`")),
        version => Ok(version),
    }
}

/// `bound(A: X, B: Y)`, `bound()` or `bound = A: X`.
fn predicates(meta: &ParseNestedMeta<'_>) -> Result<Vec<WherePredicate>> {
    if meta.input.peek(Token![=]) {
        return Ok(vec![unquoted(meta)?]);
    }
    let content;
    parenthesized!(content in meta.input);
    Ok(Punctuated::<_, Token![,]>::parse_terminated(&content)?.into_iter().collect())
}
