//! The same bytes, as people hold them.

use avax_codec_tests::seeded;
use avax_types::text;
use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use proptest::prelude::*;
use serde_json::json;

use crate::{TRANSFER_ID, run, transfer, vector};

fn each(format: impl Fn(u8) -> String, separator: &str) -> String {
    transfer().into_iter().map(format).collect::<Vec<_>>().join(separator)
}

fn rows(width: usize, format: impl Fn(usize, &[u8]) -> String) -> String {
    transfer().chunks(width).enumerate().map(|(index, row)| format(index * width, row)).collect()
}

fn bare(bytes: &[u8]) -> String {
    text::to_hex(bytes)[2..].to_owned()
}

fn spaced(bytes: &[u8], group: usize) -> String {
    bytes.chunks(group).map(bare).collect::<Vec<_>>().join(" ")
}

const RULER: &str = "00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F";

fn texts() -> Vec<String> {
    let bytes = transfer();
    let (plain, summed, base64) =
        (bare(&bytes), text::to_checked_hex(&bytes), STANDARD.encode(&bytes));
    let (hex_array, decimals) =
        (each(|byte| format!("{byte:#04x}"), ", "), each(|byte| byte.to_string(), ", "));
    let python = each(|byte| [byte].escape_ascii().to_string(), "");
    vec![
        format!("0X{}", plain.to_uppercase()),
        format!(" \"{summed}\",\r\n"),
        format!("\u{201c}{summed}\u{201d}\u{a0}\u{200b}"),
        format!("```text\n{summed}\n```"),
        format!("# my transfer\n{summed}\n"),
        spaced(&bytes, 1),
        spaced(&bytes, 4),
        each(|byte| format!("{byte:02X}"), "-"),
        each(|byte| format!("{byte:02x}"), ":"),
        each(|byte| format!("{byte:#x}"), " "),
        rows(30, |_, row| bare(row) + "\r\n"),
        rows(30, |_, row| bare(row) + "\\\n"),
        rows(7, |at, row| format!("{} // it's at {at}\n", bare(row))),
        rows(30, |_, row| format!("\"{}\" +\n", bare(row))),
        text::to_cb58(&bytes).unwrap(),
        base64.clone(),
        rows(57, |_, row| STANDARD.encode(row) + "\n"),
        URL_SAFE_NO_PAD.encode(&bytes),
        format!("TX_HEX={summed}"),
        format!("tx: {base64}"),
        format!("{summed},"),
        // Source code and debuggers.
        each(|byte| byte.to_string(), "\r\n"),
        format!("@({hex_array})"),
        format!("\"tx\": \"{summed}\","),
        format!("{{'jsonrpc': '2.0', 'result': {{'tx': '{summed}', 'encoding': 'hex'}}, 'id': 1}}"),
        hex_array.clone(),
        decimals.clone(),
        format!("expected := []byte{{\n\t// the \"type\" [0]:\n\t{hex_array}, /* end */\n}}"),
        format!("const TX: &'static [u8; 540] = &[{}];", each(|byte| format!("{byte}_u8"), ", ")),
        format!("unsigned char tx[540] = {{\n{hex_array}\n}};\nunsigned int tx_len = 540;"),
        format!("new byte[] {{ {} }}", each(|byte| format!("(byte) {}", byte.cast_signed()), ", ")),
        format!(
            "[{}]",
            each(|byte| if byte == b'_' { "b'_'".into() } else { byte.to_string() }, ", ")
        ),
        format!("{bytes:#?}"),
        format!("{bytes:02x?}"),
        format!("{bytes:x?}"),
        format!("[{}]", each(|byte| byte.to_string(), " ")),
        format!("[]uint8 len: 540, cap: 540, [{decimals}]"),
        format!("Uint8Array(540) [{decimals}]"),
        format!("$1 = {{0x0 <repeats 9 times>, {}}}", &hex_array[9 * 6..]),
        format!("<Buffer {}>", spaced(&bytes, 1)),
        format!("bytearray(b'{python}')"),
        format!("bytes.fromhex('{plain}')"),
        format!("Buffer.from(\"{plain}\", \"hex\")"),
        each(|byte| format!("\\x{byte:02x}"), ""),
        rows(16, |at, row| format!("{at:08x}: {:39}  ab cd..\n", spaced(row, 2))),
        rows(16, |at, row| format!("{at:08x}  {:48}  |..:..|\n", spaced(row, 1))) + "0000021c\n",
        rows(8, |at, row| {
            format!(
                "{:#x} <tx+{at}>:\t0x{}\n",
                0x5555_0000 + at,
                spaced(row, 1).replace(' ', "\t0x")
            )
        }),
        // PowerShell.
        format!(
            "\ntx       : {}\nencoding : hex\n",
            summed
                .as_bytes()
                .chunks(69)
                .map(|row| str::from_utf8(row).unwrap())
                .collect::<Vec<_>>()
                .join("\n           ")
        ),
        format!("jsonrpc : 2.0\nresult  : @{{tx={summed}; encoding=hex}}\nid      : 1\n"),
        format!("\n           Path: C:\\tx.bin\n\n           {RULER}\n\n")
            + &rows(16, |at, row| {
                format!("{at:08X}   {:47}  ab cd 12\n", spaced(row, 1).to_uppercase())
            }),
        format!(
            "   Label: tx.bin\n\n          Offset Bytes    Ascii\n                 {RULER}\n          ------ ----- -----\n"
        ) + &rows(16, |at, row| {
            format!("{at:016X} {:47} ab cd 12\n", spaced(row, 1).to_uppercase())
        }),
        // Databases.
        format!("height,tx_bytes\n1234,\\x{plain}\n"),
        format!("\\x{plain}"),
        format!("E'\\\\x{plain}'::bytea"),
        format!("X'{}'", plain.to_uppercase()),
        format!("decode('{plain}', 'hex')"),
        each(|byte| format!("\\{byte:03o}"), ""),
        format!("BinData(0, \"{base64}\")"),
        format!(" height |  bytes\n--------+-------\n 7 | \\x{plain}\n(1 row)\n"),
        format!("+----+\n| tx |\n+----+\n| 0x{plain} |\n+----+\n1 row in set (0.00 sec)\n"),
        json!({"$binary": {"base64": base64, "subType": "00"}}).to_string(),
        // JSON.
        format!("```json\n// the reply\n{}\n```", json!({"result": {"tx": summed}})),
        format!(
            "{:#}",
            json!({"jsonrpc": "2.0", "result": {"tx": summed, "encoding": "hex"}, "id": 1})
        ),
        format!(
            "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\n\r\n{}",
            json!({"result": {"tx": summed}})
        ),
        json!({"result": {"id": TRANSFER_ID, "bytes": summed, "index": "7"}}).to_string(),
        json!({"method": "avm.issueTx", "params": {"tx": summed}}).to_string(),
        json!({"type": "Buffer", "data": bytes}).to_string(),
        format!(
            "{{{}}}",
            rows(1, |at, row| format!(",\"{at}\":{}", row[0])).trim_start_matches(',')
        ),
    ]
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

pub(crate) fn as_windows_saves_it(text: &str) -> [Vec<u8>; 4] {
    let text = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{text}");
    [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        marked.into(),
    ]
}

#[test]
fn every_form_gives_the_same_transaction() {
    let summed = text::to_checked_hex(&transfer()) + "\n";
    let legacy_comment = [b"// caf\xe9\n", summed.as_bytes()].concat();
    let binary = [transfer(), text::with_checksum(&transfer()), legacy_comment]
        .into_iter()
        .chain(as_windows_saves_it(&summed));
    for form in texts().into_iter().map(String::into_bytes).chain(binary) {
        let answer = run("decode", &form);
        assert!(
            answer.text().contains(TRANSFER_ID),
            "{:.80}: {}",
            String::from_utf8_lossy(&form),
            answer.stderr
        );
    }
}

#[test]
fn base64_that_could_be_an_id_in_base58_is_still_base64() {
    let letters = "Zb".repeat(24);
    let answer = run("decode --chain x --as UTXOID", &letters).stdout;
    assert_eq!(run("encode --to base64", answer).text().trim(), letters);
}

#[test]
fn the_argument_may_be_a_file_or_the_data() {
    let bytes = transfer();
    for argument in [
        "workloads/x-transfer.hex".into(),
        bare(&bytes),
        STANDARD.encode(&bytes),
        text::to_cb58(&bytes).unwrap(),
    ] {
        assert_eq!(run(&format!("decode {argument}"), "").json()["id"], TRANSFER_ID);
    }
    for missing in ["mytx", "0001.hex", "some/Folder/that/Does/not/exist/at/all", "/tmp/AAAA"] {
        run(&format!("decode {missing}"), "").assert_fails(1, "no such file");
    }
    run("decode workloads", "").assert_fails(1, "it is a folder");
}

#[test]
fn json_for_encode_may_be_saved_by_windows() {
    let document = run("decode", transfer());
    for form in as_windows_saves_it(document.text()) {
        assert_eq!(run("encode --to raw", form).stdout, transfer());
    }
    run("encode", b"{\"memo\": \"caf\xe9\"}").assert_fails(1, "save it as UTF-8");
}

#[test]
fn a_list_gives_one_answer_each_and_says_whose_utxos_they_are() {
    let utxo = text::to_checked_hex(&vector("spec", "p", "utxo", "").bytes);
    let end = json!({"address": "P-fuji18jma8ppw3nhx5r4ap8clazz0dps7rv5u6wmu4t"});
    let answers = run(
        "decode",
        json!({"result": {"utxos": [utxo, "0x00", utxo], "endIndex": end}}).to_string(),
    );
    let lines = answers.json_lines();
    assert_eq!((answers.status, lines.len(), &lines[0]), (1, 3, &lines[2]));
    assert!(lines[1]["error"]["message"].is_string());
    assert!(lines[0]["value"]["output"]["addresses"][0].as_str().unwrap().starts_with("P-fuji1"));

    let container = json!({"bytes": text::to_checked_hex(&transfer())});
    assert_eq!(
        run("decode", json!({"result": {"containers": [container, container]}}).to_string())
            .json_lines()
            .len(),
        2
    );
}

#[test]
fn bad_text_gets_its_cause_and_what_to_do() {
    let bytes = transfer();
    let (plain, summed, cb58) =
        (bare(&bytes), text::to_checked_hex(&bytes), text::to_cb58(&bytes).unwrap());
    for (form, cause) in [
        (summed.replacen("21e6", "21e7", 1), "the checksum is wrong"),
        (cb58[..cb58.len() - 1].into(), "CB58 checksum is wrong"),
        (plain[1..].into(), "an odd number of hex digits (1079)"),
        (plain.replacen("ed5f", "ed5g", 1), "'g' at line 1, column 24 is not a hex digit"),
        (plain[4..].into(), "the codec version is missing"),
        (format!("{plain}\n{plain}\n"), "add --lines"),
        (TRANSFER_ID.into(), "this looks like an ID"),
        (format!("\u{1b}[32m{summed}\u{1b}[0m"), "byte 0 is a control character"),
        (" \n".into(), "the input is empty"),
        ("hello, world".into(), "is not a byte"),
        ("[0, 0, 256]".into(), "element 3 of the array, 256, is not a byte"),
        ("[0, 0, 1000]".into(), "1000, is not a byte"),
        ("[00, 00, d]".into(), "one may be lost"),
        (spaced(&bytes, 1).replacen("ed", "d", 1), "an odd number of hex digits"),
        ("[0, 0, 010]".into(), "010, is not a byte"),
        ("[0, 0, 0, ... 440 more items]".into(), "shortened"),
        ("<Buffer 00 ed ... 490 more bytes>".into(), "shortened"),
        (format!("0x{}...{};", &plain[..40], &plain[40..]), "shortened"),
        (format!("0x{plain}… // the transfer"), "shortened"),
        (format!("0x{}..{};", &plain[..40], &plain[40..]), "what follows piece 1 of the hex"),
        (format!("{}****{}", &plain[..40], &plain[40..]), "what follows piece 1 of the hex"),
        (format!("({}??{})", &plain[..40], &plain[40..]), "what follows piece 1 of the hex"),
        (rows(16, |at, row| format!("{at:07x} {}\n", spaced(row, 2))), "its bytes swapped"),
        ("[0, 0, 0, 0".into(), "not closed"),
        ("[0, 0, 1] [0, 0, 2]".into(), "several arrays"),
        ("00000000: 0000 0000\n00000010: 0000".into(), "does not follow on"),
        (
            json!({"error": {"code": -32000, "message": "not found\u{1b}[2J"}}).to_string(),
            "an error, so there are no bytes: not found\\u{1b}",
        ),
        (
            json!({"result": {"tx": {"unsignedTx": {}}, "encoding": "json"}}).to_string(),
            "ask again with \"encoding\": \"hex\"",
        ),
        (format!("[{}]", "0,".repeat(8 << 20)), "an array or a quoted string is limited to 16 MiB"),
        (format!("11{}", "z".repeat(100_000)), "CB58 is limited to 65536 bytes"),
    ] {
        run("decode", &form).assert_fails(1, cause);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    /// With a checksum on the bytes, no slip of the hand may give another transaction.
    #[test]
    fn a_damaged_form_is_refused_or_read_rightly(which: prop::sample::Index, at: prop::sample::Index, new in r#"[0-9a-z"'\\{}\[\]:, é-]?"#) {
        let summed = text::with_checksum(&transfer());
        let mut forms = [text::to_hex(&summed), format!("{summed:?}"), STANDARD.encode(&summed), format!("b'{}'", summed.escape_ascii())];
        let form = which.get_mut(&mut forms);
        let at = at.index(form.len());
        form.replace_range(at..=at, &new);
        let answer = run("decode", form);
        prop_assert!(answer.status == 1 || answer.json()["id"] == TRANSFER_ID);
    }
}
