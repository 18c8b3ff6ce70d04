//! `sign`, with a person at a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};

use avax_types::text;
use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use serde_json::Value;

use crate::bundles::{FRIEND, secret, wallet};
use crate::{Run, command, file, run};

const QUESTION: &str = "[y/N] ";

/// Pipes `input` to `sign`, and types each of `replies` once it is asked for. `stderr` is the screen.
fn sign(flags: &str, input: &str, replies: &[&str]) -> Run {
    let screen = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    rustix::io::fcntl_setfd(&screen, rustix::io::FdFlags::CLOEXEC).unwrap();
    pty::grantpt(&screen).and_then(|()| pty::unlockpt(&screen)).unwrap();
    let (name, mode) =
        (pty::ptsname(&screen, []).unwrap(), OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC);
    let terminal = rustix::fs::open(name, mode, Mode::empty()).unwrap();

    let key =
        file(&format!("terminal-{:?}.key", std::thread::current().id()), text::to_hex(&secret(0)));
    let mut child =
        command(&format!("sign --key-file {key} {flags}")).stderr(terminal).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let (mut screen, mut shown, mut replies) = (File::from(screen), Vec::new(), replies.iter());
    let mut byte = [0];
    while screen.read(&mut byte).is_ok_and(|count| count == 1) {
        shown.extend(byte);
        if shown.ends_with(QUESTION.as_bytes()) {
            screen.write_all(replies.next().expect("no more questions").as_bytes()).unwrap();
        }
    }
    assert_eq!(replies.next(), None, "it did not ask");
    let output = child.wait_with_output().unwrap();
    let stderr = String::from_utf8(shown).unwrap().replace("\r\n", "\n");
    Run { status: output.status.code().unwrap(), stdout: output.stdout, stderr }
}

fn bundle(test: &str, change: &str) -> Value {
    run(&format!("fund --pay {FRIEND}=0.5 {} {change}", wallet(test)), "").json()
}

#[test]
fn a_warning_is_signed_only_after_a_yes() {
    let plain = bundle("asked", "");
    let mut with_a_null = plain.clone();
    with_a_null["note"] = Value::Null;
    let summary = run("summary", plain.to_string());
    assert!(summary.text().contains("[custody-weakened]"));
    for bundle in [plain.to_string(), with_a_null.to_string()] {
        // The last is Ctrl-D.
        for no in ["no\n", "\n", "yes please\n", "\x04"] {
            let declined = sign("", &bundle, &[no]);
            assert!(declined.stderr.starts_with(summary.text()) && declined.stdout.is_empty());
            declined.assert_fails(1, "nothing was signed");
        }
        for signed in [sign("", &bundle, &["y\n"]), sign("--yes", &bundle, &[])] {
            assert!(signed.status == 0 && signed.stderr.starts_with(summary.text()));
            assert_ne!(signed.json()["tx"], plain["tx"]);
        }
    }
}

#[test]
fn each_line_is_shown_and_only_those_with_warnings_are_asked_about() {
    let (warned, fine) = (bundle("each-line", ""), bundle("each-line", "--change same"));
    let signed = sign("--lines", &format!("{warned}\n{fine}\n{warned}\n"), &["n\n", "yes\n"]);
    let answers = signed.json_lines();
    assert_eq!((signed.status, signed.stderr.matches("who gains and loses").count()), (1, 3));
    assert!(
        answers[0]["error"]["code"] == "declined"
            && answers[1..].iter().all(|it| it["tx"].is_string())
    );
}
