use proc_macro2::TokenStream;
use quote::quote;

use super::model::Player;
use super::nested::{self, Canon};
use super::{Role, survey};
use crate::Errors;

pub(crate) const OUTPUT: Role = Role {
    name: "OutputType",
    flags: &["no_amount", "no_owners"],
    options: &["rules", "sort", "input", "spent_by", "signers", "utxo"],
    usual_parts: &["amount", "owners", "output"],
    marked_parts: &["stake_locktime"],
    expand,
};

fn expand(player: &Player<'_>, errors: &mut Errors) -> TokenStream {
    let (role, mut canon) = (quote!(__avax::OutputType), Canon::default());
    let (mut amount, mut amount_mut) = (quote!(0), quote!(__avax::None));
    let (mut owners, mut stake_locktime) = (quote!(__avax::None), quote!(__avax::None));
    let mut input = quote!(__avax::transfer_input(#role::amount(self), __indices));
    let (mut is_spent_by, mut signers) = (quote!(true), None);
    let mut survey = survey::idle_fields(player);

    let inner = player.field("output", errors);
    if let Some(inner) = inner {
        amount = quote!(#role::amount(&#inner));
        amount_mut = quote!(#role::amount_mut(&mut #inner));
        owners = quote!(#role::owners(&#inner));
        stake_locktime = quote!(#role::stake_locktime(&#inner));
        input = quote!(#role::spending_input(&#inner, __indices, __now));
        is_spent_by = quote!(#role::can_be_spent_by(&#inner, __other, __now));
        signers = Some(quote!(#role::signers(&#inner, __other)));
        canon.add(inner, &role);
        survey.extend(survey::wrapped(player, inner, &role));
    }
    let mut own = |part, ty, flag| match inner {
        Some(_) => player.field(part, errors),
        None => player.required((part, ty), Some(flag), errors),
    };
    if let Some(field) = own("amount", "u64", "no_amount") {
        let [shared, exclusive] = field.through("AnAmount");
        (amount, amount_mut) = (quote!(*#shared), quote!(__avax::Some(#exclusive)));
        canon.add_amount(field, &role);
    }
    if let Some(field) = own("owners", "Owners", "no_owners") {
        let references @ [shared, _] = &field.through("SomeOwners");
        (owners, signers) = (quote!(__avax::Some(#shared)), None);
        canon.add_by(field, &quote!(__avax::Owners), references);
    }
    let signature = quote!(fn(&Self, &_) -> __avax::Option<__avax::Owners>);
    let own_signers = player.function("signers", signature);
    let signers = own_signers.map(|own| quote!(__avax::signers(self, #own, __other))).or(signers);
    let signers = signers.into_iter();

    // A stakeable lock asks for its own input only while it lasts.
    let lock = player.field("stake_locktime", errors);
    let is_over = lock.map_or(quote!(false), |lock| quote!(#lock <= __now));
    let stake_locktime = lock.map_or(stake_locktime, |lock| quote!(__avax::Some(#lock)));
    if let Some(wrap) = player.function("input", quote!(fn(&Self, __avax::TransferInput) -> _)) {
        let own_input = quote!(__avax::Packed::new(&__avax::wrapped_input(self, #wrap, __indices)));
        input = quote!(if #is_over { #input } else { __avax::Some(#own_input) });
        is_spent_by = quote!(#is_over || __avax::is_wrapped_input(self, #wrap, __other));
        survey.extend(quote!(__survey.names_input(__avax::made_by(#wrap), __path);));
    }
    for option in ["spent_by", "signers"] {
        survey.extend(survey::names(player, option, quote!(names_input)));
    }
    let has_its_own = player.all("amount").chain(player.all("owners")).next().is_some();
    if let Some(inner) = inner.filter(|_| has_its_own) {
        let has_signers = player.has("signers");
        let step = quote!(__survey.keeps_inner(self, &#inner, #has_signers, __path));
        survey.extend(survey::in_field(player, inner, step));
    }
    let survey = survey::method(quote!(__survey), survey);
    let is_spent_by = player.predicate("spent_by").unwrap_or(is_spent_by);
    let utxo = player.function("utxo", quote!(fn(&Self, __avax::Id) -> Self)).into_iter();

    let methods = canon.methods(player);
    let items = quote! {
        #[inline]
        fn amount(&self) -> __avax::u64 { #amount }
        fn amount_mut(&mut self) -> __avax::Option<&mut __avax::u64> { #amount_mut }
        #[inline]
        fn owners(&self) -> __avax::Option<&__avax::Owners> { #owners }
        #(fn signers(&self, __other: &__avax::Packed) -> __avax::Signers<'_> { #signers })*
        fn stake_locktime(&self) -> __avax::Option<__avax::u64> { #stake_locktime }
        fn spending_input(
            &self,
            __indices: __avax::SigIndices,
            __now: __avax::u64,
        ) -> __avax::Option<__avax::Packed> {
            #input
        }
        fn can_be_spent_by(&self, __other: &__avax::Packed, __now: __avax::u64) -> __avax::bool {
            #is_spent_by
        }
        #(fn as_utxo(&self, __tx_id: __avax::Id) -> __avax::Option<__avax::Packed> {
            __avax::Some(__avax::Packed::new(&#utxo(self, __tx_id)))
        })*
        #methods
        #survey
    };
    nested::implement(player, (quote!(OutputType), quote!(Output)), items)
}
