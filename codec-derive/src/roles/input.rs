use proc_macro2::TokenStream;
use quote::quote;

use super::model::Player;
use super::nested::{self, Canon};
use super::{Role, survey};
use crate::Errors;

pub(crate) const INPUT: Role = Role {
    name: "InputType",
    flags: &[],
    options: &["rules", "sort", "credential", "signed_by", "spends"],
    usual_parts: &["amount", "sig_indices", "input"],
    marked_parts: &["stake_locktime"],
    expand,
};

fn expand(player: &Player<'_>, errors: &mut Errors) -> TokenStream {
    let (role, mut canon) = (quote!(__avax::InputType), Canon::default());
    let (mut amount, mut stake_locktime) = (quote!(0), quote!(__avax::None));
    let (mut credential, mut signed_by, mut spends) = (None, None, None);
    let (mut is_plain, mut survey) = (quote!(true), survey::idle_fields(player));

    let indices = if let Some(inner) = player.field("input", errors) {
        amount = quote!(#role::amount(&#inner));
        stake_locktime = quote!(#role::stake_locktime(&#inner));
        credential = Some(quote!(#role::credential(&#inner, __signatures)));
        let inherits = !player.has("credential");
        signed_by = inherits.then(|| quote!(#role::can_be_signed_by(&#inner, __other)));
        spends = Some(quote!(#role::can_spend(&#inner, __other)));
        is_plain = quote!(#role::takes_plain_credential(&#inner));
        canon.add(inner, &role);
        survey.extend(survey::wrapped(player, inner, &role));
        // The wrapped input's indices are the ones that count.
        let idle = player.all("sig_indices");
        survey
            .extend(idle.map(|field| survey::overlooks(player, field, quote!(InnerAuthorization))));
        quote!(#role::signature_indices(&#inner))
    } else {
        if let Some(field) = player.required(("amount", "u64"), None, errors) {
            let [shared, _] = field.through("AnAmount");
            amount = quote!(*#shared);
            canon.add_amount(field, &role);
        }
        sig_indices(player, &mut canon, errors)
    };
    if let Some(lock) = player.field("stake_locktime", errors) {
        stake_locktime = quote!(__avax::Some(#lock));
    }

    let credential = credential_method(player, credential);
    let is_plain =
        (!player.has("credential") && !player.has("signed_by")).then_some(is_plain).into_iter();
    let signed_by = player.predicate("signed_by").or(signed_by).into_iter();
    let spends = player.predicate("spends").or(spends).into_iter();
    survey.extend(survey::names(player, "spends", quote!(names_output)));
    let survey = survey::method(quote!(__survey), survey);
    let methods = canon.methods(player);
    let items = quote! {
        #[inline]
        fn amount(&self) -> __avax::u64 { #amount }
        #[inline]
        fn signature_indices(&self) -> &[__avax::u32] { #indices }
        fn stake_locktime(&self) -> __avax::Option<__avax::u64> { #stake_locktime }
        #credential
        #(fn can_be_signed_by(&self, __other: &__avax::Packed) -> __avax::bool { #signed_by })*
        #(#[inline] fn takes_plain_credential(&self) -> __avax::bool { #is_plain })*
        #(fn can_spend(&self, __other: &__avax::Packed) -> __avax::bool { #spends })*
        #methods
        #survey
    };
    nested::implement(player, (quote!(InputType), quote!(Input)), items)
}

/// Adds the field `sig_indices` to `canon`, and gives its indices.
pub(super) fn sig_indices(
    player: &Player<'_>,
    canon: &mut Canon,
    errors: &mut Errors,
) -> TokenStream {
    let Some(field) = player.required(("sig_indices", "SigIndices"), None, errors) else {
        return quote!(&[]);
    };
    let references @ [shared, _] = &field.through("SomeSigIndices");
    canon.add_by(field, &quote!(__avax::SigIndices), references);
    quote!(&#shared.signature_indices)
}

/// The method `credential`, from `#[role(credential = …)]` or else `inherited`. `None` leaves the
/// trait's default, which makes a standard credential.
pub(super) fn credential_method(
    player: &Player<'_>,
    inherited: Option<TokenStream>,
) -> Option<TokenStream> {
    let own = player.option("credential").map(|ty| quote!(__avax::credential::<#ty>(__signatures)));
    let body = own.or(inherited)?;
    Some(quote! {
        fn credential(&self, __signatures: __avax::Signatures) -> __avax::Packed { #body }
    })
}
