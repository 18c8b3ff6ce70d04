//! The `Unpack` impl: building, refilling and skipping, which must make the same checks, and the
//! blank. `unpack.rs` in codec-core explains those terms.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::owned::{Owned, owned};
use super::{Context, Group, local, selector_size};
use crate::bounds;
use crate::model::{Body, Field};

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { container, core, unpacker, input } = context;
    let ident = container.ident;
    let generics = bounds::for_unpacking(container, input);
    let (impl_generics, _, where_clause) = generics.split_for_impl();
    let (_, type_generics, _) = container.generics.split_for_impl();
    let groups = context.groups();
    let [build, refill, skip] = match container.body {
        Body::Struct(_) => [groups[0].build(), groups[0].refill(), groups[0].skip()],
        Body::Enum(_) => read_enum(context, &groups),
    };
    let (blank, has_drop) = (groups.first().and_then(|first| first.blank()), context.has_drop());
    quote! {
        #[automatically_derived]
        impl #impl_generics #core::Unpack<#input> for #ident #type_generics #where_clause {
            #[inline]
            fn unpack_body(#unpacker: &mut #core::Unpacker<#input>) -> #core::Result<Self, #core::Error> {
                #build
            }

            #[inline]
            fn refill_body(&mut self, #unpacker: &mut #core::Unpacker<#input>) -> #core::Outcome {
                // An error would leave the value half filled, for its `Drop` to find.
                if #has_drop {
                    return #core::rebuild(self, #unpacker);
                }
                #refill
            }

            #[inline]
            fn skip_body(#unpacker: &mut #core::Unpacker<#input>) -> #core::Outcome {
                #skip
            }

            #blank
        }
    }
}

