//! What `from` and `delegate` add to an enum.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, local};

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
        let call = local("__call");
        let arms = |binding: TokenStream| {
            let arms = payloads.iter().map(
                |(name, _, payload)| quote!(Self::#name(#binding #payload) => #call(#payload)),
            );
            quote!(match *self { #(#arms,)* })
        };
        let (shared, exclusive) = (arms(quote!(ref)), arms(quote!(ref mut)));
        // Through an alias, `&dyn Trait` keeps the `'static` that it has as `Delegate`'s argument.
        let alias = quote!(#core::Same<#target>);
        let delegate = quote!(#core::Delegate::<#target>);
        impls.extend(quote! {
            #[automatically_derived]
            impl #impl_generics #delegate for #ident #type_generics #where_clause {
                #[inline]
                fn payload(&self) -> &#alias {
                    #delegate::with_payload(self, #core::identity)
                }
                #[inline]
                fn payload_mut(&mut self) -> &mut #alias {
                    #delegate::with_payload_mut(self, #core::identity)
                }
                #[inline]
                fn with_payload<'__s, __R>(&'__s self, #call: impl #core::FnOnce(&'__s #alias) -> __R) -> __R
                where
                    #alias: '__s,
                {
                    #shared
                }
                #[inline]
                fn with_payload_mut<'__s, __R>(&'__s mut self, #call: impl #core::FnOnce(&'__s mut #alias) -> __R) -> __R
                where
                    #alias: '__s,
                {
                    #exclusive
                }
            }
        });
    }
    impls
}
