//! Those who gain and lose.

use core::fmt;

use codec_core::Pack;
use codec_core::schema::Shape;

use super::type_name;
use super::wording::Date;
use crate::rules::hazards;
use crate::secp256k1::Owners;
use crate::{Chain, EthAddress, Id, Network, OutputType, Packed, hint};

/// Someone who gains or loses by a transaction.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Party {
    /// The owners of standard outputs. Any difference in a lock, the threshold or the addresses
    /// makes another party.
    Owners {
        /// Their locktime, threshold and addresses, which ascend.
        owners: Owners,
        /// The time until which their funds can only be staked.
        stake_locktime: Option<u64>,
    },
    /// Whoever meets the conditions of an output of a custom type, which only that type's code knows.
    Custom(CustomOutput),
    /// A C-Chain account.
    Account(EthAddress),
    /// The owners of the inputs whose UTXOs were not given, or differ from them in asset or amount.
    Unknown,
}

/// What is known of an output whose type is not one of the standard ones that hold an amount.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct CustomOutput {
    /// The type's name, as JSON gives it.
    pub type_name: &'static str,
    /// The owners that it names. Others may be able to spend it too, or instead.
    pub owners: Option<Owners>,
    /// Who must sign for the input that it asks for, if that is known.
    pub signers: Option<Owners>,
    /// The time until which it can only be staked.
    pub stake_locktime: Option<u64>,
    /// The hash of its bytes with the amount as 0. Outputs that differ in any other field are
    /// different parties.
    pub fingerprint: Id,
}

impl Party {
    /// Who holds `output`.
    pub(super) fn of(output: &(impl OutputType + Pack + Clone)) -> Self {
        let (type_name, schema) = type_name::of(output);
        let is_plain = matches!(schema.shape(), Shape::Struct(fields)
            if fields.iter().any(|field| field.hint() == Some(hint::OF_PLAIN_OUTPUT)));
        let stake_locktime = output.stake_locktime();
        match output.owners().cloned() {
            Some(mut owners) if is_plain => {
                owners.sort();
                Party::Owners { owners, stake_locktime }
            }
            owners => {
                let mut emptied = output.clone();
                emptied.amount_mut().into_iter().for_each(|amount| *amount = 0);
                Party::Custom(CustomOutput {
                    type_name,
                    owners,
                    signers: hazards::usual_signers(output),
                    stake_locktime,
                    fingerprint: Id::digest(&Packed::sort_key(&emptied)),
                })
            }
        }
    }

    /// The party on one line, with the letter of `chain` on its addresses: `P-avax1…`,
    /// `2-of-P-avax1…,P-avax1…,P-avax1… (locked until 2027-03-01)`, `anyone`, or for a custom output
    /// its type and the owners that it names.
    pub fn display<'a>(&'a self, network: &'a Network, chain: Chain) -> impl fmt::Display + 'a {
        Shown { party: self, network, chain }
    }
}

struct Shown<'a> {
    party: &'a Party,
    network: &'a Network,
    chain: Chain,
}

impl Shown<'_> {
    fn owners(&self, owners: &Owners, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (owners.threshold, &owners.addresses[..]) {
            (0, _) => f.write_str("anyone")?,
            (_, []) => f.write_str("nobody")?,
            (1, [address]) => write!(f, "{}", self.network.address(self.chain, *address))?,
            (threshold, addresses) => {
                write!(f, "{threshold}-of-")?;
                for (index, address) in addresses.iter().enumerate() {
                    let comma = if index == 0 { "" } else { "," };
                    write!(f, "{comma}{}", self.network.address(self.chain, *address))?;
                }
            }
        }
        match owners.locktime {
            0 => Ok(()),
            end => write!(f, " (locked until {})", Date(end)),
        }
    }
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stake_locktime = match self.party {
            Party::Account(account) => return write!(f, "account {account}"),
            Party::Unknown => return f.write_str("unknown owners"),
            Party::Owners { owners, stake_locktime } => {
                self.owners(owners, f)?;
                stake_locktime
            }
            Party::Custom(CustomOutput { type_name, owners, signers, stake_locktime, .. }) => {
                write!(f, "an output of type {type_name}")?;
                if let Some(owners) = owners {
                    f.write_str(" that names ")?;
                    self.owners(owners, f)?;
                }
                if let Some(signers) = signers.as_ref().filter(|_| signers != owners) {
                    f.write_str(if owners.is_some() { " and" } else { " that" })?;
                    f.write_str(" can be spent by ")?;
                    self.owners(signers, f)?;
                }
                stake_locktime
            }
        };
        stake_locktime.map_or(Ok(()), |end| write!(f, " (only for staking until {})", Date(end)))
    }
}
