//! Answers as Rust values, their JSON, and the stages that make them.

use std::path::Path;

use avax_types::{Address, Avax, Chain, Codec, Network, text};
use codec_tools::answers::Answer;
use codec_tools::{Chains, Funding, Options, Question, Strictness, Style, Tool};
use serde_json::{Value, json};

use crate::bundles::{FRIEND, wallet};
use crate::{ROOT, TRANSFER, TRANSFER_ID, p_block, run, vector};

fn tool(question: Question) -> Tool {
    let mut options = Options::default();
    options.style = Style::Json;
    options.clock = Some(|| 1_800_000_000);
    Tool::new(Chains::avalanche(), question, options).unwrap()
}

#[test]
fn a_value_serializes_as_the_answer_that_is_written() {
    let bundle = run(&format!("fund --pay {FRIEND}=1 {}", wallet("values")), "").stdout;
    for (question, input) in [
        (Question::Decode, TRANSFER.as_bytes()),
        (Question::Explain, &TRANSFER.as_bytes()[..300]),
        (Question::Check(Strictness::Warnings), TRANSFER.as_bytes()),
        (Question::Summary, &bundle),
        (Question::Fund(Funding::default()), &bundle),
        (Question::Convert, FRIEND.as_bytes()),
    ] {
        let (tool, mut written) = (tool(question), Vec::new());
        let (answers, outcome) =
            (tool.ask(input).unwrap(), tool.answer(input, &mut written).unwrap());
        let value = serde_json::to_value(answers.each[0].as_ref().unwrap()).unwrap();
        assert_eq!(
            (value, answers.outcome),
            (serde_json::from_slice::<Value>(&written).unwrap(), outcome)
        );
    }
}

#[test]
fn a_block_has_a_value_for_each_transaction() {
    let tx = pvm_types::Tx::from_bytes(&vector("signed", "p", "tx", "").bytes).unwrap();
    let answers = tool(Question::Summary).ask(&p_block(&[tx.clone(), tx.clone()])[..]).unwrap();
    let [Ok(Answer::Summary(first)), Ok(_)] = &answers.each[..] else { panic!("{answers:?}") };
    assert_eq!((first.heading.id, answers.outcome.is_list), (tx.id().ok(), true));
}

#[test]
fn a_prefix_with_the_marks_of_json_stays_in_its_string() {
    let prefix = r#"x"],"amount":"1","z":[""#;
    let address = format!("X-{prefix}1mhl3vlgm7hf5mc2z7pgmks2nn62qwma6ydk0he");
    let utxos = [text::to_hex(&vector("spec", "p", "utxo", "").bytes)];
    let reply =
        json!({"result": {"utxos": utxos, "endIndex": {"address": address, "utxo": TRANSFER_ID}}});
    let answer = run("decode", reply.to_string()).json();
    let output = &answer["value"]["output"];
    assert!(answer["hrp"] == prefix && output["z"].is_null());
    assert!(output["addresses"][0].as_str().unwrap().starts_with(&format!("X-{prefix}1")));
}

#[test]
fn in_text_an_exported_output_has_the_letter_of_its_new_chain() {
    let (network, to) = (Network::FUJI, Address::new([7; 20]));
    let draft = pvm_types::ExportTx::draft(&network, Chain::X, to, Avax::ONE).unwrap();
    let bytes = pvm_types::UnsignedTx::from(draft).to_bytes().unwrap();
    let on = |chain| network.address(chain, to).to_string();
    for args in ["summary", "explain"] {
        let answer = run(args, &bytes);
        assert!(
            answer.text().contains(&on(Chain::X)) && !answer.text().contains(&on(Chain::P)),
            "{args}"
        );
    }
    assert_eq!(run("summary --json", &bytes).json()["exported"][0]["addresses"][0], on(Chain::P));
}

#[test]
fn each_stage_uses_only_those_before_it() {
    fn source(folder: &Path) -> String {
        let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        paths
            .map(
                |path| {
                    if path.is_dir() {
                        source(&path)
                    } else {
                        std::fs::read_to_string(path).unwrap()
                    }
                },
            )
            .collect()
    }
    let stages = ["error", "input", "kinds", "subject", "answers", "writing"];
    for (index, stage) in stages.iter().enumerate() {
        let source = source(&Path::new(ROOT).join("codec-tools/src").join(stage));
        let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
        for path in code.flat_map(|line| line.split("crate::").skip(1)) {
            assert!(stages[..=index].iter().any(|it| path.starts_with(it)), "{stage} uses {path}");
        }
    }
}
