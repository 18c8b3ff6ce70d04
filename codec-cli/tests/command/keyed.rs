//! Input that has several values, of which only some are wanted.

use avax_types::{Codec, text};
use serde_json::{Value, json};

use crate::forms::as_windows_saves_it;
use crate::{TRANSFER_ID, run, transfer, vector};

fn utxo() -> String {
    text::to_checked_hex(&vector("spec", "p", "utxo", "").bytes)
}

fn unsigned() -> String {
    text::to_hex(&avm_types::Tx::from_bytes(&transfer()).unwrap().unsigned_tx.to_bytes().unwrap())
}

#[test]
fn a_wallets_file_is_about_its_transaction() {
    for key in ["txBytes", "transactionHex", "unsignedTransactionBuffer", "unsigned_tx"] {
        for utxos in [json!([]), json!([utxo()])] {
            let file = json!({"utxos": utxos, key: unsigned(), "vm": "AVM"}).to_string();
            assert_eq!(run("check --json", &file).json()["kind"], "unsigned-tx", "{key}");
        }
    }
    let file = json!({"txBytes": unsigned(), "vm": "PVM", "utxos": [utxo(), "0x00"]}).to_string();
    let utxos = run("decode --as utxo", file).json_lines();
    assert!(utxos.len() == 2 && utxos[0]["chain"] == "p" && utxos[1]["error"].is_object());

    let both = json!({"unsignedTx": unsigned(), "signedTx": text::to_checked_hex(&transfer())});
    assert_eq!(run("decode", both.to_string()).json()["id"], TRANSFER_ID);
}

#[test]
fn check_never_passes_a_transaction_that_it_did_not_read() {
    let (good, other) =
        (text::to_hex(&transfer()), text::to_hex(&vector("rule-breaks", "p", "tx", "").bytes));
    for input in [
        json!({"payloadHex": good, "utxos": []}),
        json!({"payloadHex": good, "utxos": [utxo()]}),
        json!({"tx": good, "other": {"blob": other}}),
        json!({"tx": good, "other": [vec![good.clone(); 100], vec![other.clone()]]}),
        json!({"tx": good, "signedTx": other}),
        json!({"result": {"utxos": []}}),
        json!({"result": {"containers": [{"bytes": good}, {"id": 7}]}}),
        json!({"result": []}),
        json!({"result": null}),
        json!([{"result": {"tx": good}}, {"error": {"message": "not found"}}]),
    ] {
        for args in ["check", "check --lines"] {
            assert_eq!(run(args, input.to_string()).status, 1, "{args}: {:.60}", input.to_string());
        }
    }
    for nothing in ["", "\n\n", "id,tx_bytes\n"] {
        run("check --lines", nothing).assert_fails(1, "no lines of data");
    }
    run("decode", json!({"payloadHex": good, "utxos": []}).to_string())
        .assert_fails(1, "\"payloadHex\"");
    let noted = run("decode", json!({"tx": good, "blob": other}).to_string()).json();
    assert!(noted["notes"][0].as_str().unwrap().contains("tx under \"blob\" was not read"));
}

#[test]
fn a_c_chain_block_may_hold_no_atomic_transaction() {
    let block = |data: &str| {
        let block = json!({"extraData": "0x0000000000000000000000000000", "blockExtraData": data, "transactions": []});
        json!({"result": block}).to_string()
    };
    for args in ["decode", "check", "summary --lines"] {
        let answer = run(args, block("0x"));
        assert!(answer.status == 0 && answer.stdout.is_empty(), "{args}");
        assert!(answer.stderr.contains("no atomic transaction"));
    }
    let tx = vector("signed", "c", "tx", "");
    assert_eq!(run("check --json", block(&text::to_hex(&tx.bytes))).json()["id"], tx.row["id"]);
}

#[test]
fn a_reply_says_whose_outputs_it_has() {
    let end =
        json!({"address": "C-fuji18jma8ppw3nhx5r4ap8clazz0dps7rv5u6wmu4t", "utxo": TRANSFER_ID});
    let answer =
        run("decode", json!({"result": {"utxos": [utxo()], "endIndex": end}}).to_string()).json();
    assert_eq!((&answer["chain"], &answer["network"]), (&json!("c"), &json!(5)));

    let bytes = vector("spec", "p", "utxo", "").bytes;
    let staked = [&[0, 0], &bytes[38..]].concat();
    let answer = run(
        "decode",
        json!({"result": {"staked": "1", "stakedOutputs": [text::to_checked_hex(&staked)]}})
            .to_string(),
    );
    assert_eq!(
        (&answer.json()["chain"], &answer.json()["kind"]),
        (&json!("p"), &json!("staked-output"))
    );
    assert_eq!(run("encode --to raw", answer.stdout).stdout, staked);
}

