#![no_main]

use std::io::sink;
use std::sync::LazyLock;

use avax_types::{Chain, text};
use codec_tools::{Chains, Form, Options, Question, Strictness, Tool};

static TOOLS: LazyLock<[Tool; 6]> = LazyLock::new(|| {
    let questions = [
        Question::Decode,
        Question::Explain,
        Question::Check(Strictness::Warnings),
        Question::Summary,
        Question::Convert,
        Question::Encode(Form::Hex),
    ];
    questions.map(|question| Tool::new(Chains::avalanche(), question, Options::default()).unwrap())
});

/// Reads its input as a value of any length, so that the answer shows every byte.
static BYTES: LazyLock<Tool> = LazyLock::new(|| {
    let mut options = Options::default();
    options.kind = Some("any".into());
    let chains = Chains::new().with_message::<(u16, u32, Vec<u8>)>(Chain::P, "any");
    Tool::new(chains, Question::Decode, options).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    _ = str::from_utf8(bytes).map(codec_tools::looks_like_data);
    for tool in &*TOOLS {
        _ = tool.answer(bytes, &mut sink());
    }
    let decode = &TOOLS[0];
    decode.lines(bytes).for_each(|batch| _ = decode.answer_batch(batch, &mut sink()));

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
