//! An output with conditions of its own: Bob claims it with a secret, or Ann takes it back later.

use avm_types::funding::{FundError, Wallet};
use avm_types::prelude::*;
use avm_types::secp256k1::{Owners, SigIndices, TransferOutput};
use avm_types::signing::{PrivateKey, Signer};
use avm_types::{Avax, Id, Network, UtxoId, hint};

/// Pays `owners` for the secret behind `hash`, or else goes back to `refund`.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
#[role(signers = claim_or_refund)]
struct Escrow {
    #[codec(hint = hint::AMOUNT)]
    amount: u64,
    hash: Id,
    owners: Owners,
    /// Their locktime is the deadline.
    refund: Owners,
}

/// Spends an [`Escrow`] by showing its secret.
#[derive(Codec, InputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2002)]
#[role(spends = |_, _: &Escrow| true)]
struct Claim {
    #[codec(hint = hint::AMOUNT)]
    amount: u64,
    sig_indices: SigIndices,
    secret: Vec<u8>,
}

/// Who must sign to spend `escrow` with `input`, or `None` if that input cannot.
fn claim_or_refund(escrow: &Escrow, input: &chain::Input) -> Option<Owners> {
    match input {
        chain::Input::Claim(claim) => {
            (Id::digest(&claim.secret) == escrow.hash).then(|| escrow.owners.clone())
        }
        chain::Input::Transfer(_) => Some(escrow.refund.clone()),
    }
}

avm_types::extend! { mod chain { outputs: Escrow, inputs: Claim } }

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const NETWORK: &Network = &Network::LOCAL;
const NOW: u64 = 1_800_000_000;
const DEADLINE: u64 = NOW + 86_400;

/// Funds `base` from `utxos` at the time `now`, signs it with `key`, and asks if a node takes it.
fn issue(
    base: chain::Base,
    utxos: &[chain::Utxo],
    key: &PrivateKey,
    now: u64,
) -> Result<chain::Tx> {
    let mut funded =
        Wallet::new(NETWORK, [key.address()], utxos, now).fund(chain::BaseTx { base })?;
    funded.sign(key)?;
    let report = funded.tx.preflight(NETWORK, &funded.spent, now, None);
    let is_sound = report.is_valid() && report.warnings.is_empty();
    if is_sound { Ok(funded.tx) } else { Err(report.to_string().into()) }
}

fn main() -> Result<()> {
    let (ann, bob) = (PrivateKey::from_bytes(&[1; 32])?, PrivateKey::from_bytes(&[2; 32])?);
    let (asset_id, amount) = (NETWORK.required_avax_asset_id()?, Avax::ONE.0);
    let empty = chain::Base::draft(NETWORK)?;

    // Ann puts 1 AVAX of her 5 in escrow.
    let coin = chain::Utxo {
        utxo_id: UtxoId { tx_id: Id::new([3; 32]), output_index: 0 },
        asset_id,
        output: TransferOutput { amount: 5 * amount, owners: ann.address().into() }.into(),
    };
    let refund = Owners { locktime: DEADLINE, ..ann.address().into() };
    let escrow = Escrow { amount, hash: Id::digest(b"open"), owners: bob.address().into(), refund };
    let outputs = [chain::TransferableOutput { asset_id, output: escrow.into() }].into();
    let locking = issue(chain::Base { outputs, ..empty.clone() }, &[coin], &ann, NOW)?;
    let mut utxos = locking.created()?.produced;
    utxos.retain(|utxo| matches!(utxo.output, chain::UtxoOutput::Escrow(_)));

    // Only Bob knows the secret, so his draft brings its own input. All but the fee is his change.
    let claim = |secret: &[u8]| {
        let input = Claim { amount, sig_indices: [0].into(), secret: secret.into() }.into();
        let input = chain::TransferableInput { utxo_id: utxos[0].utxo_id, asset_id, input };
        issue(chain::Base { inputs: [input].into(), ..empty.clone() }, &utxos, &bob, NOW)
    };
    let claimed = claim(b"open")?;
    assert_eq!(claimed.outputs()[0].owners(), Some(&bob.address().into()));
    println!("Bob claims {}", Avax(claimed.outputs()[0].amount()));
    println!("With another secret, {}", claim(b"shut").expect_err("the hash differs"));

    // A refund takes a plain input, so the wallet finds it by itself once the time has come.
    let early = issue(empty.clone(), &utxos, &ann, DEADLINE - 1).expect_err("it is too early");
    assert!(
        matches!(early.downcast_ref(), Some(FundError::Short(it)) if it.locked_until == DEADLINE)
    );
    println!("Before the deadline, {early}");
    let refunded = issue(empty, &utxos, &ann, DEADLINE)?;
    println!("From then on, Ann takes back {}", Avax(refunded.outputs()[0].amount()));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
