//! The traits through which a chain's containers use the types in them.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::hash::Hash;

use codec_core::{Codec, CodecOwned, Delegate, Error, Layout, Limits, List};

use super::nested::Path;
use super::private::transfer_input;
use super::survey::Survey;
use crate::review::{Action, Wording};
use crate::rules::{Checker, Rule};
use crate::secp256k1::{Credential, Owners, SigIndices, Signature, TransferInput};
use crate::signing::Spent;
use crate::{Chain, Complexity, FeeError, Id, Packed, Parts, PartsMut, TxType};

/// The enums that fill each slot of a chain's transactions.
///
/// `avm_types::XChain`, `pvm_types::PChain` and `evm_types::CChain` implement it, and each of those
/// crates has an `extend!` that implements it over your types too. [`Tx`](crate::Tx),
/// [`Utxo`](crate::Utxo) and the blocks then work over them.
pub trait ChainTypes: Clone + Debug + Eq + Hash + 'static {
    /// The chain whose ID transactions must name, and whose letter addresses carry.
    const CHAIN: Chain;
    /// The size limit of a signed transaction.
    const MAX_TX_SIZE: usize = Limits::DEFAULT_MAX_SIZE;
    /// The last feature extension that an initial state can name. A chain that adds one raises it.
    const MAX_FX_INDEX: u32 = 2;
    /// The rules that do not hold on this chain, such as Avalanche's retirements on a fork.
    const WAIVED: &'static [Rule] = &[];
    /// Whether every field of the chain's types is known to have its role, as on the standard chains.
    /// `Tx::check` then links no search for overlooked fields, which takes 20 KB of a firmware's flash.
    /// It also takes the types to be the standard ones, whose owners all stand in fields, and which
    /// always pack if they are small.
    #[doc(hidden)]
    const __NEEDS_NO_SURVEY: bool = false;
    /// The rules that need the UTXOs that a transaction spends. `verify`, `preflight` and funding
    /// apply them.
    const UTXO_RULES: &'static [UtxoRule<Self>] = &[];

    /// What a transaction's outputs hold.
    type Output: OutputType + CodecOwned + Clone + Debug + Eq + Hash;
    /// What a UTXO holds: every type of [`Output`](Self::Output), and any that only operations and
    /// initial states make.
    type UtxoOutput: OutputType + CodecOwned + Clone + Debug + Eq + Hash;
    /// What a transaction's inputs hold.
    type Input: InputType + CodecOwned + Clone + Debug + Eq + Hash;
    /// What a transaction's operations hold: [`NoOperation`] on a chain that has none.
    type Operation: OperationType + CodecOwned + Clone + Debug + Eq + Hash;
    /// What signs an input, an operation or an authorization.
    type Credential: CredentialType + CodecOwned + Clone + Debug + Eq + Hash;
    /// Any transaction.
    type UnsignedTx: TxType<Self> + CodecOwned + Clone + Debug + Eq + Hash;

    /// Reports the rules that this chain adds to every transaction, its standard ones included.
    fn check_rules(_type_id: u32, _parts: &Parts<'_, Self>, _checker: &mut Checker<'_>) {}
}

/// A rule of the chain `T` that sees a transaction beside what it spends.
pub type UtxoRule<T> = fn(&<T as ChainTypes>::UnsignedTx, &Spent<'_, T>, &mut Checker<'_>);

/// Who must sign to spend an output with one input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Signers<'a> {
    /// These owners, once their locktime has come.
    Owners(Cow<'a, Owners>),
    /// Nobody: that input cannot spend the output.
    Refused,
    /// The output does not say.
    Unknown,
}

/// An output. A struct derives this, and an enum gets it from
/// `#[codec(delegate = dyn OutputType)]`.
pub trait OutputType {
    /// How much of its asset it holds, locked or not. Zero for a right to mint or an NFT.
    fn amount(&self) -> u64;

    /// Its amount, for changing.
    fn amount_mut(&mut self) -> Option<&mut u64> {
        None
    }

    /// Who can spend it.
    fn owners(&self) -> Option<&Owners>;

