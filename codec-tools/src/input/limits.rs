//! How much input is read, so that none exhausts the memory.

use crate::error::{Code, Result};

/// The most input that is read as a whole. The JSON of the mainnet genesis is 22 MiB.
pub(super) const MAX_INPUT_SIZE: usize = 256 << 20;
/// The most inputs in one list. A node returns at most 1,024.
pub(super) const MAX_LIST_ITEMS: usize = 100_000;
/// The most bytes that a dump's `*` or a debugger's `<repeats N times>` may bring an input to.
pub(super) const MAX_REPEATED: usize = avax_types::MAX_NETWORK_MESSAGE_SIZE;

/// The most text in a form that is copied to be read: all but plain hex in UTF-8, and JSON in UTF-8
/// for `encode`.
pub(super) const MAX_TEXT_SIZE: usize = 64 << 20;
/// The most source code, which is the slowest form to read.
pub(super) const MAX_CODE_SIZE: usize = 16 << 20;

pub(super) fn within(limit: usize, size: usize, form: &str) -> Result<()> {
    if size <= limit {
        return Ok(());
    }
    Code::TooLarge
        .fail(format_args!("{form} is limited to {} MiB: give plain hex or raw bytes", limit >> 20))
}
