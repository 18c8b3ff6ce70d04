//! The `Unpack` impl: building, refilling and skipping, which must make the same checks.

use proc_macro2::TokenStream;
use quote::quote;

use super::owned::{Owned, owned};
use super::{Context, blank, inline_hard, is_body_only, local, path_key, selector_size};
use crate::bounds;
use crate::model::{Body, Field, Fields, Variant};

/// Types that gain nothing by being built straight from their bytes.
const SCALARS: [&str; 9] = ["bool", "u8", "u16", "u32", "u64", "i8", "i16", "i32", "i64"];

/// The fields of the struct, or of one variant.
#[derive(Clone, Copy)]
struct Reading<'a> {
    context: &'a Context<'a>,
    fields: &'a Fields<'a>,
    variant: Option<&'a Variant<'a>>,
}

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { container, core, unpacker, input } = context;
    let ident = container.ident;
    let generics = bounds::for_unpacking(container, input);
    let (impl_generics, _, where_clause) = generics.split_for_impl();
    let (_, type_generics, _) = container.generics.split_for_impl();
    let [build, refill, skip] = match &container.body {
        Body::Struct(fields) => {
            let reading = Reading { context, fields, variant: None };
            [reading.build(), reading.refill(), reading.skip()]
        }
        Body::Enum(variants) => read_enum(context, variants),
    };
    let (bytes, inline) = (local("__bytes"), inline_hard());
    let from_plain = context.plain_candidate().map(|fields| {
        let value = context.construct(fields, None, |field| {
            let reader = context.reader(field.ty);
            quote!(#reader::take_plain(#bytes))
        });
        quote! {
            #inline
            fn from_plain(mut #bytes: &#input [#core::u8]) -> Self {
                let #bytes = &mut #bytes;
                #value
            }
        }
    });
    let blank = blank::expand(context);
    let in_place = blank.as_ref().map(|_| {
        quote!(if <Self as #core::Unpack<#input>>::HAS_BLANK { return #core::fill_blank(#unpacker); })
    });
    quote! {
        #[automatically_derived]
        impl #impl_generics #core::Unpack<#input> for #ident #type_generics #where_clause {
            #inline
            fn unpack_body(#unpacker: &mut #core::Unpacker<#input>) -> #core::Result<Self, #core::Error> {
                #in_place
                #build
            }

            #inline
            fn refill_body(&mut self, #unpacker: &mut #core::Unpacker<#input>) -> #core::Outcome {
                #refill
            }

            #inline
            fn skip_body(#unpacker: &mut #core::Unpacker<#input>) -> #core::Outcome {
                #skip
            }

            #blank
            #from_plain
        }
    }
}