    /// Who must sign to spend it with `input`: by default its [`owners`](Self::owners). Signing,
    /// `verify`, `preflight` and funding all go by this.
    fn signers(&self, _input: &Packed) -> Signers<'_> {
        self.owners().map_or(Signers::Unknown, |owners| Signers::Owners(Cow::Borrowed(owners)))
    }

    /// The time until which it can be staked but not otherwise spent, if it has such a lock.
    fn stake_locktime(&self) -> Option<u64> {
        None
    }

    /// The input that spends it at the time `now`, unless only an operation can.
    fn spending_input(&self, sig_indices: SigIndices, _now: u64) -> Option<Packed> {
        transfer_input(self.amount(), sig_indices)
    }

    /// Whether `input` can spend it at the time `now`, amounts and signatures aside.
    ///
    /// By default one that asks for a plain transfer input takes any input that
    /// [will have it](InputType::can_spend), and any other only the type that it asks for.
    fn can_be_spent_by(&self, input: &Packed, now: u64) -> bool {
        let asked = self.spending_input(SigIndices::default(), now).and_then(|each| each.type_id());
        asked.is_some_and(|id| TransferInput::TAG.contains(id) || Some(id) == input.type_id())
    }

    /// What the chain stores when the transaction `tx_id` makes it, if not the output itself.
    fn as_utxo(&self, _tx_id: Id) -> Option<Packed> {
        None
    }

    /// Reports the rules that it breaks.
    fn check_rules(&self, checker: &mut Checker<'_>);

    /// Puts its contents in canonical order.
    fn sort(&mut self);

    /// Notes what it declares and no role takes. Only a derive implements this.
    #[doc(hidden)]
    #[inline]
    fn __survey(&self, _: Path<'_>, _: &mut Survey) {}
}

/// An input. A struct derives this, and an enum gets it from
/// `#[codec(delegate = dyn InputType)]`.
pub trait InputType {
    /// How much it spends, locked or not.
    fn amount(&self) -> u64;

    /// Which of the UTXO's owners sign.
    fn signature_indices(&self) -> &[u32];

    /// The stakeable lock that it says the UTXO has.
    fn stake_locktime(&self) -> Option<u64> {
        None
    }

    /// The credential that carries its signatures.
    fn credential(&self, signatures: List<Signature>) -> Packed {
        Packed::new(&Credential { signatures })
    }

    /// Whether it takes a credential of this kind: by default, of the type that it asks for.
    fn can_be_signed_by(&self, credential: &Packed) -> bool {
        let signatures = self.signature_indices().iter().map(|_| Signature::ZERO).collect();
        self.credential(signatures).type_id() == credential.type_id()
    }

    /// Whether it leaves the two methods above as they are, so that nothing need be packed to ask.
    #[doc(hidden)]
    fn takes_plain_credential(&self) -> bool {
        false
    }

    /// Whether it can spend a UTXO that holds `output`. That output
    /// [has its say](OutputType::can_be_spent_by) too.
    fn can_spend(&self, _output: &Packed) -> bool {
        true
    }

    /// Reports the rules that it breaks.
    fn check_rules(&self, checker: &mut Checker<'_>);

    /// Puts its contents in canonical order.
    fn sort(&mut self);

    /// Notes what it declares and no role takes. Only a derive implements this.
    #[doc(hidden)]
    #[inline]
    fn __survey(&self, _: Path<'_>, _: &mut Survey) {}
}

/// An operation. A struct derives this, and an enum gets it from
/// `#[codec(delegate = dyn OperationType)]`.
pub trait OperationType {
    /// Which of the consumed UTXO's owners sign.
    fn signature_indices(&self) -> &[u32];

    /// The outputs that it makes, in order, unless they are too large to build.
    fn outputs(&self) -> Result<Vec<Packed>, Error>;

    /// The credential that carries its signatures.
    fn credential(&self, signatures: List<Signature>) -> Packed {
        Packed::new(&Credential { signatures })
    }

    /// Whether it can consume a UTXO that holds `output`, signatures aside.
    fn can_consume(&self, output: &Packed) -> bool;

    /// Reports the rules that it breaks.
    fn check_rules(&self, checker: &mut Checker<'_>);

    /// Puts its contents in canonical order.
    fn sort(&mut self);

    /// Notes what it declares and no role takes. Only a derive implements this.
    #[doc(hidden)]
    #[inline]
    fn __survey(&self, _: Path<'_>, _: &mut Survey) {}
}

/// A credential. A struct derives this, and an enum gets it from
/// `#[codec(delegate = dyn CredentialType)]`.
pub trait CredentialType {
    /// One signature for each index of what it signs.
    fn signatures(&self) -> &[Signature];

    /// The signatures, for filling in.
    fn signatures_mut(&mut self) -> &mut [Signature];

    /// Which of the owners sign, if it says so itself in place of what it signs.
    fn signature_indices(&self) -> Option<&[u32]> {
        None
    }

    /// The same signatures as another type of credential, if it is taken wherever that is.
    fn stands_for(&self) -> Option<Packed> {
        None
    }
}

/// The operations of a chain that has none.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(delegate = dyn OperationType)]
pub enum NoOperation {}

/// Implements a role for every enum that delegates to it. Each call is inlined into the enum's
/// arms, so that a program links only the methods that it uses: see [`Delegate::with_payload`].
macro_rules! delegate {
    ($trait:ident $(<$chain:ident>)? {
        $(fn $name:ident(&self $(, $argument:ident: $type:ty)*) $(-> $result:ty)?;)*
        $(mut fn $mutator:ident() $(-> $mutated:ty)?;)*
    }) => {
        impl<$($chain: ChainTypes,)? E: Delegate<dyn $trait $(<$chain>)?>> $trait $(<$chain>)? for E {
            $(
                #[inline]
                fn $name(&self $(, $argument: $type)*) $(-> $result)? {
                    self.with_payload(#[inline(always)] move |payload| payload.$name($($argument),*))
                }
            )*

            $(
                fn $mutator(&mut self) $(-> $mutated)? {
                    self.with_payload_mut(#[inline(always)] |payload| payload.$mutator())
                }
            )*
        }
    };
}

delegate!(OutputType {
    fn amount(&self) -> u64;
    fn owners(&self) -> Option<&Owners>;
    fn signers(&self, input: &Packed) -> Signers<'_>;
    fn stake_locktime(&self) -> Option<u64>;
    fn spending_input(&self, sig_indices: SigIndices, now: u64) -> Option<Packed>;
    fn can_be_spent_by(&self, input: &Packed, now: u64) -> bool;
    fn as_utxo(&self, tx_id: Id) -> Option<Packed>;
    fn check_rules(&self, checker: &mut Checker<'_>);
    fn __survey(&self, path: Path<'_>, survey: &mut Survey);
    mut fn amount_mut() -> Option<&mut u64>;
    mut fn sort();
});

delegate!(InputType {
    fn amount(&self) -> u64;
    fn signature_indices(&self) -> &[u32];
    fn stake_locktime(&self) -> Option<u64>;
    fn credential(&self, signatures: List<Signature>) -> Packed;
    fn can_be_signed_by(&self, credential: &Packed) -> bool;
    fn takes_plain_credential(&self) -> bool;
    fn can_spend(&self, output: &Packed) -> bool;
    fn check_rules(&self, checker: &mut Checker<'_>);
    fn __survey(&self, path: Path<'_>, survey: &mut Survey);
    mut fn sort();
});

delegate!(OperationType {
    fn signature_indices(&self) -> &[u32];
    fn outputs(&self) -> Result<Vec<Packed>, Error>;
    fn credential(&self, signatures: List<Signature>) -> Packed;
    fn can_consume(&self, output: &Packed) -> bool;
    fn check_rules(&self, checker: &mut Checker<'_>);
    fn __survey(&self, path: Path<'_>, survey: &mut Survey);
    mut fn sort();
});

delegate!(CredentialType {
    fn signatures(&self) -> &[Signature];
    fn signature_indices(&self) -> Option<&[u32]>;
    fn stands_for(&self) -> Option<Packed>;
    mut fn signatures_mut() -> &mut [Signature];
});

delegate!(TxType<T> {
    fn parts(&self) -> Parts<'_, T>;
    fn check_rules(&self, checker: &mut Checker<'_>);
    fn own_complexity(&self) -> Result<Complexity, FeeError>;
    fn action(&self, words: &Wording<'_>) -> Action;
    fn __survey(&self, path: Path<'_>, survey: &mut Survey);
    mut fn parts_mut() -> PartsMut<'_, T>;
    mut fn sort();
});
