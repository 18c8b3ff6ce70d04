//! `codec-tools` for JavaScript: options come in as JSON, and answers go out as JSON.

mod request;

use std::cell::{Cell, RefCell};

use codec_tools::{Error, Outcome, Tool};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

thread_local! {
    /// The last request and its tool. Callers mostly ask the same of many inputs.
    static LAST: RefCell<Option<(String, Tool)>> = const { RefCell::new(None) };
    static NOW: Cell<u64> = const { Cell::new(0) };
}

/// Puts `request`, a question and its options, to `input` at the Unix time `now`.
///
/// It gives one line about the outcome, and then each answer on a line.
#[wasm_bindgen]
pub fn ask(request: String, input: &[u8], now: u32) -> String {
    NOW.set(now.into());
    let mut answers = Vec::new();
    let outcome = match answer(request, input, &mut answers) {
        Ok(outcome) => {
            json!({"isList": outcome.is_list, "notes": notes(outcome.remarks, outcome.warnings)})
        }
        Err(Error::Data(failure)) => json!({"error": failure}),
        Err(error) => json!({"error": error.code().because(error)}),
    };
    format!(
        "{outcome}\n{}",
        str::from_utf8(&answers).expect("no question here answers with raw bytes")
    )
}

fn answer(request: String, input: &[u8], answers: &mut Vec<u8>) -> Result<Outcome, Error> {
    LAST.with_borrow_mut(|last| {
        let tool = match last.take() {
            Some((same, tool)) if same == request => tool,
            _ => request::tool(&request, || NOW.get())?,
        };
        last.insert((request, tool)).1.answer(input, answers)
    })
}

/// The package has one channel for what an answer has no place for.
fn notes(mut remarks: Vec<String>, warnings: Vec<String>) -> Vec<String> {
    remarks.extend(warnings.iter().map(|warning| format!("warning: {warning}")));
    remarks
}
