//! The items of `Unpack` that make a value with nothing in it, to be refilled where it stands.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, inline_hard, local};
use crate::model::{Body, Field, Fields, Variant};

/// Nothing, if a field has to be built.
pub(super) fn expand(context: &Context<'_>) -> Option<TokenStream> {
    let Context { container, core, .. } = context;
    let lists = container.field_lists();
    let fields = || lists.iter().flat_map(|fields| &fields.0);
    if !fields().all(|field| context.is_refilled(field)) {
        return None;
    }
    let construct = |fields: &Fields<'_>, variant: Option<&Variant<'_>>| {
        context.construct(fields, variant, |field| {
            let reader = context.reader(field.ty);
            quote!(#reader::blank())
        })
    };
    let (first, by_selector) = match &container.body {
        Body::Struct(fields) => (construct(fields, None), None),
        Body::Enum(variants) => {
            let (first, found) = (variants.first()?, local("__found"));
            let choices = variants.iter().map(|variant| {
                let (is_chosen, blank) =
                    (context.is_chosen(variant), construct(&variant.fields, Some(variant)));
                quote!(if #is_chosen { return #core::Some(#blank); })
            });
            let narrow =
                container.is_versioned().then(|| quote!(let #found = #found as #core::u16;));
            let by_selector = quote! {
                #[inline]
                fn blank_variant(#found: #core::u32) -> #core::Option<Self> {
                    #narrow
                    #(#choices)*
                    #core::None
                }
            };
            (construct(&first.fields, Some(first)), Some(by_selector))
        }
    };
    let readers = fields().map(|field: &Field<'_>| context.reader(field.ty));
    let (variants, inline) = (container.variants().len(), inline_hard());
    Some(quote! {
        const HAS_BLANK: #core::bool = #core::may_be_blank::<Self>(#variants, &[#(#readers::HAS_BLANK),*]);

        #inline
        fn blank() -> Self {
            #first
        }

        #by_selector
    })
}
