//! How derived roles reach the owners and authorizations inside their fields.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use super::survey::Survey;
use crate::rules::Checker;
use crate::secp256k1::{Owners, SigIndices};
use crate::{
    Address, Avax, BlsPublicKey, BlsSignature, Consent, Consenter, EthAddress, Id, List, NetworkId,
    NodeId,
};

/// A place in JSON keys, which is spelled out only where something is found.
pub type Path<'p> = &'p dyn Fn() -> Cow<'static, str>;

/// The place of `key` within `path`. Either is empty for a flattened field.
pub fn join(path: Cow<'static, str>, key: &'static str) -> Cow<'static, str> {
    match (path.is_empty(), key.is_empty()) {
        (_, true) => path,
        (true, _) => key.into(),
        _ => format!("{path}.{key}").into(),
    }
}

/// What `#[derive(Nested)]` implements.
pub trait Nested {
    fn check_rules(&self, checker: &mut Checker<'_>);
    fn sort(&mut self);
    fn consents<'a>(&'a self, _: Path<'_>, _: &mut dyn FnMut(Consent<'a>)) {}
    fn authorizations_mut<'a>(&'a mut self, _: &mut Vec<&'a mut SigIndices>) {}
    #[inline]
    fn survey(&self, _: Path<'_>, _: &mut Survey) {}
}

impl Nested for Owners {
    fn check_rules(&self, checker: &mut Checker<'_>) {
        Owners::check_rules(self, checker);
    }

    fn sort(&mut self) {
        Owners::sort(self);
    }
}

impl Nested for SigIndices {
    /// The shared rules check each authorization among a transaction's parts.
    fn check_rules(&self, _: &mut Checker<'_>) {}

    fn sort(&mut self) {
        SigIndices::sort(self);
    }

    fn consents<'a>(&'a self, path: Path<'_>, found: &mut dyn FnMut(Consent<'a>)) {
        found(Consent::new(path(), Consenter::Owners(self)));
    }

    fn authorizations_mut<'a>(&'a mut self, found: &mut Vec<&'a mut SigIndices>) {
        found.push(self);
    }

    #[inline]
    fn survey(&self, path: Path<'_>, survey: &mut Survey) {
        survey.authorization(path);
    }
}

/// Implements it for a holder of one value at most, which adds nothing to a path.
macro_rules! holder {
    ($holder:ty, $shared:expr, $exclusive:expr) => {
        impl<N: Nested> Nested for $holder {
            fn check_rules(&self, checker: &mut Checker<'_>) {
                $shared(self).into_iter().for_each(|each| N::check_rules(each, checker));
            }

            fn sort(&mut self) {
                $exclusive(self).into_iter().for_each(N::sort);
            }

            fn consents<'a>(&'a self, path: Path<'_>, found: &mut dyn FnMut(Consent<'a>)) {
                $shared(self).into_iter().for_each(|each| N::consents(each, path, found));
            }

            fn authorizations_mut<'a>(&'a mut self, found: &mut Vec<&'a mut SigIndices>) {
                $exclusive(self).into_iter().for_each(|each| N::authorizations_mut(each, found));
            }

            #[inline]
            fn survey(&self, path: Path<'_>, survey: &mut Survey) {
                $shared(self).into_iter().for_each(|each| N::survey(each, path, survey));
            }
        }
    };
}

holder!(Option<N>, Option::as_ref, Option::as_mut);
holder!(Box<N>, |each| Some(Box::as_ref(each)), |each| Some(Box::as_mut(each)));

/// Implements it for a list, whose own order is left as it is.
macro_rules! list {
    ($list:ty $(, $length:ident)?) => {
        impl<N: Nested $(, const $length: usize)?> Nested for $list {
            fn check_rules(&self, checker: &mut Checker<'_>) {
                checker.each("", self, N::check_rules);
            }

            fn sort(&mut self) {
                self.iter_mut().for_each(N::sort);
            }

            fn consents<'a>(&'a self, path: Path<'_>, found: &mut dyn FnMut(Consent<'a>)) {
                for (index, each) in self.iter().enumerate() {
                    each.consents(&|| format!("{}[{index}]", path()).into(), found);
                }
            }

            fn authorizations_mut<'a>(&'a mut self, found: &mut Vec<&'a mut SigIndices>) {
                self.iter_mut().for_each(|each| each.authorizations_mut(found));
            }

            #[inline]
            fn survey(&self, path: Path<'_>, survey: &mut Survey) {
                for (index, each) in self.iter().enumerate() {
                    each.survey(&|| format!("{}[{index}]", path()).into(), survey);
                }
            }
        }
    };
}

list!(Vec<N>);
list!(List<N>);
list!([N; LENGTH], LENGTH);

/// Implements it for the common types that hold nothing, so that no survey searches their bytes.
macro_rules! inert {
    ($($type:ty),*) => {$(
        impl Nested for $type {
            fn check_rules(&self, _: &mut Checker<'_>) {}
            fn sort(&mut self) {}
        }
    )*};
}

inert!(Id, NodeId, Address, EthAddress, NetworkId, Avax, BlsPublicKey, BlsSignature);
