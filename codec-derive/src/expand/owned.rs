//! Fields that hold a `Cow<'static, _>`. `Cow`'s `Unpack` borrows from the input, which would then
//! have to be `'static`, and a second impl cannot differ by a lifetime alone. So such a field is
//! read as its owning twin, such as `String`, and then converted.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{GenericArgument, Ident, PathArguments, Type, parse_quote};

use super::local;
use crate::model::COLLECTIONS;

/// The owning twin of a field's type.
pub(super) struct Owned {
    pub(super) ty: Type,
    /// A function from `ty` to the field's type.
    pub(super) convert: TokenStream,
}

/// The owning twin of `ty`, or `None` if no `Cow<'static, _>` is written in it.
pub(super) fn owned(ty: &Type, core: &Ident) -> Option<Owned> {
    let value = local("__value");
    let (ty, converted): (Type, _) = match ty {
        Type::Group(group) => return owned(&group.elem, core),
        Type::Tuple(tuple) => {
            let (types, convert) = each(tuple.elems.iter(), core)?;
            return Some(Owned { ty: parse_quote!((#(#types,)*)), convert });
        }
        Type::Array(array) => {
            let (Owned { ty, convert }, length) = (owned(&array.elem, core)?, &array.len);
            (parse_quote!([#ty; #length]), quote!(#value.map(#convert)))
        }
        Type::Path(path) => {
            let mut path = path.clone();
            let last = path.path.segments.last_mut()?;
            let name = last.ident.to_string();
            let PathArguments::AngleBracketed(arguments) = &mut last.arguments else { return None };
            let is_static = matches!(arguments.args.first()?,
                GenericArgument::Lifetime(lifetime) if lifetime.ident == "static");
            let mut held = arguments.args.iter_mut().filter_map(|argument| match argument {
                GenericArgument::Type(ty) => Some(ty),
                _ => None,
            });
            let first = held.next()?;
            if name == "Cow" && is_static {
                let owner = parse_quote!(<#first as #core::ToOwned>::Owned);
                return Some(Owned { ty: owner, convert: quote!(<#ty>::Owned) });
            } else if !COLLECTIONS.contains(&name.as_str()) {
                return None;
            }
            let convert = if name.ends_with("Map") {
                let second = held.next()?;
                let (types, convert) = each([&*first, &*second].into_iter(), core)?;
                (*first, *second) = (types[0].clone(), types[1].clone());
                convert
            } else {
                let element = owned(first, core)?;
                *first = element.ty;
                element.convert
            };
            let items =
                quote!(#core::Iterator::map(#core::IntoIterator::into_iter(#value), #convert));
            (Type::Path(path), quote!(#core::Iterator::collect::<#ty>(#items)))
        }
        _ => return None,
    };
    Some(Owned { convert: quote!((|#value: #ty| #converted)), ty })
}

/// The owning twins of a tuple's parts, and a function that converts the tuple. `None` if no part
/// has a twin.
fn each<'t>(
    types: impl Iterator<Item = &'t Type>,
    core: &Ident,
) -> Option<(Vec<Type>, TokenStream)> {
    let parts: Vec<_> = types.map(|ty| (ty, owned(ty, core))).collect();
    parts.iter().find(|(_, owned)| owned.is_some())?;
    let types =
        parts.iter().map(|(ty, owned)| owned.as_ref().map_or(*ty, |owned| &owned.ty).clone());
    let converts = parts.iter().map(|(_, owned)| owned.as_ref().map(|owned| &owned.convert));
    let names: Vec<_> =
        (0..parts.len()).map(|index| format_ident!("{}{index}", local("__part"))).collect();
    Some((types.collect(), quote!((|(#(#names,)*)| (#(#converts(#names),)*)))))
}
