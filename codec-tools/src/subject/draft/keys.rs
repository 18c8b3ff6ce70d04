//! The keys of a draft, and the tree of values that were given under them.

use std::collections::BTreeMap;

use super::form::Form;
use super::part::{Member, Part, Role, TYPE};
use crate::error::conceal::excerpt;
use crate::error::{Code, Result};

/// All the keys of one type, in the order of its fields.
pub(super) struct Keys(pub(super) Vec<Key>);

pub(super) struct Key {
    steps: Vec<Step>,
    /// None for an object that only holds other keys.
    pub(super) form: Option<String>,
    /// How far it is from everyday use. Of the keys that a short name fits, the nearest is meant.
    pub(super) remoteness: u32,
    /// Whether the shorthand of an object around it gives it a value.
    pub(super) is_within_shorthand: bool,
}

#[derive(Clone, Copy)]
struct Step {
    key: &'static str,
    is_list: bool,
    holds_objects: bool,
}

/// What was given for one place in the draft.
#[derive(Clone, Default)]
pub(super) struct Given {
    pub(super) text: Option<String>,
    pub(super) members: BTreeMap<&'static str, Given>,
    pub(super) elements: Vec<Given>,
}

/// The remoteness of what funding fills in. Each variant other than the usual one adds 1.
const OF_FUNDING: u32 = 100;

impl Key {
    pub(super) fn path(&self) -> String {
        self.steps.iter().map(|step| step.key).collect::<Vec<_>>().join(".")
    }

    pub(super) fn is_in_a_list(&self) -> bool {
        self.steps.iter().any(|step| step.is_list)
    }

    /// The step that each of `names` stands for, if they come in this order and end at its last.
    fn positions(&self, names: &[&str]) -> Option<Vec<usize>> {
        let (last, names) = names.split_last()?;
        let (own_last, steps) = self.steps.split_last()?;
        let mut steps = steps.iter().enumerate();
        let find = |name: &&str| steps.find(|(_, step)| step.key.eq_ignore_ascii_case(name));
        let mut found: Vec<_> =
            names.iter().map(find).map(|it| Some(it?.0)).collect::<Option<_>>()?;
        found.push(self.steps.len() - 1);
        own_last.key.eq_ignore_ascii_case(last).then_some(found)
    }
}

impl Keys {
    pub(super) fn of(members: &[Member]) -> Self {
        let mut keys = Keys(Vec::new());
        let root = Key { steps: Vec::new(), form: None, remoteness: 0, is_within_shorthand: false };
        members.iter().for_each(|member| keys.add(member, &root));
        keys
    }

    fn add(&mut self, member: &Member, outer: &Key) {
        let element = member.part.element();
        let (is_list, holds_objects) =
            (matches!(member.part, Part::List(_)), matches!(element, Part::Object(_)));
        let form = match element {
            Part::Object(object) => object.shorthand.map(|it| it.description(member.is_stake())),
            Part::Value(form) => Some(form.description()),
            Part::List(_) => Some(Form::Json.description()),
        };
        let key = Key {
            steps: [&outer.steps[..], &[Step { key: member.key, is_list, holds_objects }]].concat(),
            form: form.map(String::from),
            remoteness: outer.remoteness + if member.role == Role::Funded { OF_FUNDING } else { 0 },
            is_within_shorthand: outer.is_within_shorthand,
        };
        let Part::Object(object) = element else { return self.push(key) };
        let inner = |further| Key {
            steps: key.steps.clone(),
            form: None,
            remoteness: key.remoteness + further,
            is_within_shorthand: key.is_within_shorthand || object.shorthand.is_some(),
        };
        let inners: Vec<_> = (0..object.variants.len())
            .map(|index| inner(u32::from(object.usual != Some(index))))
            .collect();
        let mut choice = inner(0);
        self.push(key);
        if object.variants.len() > 1 {
            let names: Vec<_> = object.variants.iter().map(|variant| variant.name).collect();
            choice.steps.push(Step { key: TYPE, is_list: false, holds_objects: false });
            self.push(Key { form: Some(names.join(" or ")), ..choice });
        }
        for (variant, inner) in object.variants.iter().zip(&inners) {
            variant.members.iter().for_each(|member| self.add(member, inner));
        }
    }

    /// Variants may share a key, and then the nearest speaks for all.
    fn push(&mut self, key: Key) {
        match self.0.iter_mut().find(|other| other.path() == key.path()) {
            Some(other) if key.remoteness < other.remoteness => *other = key,
            Some(_) => {}
            None => self.0.push(key),
        }
    }

