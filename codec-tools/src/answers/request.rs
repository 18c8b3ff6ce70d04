//! What a node would refuse in an `issueTx` request before it comes to the transaction.

use avax_types::Chain;

use super::findings::Finding;
use crate::input::{Spelling, kind_name};
use crate::kinds::Message;

pub(super) fn findings(tx: &Message) -> Vec<Finding> {
    let is_issuing = |method: &&str| method.to_ascii_lowercase().ends_with("issuetx");
    let Some(method) = tx.clues.method.as_deref().filter(is_issuing) else { return Vec::new() };
    let Some(chain) = tx.kind.home.chain() else { return Vec::new() };
    let mut findings = Vec::new();
    let mut warn =
        |rule, path: &str, message| findings.push(Finding { rule, path: path.into(), message });

    let methods = methods(chain);
    if !methods.contains(&method) {
        let message = format!(
            "{method:?} does not take the {chain}-Chain's transactions: use {}",
            methods[0]
        );
        warn("request-method", "method", message);
    }

    let encoding = tx.clues.encoding.as_deref().unwrap_or("hex");
    match (encoding.to_ascii_lowercase().as_str(), tx.had_checksum) {
        ("hex" | "hexc", true) | ("hexnc", false) => {}
        ("hex" | "hexc", false) => {
            let message = format!(
                "the encoding {encoding} needs the 4-byte checksum after the bytes: `encode` adds it"
            );
            warn("request-checksum", "params.tx", message);
        }
        ("hexnc", true) => {
            let message =
                "the bytes end with a checksum, which the encoding hexnc has not: say hex";
            warn("request-checksum", "params.tx", message.into());
        }
        _ => {
            let message =
                format!("a node takes no transaction in the encoding {encoding:?}: use hex");
            warn("request-encoding", "params.encoding", message);
        }
    }

    match tx.clues.spelling {
        Spelling::Hex => {}
        Spelling::HexDigits => {
            warn("request-prefix", "params.tx", "the hex must start with 0x".into())
        }
        Spelling::Other => {
            warn(
                "request-encoding",
                "params.tx",
                "a node takes only plain hex: `encode` writes it".into(),
            );
        }
    }
    if tx.kind.name == kind_name::UNSIGNED_TX {
        let message = "the transaction has no credentials: it must be signed first";
        warn("request-unsigned", "params.tx", message.into());
    }
    findings
}

fn methods(chain: Chain) -> &'static [&'static str] {
    match chain {
        Chain::X => &["avm.issueTx", "wallet.issueTx"],
        Chain::P => &["platform.issueTx"],
        Chain::C => &["avax.issueTx"],
    }
}
