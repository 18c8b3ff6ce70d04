use super::Rule;

/// The transaction can be packed within its size limit.
pub const UNENCODABLE: Rule = Rule::new("unencodable");
/// Every input, output, base and authorization in a derived type has a role, or `#[role(skip)]`. No
/// chain can waive this.
pub const OVERLOOKED: Rule = Rule::new("overlooked");
/// Every input and output that a type's role names is among the chain's.
pub const UNLISTED_TYPE: Rule = Rule::new("unlisted-type");
/// The network ID is that of the network in question.
pub const WRONG_NETWORK: Rule = Rule::new("wrong-network");
/// The blockchain ID is that of this chain on the network in question.
pub const WRONG_CHAIN: Rule = Rule::new("wrong-chain");
/// A memo is at most 256 bytes.
pub const MEMO_TOO_LONG: Rule = Rule::new("memo-too-long");
/// An asset ID is not zero.
pub const ASSET_ID_ZERO: Rule = Rule::new("asset-id-zero");
/// An amount is above 0.
pub const AMOUNT_ZERO: Rule = Rule::new("amount-zero");
/// An asset's amounts add up within a `u64`. Unless it is AVAX, each stakeable lock's are summed
/// apart from the rest.
pub const AMOUNT_OVERFLOW: Rule = Rule::new("amount-overflow");
/// Of each asset, no more comes out than goes in.
pub const INSUFFICIENT_FUNDS: Rule = Rule::new("insufficient-funds");
/// Warning: the inputs leave enough AVAX for what is paid into validators' balances.
pub const BALANCE_UNFUNDED: Rule = Rule::new("balance-unfunded");
/// A threshold is at most the number of addresses.
pub const THRESHOLD_TOO_HIGH: Rule = Rule::new("threshold-too-high");
/// A threshold is 0 only with no addresses.
pub const THRESHOLD_ZERO: Rule = Rule::new("threshold-zero");
/// Addresses are ascending and unique.
pub const ADDRESSES_UNSORTED: Rule = Rule::new("addresses-unsorted");
/// Signature indices are ascending and unique.
pub const SIGNATURE_INDICES_UNSORTED: Rule = Rule::new("signature-indices-unsorted");
/// Outputs are sorted by their bytes. Equal ones are allowed.
pub const OUTPUTS_UNSORTED: Rule = Rule::new("outputs-unsorted");
/// Inputs, and an operation's UTXO IDs, are ascending and unique by transaction ID and index.
pub const INPUTS_UNSORTED: Rule = Rule::new("inputs-unsorted");
/// Operations are ascending and unique by their bytes.
pub const OPERATIONS_UNSORTED: Rule = Rule::new("operations-unsorted");
/// Initial states are ascending and unique by their feature extension.
pub const INITIAL_STATES_UNSORTED: Rule = Rule::new("initial-states-unsorted");
/// An operation consumes no UTXO that an input or another operation does. Warning: nor does an
/// imported input.
pub const DOUBLE_SPEND: Rule = Rule::new("double-spend");
/// An import has an imported input.
pub const NO_IMPORTED_INPUTS: Rule = Rule::new("no-imported-inputs");
/// An export has an exported output.
pub const NO_EXPORTED_OUTPUTS: Rule = Rule::new("no-exported-outputs");
/// No output with a stakeable lock is exported.
pub const LOCKED_EXPORT: Rule = Rule::new("locked-export");
/// There is a credential for each input, operation and consent.
pub const CREDENTIAL_COUNT: Rule = Rule::new("credential-count");
/// A credential has a signature for each signature index.
pub const SIGNATURE_COUNT: Rule = Rule::new("signature-count");
/// A credential has the type that its input or operation takes. `check` warns of this; to `verify`
/// it is a violation.
pub const CREDENTIAL_TYPE: Rule = Rule::new("credential-type");
/// A signature is there, with a low `s` and a recovery byte from 0 to 3. `check` warns of this,
/// since signing may still be under way; to `verify` it is a violation.
pub const MALFORMED_SIGNATURE: Rule = Rule::new("malformed-signature");
/// The other chain of an import or export is another of the network's three. On the X- and P-Chains
/// this is a warning.
pub const WRONG_PEER_CHAIN: Rule = Rule::new("wrong-peer-chain");
/// Warning: a transaction that pays a fee has something to pay it from.
pub const NO_INPUTS: Rule = Rule::new("no-inputs");
/// Warning: the AVAX burned covers the fee, at the least gas price if none is given.
pub const FEE_TOO_LOW: Rule = Rule::new("fee-too-low");
/// Warning: the signed transaction is within the size that a mempool takes.
pub const TX_TOO_LARGE: Rule = Rule::new("tx-too-large");
/// Warning: its gas is within what a mempool takes.
pub const TOO_MUCH_GAS: Rule = Rule::new("too-much-gas");
/// Warning, even to `preflight`: only AVAX is exported to the C-Chain, which imports nothing else.
pub const STRANDED_ASSET: Rule = Rule::new("stranded-asset");
/// `preflight`: funds under a stakeable lock pay only for outputs with the same lock and owners.
pub const LOCKED_FUNDS: Rule = Rule::new("locked-funds");

/// Warning, even to `preflight`: it burns more than the network's
/// [ceiling](crate::Network::fee_ceiling), and more than its fixed fee.
pub const OVERPAID: Rule = Rule::new("overpaid");
/// Warning, even to `preflight`: it burns an asset that pays no fee.
pub const ASSET_BURNED: Rule = Rule::new("asset-burned");
/// Warning, even to `preflight`: the owners of an output, a stake, a reward or a right have a
/// threshold of 0.
pub const ANYONE_CAN_SPEND: Rule = Rule::new("anyone-can-spend");
/// Warning, even to `preflight`: a locktime lies after the year 2100.
pub const DISTANT_LOCK: Rule = Rule::new("distant-lock");
/// Warning of `preflight` and `review`: coins that took several signatures go to owners who are among
/// those and need fewer.
pub const CUSTODY_WEAKENED: Rule = Rule::new("custody-weakened");
/// Warning of `preflight` and `review`: a C-Chain import pays an account whose 20 bytes are the X or
/// P address of one who owns what is imported.
pub const NOT_AN_ACCOUNT: Rule = Rule::new("not-an-account");

/// `verify`: every UTXO that is spent was given.
pub const UTXO_MISSING: Rule = Rule::new("utxo-missing");
/// `verify`: an input or operation matches its UTXO's asset, amount, type and locks. `check` warns
/// of an operation that does not name exactly one.
pub const UTXO_MISMATCH: Rule = Rule::new("utxo-mismatch");
/// `verify`: the owners' locktime has come.
pub const STILL_LOCKED: Rule = Rule::new("still-locked");
/// `verify`: there are exactly as many signature indices as the owners' threshold.
pub const THRESHOLD_MISMATCH: Rule = Rule::new("threshold-mismatch");
/// `verify`: each signature is by the owner at its index.
pub const WRONG_SIGNER: Rule = Rule::new("wrong-signer");
