//! `extend!`: a module with a chain's enums, `ChainTypes` and aliases, over a user's types too.
//!
//! The module cannot name the user's types, which may be local to a function or share a name with
//! one of its aliases. So each is handed in as an associated type, `<Own as Entry<N>>::Type`. Its
//! checks stand inside that type: when one fails the type is an error, and no other is reported.

mod parse;

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, Result};

use self::parse::{Entry, Extension};

/// Each enum: its name, its role, and the lists that it is made of, its own last.
const ENUMS: [(&str, &str, &[&str]); 6] = [
    ("Output", "OutputType", &["outputs"]),
    ("UtxoOutput", "OutputType", &["outputs", "utxo_outputs"]),
    ("Input", "InputType", &["inputs"]),
    ("Operation", "OperationType", &["operations"]),
    ("Credential", "CredentialType", &["credentials"]),
    ("UnsignedTx", "TxType", &["transactions"]),
];
const TYPES: &[&str] =
    &["outputs", "utxo_outputs", "inputs", "operations", "credentials", "transactions"];
const CONTAINERS: [&str; 7] = [
    "Tx",
    "Utxo",
    "Base",
    "TransferableOutput",
    "TransferableInput",
    "TransferableOp",
    "InitialState",
];

pub(crate) fn extend(extension: &Extension) -> Result<TokenStream> {
    let Extension { krate, chain, standard, aliases, attributes, visibility, name, own, .. } =
        extension;
    let private = quote!(#krate::prelude::avax_types::__private);
    let left_out = extension.left_out()?.into_iter().map(|entry| &entry.path);
    let enums = ENUMS.into_iter().map(|each| extension.enumeration(each));
    let enums = enums.collect::<Result<Vec<_>>>()?;
    let slots = ENUMS.map(|(name, ..)| format_ident!("{name}"));
    let containers = CONTAINERS.map(|name| format_ident!("{name}"));
    let txs = extension.kept(standard.under(&["transactions"]));
    let (tx_names, tx_paths) = (txs.iter().map(|tx| tx.name()), txs.iter().map(|tx| &tx.path));
    let entries = ENUMS.into_iter().flat_map(|(_, role, keys)| {
        let (entries, private) = (own.under(&keys[keys.len() - 1..]), &private);
        entries.into_iter().map(move |entry| extension.hand_in(entry, role, private))
    });
    let doc = "The standard type of this name, over this chain's types.";
    let waived = own.under(&["waive"]).into_iter().map(|entry| &entry.path);
    let rules = own.under(&["rules"]).into_iter().map(|entry| &entry.path);
    let utxo_rules = own.under(&["utxo_rules"]).into_iter().map(|entry| &entry.path);
    let standard = quote!(<#krate::#chain as #private::ChainTypes>);

    Ok(quote! {
        #(#attributes)*
        #[doc = ""]
        #[doc = "A chain's enums and containers, as `extend!` wrote them."]
        #[allow(clippy::enum_variant_names, clippy::large_enum_variant)]
        #visibility mod #name {
            use #private as __avax;

            /// This chain's set of types.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub struct Types;

            pub(super) struct Own;
            pub(super) const LEFT_OUT: &[__avax::Tag] = &[#(<#krate::#left_out as __avax::Layout>::TAG),*];

            #(#enums)*
            #(#[doc = #doc] pub type #containers = __avax::#containers<Types>;)*
            #(#[doc = #doc] pub type #tx_names = #krate::#tx_paths;)*
            #(#[doc = #doc] pub #aliases)*
        }

        #(#entries)*

        impl #private::ChainTypes for #name::Types {
            const CHAIN: #private::Chain = #standard::CHAIN;
            const MAX_TX_SIZE: #private::usize = #standard::MAX_TX_SIZE;
            const WAIVED: &'static [#private::Rule] = &[#(#waived),*];
            const UTXO_RULES: &'static [#private::UtxoRule<Self>] = &[#(#utxo_rules),*];
            #(type #slots = #name::#slots;)*

            fn check_rules(
                __type_id: #private::u32,
                __parts: &#private::Parts<'_, Self>,
                __checker: &mut #private::Checker<'_>,
            ) {
                #(#rules(__type_id, __parts, __checker);)*
            }
        }
    })
}

impl Extension {
    /// The standard types that `without` names.
    fn left_out(&self) -> Result<Vec<&Entry>> {
        let standard = self.standard.under(TYPES);
        let find = |unwanted: &Entry| {
            let name = unwanted.name();
            standard.iter().copied().find(|entry| entry.name() == name).ok_or_else(|| {
                let names: Vec<_> = standard.iter().map(|entry| entry.name().to_string()).collect();
                let problem = format!("the chain has no `{name}`: it has `{}`", names.join("`, `"));
                Error::new(name.span(), problem)
            })
        };
        self.own.under(&["without"]).into_iter().map(find).collect()
    }

    fn kept<'a>(&self, mut standard: Vec<&'a Entry>) -> Vec<&'a Entry> {
        let without = self.own.under(&["without"]);
        standard.retain(|entry| without.iter().all(|unwanted| unwanted.name() != entry.name()));
        standard
    }

    /// The number by which the module knows one of the user's types: how many are listed before it.
    fn number(&self, entry: &Entry) -> usize {
        self.own.under(TYPES).into_iter().take_while(|each| !std::ptr::eq(*each, entry)).count()
    }

    fn enumeration(&self, (name, role, keys): (&str, &str, &[&str])) -> Result<TokenStream> {
        let Extension { krate, standard, own, .. } = self;
        let (ident, role) = (format_ident!("{name}"), format_ident!("{role}"));
        let has_none = |key| standard.under(&[key]).is_empty() && own.under(&[key]).is_empty();
        if name == "UtxoOutput" && has_none("utxo_outputs") {
            return Ok(quote!(
                /// What a UTXO holds.
                pub type UtxoOutput = Output;
            ));
        }
        let (standard, own) = (self.kept(standard.under(keys)), own.under(keys));
        let names: Vec<_> = standard.iter().chain(&own).map(|entry| &entry.variant).collect();
        if let Some(at) = (0..names.len()).find(|&at| names[..at].contains(&names[at])) {
            let variant = names[at];
            let advice =
                format!("list the type once, or name its variant, as in `Other({variant})`");
            let problem = format!("`{name}` has a variant `{variant}` already: {advice}");
            return Err(Error::new(variant.span(), problem));
        }
        let docs = standard.iter().chain(&own).map(|entry| format!("Holds a `{}`.", entry.name()));
        let standard_types = standard.iter().map(|Entry { path, .. }| quote!(#krate::#path));
        let numbers = own.iter().map(|entry| self.number(entry));
        let types = standard_types
            .chain(numbers.map(|number| quote!(<Own as __avax::Entry<#number>>::Type)));
        let chain = quote!(<Types as __avax::ChainTypes>);
        let options = match name {
            "UnsignedTx" => quote! {
                delegate = dyn __avax::TxType<Types>,
                version = __avax::CODEC_VERSION,
                max_size = #chain::MAX_TX_SIZE
            },
            _ => quote!(delegate = dyn __avax::#role, hint = #chain::CHAIN.hint()),
        };
        Ok(quote! {
            /// Any of this chain's types in this role.
            #[derive(__avax::Codec, Clone, Debug, PartialEq, Eq, Hash)]
            #[codec(crate = __avax::codec_core, from, #options)]
            pub enum #ident { #(#[doc = #docs] #names(#types),)* }
        })
    }

    /// Hands one of the user's types to the module, once it has passed its checks.
    fn hand_in(&self, entry: &Entry, role: &str, private: &TokenStream) -> TokenStream {
        let Extension { last_type_id, name: module, own, .. } = self;
        let (path, name, number) = (&entry.path, entry.name(), self.number(entry));
        let earlier = own.under(TYPES).into_iter().take(number).map(|each| &each.path);
        let (role, is_tx) = (format_ident!("{role}"), role == "TxType");
        let chain = is_tx.then(|| quote!(<#module::Types>));
        let over = if is_tx { format!(", and give it a `{module}::Base`") } else { String::new() };
        let probe = quote!(<#private::Probe<#path>>);
        let has_role = quote!(<#private::Plays<#path, dyn #private::#role #chain>>::HAS_ROLE);
        let is_generic = path.segments.iter().any(|segment| !segment.arguments.is_none());
        let checks = [
            (
                quote!((#probe::IS_DATA || !(#is_generic && #probe::HAS_STANDARD_DERIVES))),
                "must derive `Codec`, and since it is generic over its chain, have \
                 `#[codec(bound())]`"
                    .into(),
            ),
            (
                quote!(#probe::IS_DATA),
                "must derive `Codec`, `Clone`, `Debug`, `PartialEq`, `Eq` and `Hash`".into(),
            ),
            (
                quote!((#has_role || !(#is_tx && #probe::IS_A_TX))),
                format!(
                    "is a transaction of another chain. To serve both, declare it as \
                     `{name}<T: ChainTypes>` over `avax_types::Base<T>`, with `#[codec(bound())]`, \
                     and list it as `{name}<_>`"
                ),
            ),
            (has_role.clone(), format!("lacks its role: add `{role}` to its derives{over}")),
            (
                quote!(__id.is_some()),
                "has no type ID: add one, such as `#[type_id(0x2001)]`".into(),
            ),
            (
                quote!(!#private::is_standard(__id, #last_type_id, #module::LEFT_OUT)),
                format!(
                    "has one of the chain's own type IDs, 0 to {last_type_id}: choose another, \
                     or leave the standard type out with `without`"
                ),
            ),
            (
                quote!(!#private::is_among(__id, &[#(<#private::Probe<#earlier>>::TYPE_TAG),*])),
                "has the type ID of a type that is listed before it: choose another".into(),
            ),
        ];
        let checks = checks.map(|(holds, problem)| {
            let message = format!("`{name}` {problem}");
            let fail = quote_spanned!(name.span()=> ::core::panic!(#message));
            quote!(if !#holds { #fail })
        });
        quote! {
            impl #private::Entry<#number> for #module::Own {
                type Type = <#private::Checked<{
                    use #private::{Fallback as _, NoRole as _};
                    let __id = #private::type_id(#probe::TYPE_TAG);
                    #(#checks)*
                    true
                }> as #private::Then<#path, #module::Own>>::Type;
            }
        }
    }
}
