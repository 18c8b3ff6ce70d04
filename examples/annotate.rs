//! Declares a new transaction, and gets its bytes, its JSON and errors that name the field.

use codec_core::Codec;

#[derive(Codec, Debug, PartialEq)]
#[type_id(0x07)]
struct TransferOutput {
    amount: u64,
    locktime: u64,
    threshold: u32,
    addresses: Vec<[u8; 20]>,
}

#[derive(Codec, Debug, PartialEq)]
enum Output {
    Transfer(TransferOutput),
    #[type_id(0x40)]
    Burn {
        amount: u64,
    },
}

#[derive(Codec, Debug, PartialEq)]
#[type_id(0x41)]
#[codec(version = 0)]
struct PayoutTx {
    network_id: u32,
    outputs: Vec<Output>,
    note: String,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let transfer =
        TransferOutput { amount: 12345, locktime: 0, threshold: 1, addresses: vec![[0xab; 20]] };
    let tx = PayoutTx {
        network_id: 5,
        outputs: vec![Output::Transfer(transfer), Output::Burn { amount: 1 }],
        note: "thanks".into(),
    };

    let mut bytes = tx.to_bytes()?;
    assert_eq!(PayoutTx::from_bytes(&bytes)?, tx);
    println!("{}", codec_inspect::Inspector::of::<PayoutTx>().explain(&bytes));
    println!("{}\n", codec_inspect::to_json(&tx)?);

    bytes[65] = 99;
    let error = PayoutTx::from_bytes(&bytes).unwrap_err().to_string();
    println!("With one byte changed: {error}");
    assert_eq!(error, "outputs[1] at byte 62: unknown type ID 99 (expected 7 or 64)");
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
