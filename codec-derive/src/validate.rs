//! The mistakes that show in the source text. Those that need a constant's value or another
//! type's are left to the assertions of `expand`.

use std::collections::HashMap;

use syn::visit::{self, Visit};
use syn::{Expr, Member, TypePath};

use crate::Errors;
use crate::attributes::Attributes;
use crate::model::{COLLECTIONS, Container, Field, Fields, Variant};

pub(crate) fn container(container: &Container<'_>, errors: &mut Errors) {
    // An attribute that failed to parse would be reported again here, as missing.
    if errors.0.is_empty() {
        variants(container, errors);
    }
    for fields in container.field_lists() {
        unique_keys(fields, errors);
        version_word(fields, errors);
        fields.0.iter().for_each(|each| field(each, errors));
    }
}

fn variants(container: &Container<'_>, errors: &mut Errors) {
    let versioned = container.is_versioned();
    if let (true, Some(version)) = (versioned, &container.attributes.version) {
        errors.add(version, "the variants have versions of their own: remove this one");
    }
    let mut literals = HashMap::new();
    for variant in container.variants() {
        selector(variant, versioned, errors);
        if let Some((expr, value)) = variant.literal_selector() {
            if let Some(first) = literals.insert(value, variant.ident) {
                let what = if versioned { "codec version" } else { "type ID" };
                errors.add(expr, format!("`{first}` already has {what} {value}: choose another"));
            }
        }
        if container.attributes.delegate.is_some() && variant.payload().is_none() {
            errors.add(variant.ident, "`delegate` needs every variant to be `Name(Payload)`");
        }
    }
}

fn selector(variant: &Variant<'_>, versioned: bool, errors: &mut Errors) {
    let attributes = &variant.attributes;
    let (has_id, flattened) = (attributes.type_id.is_some(), attributes.flatten.is_some());
    let problem = if versioned && (attributes.version.is_none() || has_id || flattened) {
        "this enum is chosen by codec version: give each variant `#[codec(version = …)]` alone"
    } else if flattened && has_id {
        "a flattened variant takes its type IDs from its enum: remove `#[type_id]`"
    } else if flattened && variant.payload().is_none() {
        "`flatten` needs a variant of the form `Name(OtherEnum)`"
    } else if !versioned && !has_id && variant.payload().is_none() {
        "this variant has no type ID: add `#[type_id(…)]`"
    } else {
        return;
    };
    errors.add(variant.ident, problem);
}

fn unique_keys(fields: &Fields<'_>, errors: &mut Errors) {
    let mut keys = Vec::new();
    for field in fields.on_wire().filter(|field| field.attributes.flatten.is_none()) {
        let key = field.key();
        if keys.contains(&key) {
            let problem = format!("another field has the key `{key}`: use `rename` on one");
            match &field.member {
                Member::Named(ident) => errors.add(ident, problem),
                Member::Unnamed(_) => errors.add(field.ty, problem),
            }
        }
        keys.push(key);
    }
}

fn version_word(fields: &Fields<'_>, errors: &mut Errors) {
    let has_word = fields.0.iter().any(|field| field.attributes.version_marker.is_some());
    for (index, field) in fields.0.iter().enumerate() {
        let Attributes { version_marker, since, skip, with, flatten, untagged, non_empty, .. } =
            &field.attributes;
        let is_changed =
            [skip, with, flatten, untagged, non_empty].iter().any(|each| each.is_some());
        let problem = match (version_marker, since) {
            (Some(_), _) if index > 0 => "a version word must be the first field",
            (Some(_), _) if is_changed || since.is_some() => {
                "a version word takes no attribute that changes its bytes: remove it"
            }
            (_, Some(_)) if skip.is_some() => "`skip` and `since` do not go together: remove one",
            (_, Some(_)) if !has_word => {
                "`since` needs a version word: start with a field `#[codec(version_marker = …)]`"
            }
            _ => continue,
        };
        errors.add(field.ty, problem);
    }
}

fn field(field: &Field<'_>, errors: &mut Errors) {
    let attributes = &field.attributes;
    let choices = [
        ("skip", &attributes.skip),
        ("with", &attributes.with),
        ("flatten", &attributes.flatten),
        ("untagged", &attributes.untagged),
        ("non_empty", &attributes.non_empty),
    ];
    let mut given = choices.iter().filter_map(|(name, place)| Some((name, place.as_ref()?)));
    if let (Some((first, _)), Some((second, place))) = (given.next(), given.next()) {
        errors.add(place, format!("`{first}` and `{second}` do not go together: remove one"));
    }
    if let (Some(layout), None) = (&attributes.layout, &attributes.with) {
        errors.add(layout, "`layout` describes the bytes of a `with` module: add one");
    }
    if attributes.skip.is_none() && attributes.with.is_none() {
        Unsupported(errors).visit_type(field.ty);
    }
}

/// Finds the standard types that the format lacks, to say what to use instead.
struct Unsupported<'e>(&'e mut Errors);

impl Visit<'_> for Unsupported<'_> {
    fn visit_type_path(&mut self, ty: &TypePath) {
        let segments = &ty.path.segments;
        let (Some(first), Some(last)) = (segments.first(), segments.last()) else { return };
        let standard = segments.len() == 1 || first.ident == "std" || first.ident == "core";
        let advice = match last.ident.to_string().as_str() {
            name if COLLECTIONS.contains(&name) || ["Box", "Rc", "Arc"].contains(&name) => {
                return visit::visit_type_path(self, ty);
            }
            _ if !standard => return,
            "Option" if !last.arguments.is_none() => {
                "the wire format has no optional value: use an enum with a type ID for each case, \
                 or a list"
            }
            "f32" | "f64" => "the wire format has no floats: use an integer of a fixed unit",
            "usize" | "isize" => "this type's width depends on the machine: use `u32` or `u64`",
            "u128" | "i128" => "the wire format's integers end at 64 bits: use `[u8; 16]`",
            "char" => "the wire format has no `char`: use `u32` or `String`",
            _ => return,
        };
        self.0.add(ty, advice);
    }

    // An array's length is an expression, and the types in it are not packed.
    fn visit_expr(&mut self, _: &Expr) {}
}
