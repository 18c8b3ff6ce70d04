//! The type that plays a role, with the part that each of its fields plays.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{
    Attribute, Data, DeriveInput, Expr, Generics, Ident, Member, Path, Type, WherePredicate,
};

use super::Role;
use crate::model::{Container, Fields, any_token};
use crate::{Errors, bounds};

pub(super) struct Player<'a> {
    pub(super) input: &'a DeriveInput,
    /// Its generics, with the bounds under which its fields can be packed.
    pub(super) generics: Generics,
    options: Options,
    /// The struct's fields, or those of all variants.
    pub(super) fields: Vec<Field<'a>>,
}

pub(super) struct Field<'a> {
    pub(super) variant: Option<&'a Ident>,
    pub(super) member: Member,
    pub(super) ty: &'a Type,
    /// Its JSON key, or nothing if its contents stand in its parent.
    pub(super) key: String,
    pub(super) part: Option<&'static str>,
    /// The module that packs it and the type whose bytes that writes, if it names both.
    pub(super) packed_as: Option<(Path, Type)>,
    /// Whether only some versions of its struct have it.
    pub(super) is_optional: bool,
}

/// The contents of `#[role(..)]`.
struct Options(Vec<(&'static str, Option<Expr>)>);

impl<'a> Player<'a> {
    pub(super) fn parse(input: &'a DeriveInput, role: &Role, errors: &mut Errors) -> Self {
        // The `Codec` derive reports the mistakes in its own attributes.
        let container = Container::parse(input, &mut Errors::default());
        let declared = match &input.data {
            Data::Struct(data) => vec![(None, &data.fields)],
            Data::Enum(data) if role.usual_parts.is_empty() => {
                data.variants.iter().map(|each| (Some(&each.ident), &each.fields)).collect()
            }
            _ => {
                let name = role.name;
                let advice = format!("an enum takes `#[codec(delegate = dyn {name})]`");
                errors.add(&input.ident, format!("`{name}` is derived for a struct: {advice}"));
                Vec::new()
            }
        };
        let mut fields = Vec::new();
        for ((variant, declared), parsed) in declared.into_iter().zip(container.field_lists()) {
            fields.extend(parse_fields(variant, declared, parsed, role, errors));
        }
        for &part in role.usual_parts {
            let is_taken = fields.iter().any(|field| field.part == Some(part));
            let named = |field: &&mut Field<'_>| field.part.is_none() && field.is_named(part);
            if let Some(field) = fields.iter_mut().find(named).filter(|_| !is_taken) {
                field.part = Some(part);
            }
        }
        let options = Options::parse(&input.attrs, role.flags, role.options, errors);
        Player { input, generics: packable(&container), options, fields }
    }

    pub(super) fn has(&self, flag: &str) -> bool {
        self.options.0.iter().any(|(name, _)| *name == flag)
    }

    pub(super) fn option(&self, wanted: &str) -> Option<&Expr> {
        self.options.0.iter().find(|(name, _)| *name == wanted)?.1.as_ref()
    }

    /// The function or closure given as `option`, held to `signature` so that its types are inferred.
    pub(super) fn function(&self, option: &str, signature: TokenStream) -> Option<TokenStream> {
        let function = self.option(option)?;
        Some(quote!(__avax::identity::<#signature>(#function)))
    }

    /// Applies the predicate given as `option` to the `Packed` in `__other`. It is false unless that
    /// is of the type that the predicate takes.
    pub(super) fn predicate(&self, option: &str) -> Option<TokenStream> {
        let function = self.function(option, quote!(fn(&Self, &_) -> __avax::bool))?;
        Some(quote!(__other.decode().is_ok_and(|__other| #function(self, &__other))))
    }

    pub(super) fn all(&self, part: &'static str) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(move |field| field.part == Some(part))
    }

    /// The one field that plays `part`.
    pub(super) fn field(&self, part: &'static str, errors: &mut Errors) -> Option<&Field<'a>> {
        if let Some(second) = self.all(part).nth(1) {
            errors.add(second.ty, format!("a second `#[role({part})]`: remove one"));
        }
        self.all(part).next()
    }

    /// Like [`field`](Self::field), for one that must be there unless the type has the flag `unless`.
    pub(super) fn required(
        &self,
        (part, ty): (&'static str, &str),
        unless: Option<&str>,
        errors: &mut Errors,
    ) -> Option<&Field<'a>> {
        let field = self.field(part, errors);
        let is_struct = matches!(self.input.data, Data::Struct(_));
        if field.is_none() && is_struct && !unless.is_some_and(|flag| self.has(flag)) {
            let ident = &self.input.ident;
            let mut advice = format!("add `{part}: {ty}`, or mark a field `#[role({part})]`");
            advice.extend(unless.map(|flag| format!(", or mark the struct `#[role({flag})]`")));
            errors.add(ident, format!("`{ident}` has no field `{part}`: {advice}"));
        }
        field
    }

    /// `impl name for Self { items }`, over the type's own generics.
    pub(super) fn implement(&self, name: TokenStream, items: TokenStream) -> TokenStream {
        let ident = &self.input.ident;
        let (impl_generics, type_generics, where_clause) = self.generics.split_for_impl();
        quote! {
            #[automatically_derived]
            impl #impl_generics __avax::#name for #ident #type_generics #where_clause { #items }
        }
    }
}

/// The bounds of the type's `Pack`, without which a survey would pass over a generic field. The
/// parameter that names the chain is never packed, so it gets no bound here. If the type's own `Pack`
/// has one for want of `bound()`, `extend!` reports that.
fn packable(container: &Container<'_>) -> Generics {
    let mut generics = bounds::with_bound(container, &quote!(__avax::codec_core::Pack));
    let chain = chain_parameter(container.generics).map(ToString::to_string);
    let declared = container.generics.where_clause.as_ref().map_or(0, |each| each.predicates.len());
    let predicates = &mut generics.make_where_clause().predicates;
    let is_on_chain = |predicate: &WherePredicate| {
        matches!(predicate, WherePredicate::Type(each)
            if Some(each.bounded_ty.to_token_stream().to_string()) == chain)
    };
    let kept =
        predicates.iter().enumerate().filter(|(at, each)| *at < declared || !is_on_chain(each));
    *predicates = kept.map(|(_, each)| each.clone()).collect();
    generics
}

/// The type parameter that is bounded by `ChainTypes`. A derive sees only the trait's name.
pub(super) fn chain_parameter(generics: &Generics) -> Option<&Ident> {
    let is_the_trait =
        |token: &TokenTree| matches!(token, TokenTree::Ident(it) if it == "ChainTypes");
    let mut parameters = generics.type_params();
    Some(&parameters.find(|each| any_token(each.bounds.to_token_stream(), &is_the_trait))?.ident)
}

fn parse_fields<'a>(
    variant: Option<&'a Ident>,
    declared: &'a syn::Fields,
    parsed: &Fields<'_>,
    role: &Role,
    errors: &mut Errors,
) -> Vec<Field<'a>> {
    let parts = [role.usual_parts, role.marked_parts, &["skip"]].concat();
    let on_wire = declared.iter().zip(&parsed.0).filter(|(_, each)| each.attributes.skip.is_none());
    let fields = on_wire.map(|(declared, field)| {
        let Options(marks) = Options::parse(&declared.attrs, &parts, &[], errors);
        if marks.len() > 1 {
            errors.add(&declared.ty, "a field plays one part: remove the others");
        }
        let is_transparent = field.attributes.flatten.is_some() || parsed.newtype().is_some();
        Field {
            variant,
            member: field.member.clone(),
            ty: &declared.ty,
            key: if is_transparent { String::new() } else { field.key() },
            packed_as: field.attributes.with.clone().zip(field.attributes.layout.clone()),
            is_optional: field.is_optional(),
            part: marks.first().map(|(part, _)| *part),
        }
    });
    fields.collect()
}

impl Field<'_> {
    fn is_named(&self, name: &str) -> bool {
        matches!(&self.member, Member::Named(ident) if ident == name)
    }

    /// A shared and an exclusive reference to the field, through the trait `through`, which says
    /// what types it can have. Both name the trait at the field's type, so a wrong one is one error.
    pub(super) fn through(&self, through: &str) -> [TokenStream; 2] {
        let (ty, span) = (self.ty, Span::call_site().located_at(self.ty.span()));
        let through = Ident::new(through, span);
        let path = quote_spanned!(span=> <#ty as __avax::#through>);
        [quote!(#path::get(&#self)), quote!(#path::get_mut(&mut #self))]
    }

    /// Runs `check`, which uses `__checker`, at this field's place.
    pub(super) fn checked_by(&self, check: TokenStream) -> TokenStream {
        let key = &self.key;
        quote!(__checker.field(#key, |__checker| #check);)
    }
}

/// `self.field`, placed so that an error in its use points at the field.
impl ToTokens for Field<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let member = &self.member;
        tokens.extend(quote_spanned!(Span::call_site().located_at(member.span())=> self.#member));
    }
}

impl Options {
    fn parse(
        attributes: &[Attribute],
        flags: &[&'static str],
        options: &[&'static str],
        errors: &mut Errors,
    ) -> Self {
        let (known, mut found) = ([flags, options].concat(), Vec::new());
        for attribute in attributes.iter().filter(|each| each.path().is_ident("role")) {
            let result = attribute.parse_nested_meta(|meta| {
                let Some(&name) = known.iter().find(|name| meta.path.is_ident(name)) else {
                    let (name, known) = (meta.path.to_token_stream(), known.join("`, `"));
                    return Err(meta.error(format!("unknown attribute `{name}`: use `{known}`")));
                };
                if found.iter().any(|(earlier, _)| *earlier == name) {
                    return Err(meta.error("given twice: remove one"));
                }
                let value = options.contains(&name).then(|| meta.value()?.parse()).transpose()?;
                found.push((name, value));
                Ok(())
            });
            errors.0.extend(result.err());
        }
        Options(found)
    }
}
