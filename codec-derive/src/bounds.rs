//! The `where` clauses of the generated impls. Bounds go on the type parameters in use, never on
//! whole field types, which would make a recursive type depend on itself.

use proc_macro2::TokenStream;
use syn::visit::{self, Visit};
use syn::{Generics, Lifetime, Type, TypePath, parse_quote};

use crate::model::{Container, Field};

/// The container's generics, with `bound` on whatever its fields pack.
pub(crate) fn with_bound(container: &Container<'_>, bound: &TokenStream) -> Generics {
    let mut generics = container.generics.clone();
    let predicates = &mut generics.make_where_clause().predicates;
    for field in all_fields(container) {
        let attributes = &field.attributes;
        if let Some(own) = &attributes.bound {
            predicates.extend(own.iter().cloned());
        } else if container.attributes.bound.is_none()
            && attributes.skip.is_none()
            && attributes.with.is_none()
        {
            for parameter in Uses::of(field.ty, container.generics).types {
                predicates.push(parse_quote!(#parameter: #bound));
            }
        }
    }
    predicates.extend(container.attributes.bound.iter().flatten().cloned());
    generics
}

/// Adds the input's lifetime, which outlives all that the fields borrow, and what skipped fields
/// need to be filled in.
pub(crate) fn for_unpacking(container: &Container<'_>, input: &Lifetime) -> Generics {
    let core = container.core();
    let mut generics = with_bound(container, &quote::quote!(#core::Unpack<#input>));
    generics.params.insert(0, parse_quote!(#input));
    let predicates = &mut generics.make_where_clause().predicates;
    for field in all_fields(container) {
        let (ty, uses) = (field.ty, Uses::of(field.ty, container.generics));
        if field.attributes.skip.is_none() {
            for lifetime in uses.lifetimes {
                predicates.push(parse_quote!(#input: #lifetime));
            }
        } else if !uses.types.is_empty() {
            predicates.push(parse_quote!(#ty: #core::__private::Default));
        }
    }
    generics
}

pub(crate) fn borrows(ty: &Type, generics: &Generics) -> bool {
    !Uses::of(ty, generics).lifetimes.is_empty()
}

fn all_fields<'c>(container: &'c Container<'_>) -> impl Iterator<Item = &'c Field<'c>> {
    container.field_lists().into_iter().flat_map(|fields| &fields.0)
}

/// The generic parameters that a type mentions. `T::Output` counts as itself, not as `T`.
struct Uses<'a> {
    generics: &'a Generics,
    types: Vec<&'a TypePath>,
    lifetimes: Vec<&'a Lifetime>,
}

impl<'a> Uses<'a> {
    fn of(ty: &'a Type, generics: &'a Generics) -> Self {
        let mut uses = Uses { generics, types: Vec::new(), lifetimes: Vec::new() };
        uses.visit_type(ty);
        uses
    }
}

impl<'a> Visit<'a> for Uses<'a> {
    fn visit_type_path(&mut self, ty: &'a TypePath) {
        let segments = &ty.path.segments;
        let is_parameter = match &ty.qself {
            Some(qself) => !Uses::of(&qself.ty, self.generics).types.is_empty(),
            None => self.generics.type_params().any(|each| each.ident == segments[0].ident),
        };
        if is_parameter {
            self.types.push(ty);
        } else if segments.last().is_none_or(|last| last.ident != "PhantomData") {
            visit::visit_type_path(self, ty);
        }
    }

    fn visit_lifetime(&mut self, lifetime: &'a Lifetime) {
        if self.generics.lifetimes().any(|each| each.lifetime == *lifetime) {
            self.lifetimes.push(lifetime);
        }
    }
}
