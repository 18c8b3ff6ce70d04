use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use super::findings::{Findings, Severity};
use super::{Finding, OVERLOOKED, Report, Rule};
use crate::{Address, Chain, ChainTypes, Id, Network, Parts};

/// Collects findings, each with the place that was being checked.
///
/// A `key` argument names a field of the current place, or with `""` the place itself. Messages
/// are formatted only for what is found, so pass `format_args!`.
#[derive(Debug)]
pub struct Checker<'a> {
    network: &'a Network,
    pub(super) chain: Chain,
    waived: &'static [Rule],
    /// The time, which `verify` and `preflight` know.
    now: Option<u64>,
    /// Whether what a node refuses is a violation, so that the warnings are only what it takes.
    is_refusal_a_violation: bool,
    found: Findings,
}

/// An address, which is spelled out only if a message needs it.
pub(crate) struct Shown<'a>(&'a Network, Chain, Address);

impl Display for Shown<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.address(self.1, self.2).fmt(f)
    }
}

impl<'a> Checker<'a> {
    /// A checker at the top of a value of `chain` on `network`.
    pub fn new(chain: Chain, network: &'a Network) -> Self {
        Checker {
            network,
            chain,
            waived: &[],
            now: None,
            is_refusal_a_violation: false,
            found: Findings::default(),
        }
    }

    /// A checker that passes over the rules that `T` waives.
    pub(crate) fn of<T: ChainTypes>(network: &'a Network) -> Self {
        Checker { waived: T::WAIVED, ..Self::new(T::CHAIN, network) }
    }

    /// A checker that asks whether a node takes the transaction at the Unix time `now`.
    pub(crate) fn at<T: ChainTypes>(network: &'a Network, now: u64) -> Self {
        Checker { now: Some(now), ..Self::for_review::<T>(network) }
    }

    /// A checker that has the warnings of `preflight`, but not the time.
    pub(crate) fn for_review<T: ChainTypes>(network: &'a Network) -> Self {
        Checker { is_refusal_a_violation: true, ..Self::of::<T>(network) }
    }

    /// Runs `check` inside the transaction that has `parts`, which stands under `key`.
    pub(crate) fn transaction<T: ChainTypes>(
        &mut self,
        key: &'static str,
        parts: &Parts<'_, T>,
        check: impl FnOnce(&mut Self),
    ) {
        self.field(key, |checker| {
            let start = checker.count();
            check(checker);
            if !parts.renamed.is_empty() {
                checker.found.rename_outermost(start, parts.renamed);
            }
        });
    }

    /// The violations that `check` finds in a value that is no part of the transaction.
    pub(crate) fn violations_of(&self, check: impl FnOnce(&mut Self)) -> Vec<Finding> {
        let mut apart = Checker { found: Findings::default(), ..*self };
        check(&mut apart);
        apart.finish().violations
    }

    /// All that was found.
    #[inline]
    pub fn finish(self) -> Report {
        self.found.into_report()
    }

