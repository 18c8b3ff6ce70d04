#![no_main]

// The command is a program with no library, so its input layer is compiled in from its source.
#[path = "../../codec-cli/src/input/mod.rs"]
#[allow(dead_code)]
mod input;

use avax_types::text;
use input::{Content, Encoding, Parsed};

fn read(text: String) -> Vec<u8> {
    match input::parse(Content::Whole(text.into())) {
        Ok(Parsed::One(item)) => item.bytes,
        _ => panic!("a plain form was refused"),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    _ = input::parse(Content::Whole(bytes.into()));
    _ = str::from_utf8(bytes).map(input::looks_like_data);
    let encoding = Encoding::sniff(bytes);
    assert_eq!(encoding.lines(bytes).collect::<Vec<_>>().concat(), bytes);
    for line in encoding.lines(bytes).filter(|line| !encoding.is_blank(line)) {
        _ = input::parse(Content::Line(line, encoding));
    }

    // Whatever a message holds, its usual forms give it back. Text of hex digits alone is read as
    // hex, which the base64 or CB58 of a message as long and varied as a real one never is.
    let message = [&[0, 0, 0, 0, 0, 19], &bytes[..bytes.len().min(64)], &[7; 26]].concat();
    let base64 = base64::Engine::encode(&base64::engine::general_purpose::STANDARD, &message);
    let forms = [
        format!("{message:?}"),
        format!("{message:02x?}"),
        format!("b'{}'", message.escape_ascii()),
        base64,
    ];
    forms.into_iter().for_each(|form| assert_eq!(read(form), message));
    assert_eq!(read(text::to_cb58(&message).unwrap()), text::with_checksum(&message));
});
