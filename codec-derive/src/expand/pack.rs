//! The `Pack` impl: a value's size, and one statement to write each field.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Context, Group, local, selector_size};
use crate::bounds;
use crate::model::{Body, Field};

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { container, core, .. } = context;
    let [cursor, depth, packer] = ["__cursor", "__depth", "__packer"].map(local);
    let ident = container.ident;
    let generics = bounds::with_bound(container, &quote!(#core::Pack));
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();

    let groups = context.groups();
    let patterns: Vec<_> =
        groups.iter().map(|group| group.pattern(quote!(ref), group.fields.on_wire())).collect();
    let sizes = groups.iter().map(|group| group.size());
    let selectors = groups.iter().map(|group| group.write_selector());
    let writes = groups.iter().map(|group| group.write());
    let expected = match container.body {
        Body::Struct(_) => quote!(const { <Self as #core::Layout>::BODY_SIZE.min() }),
        Body::Enum(_) => selector_size(context).to_token_stream(),
    };
    let start = context.advance(quote!(#core::Cursor::expect(#cursor, #expected)));
    quote! {
        #[automatically_derived]
        impl #impl_generics #core::Pack for #ident #type_generics #where_clause {
            #[inline]
            fn body_size(&self) -> #core::usize {
                match *self { #(#patterns => #sizes,)* }
            }

            #[inline]
            fn pack_body(&self, #packer: &mut #core::Packer<'_>) -> #core::Outcome {
                #core::pack_body(self, #packer)
            }

            #[inline]
            fn write_body<__Cursor: #core::Cursor>(&self, #cursor: __Cursor, #depth: &#core::Depth)
                -> #core::Written<__Cursor>
            {
                #start
                match *self { #(#patterns => { #selectors #writes })* }
            }
        }
    }
}

impl Context<'_> {
    /// The statement that sets `__cursor` to what `write` gives, or returns its failure. `?` would
    /// do the same, but a wide type then takes a tenth longer to compile.
    fn advance(&self, write: TokenStream) -> TokenStream {
        let (core, [cursor, failed]) = (&self.core, ["__cursor", "__failed"].map(local));
        quote!(let #cursor = match #write { #core::Ok(#cursor) => #cursor, #failed => return #failed };)
    }
}

impl Group<'_> {
    /// The size of the type ID or codec version, if it writes one, and of the fields.
    fn size(self) -> TokenStream {
        let (core, word) = (&self.context.core, self.context.version_word(self.fields));
        let start = self.own_selector().map_or(0, |_| selector_size(self.context));
        self.fields.on_wire().fold(quote!(#start), |before, field| {
            let (writer, binding) = (self.writer(field), &field.binding);
            let added_to = |before| match &field.attributes.with {
                _ if field.attributes.version_marker.is_some() => {
                    quote!(#before + (#word).size(*#binding))
                }
                Some(module) => quote!(#before + #module::size(#binding)),
                None => quote!(#writer::add_size(#binding, #before)),
            };
            if field.attributes.since.is_none() {
                return added_to(before);
            }
            let size = added_to(quote!(0));
            quote!(#before + if let #core::Some(#binding) = #binding { #size } else { 0 })
        })
    }

    /// Writes the variant's type ID or codec version, which the cursor has been told to expect.
    fn write_selector(self) -> Option<TokenStream> {
        let (core, cursor) = (&self.context.core, local("__cursor"));
        let (ty, selector) = (self.context.selector_type(), self.own_selector()?);
        Some(
            quote!(let #cursor = #core::Cursor::put_expected(#cursor, &#ty::to_be_bytes(#selector));),
        )
    }

    /// Writes the fields.
    fn write(self) -> TokenStream {
        let core = &self.context.core;
        let [cursor, depth] = ["__cursor", "__depth"].map(local);
        let (Some(field), Some(word)) =
            (self.fields.version_word(), self.context.version_word(self.fields))
        else {
            let fields = self.fields.on_wire().flat_map(|field| self.write_field(field));
            return self.in_turn(fields);
        };
        // The version word watches the bytes that follow it, which needs a packer for a cursor.
        let (version, key) = (&field.binding, field.key());
        let rest = self.fields.on_wire().skip(1).map(|field| {
            let (binding, writes) = (&field.binding, self.in_turn(self.write_field(field)));
            let Some(since) = field.attributes.since else { return quote!({ #writes }) };
            let key = field.key();
            quote!({
                #core::check_later_field(#cursor, #key, #binding.is_some(), *#version, #since)?;
                if let #core::Some(#binding) = #binding { #writes } else { #core::Ok(#cursor) }
            })
        });
        quote! {
            #core::write_by_hand(#cursor, #depth, "", |#cursor| {
                (#word).write(*#version, #key, #cursor, |#cursor| {
                    #(let #cursor = #rest?;)*
                    #core::Ok(())
                })
            })
        }
    }

    /// The calls that write `field`. Each takes `__cursor` and gives the next.
    fn write_field(self, field: &Field<'_>) -> Vec<TokenStream> {
        let core = &self.context.core;
        let [cursor, depth, packer] = ["__cursor", "__depth", "__packer"].map(local);
        let (writer, binding, key) = (self.writer(field), &field.binding, self.path_key(field));
        if let Some(module) = &field.attributes.with {
            let write = quote!(|#packer| #module::pack(#binding, #packer));
            return vec![quote!(#core::write_by_hand(#cursor, #depth, #key, #write))];
        }
        let check = field.attributes.non_empty.iter();
        let check = check.map(|_| quote!(#writer::refuse_empty(#binding, #cursor, #key)));
        check.chain([quote!(#writer::write(#binding, #cursor, #depth, #key))]).collect()
    }

    /// Hands the cursor through `writes`, and gives the result of the last.
    fn in_turn(self, writes: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let (core, cursor) = (&self.context.core, local("__cursor"));
        let mut writes: Vec<_> = writes.into_iter().collect();
        let last = writes.pop().unwrap_or_else(|| quote!(#core::Ok(#cursor)));
        let earlier = writes.into_iter().map(|write| self.context.advance(write));
        quote!(#(#earlier)* #last)
    }

    /// The type ID or codec version that the variant writes. A flattened enum writes its own.
    fn own_selector(self) -> Option<TokenStream> {
        let variant = self.variant.filter(|variant| variant.attributes.flatten.is_none())?;
        Some(self.context.selector(variant))
    }

    fn writer(self, field: &Field<'_>) -> TokenStream {
        let untagged = self.untagged_argument(field);
        self.context.qualified(field.ty, quote!(WriteField<__Checked #untagged>))
    }
}
