//! A type as a draft sees it: its schema, less the layers that JSON does not show.

use std::ptr;

use avax_types::secp256k1::TransferOutput;
use avax_types::{hint, preset};
use codec_core::schema::{Field, Hint, Schema, Shape};
use codec_core::{Layout, Tag};
use codec_inspect::leaf_variants;

use super::form::{Form, Spelling};

/// The key that chooses a variant.
pub(super) const TYPE: &str = "type";

pub(super) enum Part {
    Value(Form),
    List(Box<Part>),
    /// An enum, or a struct as the only variant.
    Object(Object),
}

pub(super) struct Object {
    pub(super) variants: Vec<Variant>,
    /// The position of the variant that is meant when none is named.
    pub(super) usual: Option<usize>,
    pub(super) shorthand: Option<Shorthand>,
}

pub(super) struct Variant {
    pub(super) name: &'static str,
    /// None for a struct that is written without one.
    pub(super) type_id: Option<u32>,
    pub(super) members: Vec<Member>,
}

/// How a whole object is typed in one word.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shorthand {
    Owners,
    Output,
    Account,
}

pub(super) struct Member {
    pub(super) key: &'static str,
    pub(super) part: Part,
    pub(super) role: Role,
    pub(super) preset: Option<Hint>,
    /// The first version of its struct that has it.
    pub(super) since: u16,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Other,
    Threshold,
    /// The addresses that follow a threshold.
    Addresses,
    /// The outputs that stay on the transaction's own chain.
    OwnOutputs,
    /// An input or an authorization's indices, which funding chooses.
    Funded,
    VersionWord,
}

impl Shorthand {
    pub(super) fn description(self, is_stake: bool) -> &'static str {
        match self {
            Shorthand::Owners => "an address, or 2-of-A,B,C",
            Shorthand::Output if is_stake => "an amount such as 25, or ADDRESS=25",
            Shorthand::Output => "ADDRESS=1.5",
            Shorthand::Account => "a C-Chain account, 0x… or 0x…=1.5",
        }
    }
}

impl Part {
    pub(super) fn of(schema: &'static Schema) -> Self {
        Self::new(schema, None, false, &[])
    }

    /// `outer` has the types that this one stands in.
    fn new(
        schema: &'static Schema,
        hint: Option<Hint>,
        is_tagged: bool,
        outer: &[&Schema],
    ) -> Self {
        // A type that holds itself is followed once, and deeper than that it is typed as JSON.
        let is_same = |each: &&&Schema| ptr::eq(**each, schema) || each.name() == schema.name();
        let is_enum = matches!(schema.shape(), Shape::Enum(_));
        if outer.len() > 24 || (is_enum && outer.iter().filter(is_same).count() > 1) {
            return Part::Value(Form::Json);
        }
        let (outer, hint) = (&[outer, &[schema]].concat(), hint.or(schema.hint()));
        let variant =
            |name, type_id, schema| Variant { name, type_id, members: members(schema, outer) };
        let variants = match (schema.shape(), schema.tag()) {
            (Shape::Enum(_), _) => (leaf_variants(schema).into_iter())
                .map(|(id, each)| variant(each.name(), Some(id), each.payload()))
                .collect(),
            (_, Tag::Id(id)) if is_tagged => vec![variant(schema.name(), Some(id), schema)],
            (Shape::Struct(_), _) => vec![variant(schema.name(), None, schema)],
            (Shape::Newtype(inner) | Shape::NonZero(inner), _) => {
                return Self::new(inner.get(), hint, true, outer);
            }
            (Shape::Boxed(inner), _) => return Self::new(inner.get(), hint, false, outer),
            (Shape::List(each) | Shape::Set(each) | Shape::Array(each, _), _) => {
                let is_recursive = outer.iter().filter(|it| ptr::eq(**it, schema)).count() > 2;
                return match is_recursive {
                    true => Part::Value(Form::Json),
                    false => Part::List(Box::new(Self::new(each.get(), None, true, outer))),
                };
            }
            (shape, _) => {
                let is_of_the_type = outer.iter().any(|each| each.hint() == hint);
                let spelling = if is_of_the_type { Spelling::Text } else { Spelling::Hex };
                return Part::Value(Form::of(shape, hint, spelling));
            }
        };
        Part::Object(Object::new(schema, variants))
    }

    /// What it is, or if it is a list, what its elements are.
    pub(super) fn element(&self) -> &Part {
        if let Part::List(each) = self { each.element() } else { self }
    }
}

