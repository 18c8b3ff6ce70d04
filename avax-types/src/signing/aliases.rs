//! Owners that stand for other owners.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use crate::secp256k1::{Owners, SigIndices};
use crate::sorting::Map;
use crate::{Address, SpendError};

/// How deep aliases may stand for aliases.
const MAX_DEPTH: usize = 256;

/// The addresses that stand for a set of owners, as the chain's state has them.
///
/// Signature indices count through the members of each alias, in its place. An alias counts as one
/// owner once its own threshold is met.
#[derive(Clone, Debug, Default)]
pub(crate) struct Aliases<'a>(Map<Address, &'a Owners>);

/// Who signs for a set of owners.
#[derive(Default)]
pub(crate) struct Quorum {
    /// Every key behind the owners, in the order that signature indices count.
    pub(crate) members: Vec<Address>,
    /// The indices of those whose signatures count, and that are needed.
    pub(crate) indices: Vec<u32>,
    /// How many of the owners themselves those make.
    pub(crate) met: u32,
    /// The aliases among and behind the owners.
    pub(crate) aliases: BTreeSet<Address>,
}

type Signs<'s> = &'s dyn Fn(u32, &Address) -> bool;

impl<'a> Aliases<'a> {
    pub(crate) fn extend(&mut self, aliases: impl IntoIterator<Item = (Address, &'a Owners)>) {
        for (alias, owners) in aliases {
            self.0.insert(alias, owners);
        }
    }

    /// Takes the first members who meet the threshold of `owners`, of those that `signs` accepts by
    /// index and address.
    pub(crate) fn quorum(&self, owners: &Owners, signs: Signs<'_>) -> Result<Quorum, SpendError> {
        let mut quorum = Quorum::default();
        quorum.met = self.visit(owners, signs, 0, &mut quorum)?;
        Ok(quorum)
    }

    /// Adds the members of `owners` to `quorum`, and gives how many of the owners sign.
    fn visit(
        &self,
        owners: &Owners,
        signs: Signs<'_>,
        depth: usize,
        quorum: &mut Quorum,
    ) -> Result<u32, SpendError> {
        let mut met = 0;
        for address in owners.sorted_addresses() {
            let taken = quorum.indices.len();
            let has_signed = match self.0.get(&address) {
                // Any second visit is refused, not only a cycle: aliases that each list the next one
                // twice would double the number of members at every level.
                Some(_) if depth == MAX_DEPTH || !quorum.aliases.insert(address) => {
                    return Err(SpendError::CircularAlias(address));
                }
                Some(behind) => self.visit(behind, signs, depth + 1, quorum)? == behind.threshold,
                None => {
                    let index = quorum.members.len().try_into().unwrap_or(u32::MAX);
                    quorum.members.push(address);
                    quorum.indices.push(index);
                    signs(index, &address)
                }
            };
            match has_signed && met < owners.threshold {
                true => met += 1,
                false => quorum.indices.truncate(taken),
            }
        }
        Ok(met)
    }

    /// The indices with which the holders of `keys` sign for `owners` at the Unix time `now`.
    pub(crate) fn sig_indices(
        &self,
        owners: &Owners,
        keys: &[Address],
        now: u64,
    ) -> Result<SigIndices, SpendError> {
        let Owners { locktime, threshold, .. } = *owners;
        if locktime > now {
            return Err(SpendError::Locked { locktime, now });
        }
        match self.quorum(owners, &|_, address| keys.contains(address))? {
            Quorum { met, indices, .. } if met == threshold => Ok(indices.into()),
            Quorum { met, .. } => Err(SpendError::TooFewKeys { threshold, owned: met as usize }),
        }
    }
}
