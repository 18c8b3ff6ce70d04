#![no_main]

//! Hex that is changed a digit at a time reaches the rules, so the input is a bundle's own text.

use std::sync::LazyLock;

use avax_types::Id;
use avax_types::signing::PrivateKey;
use codec_tools::{Chains, Funding, Options, Question, Signing, Strictness, Style, Tool, Verdict};

static TOOLS: LazyLock<[Tool; 4]> = LazyLock::new(|| {
    let key = |number| {
        PrivateKey::from_bytes(Id::digest(format!("test key {number}").as_bytes()).as_bytes())
    };
    let mut signing = Signing::default();
    signing.keys = (0..8).map(|number| key(number).unwrap()).collect();
    let questions = [
        Question::Preflight(Strictness::Violations),
        Question::Summary,
        Question::Fund(Funding::default()),
        Question::Sign(signing),
    ];
    questions.map(|question| {
        let mut options = Options::default();
        options.style = Style::Json;
        options.network.helicon = Some(0);
        Tool::new(Chains::avalanche(), question, options).unwrap()
    })
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [preflight, summary, fund, sign] = &*TOOLS;
    for tool in &*TOOLS {
        let mut written = Vec::new();
        _ = tool.answer(bytes, &mut written);
        let mut answers = serde_json::Deserializer::from_slice(&written).into_iter();
        assert!(answers.all(|each: Result<serde_json::Value, _>| each.is_ok()));
    }
    assert!(sign.ask(bytes).is_err() || summary.ask(bytes).is_ok());

    // Whatever is funded, and then has all its signatures, a node takes.
    let (mut funded, mut signed, mut report) = (Vec::new(), Vec::new(), Vec::new());
    if !fund.answer(bytes, &mut funded).is_ok_and(|outcome| outcome.verdict == Verdict::Fine) {
        return;
    }
    if sign
        .answer(&funded[..], &mut signed)
        .is_ok_and(|outcome| outcome.remarks.concat().contains("has all"))
    {
        let verdict = preflight.answer(&signed[..], &mut report).unwrap().verdict;
        assert_eq!(verdict, Verdict::Fine, "{}", String::from_utf8_lossy(&report));
    }
});
