//! `codec-tools` for JavaScript, over any chains: options come in as JSON, and answers go out as JSON.
//!
//! A `cdylib` crate names its chains with [`export!`], and `web/build` makes a package and a page of it.

mod describe;
mod full;
mod reply;
mod request;
mod small;

pub use avax_types::Chain;
pub use codec_tools::Chains;

/// The standard allocator is four kilobytes larger.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Exports the one function that the package calls. It takes a closure that adds the chains and
/// networks to an empty [`Chains`].
///
/// ```
/// codec_web::export!(|chains| chains.with_avalanche());
/// ```
#[macro_export]
macro_rules! export {
    ($add_chains:expr) => {
        const _: () = {
            use $crate::__private::{describe, full, is_entry, small, wasm_bindgen};

            /// `web/build` links the crate once for each entry, so that none has another's code.
            const ENTRY: Option<&str> = option_env!("CODEC_WEB_ENTRY");

            #[wasm_bindgen::prelude::wasm_bindgen(wasm_bindgen = wasm_bindgen)]
            pub fn ask(request: &str, input: &[u8], now: u32) -> String {
                if const { is_entry(ENTRY, "small") } {
                    small($add_chains, request, input)
                } else if const { is_entry(ENTRY, "describe") } {
                    describe($add_chains)
                } else {
                    full($add_chains, request, input, now.into())
                }
            }
        };
    };
}

#[doc(hidden)]
pub mod __private {
    pub use wasm_bindgen;

    pub use crate::describe::describe;
    pub use crate::full::ask as full;
    pub use crate::small::ask as small;

    /// Compares two strings, which `==` cannot do in a constant.
    pub const fn is_entry(entry: Option<&str>, name: &str) -> bool {
        matches!(entry, Some(entry) if entry.eq_ignore_ascii_case(name))
    }
}
