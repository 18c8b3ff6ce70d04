#![no_main]

use std::sync::LazyLock;

use avax_types::{Chain, text};
use codec_tools::{Chains, Form, Options, Question, Strictness, Style, Tool};
use serde_json::{Value, json};

/// Each question that answers in JSON, and then `Encode`.
static TOOLS: LazyLock<[Tool; 6]> = LazyLock::new(|| {
    let questions = [
        Question::Decode,
        Question::Explain,
        Question::Check(Strictness::Warnings),
        Question::Summary,
        Question::Convert,
        Question::Encode(Form::Hex),
    ];
    let mut options = Options::default();
    options.style = Style::Json;
    questions.map(|question| Tool::new(Chains::avalanche(), question, options.clone()).unwrap())
});

/// Reads its input as a value of any length, so that the answer shows every byte.
static BYTES: LazyLock<Tool> = LazyLock::new(|| {
    let mut options = Options::default();
    options.kind = Some("any".into());
    let chains = Chains::new().with_message::<(u16, u32, Vec<u8>)>(Chain::P, "any");
    Tool::new(chains, Question::Decode, options).unwrap()
});

/// What `tool` writes must parse, and be what its answers serialize as.
fn assert_is_json(tool: &Tool, input: &[u8]) -> Vec<Value> {
    let mut written = Vec::new();
    _ = tool.answer(input, &mut written);
    let parsed = serde_json::Deserializer::from_slice(&written).into_iter().map(Result::unwrap);
    let answers = tool.ask(input).into_iter().flat_map(|answers| answers.each);
    let values: Vec<_> = answers
        .map(|each| each.map_or_else(|error| json!({"error": error}), |it| json!(it)))
        .collect();
    assert_eq!(parsed.collect::<Vec<Value>>(), values);
    values
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    _ = str::from_utf8(bytes).map(codec_tools::looks_like_data);
    let [in_json @ .., encode] = &*TOOLS;
    _ = encode.answer(bytes, &mut std::io::sink());
    for tool in in_json {
        assert_is_json(tool, bytes);
    }
    let (decode, mut written) = (&TOOLS[0], Vec::new());
    decode.lines(bytes).for_each(|batch| _ = decode.answer_batch(batch, &mut written));
    for line in str::from_utf8(&written).unwrap().lines() {
        serde_json::from_str::<Value>(line).unwrap();
    }

    // A prefix is the one free text that reaches the JSON of a value, and its checksum would stop a fuzzer.
    if let Some(prefix) = str::from_utf8(bytes).ok().and_then(|text| bech32::Hrp::parse(text).ok())
        && prefix.to_lowercase().parse::<avax_types::Hrp>().is_ok()
        && let Ok(address) = bech32::encode::<bech32::Bech32>(prefix, &[7; 20])
    {
        let utxo = format!("0x{:0>140}00000007{:016x}{:024x}00000001{:040}", 1, 5, 1, 7);
        let reply = json!({"utxos": [utxo], "endIndex": {"address": format!("X-{address}")}});
        let answers = assert_is_json(decode, reply.to_string().as_bytes());
        assert_eq!(answers[0]["value"]["output"].as_object().unwrap().len(), 6);
    }

    // Whatever a message holds, its usual forms give it back. Text of hex digits alone is read as
    // hex, which the base64 or CB58 of a message as long and varied as a real one never is.
    let content = [&bytes[..bytes.len().min(64)], &[7; 26]].concat();
    let message = [&[0, 0, 0, 0, 0, 19, 0, 0, 0, content.len() as u8], &content[..]].concat();
    for form in [
        format!("{message:?}"),
        format!("{message:02x?}"),
        format!("b'{}'", message.escape_ascii()),
        base64::Engine::encode(&base64::engine::general_purpose::STANDARD, &message),
        text::to_cb58(&message).unwrap(),
    ] {
        let mut answer = Vec::new();
        BYTES.answer(form.as_bytes(), &mut answer).unwrap();
        assert!(
            String::from_utf8(answer).unwrap().contains(&format!("\"{}\"", text::to_hex(&content)))
        );
    }
});
