//! What a transaction spends, makes and pays.

pub(crate) mod asset;
pub(crate) mod ceiling;
pub(crate) mod fee;
pub(crate) mod flows;
pub(crate) mod spend;
pub(crate) mod summary;
