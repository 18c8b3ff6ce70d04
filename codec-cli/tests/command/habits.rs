use std::io::Write;

use crate::{TRANSFER, command, run};

#[test]
fn help_has_examples_and_there_are_a_version_and_completions() {
    for subcommand in [
        "",
        "decode",
        "encode",
        "explain",
        "check",
        "preflight",
        "summary",
        "fund",
        "sign",
        "convert",
        "spec",
    ] {
        assert!(
            run(&format!("{subcommand} --help"), "").text().contains("Examples:\n  avax-codec")
        );
    }
    let release = format!("AvalancheGo {}", avax_types::AVALANCHEGO_RELEASE);
    let version = format!("avax-codec {} (the rules of {release})\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(run("--version", "").text(), version);
    assert!(include_str!("../../../docs/rules.md").contains(&release));
    assert!(run("completions bash", "").text().contains("--gas-price"));
}

#[test]
fn wrong_usage_is_status_2_with_a_suggestion() {
    run("spec AddValidtorTx", "").assert_fails(2, "did you mean AddValidatorTx?");
    run("decode --as transferinput", "").assert_fails(2, "did you mean SECP256K1TransferInput?");
    run("decode --chain p --as vertex", "").assert_fails(2, "that is an X-Chain vertex");
    run("decode --network moon", "").assert_fails(2, "a network is a number");
    run("encode --lines --to raw", "").assert_fails(2, "raw bytes have no lines");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for args in ["decode", "decode --lines", "explain", "summary --json"] {
        let mut child = command(args).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(TRANSFER.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]), "{args}");
    }
}

#[test]
fn a_closed_pipe_does_not_hide_a_bad_verdict() {
    let (cut, list) = (&TRANSFER[..300], format!(r#"["{}", "0x00"]"#, TRANSFER.trim()));
    let lines = format!("0x00\n{}", TRANSFER.repeat(40));
    // Its answers overflow the command's buffer, so that writing fails before the list ends.
    let long_list = format!("{:?}", [&["0x00"][..], &[TRANSFER.trim(); 60]].concat());
    for (args, input) in [
        ("explain", cut),
        ("decode", &list),
        ("check", &list),
        ("decode --lines", &lines),
        ("explain --json", &long_list),
    ] {
        let mut child = command(args).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        assert_eq!(child.wait_with_output().unwrap().status.code(), Some(1), "{args}");
    }
}

#[test]
fn endless_input_is_refused_at_the_limit() {
    let mut child = command("decode").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let written = std::iter::repeat_n(vec![b'0'; 1 << 20], 300)
        .take_while(|chunk| stdin.write_all(chunk).is_ok())
        .count();
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    assert!(
        written < 260
            && String::from_utf8(output.stderr).unwrap().contains("over the limit of 256 MiB")
    );
}
