//! Networks: what a caller says of them, their JSON, and which one some bytes are of.

mod json;
mod known;
mod options;
mod settle;

pub use json::network_to_json;
pub(crate) use json::{is_network_key, read_network, write_network};
pub(crate) use known::UNKNOWN;
pub use options::NetworkOptions;
pub(crate) use settle::{Evidence, Networks, Setting};