/// The code that builds, refills and skips an enum. Patterns cannot hold generic constants, so a
/// variant is chosen by a chain of `if`s, which the optimizer turns into a jump table.
fn read_enum(context: &Context<'_>, variants: &[Variant<'_>]) -> [TokenStream; 3] {
    let Context { container, core, unpacker, .. } = context;
    let [found, start, outcome] = ["__found", "__start", "__outcome"].map(local);
    let (mut builds, mut refills, mut skips) = (Vec::new(), Vec::new(), Vec::new());
    let (flattened, own): (Vec<_>, Vec<_>) =
        variants.iter().partition(|each| each.attributes.flatten.is_some());
    for variant in own.into_iter().chain(flattened) {
        let is_chosen = context.is_chosen(variant);
        // The inner enum reads the type ID again.
        let rewind = variant.attributes.flatten.as_ref().map(|_| quote!(*#unpacker = #start;));
        let reading = Reading { context, fields: &variant.fields, variant: Some(variant) };
        let (build, refill, skip) = (reading.build(), reading.refill(), reading.skip());
        let build =
            quote!(#core::read_variant(#unpacker, #[inline(always)] |#unpacker| { #build }));
        builds.push(quote!(if #is_chosen { #rewind return #build; }));
        skips.push(quote!(if #is_chosen { #rewind return { #skip }; }));
        let (name, fields) = (variant.ident, &variant.fields.0);
        let (members, bindings) =
            (fields.iter().map(|each| &each.member), fields.iter().map(|each| &each.binding));
        refills.push(quote!(Self::#name { #(#members: ref mut #bindings),* } if #is_chosen => { #rewind return { #refill }; }));
    }
    let (ty, size) =
        (if container.is_versioned() { quote!(u16) } else { quote!(u32) }, selector_size(context));
    let select = quote! {
        let #start = #core::Clone::clone(&*#unpacker);
        let #found = <#core::#ty as #core::ReadField<__Checked>>::read(#unpacker)?;
    };
    let unknown =
        quote!(#core::Err(#core::unknown_variant::<Self, _>(#unpacker.offset() - #size, #found)));
    let change = quote! {
        if let #core::Some(#outcome) = #core::change_variant(self, #core::From::from(#found), &#start, #unpacker) {
            return #outcome;
        }
    };
    [
        quote!(#select #(#builds)* #unknown),
        quote!(#select loop { match *self { #(#refills)* _ => #change } }),
        quote!(#select #(#skips)* #unknown),
    ]
}

impl Reading<'_> {
    fn build(self) -> TokenStream {
        let (core, read_word) = (&self.context.core, self.read_word());
        let value = self.context.construct(self.fields, self.variant, |field| self.value(field));
        quote!(#read_word #core::Ok(#value))
    }

    fn refill(self) -> TokenStream {
        let Context { core, unpacker, .. } = self.context;
        let steps = self.fields.0.iter().fold(quote!(#core::Ok(())), |before, field| {
            let Field { member, binding, .. } = field;
            let place =
                if self.variant.is_some() { quote!(*#binding) } else { quote!(self.#member) };
            if !self.context.is_refilled(field) {
                let value = self.value(field);
                return quote!({ #core::label(#before, "")?; #place = #value; #core::Ok(()) });
            }
            let (call, key) = (self.method(field, "refill"), path_key(self.fields, field));
            let before = self.refuse_empty(before, field);
            quote!(#call(&mut #place, #before, #unpacker, #key))
        });
        let read_word = self.read_word();
        quote!(#read_word #steps)
    }

    fn skip(self) -> TokenStream {
        let Context { core, unpacker, .. } = self.context;
        let [version, outcome] = ["__version", "__outcome"].map(local);
        let fields =
            self.fields.on_wire().filter(|field| field.attributes.version_marker.is_none());
        let steps = fields.fold(quote!(#core::Ok(())), |before, field| {
            let (ty, key) = (field.ty, path_key(self.fields, field));
            let after = |before| {
                let before = self.refuse_empty(before, field);
                let Some(module) = &field.attributes.with else {
                    let call = self.method(field, "skip");
                    return quote!(#call(#before, #unpacker, #key));
                };
                let skip = quote!(#module::unpack(#unpacker).map(#core::drop::<#ty>));
                quote!(#core::Outcome::and_then(#before, |()| #core::label(#skip, #key)))
            };
            let Some(since) = field.attributes.since else { return after(before) };
            let skipped = after(quote!(#outcome));
            quote!({
                let #outcome = #before;
                if #core::has_field(#version, #since) { #skipped } else { #outcome }
            })
        });
        let read_word = self.read_word();
        quote!(#read_word #steps)
    }

    fn read_word(self) -> Option<TokenStream> {
        let (unpacker, version) = (&self.context.unpacker, local("__version"));
        let word = self.context.version_word(self.fields)?;
        let read = self.or_return(self.fields.version_word()?, quote!((#word).read(#unpacker)));
        Some(quote!(let #version = #read;))
    }

    /// A new value for `field`.
    fn value(self, field: &Field<'_>) -> TokenStream {
        let (core, version) = (&self.context.core, local("__version"));
        match field.attributes.since {
            _ if field.attributes.skip.is_some() => quote!(#core::Default::default()),
            Some(since) => {
                let value = self.read(field);
                quote!(if #core::has_field(#version, #since) { #core::Some(#value) } else { #core::None })
            }
            None if field.is_optional() => quote!(#version),
            None => self.read(field),
        }
    }

    /// Reads the bytes of `field`.
    fn read(self, field: &Field<'_>) -> TokenStream {
        let Context { core, unpacker, .. } = self.context;
        let call = match &field.attributes.with {
            Some(module) => quote!(#module::unpack),
            None => self.method(field, "read"),
        };
        let mut read = self.or_return(field, quote!(#call(#unpacker)));
        if field.attributes.non_empty.is_some() {
            let check = self.refuse_empty(quote!(#core::Ok(())), field);
            read = quote!({ #check?; #read });
        }
        if field.attributes.with.is_some() {
            return read;
        }
        if let Some(Owned { convert, .. }) = owned(field.ty, core) {
            return quote!(#convert(#read));
        }
        if field.looks_variable() || field.is_named(&SCALARS) {
            return read;
        }
        let (reader, is_plain) =
            (self.context.reader(field.ty), self.context.is_plain(field, self.variant));
        let bytes = self.or_return(field, quote!(#reader::read_plain(#unpacker)));
        quote!(if #is_plain { #reader::from_plain(#bytes) } else { #read })
    }

    /// The function `name` of the field's type, or its twin that leaves out the type ID.
    fn method(self, field: &Field<'_>, name: &str) -> TokenStream {
        let owned = owned(field.ty, &self.context.core);
        let reader = self.context.reader(owned.as_ref().map_or(field.ty, |owned| &owned.ty));
        let name = match is_body_only(field, self.variant) {
            true => local(&format!("{name}_untagged")),
            false => local(name),
        };
        quote!(#reader::#name)
    }

    fn refuse_empty(self, before: TokenStream, field: &Field<'_>) -> TokenStream {
        if field.attributes.non_empty.is_none() {
            return before;
        }
        let (Context { core, unpacker, .. }, key) = (self.context, path_key(self.fields, field));
        quote!(#core::refuse_empty(#before, #unpacker, #key))
    }

    /// Applies `?` to `result`, adding the field's key to an error's path.
    fn or_return(self, field: &Field<'_>, result: TokenStream) -> TokenStream {
        let (core, key) = (&self.context.core, path_key(self.fields, field));
        let [value, error] = ["__value", "__error"].map(local);
        let failure = if key.is_empty() {
            quote!(#error)
        } else {
            quote!(#core::Error::in_field(#error, #key))
        };
        // A `match` makes less code for the compiler to optimize away than `map_err` and `?`.
        quote! {
            match #result {
                #core::Ok(#value) => #value,
                #core::Err(#error) => return #core::Err(#failure),
            }
        }
    }
}