#[test]
fn a_table_with_a_header_has_one_answer_for_each_row() {
    let hex = text::to_hex(&transfer());
    let long_note = "a longer cell than the transaction ".repeat(40);
    for (header, row) in [
        ("tx_bytes", hex.clone()),
        ("id,block,tx", format!("{TRANSFER_ID},123456,{hex}")),
        ("# exported today\nheight\tblob", format!("7\t\\x{}", &hex[2..])),
        ("sep=;\n\"Raw Tx\";Note", format!("\"{hex}\";\"{long_note};\n\"\"two\"\" lines\"")),
        (",payload,", format!("0,{hex},,")),
        ("Payouts, December\n\nid,blob", format!("1,{hex}")),
        (&format!("2026 report\nWallet: {}\n,\nid,tx", crate::bundles::FRIEND), format!("1,{hex}")),
        ("Details,Transaction,\nid,tx,2026", format!("1,{hex},5")),
        ("2025;2026-12-01;tx\nAVAX;AVAX;(hex)", format!("1;2;{hex}")),
        (
            "[Payouts]\nChain 11111111111111111111111111111111LpoYY\nid,tx\nint,text",
            format!("1,{hex}"),
        ),
        ("Data\nid,payload", format!("1,{hex}")),
        ("id,tx,encoding", format!("1,\"{:?}\",bytes", transfer())),
        (
            "id,tx,encoding",
            format!("1,{},hex", format!("{:02x?}", transfer()).replace(['[', ']', ','], "")),
        ),
        ("id,tx,fee\n,,AVAX", format!("1,{hex},5")),
    ] {
        let table = format!("{header}\n{row}\n\n{row}\n");
        for form in as_windows_saves_it(&table).into_iter().chain([table.trim_end().into()]) {
            for args in ["decode", "check --lines"] {
                let answers = run(args, &form);
                let ids: Vec<_> =
                    answers.json_lines().iter().map(|answer| answer["id"].clone()).collect();
                assert_eq!(ids, [TRANSFER_ID; 2], "{args}, {header}: {}", answers.stderr);
            }
        }
    }
}

#[test]
fn a_row_of_totals_is_no_input_unless_it_has_bytes() {
    let table = format!("name,fee,tx\nTotal,1,{}\nTotal,1,\n", text::to_hex(&transfer()));
    for args in ["check --json", "check --lines"] {
        assert_eq!(run(args, &table).json()["id"], TRANSFER_ID);
    }
}

#[test]
fn a_bad_row_is_named_by_its_line_and_an_open_quote_loses_nothing_in_silence() {
    let hex = text::to_hex(&transfer());
    let rows = format!("\"two\r\nlines\",{hex}\r\n").repeat(700);
    let answers =
        run("decode --lines", format!("note,tx\r\n{rows}a,0x00\r\nb,{hex},more\r\nc,{hex}"))
            .json_lines();
    let lines: Vec<&Value> = answers[699..].iter().map(|answer| &answer["error"]["line"]).collect();
    assert_eq!(lines, [&Value::Null, &json!(1402), &json!(1403), &Value::Null]);

    for args in ["check", "check --lines"] {
        run(args, format!("tx,note\n{hex},\"open\n{hex},b\n")).assert_fails(1, "never closed");
    }
    let answers = run("decode --lines", format!("{hex}\nerror, tx not found\n"));
    assert!(answers.status == 1 && answers.json_lines()[1]["error"]["line"] == 2);
    for bad in ["ann,pending", "ann,", "1,tx missing", "ann,lost,twice"] {
        for header in ["id,tx", "Payouts\nid,blob"] {
            let answers = run("check --lines", format!("{header}\n{bad}\nbob,{hex}\n"));
            assert_eq!(
                (answers.status, answers.json_lines().len() > 1),
                (1, true),
                "{header}: {bad}"
            );
        }
    }
    for top in [
        "name,tx,form\nann,0xdeadbeef,hex",
        "name,tx,form\nann,,hex",
        "tx,name\n,ann",
        "timeout\nresult",
    ] {
        let row = if top.starts_with("name") { format!("bob,{hex},hex") } else { hex.clone() };
        assert_eq!(run("check --lines", format!("{top}\n{row}\n")).status, 1, "{top}");
    }
    assert_eq!(run("check", format!("name,tx\nann,{hex}\nTotal,0xdeadbeef\n")).status, 1);
    for args in ["check", "check --lines"] {
        let skipped = run(args, format!("Payouts\n\nid,tx\nint,hex\n1,{hex}\n")).stderr;
        assert_eq!(skipped, "note: skipped as a title or a second header: line 1, 4\n");
    }
    // A first line of words is not a header unless something says so.
    assert_eq!(run("decode --lines", format!("hello, world\n{hex}\n")).json_lines().len(), 2);
}