impl Variant {
    pub(super) fn has_stake(&self) -> bool {
        self.members.iter().any(Member::is_stake)
    }
}

impl Object {
    fn new(schema: &Schema, variants: Vec<Variant>) -> Self {
        let is_plain_output = |it: &Variant| {
            it.name == TransferOutput::NAME
                && it.type_id.is_some_and(|id| TransferOutput::TAG.contains(id))
        };
        let with_fields: Vec<_> =
            (0..variants.len()).filter(|index| !variants[*index].members.is_empty()).collect();
        let usual = match (&variants[..], &with_fields[..]) {
            ([_], _) => Some(0),
            (_, [only]) => Some(*only),
            _ => variants.iter().position(is_plain_output),
        };
        let has = |test: fn(&Member) -> bool| variants.iter().any(|it| it.members.iter().any(test));
        let is_output = matches!(schema.shape(), Shape::Struct(fields)
            if fields.iter().any(|field| field.hint() == Some(hint::OF_OUTPUT)));
        let shorthand = match has(|it| it.role == Role::Threshold) {
            _ if is_output => Some(Shorthand::Output),
            _ if schema.hint() == Some(hint::OF_ACCOUNT) => Some(Shorthand::Account),
            true if has(|it| matches!(it.part, Part::Value(Form::Amount))) => {
                Some(Shorthand::Output)
            }
            true => Some(Shorthand::Owners),
            false => None,
        };
        Object { variants, usual, shorthand }
    }
}

impl Member {
    fn new(field: &Field, outer: &[&Schema]) -> Self {
        let (schema, key) = (field.schema(), field.key());
        let is_input = |schema: &Schema| {
            matches!(schema.shape(), Shape::Struct(fields)
                if fields.iter().any(|field| field.hint() == Some(hint::OF_INPUT)))
        };
        let role = match (field.hint(), schema.shape()) {
            (Some(hint::OF_OWNERS), _) => Role::Threshold,
            (Some(hint::OF_BASE), _) => Role::OwnOutputs,
            (Some(hint::OF_AUTHORIZATION), _) if !outer.iter().any(|it| is_operation(it)) => {
                Role::Funded
            }
            (_, Shape::List(each)) if is_input(each.get()) => Role::Funded,
            (_, Shape::VersionWord(_)) => Role::VersionWord,
            _ => Role::Other,
        };
        let part = match role {
            Role::VersionWord => Part::Value(Form::Number),
            _ => Part::new(schema, field.hint(), !field.is_untagged(), outer),
        };
        // Funding does not choose who signs for an operation.
        let is_required = field.is_non_empty()
            || matches!(schema.shape(), Shape::Array(_, 1..))
            || (field.hint() == Some(hint::OF_AUTHORIZATION) && role != Role::Funded);
        let preset = field.draft().or(is_required.then_some(preset::REQUIRED));
        Member { key, part, role, preset, since: field.since() }
    }

    pub(super) fn is_stake(&self) -> bool {
        self.preset == Some(preset::STAKE)
    }
}

fn is_operation(schema: &Schema) -> bool {
    matches!(schema.shape(), Shape::Struct(fields)
        if fields.iter().any(|field| field.hint() == Some(hint::OF_OPERATION)))
}

/// The keys of the JSON object for `schema`, with those of flattened fields in their place.
fn members(schema: &'static Schema, outer: &[&Schema]) -> Vec<Member> {
    let fields = match schema.shape() {
        Shape::Struct(fields) => fields,
        Shape::Boxed(inner) => return members(inner.get(), outer),
        _ => {
            let part = Part::new(schema, None, false, outer);
            return vec![Member { key: "value", part, role: Role::Other, preset: None, since: 0 }];
        }
    };
    let mut all = Vec::<Member>::new();
    for field in fields {
        if field.flattened().is_some() {
            all.extend(members(field.schema(), outer).into_iter().map(|mut member| {
                let takes_preset = matches!(member.role, Role::OwnOutputs | Role::Threshold);
                member.preset = field.draft().filter(|_| takes_preset).or(member.preset);
                Member { since: member.since.max(field.since()), ..member }
            }));
            continue;
        }
        let mut member = Member::new(field, outer);
        match (all.last_mut(), member.role) {
            (Some(last), _) if last.role == Role::Threshold => member.role = Role::Addresses,
            // The time before a threshold is the owners' lock.
            (Some(last), Role::Threshold) if matches!(last.part, Part::Value(Form::Time)) => {
                last.preset = last.preset.or(Some(preset::ZERO));
            }
            _ => {}
        }
        all.push(member);
    }
    all
}
