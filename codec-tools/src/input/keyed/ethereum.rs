//! The warp messages in an EVM chain's logs and access lists.

use avax_types::{Codec, text};
use pvm_types::warp::{Message, PRECOMPILE_ADDRESS, UnsignedMessage, WrappingError};
use serde_json::value::RawValue;

use crate::error::{Code, Result};
use crate::input::members::{Members, string};
use crate::input::text::unreadable;
use crate::input::{Clues, Item, kind_name};

/// None unless `object` is a log or an entry of an access list. Then, its message if it has one.
pub(super) fn warp_message(object: &Members<'_>) -> Option<Option<Result<Item>>> {
    let keys = object.get("storageKeys");
    keys.or(object.get("topics"))?;
    let address = object.string("address").map(|address| text::from_hex(&address));
    let is_warp = address.is_none_or(|bytes| bytes.as_deref() == Ok(PRECOMPILE_ADDRESS.as_ref()));
    Some(is_warp.then(|| keys.map_or_else(|| in_log(object), in_storage_keys)))
}

fn in_log(log: &Members<'_>) -> Result<Item> {
    let data = text::from_hex(&log.string("data").unwrap_or_default())
        .or_else(|problem| unreadable(format_args!("the log's data is not hex: {problem}")))?;
    item(UnsignedMessage::from_log_data(&data), kind_name::WARP_UNSIGNED)
}

pub(super) fn in_storage_keys(list: &RawValue) -> Result<Item> {
    let key = |(index, (_, json)): (usize, (_, &RawValue))| {
        let bytes = string(json).and_then(|key| text::from_hex(&key).ok()?.try_into().ok());
        bytes.map_or_else(
            || unreadable(format_args!("storage key {index} is not 32 bytes of hex")),
            Ok,
        )
    };
    let keys: Vec<_> =
        Members::of(list)?.0.into_iter().enumerate().map(key).collect::<Result<_>>()?;
    item(Message::from_storage_keys(&keys), kind_name::WARP_MESSAGE)
}

fn item(message: Result<impl Codec, WrappingError>, kind: &'static str) -> Result<Item> {
    let bytes = message.map_err(|problem| Code::Unreadable.because(problem))?.to_bytes()?;
    Ok(Item::new(bytes, Clues { kind: Some(kind), ..Clues::default() }))
}
