//! Reads `extend!`: what the chain crate says of its chain, then what the user adds.

use proc_macro2::TokenTree;
use syn::parse::{Parse, ParseStream};
use syn::{
    Attribute, GenericArgument, Ident, ItemType, LitInt, Path, PathArguments, Result, Token, Type,
    Visibility, braced, parenthesized, parse_quote,
};

pub(crate) struct Extension {
    /// The chain crate, as `$crate`.
    pub(super) krate: TokenTree,
    /// The chain's own `ChainTypes`.
    pub(super) chain: Ident,
    pub(super) last_type_id: LitInt,
    pub(super) standard: Lists,
    /// The aliases that only this chain has, such as those of its blocks.
    pub(super) aliases: Vec<ItemType>,
    pub(super) attributes: Vec<Attribute>,
    pub(super) visibility: Visibility,
    pub(super) name: Ident,
    pub(super) own: Lists,
}

/// Such as `outputs: A, B, inputs: C`. A list may also end with a semicolon.
pub(super) struct Lists(Vec<(&'static str, Entry)>);

/// `Path`, or `Variant(Path)`.
pub(super) struct Entry {
    pub(super) variant: Ident,
    pub(super) path: Path,
}

const KEYS: [&str; 10] = [
    "outputs",
    "utxo_outputs",
    "inputs",
    "operations",
    "credentials",
    "transactions",
    "without",
    "waive",
    "rules",
    "utxo_rules",
];

impl Parse for Extension {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (krate, chain, last_type_id) = (input.parse()?, input.parse()?, input.parse()?);
        let (standard, mut aliases) = (in_braces(input)?, Vec::new());
        while input.peek(Token![type]) {
            aliases.push(input.parse()?);
        }
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        let expected = |_| input.error("write a module, such as `mod shop { outputs: Voucher }`");
        input.parse::<Token![mod]>().map_err(expected)?;
        let (name, mut own): (Ident, Lists) = (input.parse()?, in_braces(input)?);
        own.0.iter_mut().for_each(|(_, entry)| entry.fill_in_chain(&name));
        Ok(Self {
            krate,
            chain,
            last_type_id,
            standard,
            aliases,
            attributes,
            visibility,
            name,
            own,
        })
    }
}

fn in_braces<T: Parse>(input: ParseStream<'_>) -> Result<T> {
    let content;
    braced!(content in input);
    content.parse()
}

impl Parse for Lists {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (mut entries, mut key) = (Vec::new(), None);
        let unknown = format!("a list starts with one of `{}`, and a colon", KEYS.join("`, `"));
        while !input.is_empty() {
            if input.peek2(Token![:]) && !input.peek2(Token![::]) && !input.peek(Token![::]) {
                let name: Ident = input.parse()?;
                input.parse::<Token![:]>()?;
                let known = KEYS.into_iter().find(|key| name == key);
                key = Some(known.ok_or_else(|| syn::Error::new(name.span(), &unknown))?);
                continue;
            }
            entries.push((key.ok_or_else(|| input.error(&unknown))?, input.parse()?));
            if !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(Lists(entries))
    }
}

impl Parse for Entry {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.peek2(syn::token::Paren) {
            let variant = input.parse()?;
            let content;
            parenthesized!(content in input);
            return Ok(Entry { variant, path: content.parse()? });
        }
        let path = input.parse()?;
        Ok(Entry { variant: last_name(&path).clone(), path })
    }
}

fn last_name(path: &Path) -> &Ident {
    &path.segments.last().expect("a path has a segment").ident
}

impl Entry {
    /// Writes the chain of the module `module` for each `_`, as in `ClaimTx<_>`.
    fn fill_in_chain(&mut self, module: &Ident) {
        for segment in &mut self.path.segments {
            let PathArguments::AngleBracketed(list) = &mut segment.arguments else { continue };
            for argument in &mut list.args {
                if let GenericArgument::Type(ty @ Type::Infer(_)) = argument {
                    *ty = parse_quote!(#module::Types);
                }
            }
        }
    }

    /// The name of its type.
    pub(super) fn name(&self) -> &Ident {
        last_name(&self.path)
    }
}

impl Lists {
    pub(super) fn under(&self, keys: &[&str]) -> Vec<&Entry> {
        self.0.iter().filter(|(key, _)| keys.contains(key)).map(|(_, entry)| entry).collect()
    }
}
