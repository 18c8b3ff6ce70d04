//! Checking and sorting, which reach into the fields that play no part of their own.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::model::{Field, Player};
use super::{Role, survey};
use crate::Errors;

pub(crate) const NESTED: Role = Role {
    name: "Nested",
    flags: &[],
    options: &["rules", "sort"],
    usual_parts: &[],
    marked_parts: &[],
    expand,
};

fn expand(player: &Player<'_>, _: &mut Errors) -> TokenStream {
    let methods = Canon::default().methods(player);
    let consents = consents(player, |key| quote!(&|| __avax::join(__path(), #key)));
    let authorizations = authorizations_mut(player);
    let survey = survey::method(quote!(survey), survey::idle_fields(player));
    let items = quote! {
        #methods
        #survey
        fn consents<'__a>(
            &'__a self,
            __path: __avax::Path<'_>,
            __found: &mut dyn __avax::FnMut(__avax::Consent<'__a>),
        ) {
            #consents
        }
        fn authorizations_mut<'__a>(
            &'__a mut self,
            __found: &mut __avax::Vec<&'__a mut __avax::SigIndices>,
        ) {
            #authorizations
        }
    };
    player.implement(quote!(Nested), items)
}

/// Implements `role`. Where the type stands inside another and plays no part, it is still checked
/// and sorted, and a survey finds it as a piece of the given `kind`.
pub(super) fn implement(
    player: &Player<'_>,
    (role, kind): (TokenStream, TokenStream),
    items: TokenStream,
) -> TokenStream {
    let packed = quote!(<__avax::Probe<Self>>::packed(self));
    let overlooks = quote!(__survey.overlooks(__avax::Kind::#kind, __path, #packed));
    let survey = survey::method(quote!(survey), overlooks);
    let forwarded = quote! {
        #survey
        fn check_rules(&self, __checker: &mut __avax::Checker<'_>) {
            __avax::#role::check_rules(self, __checker)
        }
        fn sort(&mut self) {
            __avax::#role::sort(self)
        }
    };
    [player.implement(role, items), player.implement(quote!(Nested), forwarded)]
        .into_iter()
        .collect()
}

/// The statements of `check_rules` and `sort` for the fields that play a part.
#[derive(Default)]
pub(super) struct Canon {
    pub(super) checks: TokenStream,
    pub(super) sorting: TokenStream,
}

impl Canon {
    /// Checks and sorts `field` by the functions of `owner`, a type or a trait.
    pub(super) fn add(&mut self, field: &Field<'_>, owner: &TokenStream) {
        self.add_by(field, owner, &[quote!(&#field), quote!(&mut #field)]);
    }

    /// The same, given a shared and an exclusive reference to it.
    pub(super) fn add_by(
        &mut self,
        field: &Field<'_>,
        owner: &TokenStream,
        [shared, exclusive]: &[TokenStream; 2],
    ) {
        self.checks.extend(field.checked_by(quote!(#owner::check_rules(#shared, __checker))));
        self.sorting.extend(quote!(#owner::sort(#exclusive);));
    }

    /// Requires the amount that `role` reads from `field` to be above 0.
    pub(super) fn add_amount(&mut self, field: &Field<'_>, role: &TokenStream) {
        let (key, amount) = (&field.key, quote!(#role::amount(self)));
        self.checks.extend(quote!(__checker.above_zero(__avax::AMOUNT_ZERO, #key, #amount);));
    }

    /// The two methods: these statements, then the nested fields, then the type's own functions.
    pub(super) fn methods(self, player: &Player<'_>) -> TokenStream {
        let Canon { checks, sorting } = self;
        let nested_checks = each(player, quote!(), |field, probe, value| {
            field.checked_by(quote!(#probe::check_rules(#value, __checker)))
        });
        let nested_sorting =
            each(player, quote!(mut), |_, probe, value| quote!(#probe::sort(#value);));
        let rules =
            player.function("rules", quote!(fn(&Self, &mut __avax::Checker<'_>))).into_iter();
        let sort = player.function("sort", quote!(fn(&mut Self))).into_iter();
        quote! {
            fn check_rules(&self, __checker: &mut __avax::Checker<'_>) {
                #checks
                #nested_checks
                #(#rules(self, __checker);)*
            }
            fn sort(&mut self) {
                #sorting
                #nested_sorting
                #(#sort(self);)*
            }
        }
    }
}

/// Gives each nested authorization to `__found`. `path` turns a field's key into its `Path`.
pub(super) fn consents(player: &Player<'_>, path: fn(&str) -> TokenStream) -> TokenStream {
    each(player, quote!(), |field, probe, value| {
        let path = path(&field.key);
        quote!(#probe::consents(#value, #path, __found);)
    })
}

/// Adds the indices of each nested authorization to `__found`.
pub(super) fn authorizations_mut(player: &Player<'_>) -> TokenStream {
    each(
        player,
        quote!(mut),
        |_, probe, value| quote!(#probe::authorizations_mut(#value, __found);),
    )
}

/// One step for each field with no part, given the `Probe` of its type and a reference to it.
pub(super) fn each(
    player: &Player<'_>,
    mutability: TokenStream,
    step: impl Fn(&Field<'_>, TokenStream, TokenStream) -> TokenStream,
) -> TokenStream {
    let fields: Vec<_> = player.fields.iter().filter(|field| field.part.is_none()).collect();
    let step = |field: &Field<'_>, value| {
        let ty = field.ty;
        step(field, quote!(<__avax::Probe<#ty>>), value)
    };
    if fields.iter().all(|field| field.variant.is_none()) {
        return fields.iter().map(|field| step(field, quote!(&#mutability #field))).collect();
    }
    let arms = fields.chunk_by(|a, b| a.variant == b.variant).map(|fields| {
        let (variant, members) = (fields[0].variant, fields.iter().map(|field| &field.member));
        let names: Vec<_> = (0..fields.len()).map(|at| format_ident!("__{at}")).collect();
        let steps = fields.iter().zip(&names).map(|(field, name)| step(field, quote!(#name)));
        quote!(Self::#variant { #(#members: #names,)* .. } => { #(#steps)* })
    });
    quote!(match self { #(#arms)* _ => {} })
}
