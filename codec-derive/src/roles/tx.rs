use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::parse_quote;

use super::model::{Player, chain_parameter};
use super::nested::{self, Canon};
use super::{Role, survey};
use crate::Errors;
use crate::key::json_key;

pub(crate) const TX: Role = Role {
    name: "TxType",
    flags: &["only_moves_value"],
    options: &["rules", "sort", "consents", "parts", "complexity", "action", "chain"],
    usual_parts: &[
        "base",
        "network_id",
        "blockchain_id",
        "inputs",
        "outputs",
        "source_chain",
        "imported_inputs",
        "destination_chain",
        "exported_outputs",
        "stake",
        "initial_states",
        "operations",
    ],
    marked_parts: &["tx", "debits", "credits", "deposit", "withdrawal"],
    expand,
};

/// Each list: its part, the type of its elements, the method of `Parts` that takes it, and the part
/// that names the other chain.
const LISTS: [(&str, &str, &str, Option<&str>); 7] = [
    ("inputs", "TransferableInput", "with_inputs", None),
    ("outputs", "TransferableOutput", "with_outputs", None),
    ("imported_inputs", "TransferableInput", "with_import", Some("source_chain")),
    ("exported_outputs", "TransferableOutput", "with_export", Some("destination_chain")),
    ("stake", "TransferableOutput", "with_stake", None),
    ("initial_states", "InitialState", "with_initial_states", None),
    ("operations", "TransferableOp", "with_operations", None),
];

/// The statements of each method. Those of `parts` and `parts_mut` work on `__parts`.
#[derive(Default)]
struct Steps {
    parts: TokenStream,
    parts_mut: TokenStream,
    canon: Canon,
    /// Each usual JSON key that this type spells otherwise, with that spelling.
    renamed: Vec<TokenStream>,
}

