//! From the values that were given, and the presets of the rest, to a draft's JSON.
//!
//! A shorthand such as `2-of-A,B=1.5` stands for several fields, at any depth. So it is split into
//! [`Pieces`] at its own object, and they are carried down: the first set of owners below takes the
//! threshold and the addresses, and the first amount or account takes its own. A piece that no field
//! takes is an error, and a field whose piece is lacking is reported as the shorthand.

use avax_types::{Chain, ChainAddress, EthAddress, preset};
use codec_core::schema::Hint;
use serde_json::{Map, Value};

use super::form::{self, Context, Form, Read};
use super::keys::Given;
use super::part::{Member, Object, Part, Role, Shorthand, TYPE, Variant};
use crate::error::{Code, Result};
use crate::input::{notation, simplified};
use crate::subject::ChangeOwners;

/// Builds one draft, and gathers what its caller should know.
pub(super) struct Builder<'a> {
    context: Context<'a>,
    /// The first address and the first account of those who pay.
    address: Option<ChainAddress>,
    account: Option<EthAddress>,
    /// The sum of the stake, if the type has one.
    stake: Option<u64>,
    /// The path and the form of each key that has no value.
    pub(super) missing: Vec<(String, String)>,
    /// The path and the preset of each key that took one.
    pub(super) preset: Vec<(String, Hint)>,
    pub(super) guesses: Vec<String>,
    /// Each address that was typed with a chain's letter.
    pub(super) lettered: Vec<Lettered>,
}

pub(super) struct Lettered {
    pub(super) path: String,
    pub(super) chain: Chain,
    /// Whether it owns an output that stays on the transaction's chain.
    pub(super) is_paid_here: bool,
}

/// Where a value stands, and what the members around it say about it.
#[derive(Clone, Default)]
struct Place {
    path: String,
    preset: Option<Hint>,
    is_of_the_coin: bool,
    is_paid_here: bool,
}

