use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, Type};

use super::Role;
use super::model::Player;
use crate::Errors;

pub(crate) const CREDENTIAL: Role = Role {
    name: "CredentialType",
    flags: &[],
    options: &["stands_for"],
    usual_parts: &["signatures", "signature_indices"],
    marked_parts: &[],
    expand,
};

fn expand(player: &Player<'_>, errors: &mut Errors) -> TokenStream {
    let field = player.required(("signatures", "List<Signature>"), None, errors);
    let signatures = field.map_or(quote!([]), |field| quote!(#field));
    let indices = player.field("signature_indices", errors).into_iter();
    let stands_for = player.option("stands_for").into_iter();
    let items = quote! {
        #[inline]
        fn signatures(&self) -> &[__avax::Signature] { &#signatures }
        fn signatures_mut(&mut self) -> &mut [__avax::Signature] { &mut #signatures }
        #(fn signature_indices(&self) -> __avax::Option<&[__avax::u32]> { __avax::Some(&#indices) })*
        #(fn stands_for(&self) -> __avax::Option<__avax::Packed> {
            let __signatures = __avax::From::from(__avax::CredentialType::signatures(self));
            __avax::Some(__avax::credential::<#stands_for>(__signatures))
        })*
    };
    let mut impls = player.implement(quote!(CredentialType), items);

    // An input that names a credential builds it from its signatures.
    let is_alone = matches!(&player.input.data, Data::Struct(data) if data.fields.len() == 1);
    if let Some(field) = field.filter(|field| is_alone && !matches!(field.ty, Type::Array(_))) {
        let member = &field.member;
        let from = quote! {
            fn from(__list: __avax::Signatures) -> Self { Self { #member: __avax::From::from(__list) } }
        };
        impls.extend(player.implement(quote!(From<__avax::Signatures>), from));
    }
    impls
}
