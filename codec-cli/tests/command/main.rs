//! The command, run as its users run it.

mod answers;
mod bundles;
mod detection;
mod drafts;
mod errors;
mod forks;
mod forms;
mod guards;
mod habits;
mod keyed;
mod keys;
mod lines;
mod manual;
mod names;
mod network;
mod network_files;
#[cfg(unix)]
mod recipes;
mod shown;
mod signatures;
#[cfg(unix)]
mod terminal;
mod values;
mod wallets;
mod warp;

use std::io::Write;
use std::process::{Command, Stdio};

use avax_codec_tests::hex;
use avax_codec_tests::vectors::{Vector, load};
use serde_json::Value;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const TRANSFER: &str = include_str!("../../../workloads/x-transfer.hex");
const TRANSFER_ID: &str = "2fQNcM4yTnBKg8zaZEZGqHNakGrQ8e4B8fbw7RuuzAjHfJ6Xq9";

struct Run {
    status: i32,
    stdout: Vec<u8>,
    stderr: String,
}

fn command(args: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_avax-codec"));
    command.args(args.split_whitespace()).current_dir(ROOT);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(args: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = command(args).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code().unwrap(),
        stdout: output.stdout,
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

impl Run {
    fn text(&self) -> &str {
        str::from_utf8(&self.stdout).unwrap()
    }

    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_slice(&self.stdout).unwrap_or_else(|_| panic!("no JSON: {}", self.stderr))
    }

    fn json_lines(&self) -> Vec<Value> {
        self.text().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    fn assert_fails(&self, status: i32, cause: &str) {
        assert!(
            self.status == status && self.stderr.contains(cause),
            "{}: {}",
            self.status,
            self.stderr
        );
        assert!(
            !self.stderr.trim_end().contains(|letter: char| letter.is_control() && letter != '\n')
        );
    }
}

fn transfer() -> Vec<u8> {
    hex(TRANSFER)
}

/// The first vector of `file` with this chain, kind and name. An empty name matches any.
fn vector(file: &str, chain: &str, kind: &str, name: &str) -> Vector {
    let is_wanted = |each: &Vector| {
        each.row["chain"] == chain
            && each.kind() == kind
            && (name.is_empty() || each.row["name"] == name)
    };
    load(file).into_iter().find(is_wanted).unwrap()
}

fn p_block(txs: &[pvm_types::Tx]) -> Vec<u8> {
    let header = pvm_types::Header { parent_id: avax_types::Id::new([7; 32]), height: 9 };
    let block = pvm_types::BanffStandardBlock { time: 1_700_000_000, header, txs: txs.into() };
    avax_types::Codec::to_bytes(&pvm_types::Block::from(block)).unwrap()
}

/// Writes a file for the command to read, and gives its path from `ROOT`, which has no space in it.
fn file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = format!("target/command-tests/{name}");
    std::fs::create_dir_all(format!("{ROOT}/target/command-tests")).unwrap();
    std::fs::write(format!("{ROOT}/{path}"), content).unwrap();
    path
}

fn rows(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(format!("{ROOT}/tests/vectors/{name}.jsonl")).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