/// The pieces of a shorthand, which the members of its object take one by one.
#[derive(Default)]
struct Pieces {
    /// The shorthand's own path and form, by which a piece that is lacking is reported.
    key: Option<(String, String)>,
    threshold: Option<String>,
    addresses: Option<String>,
    amount: Option<String>,
    account: Option<String>,
    /// Whether the owners come from a preset, and so give way to any that were typed.
    has_preset_owners: bool,
    has_met_owners: bool,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        context: Context<'a>,
        address: Option<ChainAddress>,
        account: Option<EthAddress>,
        stake: Option<u64>,
    ) -> Self {
        let (missing, preset, guesses, lettered) = Default::default();
        Builder { context, address, account, stake, missing, preset, guesses, lettered }
    }

    pub(super) fn transaction(&mut self, variant: &Variant, given: Given) -> Result<Value> {
        self.variant(variant, given, &Place::default(), &mut Pieces::default())
    }

    fn part(
        &mut self,
        part: &Part,
        given: Given,
        at: &Place,
        pieces: &mut Pieces,
    ) -> Result<Value> {
        let is_json = |text: &&str| text.trim_start().starts_with(['{', '[']);
        match (part, given.text.as_deref().filter(is_json)) {
            (Part::Value(form), _) => self.value(*form, given.text, at),
            (_, Some(json)) if given.members.is_empty() && given.elements.is_empty() => {
                self.read(Form::Json, json, at)
            }
            (_, Some(_)) => {
                Err(Code::BadValue.at(&at.path, "it is given as JSON, and by its keys too"))
            }
            (Part::List(element), None) => self.list(element, given, at),
            (Part::Object(object), None) => self.object(object, given, at, pieces),
        }
    }

    fn list(&mut self, element: &Part, given: Given, at: &Place) -> Result<Value> {
        let mut elements = given.elements;
        elements.extend(given.text.map(Given::of_text));
        if let Part::Value(form) = element
            && form.has_no_commas()
        {
            let texts =
                elements.iter().flat_map(|each| &each.text).flat_map(|it| notation::items(it));
            elements = texts.map(|text| Given::of_text(text.into())).collect();
        }
        if elements.is_empty()
            && matches!(at.preset, Some(preset::REQUIRED | preset::STAKE | preset::FROM))
        {
            elements.push(Given::default());
        }
        let is_one = elements.len() == 1;
        let built = elements.into_iter().enumerate().map(|(index, each)| {
            let path = if is_one { at.path.clone() } else { format!("{}[{index}]", at.path) };
            self.part(element, each, &Place { path, ..at.clone() }, &mut Pieces::default())
        });
        built.collect()
    }

    fn object(
        &mut self,
        object: &Object,
        mut given: Given,
        at: &Place,
        outer: &mut Pieces,
    ) -> Result<Value> {
        let Some(variant) = self.choose(object, &mut given, at)? else { return Ok(Value::Null) };
        let continues = outer.key.is_some() && !outer.has_met_owners;
        let mut own = match (object.shorthand, given.text.take()) {
            (None, Some(_)) => {
                return Err(Code::BadValue
                    .at(&at.path, "it takes JSON, or else a value for each of its keys"));
            }
            (None, None) => return self.variant(variant, given, at, outer),
            (Some(_), None) if continues => return self.variant(variant, given, at, outer),
            (Some(shorthand), text) => self.pieces(shorthand, text.as_deref(), at)?,
        };
        let json = self.variant(variant, given, at, &mut own)?;
        let owners = own.addresses.filter(|_| !own.has_preset_owners);
        match [(own.amount, "an amount"), (owners, "owners")].into_iter().find(|it| it.0.is_some())
        {
            Some((_, what)) => Err(Code::BadValue.at(
                &at.path,
                format_args!("it has no place for {what}, or that is also given by its own key"),
            )),
            None => Ok(json),
        }
    }

    /// The variant that `given` names, or else the usual one.
    fn choose<'o>(
        &mut self,
        object: &'o Object,
        given: &mut Given,
        at: &Place,
    ) -> Result<Option<&'o Variant>> {
        let Object { variants, usual, .. } = object;
        let (path, names) = (format!("{}.{TYPE}", at.path), variants.iter().map(|each| each.name));
        let names = names.collect::<Vec<_>>().join(" or ");
        let typed = (variants.len() > 1).then(|| given.members.remove(TYPE)?.text).flatten();
        let Some(typed) = typed else {
            self.missing.extend(usual.is_none().then_some((path, names)));
            return Ok(usual.map(|index| &variants[index]));
        };
        let named = variants.iter().find(|each| simplified(each.name) == simplified(&typed));
        named.map(Some).ok_or_else(|| Code::BadValue.at(path, format_args!("it must be {names}")))
    }

    fn pieces(&mut self, shorthand: Shorthand, text: Option<&str>, at: &Place) -> Result<Pieces> {
        let is_stake = at.preset == Some(preset::STAKE);
        let key = Some((at.path.clone(), shorthand.description(is_stake).into()));
        let mut pieces = Pieces { key, ..Pieces::default() };
        let (who, amount) = match text.map(|text| text.split_once('=').ok_or(text)) {
            None => (None, None),
            Some(Ok((who, amount))) => (Some(who), Some(amount)),
            Some(Err(amount)) if is_stake => (None, Some(amount)),
            Some(Err(who)) => (Some(who), None),
        };
        pieces.amount = amount.map(String::from);
        let letters = self.context.network.letters;
        let bad = |problem| {
            Code::BadValue.at(
                &at.path,
                format_args!("it must be {}: {problem}", shorthand.description(is_stake)),
            )
        };
        let owners = match who {
            _ if shorthand == Shorthand::Account => {
                return Ok(Pieces { account: who.map(String::from), ..pieces });
            }
            Some(who) => {
                Some(ChangeOwners::read(who.trim(), letters).map_err(|it| bad(it.to_string()))?)
            }
            None if is_stake || at.preset == Some(preset::FROM) => {
                pieces.has_preset_owners = true;
                self.preset.extend((!is_stake).then(|| (at.path.clone(), preset::FROM)));
                self.address.map(|address| ChainAddress { chain: None, ..address }.into())
            }
            None => None,
        };
        match owners {
            Some(ChangeOwners::Set { threshold, addresses }) => {
                let addresses: Vec<_> =
                    addresses.iter().map(|it| letters.write(*it).to_string()).collect();
                (pieces.threshold, pieces.addresses) =
                    (Some(threshold.to_string()), Some(addresses.join(",")));
                Ok(pieces)
            }
            Some(_) => Err(bad("only change can go to the same owners".into())),
            None => Ok(pieces),
        }
    }

    fn variant(
        &mut self,
        variant: &Variant,
        mut given: Given,
        at: &Place,
        pieces: &mut Pieces,
    ) -> Result<Value> {
        let mut json = Map::new();
        json.extend(variant.type_id.map(|id| ("typeID".into(), id.into())));
        let is_of_the_coin = self.is_of_the_coin(variant, &given).unwrap_or(at.is_of_the_coin);
        let is_typed =
            |it: &Member| it.role == Role::Addresses && given.members.contains_key(it.key);
        if variant.members.iter().any(is_typed) {
            // Addresses under their own key need a threshold under its own: a preset's 1 is a guess.
            pieces.key = None;
            pieces.threshold.take_if(|_| pieces.has_preset_owners);
        }
        let mut version = 0;
        for member in &variant.members {
            let own = given.members.remove(member.key);
            let at = Place {
                path: if at.path.is_empty() {
                    member.key.into()
                } else {
                    format!("{}.{}", at.path, member.key)
                },
                preset: member.preset,
                is_of_the_coin,
                is_paid_here: at.is_paid_here || member.role == Role::OwnOutputs,
            };
            let value = match own {
                None if member.role == Role::VersionWord => {
                    let typed =
                        variant.members.iter().filter(|it| given.members.contains_key(it.key));
                    typed.map(|it| it.since).max().filter(|since| *since > 0).into()
                }
                None if u64::from(member.since) > version => continue,
                own => self.member(member, own, &at, pieces)?,
            };
            if member.role == Role::VersionWord {
                version = value.as_u64().unwrap_or(0);
            }
            json.insert(member.key.into(), value);
        }
        match given.members.into_keys().next() {
            Some(key) => Err(Code::BadValue.at(
                format_args!("{}.{key}", at.path),
                format_args!(
                    "{} has no such key: name another with {}.{TYPE}",
                    variant.name, at.path
                ),
            )),
            None => Ok(json.into()),
        }
    }

    /// Builds `member` from its `own` value, or else from the piece of a shorthand that is for it.
    fn member(
        &mut self,
        member: &Member,
        own: Option<Given>,
        at: &Place,
        pieces: &mut Pieces,
    ) -> Result<Value> {
        let gives_way = member.role == Role::Addresses && pieces.has_preset_owners;
        let is_first_owners = !pieces.has_met_owners;
        pieces.has_met_owners |= member.role == Role::Addresses;
        let piece = match (member.role, &member.part) {
            (Role::Threshold, _) if is_first_owners => Some(&mut pieces.threshold),
            (Role::Addresses, _) if is_first_owners => Some(&mut pieces.addresses),
            (_, Part::Value(Form::Amount)) => Some(&mut pieces.amount),
            (_, Part::Value(Form::Account)) => Some(&mut pieces.account),
            _ => None,
        };
        let is_a_piece = piece.is_some();
        let piece = piece.and_then(|piece| piece.take_if(|_| own.is_none() || gives_way));
        let given = own.or(piece.map(Given::of_text));
        // A set of owners with no address would be anyone's.
        let needs_owners = member.role == Role::Addresses && given.is_none();
        let at = &Place {
            preset: if needs_owners { Some(preset::REQUIRED) } else { at.preset },
            ..at.clone()
        };
        let known = self.missing.len();
        let value = self.part(&member.part, given.unwrap_or_default(), at, pieces)?;
        if let Some(key) = pieces.key.clone().filter(|_| is_a_piece && self.missing.len() > known) {
            self.missing.truncate(known);
            self.missing.extend(Some(key).filter(|key| !self.missing.contains(key)));
        }
        Ok(value)
    }

    /// Whether the asset that `variant` names is the network's coin, if it has a field for one.
    fn is_of_the_coin(&self, variant: &Variant, given: &Given) -> Option<bool> {
        let asset = variant.members.iter().find(|member| member.preset == Some(preset::COIN))?;
        let typed = given.members.get(asset.key).and_then(|it| it.text.as_deref());
        Some(typed.is_none_or(|text| notation::id(text).ok() == self.context.network.avax_asset_id))
    }

    fn value(&mut self, form: Form, text: Option<String>, at: &Place) -> Result<Value> {
        if let Some(text) = text {
            return self.read(form, &text, at);
        }
        let Context { network, chain, now, .. } = self.context;
        let is_text = matches!(form, Form::Text | Form::Memo | Form::Bytes);
        let value = match (at.preset, form) {
            (Some(preset::ZERO), _) => Some(form.zero(network, chain)),
            (None, Form::Memo | Form::Bytes) => Some(form.zero(network, chain)),
            (Some(preset::NOW), _) => now.map(Value::from),
            (Some(preset::STAKE_TOTAL), _) => self.stake.map(Value::from),
            (Some(preset::NETWORK), _) => Some(network.id.0.into()),
            (Some(preset::CHAIN), Form::Id(spelling)) => {
                Some(network.required_chain_id(chain).map(|id| spelling.json(id, id))?)
            }
            (Some(preset::COIN), Form::Id(spelling)) => {
                Some(network.required_avax_asset_id().map(|id| spelling.json(id, id))?)
            }
            (Some(preset::FROM), Form::Account) => self.account.map(|it| it.to_string().into()),
            (Some(preset::FROM), Form::Address(spelling)) => {
                self.address.map(|it| spelling.json(network.address(chain, it.address), it.address))
            }
            _ => None,
        };
        match (&value, at.preset) {
            (None, _) => self.missing.push((at.path.clone(), form.description().into())),
            (_, Some(preset)) if !is_text => self.preset.push((at.path.clone(), preset)),
            _ => {}
        }
        Ok(value.unwrap_or_default())
    }

    fn read(&mut self, form: Form, text: &str, at: &Place) -> Result<Value> {
        let context = Context { is_of_the_coin: at.is_of_the_coin, ..self.context };
        let Read { json, guess } =
            form.read(text, context).map_err(|it| Code::BadValue.at(&at.path, it))?;
        self.guesses.extend(guess.map(|guess| format!("{}: {guess}", at.path)));
        if matches!(form, Form::Address(_))
            && let Ok(ChainAddress { chain: Some(chain), .. }) =
                form::address(text, context.network)
        {
            self.lettered.push(Lettered {
                path: at.path.clone(),
                chain,
                is_paid_here: at.is_paid_here,
            });
        }
        Ok(json)
    }
}

impl Given {
    fn of_text(text: String) -> Self {
        Given { text: Some(text), ..Given::default() }
    }
}
