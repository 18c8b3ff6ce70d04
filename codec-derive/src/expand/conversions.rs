//! What `from` and `delegate` add to an enum.

use proc_macro2::TokenStream;
use quote::quote;

use super::Context;

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { container, core, .. } = context;
    let ident = container.ident;
    let (impl_generics, type_generics, where_clause) = container.generics.split_for_impl();
    let payloads = container.variants().iter().filter_map(|v| Some((v.ident, v.payload()?)));
    let payloads: Vec<_> = payloads.map(|(name, field)| (name, field.ty, &field.binding)).collect();

    let mut impls = TokenStream::new();
    if container.attributes.from.is_some() {
        impls.extend(payloads.iter().map(|(name, ty, payload)| {
            quote! {
                #[automatically_derived]
                impl #impl_generics #core::From<#ty> for #ident #type_generics #where_clause {
                    fn from(#payload: #ty) -> Self {
                        Self::#name(#payload)
                    }
                }
            }
        }));
    }
    if let Some(target) = &container.attributes.delegate {
        let arms = |binding: TokenStream| {
            let arms = payloads.iter().map(|(name, _, p)| quote!(Self::#name(#binding #p) => #p));
            quote!(match *self { #(#arms,)* })
        };
        let (shared, exclusive) = (arms(quote!(ref)), arms(quote!(ref mut)));
        // Through an alias, `&dyn Trait` keeps the `'static` that it has in the trait's argument.
        let alias = quote!(#core::Same<#target>);
        impls.extend(quote! {
            #[automatically_derived]
            impl #impl_generics #core::Delegate<#target> for #ident #type_generics #where_clause {
                #[inline]
                fn payload(&self) -> &#alias { #shared }
                #[inline]
                fn payload_mut(&mut self) -> &mut #alias { #exclusive }
            }
        });
    }
    impls
}