fn expand(player: &Player<'_>, errors: &mut Errors) -> TokenStream {
    let mut generics = player.generics.clone();
    let chain = chain(player).unwrap_or_else(|| {
        generics.params.push(parse_quote!(__Chain: __avax::ChainTypes));
        quote!(__Chain)
    });
    let role = quote!(__avax::TxType::<#chain>);

    let mut steps = Steps::default();
    steps.add_start(player, &role, errors);
    steps.add_lists(player, errors);
    steps.add_amounts(player, errors);
    let unedited = steps.parts.clone();
    steps.add_consents(player);
    let Steps { parts, parts_mut, canon, renamed } = steps;
    let survey = survey::method(quote!(__survey), survey_statements(player, &chain, &unedited));
    let rename =
        (!renamed.is_empty()).then(|| quote!(__avax::rename(&mut __parts, &[#(#renamed),*]);));
    let own = quote!(__avax::Parts<'__a, #chain>);
    let edit = player.function("parts", quote!(for<'__a> fn(&'__a Self, #own) -> #own)).into_iter();

    let result = quote!(__avax::Result<__avax::Complexity, __avax::FeeError>);
    let own_complexity = player.function("complexity", quote!(fn(&Self) -> #result));
    let complexity = match (own_complexity, player.all("tx").next()) {
        (Some(function), _) => quote!(#function(self)),
        (None, Some(inner)) => quote!(#role::own_complexity(&#inner)),
        (None, None) => quote!(__avax::no_extra_complexity::<#chain>()),
    };

    let action = action(player, errors);
    let (ident, methods) = (&player.input.ident, canon.methods(player));
    let (impl_generics, ..) = generics.split_for_impl();
    let (_, type_generics, where_clause) = player.generics.split_for_impl();
    let of_chain = chain_parameter(&player.generics)
        .map(|chain| player.implement(quote!(OfChain), quote!(type Chain = #chain;)));
    let marker = player.implement(quote!(DerivedTx), quote!());
    quote! {
        #[automatically_derived]
        impl #impl_generics __avax::TxType<#chain> for #ident #type_generics #where_clause {
            fn parts<'__s>(&'__s self) -> __avax::Parts<'__s, #chain> {
                let mut __parts: __avax::Parts<'__s, #chain> = __avax::Default::default();
                #parts
                #rename
                #(__parts = #edit(self, __parts);)*
                __parts
            }
            fn parts_mut(&mut self) -> __avax::PartsMut<'_, #chain> {
                let mut __parts: __avax::PartsMut<'_, #chain> = __avax::Default::default();
                #parts_mut
                __parts
            }
            fn own_complexity(&self) -> #result { #complexity }
            #action
            #methods
            #survey
        }
        #of_chain
        #marker
    }
}

/// The method `action`, if the type declares one.
fn action(player: &Player<'_>, errors: &mut Errors) -> Option<TokenStream> {
    let words = quote!(&__avax::review::Wording<'_>);
    let clause = player.function("action", quote!(fn(&Self, #words) -> __avax::String));
    let action = match (clause, player.has("only_moves_value")) {
        (None, false) => return None,
        (None, true) => quote!(OnlyMovesValue),
        (Some(clause), false) => quote!(Clause(#clause(self, __words))),
        (Some(_), true) => {
            let message =
                "a type with an `action` does more than move value: remove one of the two";
            errors.add(&player.input.ident, message);
            return None;
        }
    };
    Some(quote! {
        fn action(&self, __words: #words) -> __avax::review::Action { __avax::review::Action::#action }
    })
}

impl Steps {
    fn note_key(&mut self, usual: &str, actual: &str) {
        self.renamed.extend((usual != actual).then(|| quote!((#usual, #actual))));
    }

    /// Starts from another transaction, a base, or the two IDs.
    fn add_start(&mut self, player: &Player<'_>, role: &TokenStream, errors: &mut Errors) {
        if let Some(inner) = player.field("tx", errors) {
            if !inner.key.is_empty() {
                errors
                    .add(inner.ty, "its fields must stand in this type's: add `#[codec(flatten)]`");
            }
            if let Some(base) = player.all("base").next() {
                errors.add(base.ty, "the flattened transaction has the base already: remove this");
            }
            self.parts.extend(quote!(__parts = #role::parts(&#inner);));
            self.parts_mut.extend(quote!(__parts = #role::parts_mut(&mut #inner);));
            self.canon.add(inner, role);
        } else if let Some(base) = player.field("base", errors) {
            self.parts.extend(quote!(__parts = __avax::Parts::new(&#base);));
            self.parts_mut.extend(quote!(__parts = __avax::PartsMut::new(&mut #base);));
            self.canon.sorting.extend(quote!(#base.sort();));
            for key in ["networkID", "blockchainID", "outputs", "inputs", "memo"] {
                self.note_key(key, format!("{}.{key}", base.key).trim_start_matches('.'));
            }
        } else if let Some(network) = player.field("network_id", errors) {
            let Some(chain) = player.required(("blockchain_id", "Id"), None, errors) else {
                return;
            };
            self.parts.extend(quote!(__parts = __avax::Parts::without_base(#network, #chain);));
            self.note_key("networkID", &network.key);
            self.note_key("blockchainID", &chain.key);
        }
    }

    fn add_lists(&mut self, player: &Player<'_>, errors: &mut Errors) {
        let has_base = player.all("base").chain(player.all("tx")).next().is_some();
        for (part, element, method, peer_part) in LISTS {
            let Some(list) = player.field(part, errors) else { continue };
            if has_base && matches!(part, "inputs" | "outputs") {
                let advice = "put these there, or give this field another part";
                errors.add(list.ty, format!("the base has the {part} already: {advice}"));
                continue;
            }
            self.note_key(&json_key(part), &list.key);
            let mut peer = quote!();
            if let Some(part) = peer_part {
                let Some(field) = player.required((part, "Id"), None, errors) else { continue };
                self.note_key(&json_key(part), &field.key);
                peer = quote!(#field,);
            }
            let (element, method) = (format_ident!("{element}"), format_ident!("{method}"));
            self.parts.extend(quote!(__parts = __parts.#method(#peer &#list);));
            self.canon.sorting.extend(quote!(__avax::#element::sort_all(&mut #list);));
            if !matches!(part, "initial_states" | "operations") {
                let (part, list) =
                    (format_ident!("{part}"), quote!(__avax::AsVec::as_vec(&mut #list)));
                self.parts_mut.extend(quote!(__parts.#part = __avax::Some(#list);));
            }
        }
    }

    fn add_amounts(&mut self, player: &Player<'_>, errors: &mut Errors) {
        for (part, key) in [("debits", "inputs"), ("credits", "outputs")] {
            let Some(list) = player.field(part, errors) else { continue };
            self.note_key(key, &list.key);
            let (method, part) = (format_ident!("with_{part}"), format_ident!("{part}"));
            self.parts.extend(quote! {
                __parts = __parts.#method(#list.iter().map(|__each| __avax::AccountEntry {
                    address: __each.address,
                    asset_id: __each.asset_id,
                    amount: __each.amount,
                }));
            });
            self.parts_mut.extend(quote! {
                __parts.#part = #list.iter_mut().map(|__each| &mut __each.amount).collect();
            });
            self.canon.sorting.extend(quote! {
                __avax::sorting::sort_by_key(&mut #list[..], |__each| (__each.address, __each.asset_id));
            });
        }
        for part in ["deposit", "withdrawal"] {
            let (amounts, part) = (player.all(part), format_ident!("{part}"));
            self.parts.extend(quote!(#(__parts.#part += __avax::u128::from(#amounts);)*));
        }
    }

    /// Adds the authorizations, by way of the option `consents` if there is one.
    fn add_consents(&mut self, player: &Player<'_>) {
        let found = nested::consents(player, |key| quote!(&|| __avax::From::from(#key)));
        let consent = quote!(__consent: __avax::Consent<'__s>);
        let signature = quote!(for<'__a> fn(&'__a Self, &mut __avax::Vec<__avax::Consent<'__a>>));
        self.parts.extend(match player.function("consents", signature) {
            None => own_consents(player),
            Some(edit) => quote! {
                let mut __consents = __avax::Vec::new();
                let __found = &mut |#consent| __consents.push(__consent);
                #found
                #edit(self, &mut __consents);
                __parts = __parts.with_consents(__consents);
            },
        });
        let authorizations = nested::authorizations_mut(player);
        self.parts_mut.extend(quote!(let __found = &mut __parts.authorizations; #authorizations));
    }
}

/// `lists` are the statements of `parts` that come before its authorizations.
fn survey_statements(player: &Player<'_>, chain: &TokenStream, lists: &TokenStream) -> TokenStream {
    let (role, mut fields) = (quote!(__avax::TxType::<#chain>), survey::idle_fields(player));
    let inner = player.all("tx").next();
    fields.extend(inner.map(|inner| survey::wrapped(player, inner, &role)));
    let consents = own_consents(player);
    let unedited = quote!({
        let mut __parts: __avax::Parts<'_, #chain> = __avax::Default::default();
        #lists
        #consents
        __parts
    });
    if player.has("parts") || player.has("consents") {
        let versions = quote!(|| [#unedited, #role::parts(self)]);
        fields = quote!(__survey.edited_parts(|__survey| { #fields }, #versions););
    }

    // A list of its own replaces the wrapped transaction's, and `parts` may replace either.
    let mut list_parts = LISTS.map(|(part, ..)| part).into_iter().chain(["debits", "credits"]);
    let has_lists = list_parts.any(|part| player.all(part).next().is_some());
    let keeps = |before| quote!(__survey.keeps_lists(&#before, &#role::parts(self), __path););
    if let Some(inner) = inner.filter(|_| has_lists) {
        fields.extend(keeps(quote!(#role::parts(&#inner))));
    }
    if player.has("parts") && (has_lists || inner.is_some()) {
        fields.extend(keeps(unedited));
    }
    fields
}

/// Adds each authorization among the fields to `__parts`.
fn own_consents(player: &Player<'_>) -> TokenStream {
    let found = nested::consents(player, |key| quote!(&|| __avax::From::from(#key)));
    quote! {
        let __found = &mut |__consent| __avax::add_consent(&mut __parts, __consent);
        #found
    }
}

/// The `ChainTypes` that it is a transaction of, unless it serves any.
fn chain(player: &Player<'_>) -> Option<TokenStream> {
    let named = player.option("chain").map(ToTokens::to_token_stream);
    named.or_else(|| Some(chain_parameter(&player.generics)?.to_token_stream())).or_else(|| {
        let parts = LISTS.map(|(part, ..)| part).into_iter().chain(["base", "tx"]);
        let ty = parts.flat_map(|part| player.all(part)).next()?.ty;
        Some(quote!(<#ty as __avax::OfChain>::Chain))
    })
}