    /// The keys that `names` may mean: the one with just these steps, or else the nearest that fit.
    fn matching(&self, names: &[&str]) -> Vec<(&Key, Vec<usize>)> {
        let rank = |key: &Key| (key.steps.len() > names.len()).then_some(key.remoteness);
        let mut found: Vec<_> =
            self.0.iter().filter_map(|key| Some((key, key.positions(names)?))).collect();
        let best = found.iter().map(|(key, _)| rank(key)).min();
        found.retain(|(key, _)| Some(rank(key)) == best);
        found
    }

    /// The shortest name for the key at `path`. One with an index keeps all its steps.
    pub(super) fn short_name(&self, path: &str) -> String {
        let steps: Vec<_> = path.split('.').collect();
        let (first, last) = (steps[0], steps[steps.len() - 1]);
        let is_its =
            |names: &&[&str]| matches!(&self.matching(names)[..], [(key, _)] if key.path() == path);
        let shorter: [&[&str]; 2] = [&[last], &[first, last]];
        shorter.into_iter().find(is_its).map_or_else(|| path.into(), |names| names.join("."))
    }

    /// Puts `text` under the key that was typed as `name`. In a list it goes to the last element,
    /// or starts the next one if it would repeat a key there.
    pub(super) fn give(&self, name: &str, text: &str, root: &mut Given) -> Result<()> {
        let bad = |cause: &str| Code::BadValue.at(excerpt(name, 100), cause);
        let (names, indices): (Vec<_>, Vec<_>) = name.trim().split('.').map(split_index).unzip();
        let (key, positions) = match &self.matching(&names)[..] {
            [only] => only.clone(),
            [] => return Err(bad(&format!("there is no such key{}", self.suggestion(&names)))),
            several => {
                let names: Vec<_> =
                    several.iter().map(|(key, _)| self.short_name(&key.path())).collect();
                return Err(bad(&format!("it could be {}", names.join(" or "))));
            }
        };
        let mut route: Vec<_> = key.steps.iter().map(|step| (*step, None)).collect();
        positions.into_iter().zip(indices).for_each(|(at, index)| route[at].1 = index);
        if let Some((last, None)) = route.last_mut() {
            // JSON for a whole list does not belong to one element.
            last.is_list &= !(text.trim_start().starts_with('[')
                && (last.holds_objects || text.ends_with(']')));
        }
        match root.put(&route, text) {
            Ok(true) => Ok(()),
            Ok(false) => Err(bad("the key is there twice")),
            Err(problem) => Err(bad(problem)),
        }
    }

    fn suggestion(&self, names: &[&str]) -> String {
        // Comparing takes the product of the lengths, and no key is this long.
        let typed = format!("{:.100}", names[names.len() - 1]).to_ascii_lowercase();
        let likeness = |key: &Key| {
            let own = key.steps[key.steps.len() - 1].key.to_ascii_lowercase();
            strsim::jaro_winkler(&own, &typed) - f64::from(key.remoteness) / 1000.0
        };
        let likeliest = self.0.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        match likeliest.filter(|key| likeness(key) > 0.8) {
            Some(key) => format!(": did you mean {}?", self.short_name(&key.path())),
            None => ": `draft` with only the type lists them".into(),
        }
    }
}

impl Given {
    /// Returns `false`, and changes nothing, if the place has a value and no list on the way can grow.
    fn put(&mut self, route: &[(Step, Option<usize>)], text: &str) -> Result<bool, &'static str> {
        let Some(((step, index), rest)) = route.split_first() else {
            return Ok(self.text.is_none() && self.text.replace(text.into()).is_none());
        };
        let member = self.members.entry(step.key).or_default();
        let count = member.elements.len();
        match (step.is_list, *index) {
            (false, None) => return member.put(rest, text),
            (false, Some(_)) => return Err("only a list takes an index"),
            (true, Some(index)) if index > count => {
                return Err("the elements before it must come first");
            }
            (true, Some(index)) if index < count => return member.elements[index].put(rest, text),
            (true, None) if count > 0 && member.elements[count - 1].put(rest, text)? => {
                return Ok(true);
            }
            (true, _) => member.elements.push(Given::default()),
        }
        member.elements[count].put(rest, text)
    }
}

/// `outputs[1]` as its name and its index.
fn split_index(step: &str) -> (&str, Option<usize>) {
    let split = || {
        let (name, index) = step.strip_suffix(']')?.split_once('[')?;
        Some((name, Some(index.parse().ok()?)))
    };
    split().unwrap_or((step, None))
}
