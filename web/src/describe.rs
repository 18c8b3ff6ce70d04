//! What the build needs to know of the chains: their types, and the choices that the page offers.

use codec_tools::{Chains, Spec};
use serde_json::json;

/// The JSON that `scripts/assemble.js` reads.
pub fn describe(add_chains: fn(Chains) -> Chains) -> String {
    let chains = add_chains(Chains::new());
    let types = chains.spec(Spec::TypeScript, None).expect("only a type's name can be wrong");
    json!({"types": types, "readings": chains.readings(), "networks": chains.network_names()})
        .to_string()
}
