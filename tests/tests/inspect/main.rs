//! JSON, explain and spec. That they agree with decoding on every vector is tested with the chains.

mod explain;
mod json;
mod spec;
mod typescript;

use avax_codec_tests::hex;

fn transfer() -> Vec<u8> {
    hex(include_str!("../../../workloads/x-transfer.hex"))
}
