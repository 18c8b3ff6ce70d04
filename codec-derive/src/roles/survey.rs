//! The method that finds what a type declares and no role takes.
//!
//! Its statements use `__path`, the place of the value, and `__survey`, which gathers the findings.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Member;
use syn::ext::IdentExt;

use super::model::{Field, Player};
use super::nested;

/// The method `name`, with `statements` for its body.
pub(super) fn method(name: TokenStream, statements: TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn #name(&self, __path: __avax::Path<'_>, __survey: &mut __avax::Survey) { #statements }
    }
}

/// Visits each field that plays no part: as a value if its type is `Nested`, or else by its schema.
pub(super) fn idle_fields(player: &Player<'_>) -> TokenStream {
    nested::each(player, quote!(), |field, probe, value| {
        let search = match &field.packed_as {
            Some((module, layout)) => {
                let present =
                    if field.is_optional { quote!(#value) } else { quote!(__avax::Some(#value)) };
                quote! {
                    if let __avax::Some(__value) = #present {
                        __survey.search_with::<#layout>(
                            #module::size(__value),
                            &|__packer| #module::pack(__value, __packer),
                            __path,
                        );
                    }
                }
            }
            None => quote! {
                #probe::search(#value, __path, __survey);
                #probe::search_option(#value, __path, __survey);
            },
        };
        let visit = quote! {
            if #probe::IS_NESTED { #probe::survey(#value, __path, __survey) } else { #search }
        };
        in_field(player, field, visit)
    })
}

/// Visits a field that plays `role` in its turn, such as a wrapped output.
pub(super) fn wrapped(player: &Player<'_>, field: &Field<'_>, role: &TokenStream) -> TokenStream {
    in_field(player, field, quote!(#role::__survey(&#field, __path, __survey)))
}

/// Notes that no role takes `field`, which is a piece of the given `kind`.
pub(super) fn overlooks(player: &Player<'_>, field: &Field<'_>, kind: TokenStream) -> TokenStream {
    let ty = field.ty;
    let packed = quote!(<__avax::Probe<#ty>>::packed(&#field));
    in_field(player, field, quote!(__survey.overlooks(__avax::Kind::#kind, __path, #packed)))
}

/// Requires that the chain lists the type that the function `option` takes. `method` says among
/// which types.
pub(super) fn names(player: &Player<'_>, option: &str, method: TokenStream) -> Option<TokenStream> {
    let result = match option {
        "signers" => quote!(__avax::Option<__avax::Owners>),
        _ => quote!(__avax::bool),
    };
    let function = player.function(option, quote!(fn(&Self, &_) -> #result))?;
    Some(quote!(__survey.#method(__avax::taken_by(#function), __path);))
}

/// Runs `visit` with `__path` at `field`.
pub(super) fn in_field(player: &Player<'_>, field: &Field<'_>, visit: TokenStream) -> TokenStream {
    let member = match &field.member {
        Member::Named(ident) => ident.unraw().to_string(),
        Member::Unnamed(index) => index.to_token_stream().to_string(),
    };
    let variant = field.variant.map(|variant| format!("::{variant}")).unwrap_or_default();
    let (name, key) = (format!("{}{variant}.{member}", player.input.ident), &field.key);
    quote!(__survey.field(#name, __path, #key, |__path, __survey| { #visit });)
}