    /// The network in question.
    pub fn network(&self) -> &'a Network {
        self.network
    }

    /// The Unix time, in a `preflight`. A plain `check` has none, and passes over what needs it.
    pub fn time(&self) -> Option<u64> {
        self.now
    }

    /// The ID of AVAX. If the network does not say, `rule` is reported as unchecked at `key`.
    #[inline]
    pub fn avax_asset_id(&mut self, rule: Rule, key: &'static str) -> Option<Id> {
        if self.network.avax_asset_id.is_none() {
            let coin = self.network.coin;
            self.unchecked(
                rule,
                key,
                format_args!("the ID of {coin} on this network is not known"),
            );
        }
        self.network.avax_asset_id
    }

    /// Runs `check` inside the field `key`.
    #[inline]
    pub fn field(&mut self, key: &'static str, check: impl FnOnce(&mut Self)) {
        self.inside(|| key, check);
    }

    /// Runs `check` inside a place that may be several keys deep.
    pub(crate) fn within(&mut self, path: Cow<'static, str>, check: impl FnOnce(&mut Self)) {
        self.inside(|| path, check);
    }

    /// Runs `check` inside element `index` of the list `key`.
    #[inline]
    pub fn element(&mut self, key: &'static str, index: usize, check: impl FnOnce(&mut Self)) {
        self.field(key, |checker| checker.inside(|| bracketed(index), check));
    }

    /// Runs `check` inside each element of the list `key`.
    #[inline]
    pub fn each<'i, I>(
        &mut self,
        key: &'static str,
        items: &'i [I],
        mut check: impl FnMut(&'i I, &mut Self),
    ) {
        for (index, item) in items.iter().enumerate() {
            self.element(key, index, |checker| check(item, checker));
        }
    }

    /// Reports a violation.
    pub fn violation(&mut self, rule: Rule, key: &'static str, message: impl Display) {
        self.add(Severity::Violation, rule, key, &message);
    }

    /// Reports what is well formed but refused by a node: a warning, and to `preflight` a violation.
    pub fn warning(&mut self, rule: Rule, key: &'static str, message: impl Display) {
        match self.is_refusal_a_violation {
            true => self.violation(rule, key, message),
            false => self.caution(rule, key, message),
        }
    }

    /// Reports a [`warning`](Self::warning) unless the condition `holds`.
    pub fn warn_unless(
        &mut self,
        holds: bool,
        rule: Rule,
        key: &'static str,
        message: impl Display,
    ) {
        if !holds {
            self.warning(rule, key, message);
        }
    }

    /// Reports what a node takes but its sender will regret. It is a warning even to `preflight`.
    pub fn caution(&mut self, rule: Rule, key: &'static str, message: impl Display) {
        self.add(Severity::Warning, rule, key, &message);
    }

    /// A [`caution`](Self::caution) about the current place, whose message is written already.
    pub(crate) fn caution_here(&mut self, rule: Rule, message: String) {
        if !self.waived.contains(&rule) {
            self.found.push(Severity::Warning, rule, message);
        }
    }

    /// Reports that `rule` could not be applied.
    pub fn unchecked(&mut self, rule: Rule, key: &'static str, reason: impl Display) {
        self.add(Severity::Unchecked, rule, key, &reason);
    }

    /// Reports a violation unless the condition `holds`.
    #[inline]
    pub fn require(&mut self, holds: bool, rule: Rule, key: &'static str, message: impl Display) {
        if !holds {
            self.violation(rule, key, message);
        }
    }

    /// Requires that `value` is not 0.
    #[inline]
    pub fn above_zero(&mut self, rule: Rule, key: &'static str, value: impl Into<u64>) {
        self.require(value.into() > 0, rule, key, "it is 0, and must be above 0");
    }

    /// Requires that `value` is no more than `limit`.
    pub fn at_most(&mut self, rule: Rule, key: &'static str, value: impl Into<u64>, limit: u64) {
        let value = value.into();
        self.require(
            value <= limit,
            rule,
            key,
            format_args!("it is {value}, over the limit of {limit}"),
        );
    }

    /// Requires that `bytes` are no more than `limit` long.
    pub fn max_length(&mut self, rule: Rule, key: &'static str, bytes: &[u8], limit: usize) {
        let length = bytes.len();
        let holds = length <= limit;
        self.require(
            holds,
            rule,
            key,
            format_args!("it is {length} bytes, over the limit of {limit}"),
        );
    }

    /// Requires that `id` is not all zeros.
    #[inline]
    pub fn nonzero_id(&mut self, rule: Rule, key: &'static str, id: impl AsRef<[u8]> + Display) {
        let holds = id.as_ref().iter().any(|byte| *byte != 0);
        self.require(holds, rule, key, format_args!("it is {id}, the zero ID"));
    }

    /// Requires that the list `items` has an element.
    pub fn non_empty<I>(&mut self, rule: Rule, key: &'static str, items: &[I]) {
        self.require(!items.is_empty(), rule, key, "it is empty, and needs at least one element");
    }

    /// Requires that a list is ascending and unique. Each item is an element's sort key, and how a
    /// message shows it.
    #[inline]
    pub fn ascending<K: Ord, D: Display>(
        &mut self,
        rule: Rule,
        key: &'static str,
        items: impl IntoIterator<Item = (K, D)>,
    ) {
        let mut items = items.into_iter().enumerate();
        let Some((_, mut previous)) = items.next() else { return };
        for (index, item) in items {
            if item.0 <= previous.0 {
                self.out_of_order(
                    rule,
                    key,
                    index,
                    &item.1,
                    (item.0 < previous.0).then_some(&previous.1),
                );
            }
            previous = item;
        }
    }

    /// Reports an element that must come before another, or else repeats it.
    #[cold]
    fn out_of_order<D: Display>(
        &mut self,
        rule: Rule,
        key: &'static str,
        index: usize,
        shown: &D,
        other: Option<&D>,
    ) {
        self.element(key, index, |checker| match other {
            Some(other) => {
                checker.violation(rule, "", format_args!("{shown} must come before {other}"))
            }
            None => checker.violation(rule, "", format_args!("{shown} is there twice")),
        });
    }

    /// How many findings there are so far, which is the number that the next one gets.
    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.found.count()
    }

    /// Whether `rule` is among the findings from number `start` on.
    pub(crate) fn has_found(&self, rule: Rule, start: usize) -> bool {
        self.found.has(rule, start)
    }

    /// Adds `text` to the message of each finding of `rules` from number `start` on.
    pub(crate) fn append_to(&mut self, rules: &[Rule], start: usize, text: impl Display) {
        self.found.append_to(rules, start, &text);
    }

    /// How messages write an address.
    pub(crate) fn address_form(&self) -> impl Fn(Address) -> Shown<'a> + use<'a> {
        let (chain, network) = (self.chain, self.network);
        move |address| Shown(network, chain, address)
    }

    #[inline]
    fn inside<S: AsRef<str>>(&mut self, step: impl FnOnce() -> S, check: impl FnOnce(&mut Self)) {
        let start = self.count();
        check(self);
        if self.count() > start {
            self.found.add_step(start, step().as_ref());
        }
    }

    #[cold]
    fn add(&mut self, severity: Severity, rule: Rule, key: &'static str, message: &dyn Display) {
        if !self.waived.contains(&rule) || rule == OVERLOOKED {
            self.field(key, |checker| checker.found.push(severity, rule, message.to_string()));
        }
    }
}

#[cold]
fn bracketed(index: usize) -> String {
    format!("[{index}]")
}