/// The code that builds, refills and skips an enum. Patterns cannot hold generic constants, so a
/// variant is chosen by a chain of `if`s, which the optimizer turns into a jump table.
fn read_enum(context: &Context<'_>, groups: &[Group<'_>]) -> [TokenStream; 3] {
    let Context { core, unpacker, .. } = context;
    let [found, start] = ["__found", "__start"].map(local);
    let rewind = quote!(#unpacker.rewind(#start););
    let (mut builds, mut refills, mut skips) = (Vec::new(), Vec::new(), Vec::new());
    for (group, variant) in groups.iter().filter_map(|group| Some((group, group.variant?))) {
        let is_chosen = context.is_chosen(variant);
        // A flattened enum reads the type ID again.
        let rewind = variant.attributes.flatten.as_ref().map(|_| &rewind);
        let (build, refill, skip) = (group.build(), group.refill(), group.skip());
        // A function keeps room for the values of all its branches at once. Without a frame for each
        // variant, many large ones would overflow the stack, and a small one would pay for them.
        let build = quote!(#core::in_own_frame::<Self, _>(|| { #build }));
        let pattern = group.pattern(quote!(ref mut), group.fields.0.iter());
        builds.push(quote!(if #is_chosen { #rewind return #build; }));
        refills.push(quote!(#pattern if #is_chosen => { #rewind #refill }));
        skips.push(quote!(if #is_chosen { #rewind return { #skip }; }));
    }
    let (ty, size) = (context.selector_type(), selector_size(context));
    let select = quote! {
        let #start = #unpacker.remaining();
        let #found = #ty::from_be_bytes(*#unpacker.read_array()?);
    };
    let unknown =
        quote!(#core::Err(#core::unknown_variant::<Self, _>(#unpacker.offset() - #size, #found)));
    let other_variant = quote!({ #rewind #core::rebuild(self, #unpacker) });
    [
        quote!(#select #(#builds)* #unknown),
        quote!(#select match *self { #(#refills)* _ => #other_variant }),
        quote!(#select #(#skips)* #unknown),
    ]
}

impl Group<'_> {
    /// `BLANK_STACK` and `blank`, from the struct or the enum's first variant. `None` if one of those
    /// fields has to be built.
    fn blank(self) -> Option<TokenStream> {
        let (core, fields) = (&self.context.core, &self.fields.0);
        if !fields.iter().all(|field| self.context.is_refilled(field)) {
            return None;
        }
        let value = self.construct(|field| {
            let reader = self.reader(field);
            quote!(#reader::blank())
        });
        let readers = fields.iter().map(|field| self.reader(field));
        let has_drop = self.context.has_drop();
        Some(quote! {
            const BLANK_STACK: #core::Option<#core::usize> =
                #core::blank_stack::<Self>(#has_drop, &[#(#readers::BLANK_STACK),*]);

            #[inline]
            fn blank() -> Self {
                #value
            }
        })
    }

    fn build(self) -> TokenStream {
        let (core, read_word) = (&self.context.core, self.read_word());
        // A statement for each field ends its temporaries. Within one expression they would all be
        // alive at every early return, and the optimizer's time would grow with their square.
        let bindings = self.fields.0.iter().map(|field| &field.binding);
        let values = self.fields.0.iter().map(|field| self.value(field));
        let whole = self.construct(|field| field.binding.to_token_stream());
        quote!(#read_word #(let #bindings = #values;)* #core::Ok(#whole))
    }

    fn refill(self) -> TokenStream {
        let Context { core, unpacker, .. } = self.context;
        self.each_step(self.fields.0.iter().map(|field| {
            let Field { member, binding, .. } = field;
            let place =
                if self.variant.is_some() { quote!(#binding) } else { quote!(&mut self.#member) };
            if !self.context.is_refilled(field) {
                let value = self.value(field);
                return quote!(#core::replace(#place, #unpacker, |#unpacker| #core::Ok(#value)));
            }
            let (reader, key) = (self.reader(field), self.path_key(field));
            self.unless_empty(field, quote!(#reader::refill(#place, #unpacker, #key)))
        }))
    }

    fn skip(self) -> TokenStream {
        let Context { core, unpacker, .. } = self.context;
        let version = local("__version");
        let fields =
            self.fields.on_wire().filter(|field| field.attributes.version_marker.is_none());
        self.each_step(fields.map(|field| {
            let (ty, key, reader) = (field.ty, self.path_key(field), self.reader(field));
            let skip = self.unless_empty(
                field,
                match &field.attributes.with {
                    Some(module) => {
                        let build = quote!(|#unpacker| #module::unpack(#unpacker));
                        quote!(#core::label(#core::discard::<#ty>(#unpacker, #build), #key))
                    }
                    None => quote!(#reader::skip(#unpacker, #key)),
                },
            );
            let Some(since) = field.attributes.since else { return skip };
            quote!((if #core::has_field(#version, #since) { #skip } else { #core::Ok(()) }))
        }))
    }

    /// Reads the version word, and then runs `steps` until one fails. `?` would do the same, but is
    /// slower to compile.
    fn each_step(self, steps: impl Iterator<Item = TokenStream>) -> TokenStream {
        let (core, read_word, error) = (&self.context.core, self.read_word(), local("__error"));
        let mut steps: Vec<_> = steps.collect();
        let last = steps.pop().unwrap_or_else(|| quote!(#core::Ok(())));
        quote!(#read_word #(if let #core::Err(#error) = #steps { return #core::Err(#error); })* #last)
    }

    /// The struct or variant, with each field given by `value`.
    fn construct(self, value: impl Fn(&Field<'_>) -> TokenStream) -> TokenStream {
        let (path, fields) = (self.path(), &self.fields.0);
        let (members, values) =
            (fields.iter().map(|field| &field.member), fields.iter().map(value));
        quote!(#path { #(#members: #values),* })
    }

    /// Reads the version word into `__version`, if there is one.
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

    /// Builds `field` from its bytes.
    fn read(self, field: &Field<'_>) -> TokenStream {
        let Context { core, unpacker, .. } = self.context;
        let (reader, with) = (self.reader(field), &field.attributes.with);
        let call = with.as_ref().map_or(quote!(#reader::read), |module| quote!(#module::unpack));
        let read = self.or_return(field, self.unless_empty(field, quote!(#call(#unpacker))));
        match owned(field.ty, core).filter(|_| with.is_none()) {
            Some(Owned { convert, .. }) => quote!(#convert(#read)),
            None => read,
        }
    }

    /// `<Type as ReadField>`, for the type that `field` is read as.
    fn reader(self, field: &Field<'_>) -> TokenStream {
        let Context { core, input, .. } = self.context;
        let (owned, untagged) = (owned(field.ty, core), self.untagged_argument(field));
        let ty = owned.as_ref().map_or(field.ty, |owned| &owned.ty);
        self.context.qualified(ty, quote!(ReadField<#input, __Checked #untagged>))
    }

    /// `read`, after the check of a field marked `non_empty`.
    fn unless_empty(self, field: &Field<'_>, read: TokenStream) -> TokenStream {
        if field.attributes.non_empty.is_none() {
            return read;
        }
        let (Context { core, unpacker, .. }, key) = (self.context, self.path_key(field));
        quote!(({ #core::refuse_empty(#unpacker, #key)?; #read }))
    }

    /// Unwraps `result`, or returns its error with the field's key added to the path. `map_err` and
    /// `?` would do the same, but each puts another copy of the value on an unoptimized stack.
    fn or_return(self, field: &Field<'_>, result: TokenStream) -> TokenStream {
        let (core, key) = (&self.context.core, self.path_key(field));
        let [value, error] = ["__value", "__error"].map(local);
        let failure = if key.is_empty() {
            quote!(#error)
        } else {
            quote!(#core::Error::in_field(#error, #key))
        };
        quote! {
            match #result {
                #core::Ok(#value) => #value,
                #core::Err(#error) => return #core::Err(#failure),
            }
        }
    }
}
