use std::io::{BufRead, BufReader, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::json;

use crate::forms::as_windows_saves_it;
use crate::{TRANSFER, TRANSFER_ID, command, run};

#[test]
fn answers_keep_the_order_of_many_batches() {
    let lines: String =
        (0..6000).map(|time| format!("000000000013{time:016x}00000000\n")).collect();
    let answers = run("decode --lines", &lines);
    let times = answers
        .json_lines()
        .into_iter()
        .map(|answer| answer["value"]["unsignedTx"]["time"].clone());
    assert!(times.eq((0..6000).map(|time| json!(time.to_string()))));
    assert_eq!(run("encode --lines --to hexnc", answers.stdout).text().replace("0x", ""), lines);
}

#[test]
fn a_bad_line_takes_its_place_and_blank_ones_are_skipped() {
    let good = TRANSFER.trim();
    let text = format!("{good}\n\n  \n{}\n{good}", &good[..20]);
    for form in as_windows_saves_it(&text).into_iter().chain([text.replace('\n', "\r").into()]) {
        let answers = run("decode --lines --chain x --as tx", form);
        let lines = answers.json_lines();
        assert_eq!((answers.status, lines.len(), &lines[2]["id"]), (1, 3, &json!(TRANSFER_ID)));
        let error = &lines[1]["error"];
        assert_eq!(
            [&error["line"], &error["offset"], &error["path"]],
            [&json!(4), &json!(10), &json!("unsignedTx.blockchainID")]
        );
    }
}

#[test]
fn a_line_over_the_limit_is_refused_and_the_rest_go_on() {
    let answers =
        run("check --lines", format!("{}\n{TRANSFER}zz\n", "0".repeat(17 << 20))).json_lines();
    assert_eq!(answers[0]["error"]["message"], "the line is over the limit of 16 MiB");
    assert_eq!((&answers[1]["valid"], &answers[2]["error"]["line"]), (&json!(true), &json!(3)));
}

#[test]
fn each_line_is_answered_before_the_next_arrives() {
    let mut child = command("decode --lines").spawn().unwrap();
    let (mut stdin, mut stdout) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    for _ in 0..3 {
        stdin.write_all(TRANSFER.as_bytes()).unwrap();
        let mut answer = String::new();
        stdout.read_line(&mut answer).unwrap();
        assert!(answer.contains(TRANSFER_ID));
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn long_lines_are_not_read_far_ahead_of_their_answers() {
    let line = format!("000000000001{}00100000{}\n", "00".repeat(32), "f9".repeat(1 << 20));
    let mut child = command("decode --lines").spawn().unwrap();
    let (mut stdin, mut stdout) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let written = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            for _ in 0..24 {
                stdin.write_all(line.as_bytes()).unwrap();
                written.fetch_add(1, Ordering::SeqCst);
            }
        });
        let leads = (0..24).map(|answered| {
            stdout.skip_until(b'\n').unwrap();
            written.load(Ordering::SeqCst).saturating_sub(answered)
        });
        assert!(leads.max() <= Some(6));
    });
    drop(stdin);
    assert!(child.wait().unwrap().success());
}
