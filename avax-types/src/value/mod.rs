//! What a transaction spends, makes and pays.

pub(crate) mod fee;
pub(crate) mod flows;
pub(crate) mod spend;
pub(crate) mod summary;
