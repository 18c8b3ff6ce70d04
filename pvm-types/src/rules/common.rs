//! What several kinds of transaction check alike.

use avax_types::rules::Checker;
use avax_types::{ChainTypes, Id, NodeId, TxType, text};

use super::{MEMO_RETIRED, NODE_ID, NODE_ONLY, PRIMARY_NETWORK, TYPE_RETIRED};
use crate::PRIMARY_NETWORK_ID;

/// The whole, in the millionths that shares and rates are counted in.
pub(super) const WHOLE: u64 = 1_000_000;

/// The longest address that an L1's manager can have.
pub(super) const MAX_MANAGER_ADDRESS_SIZE: usize = 4096;

pub(crate) fn no_memo<T: ChainTypes>(tx: &impl TxType<T>, checker: &mut Checker<'_>) {
    if let Some(length @ 1..) = tx.base().map(|base| base.memo.len()) {
        checker.warning(
            MEMO_RETIRED,
            "memo",
            format_args!("its length is {length}, and today it must be empty"),
        );
    }
}

pub(super) fn retired(name: &str, successor: &str, checker: &mut Checker<'_>) {
    checker.warning(TYPE_RETIRED, "", format_args!("{name} is refused today: use {successor}"));
}

pub(crate) fn node_only(_: &impl Sized, checker: &mut Checker<'_>) {
    checker.warning(NODE_ONLY, "", "only a node makes this type, and takes it from nobody else");
}

pub(super) fn not_primary_network(subnet_id: Id, checker: &mut Checker<'_>) {
    checker.require(
        subnet_id != PRIMARY_NETWORK_ID,
        PRIMARY_NETWORK,
        "subnetID",
        format_args!("it is {subnet_id}, the primary network, and must be a subnet"),
    );
}

/// For a transaction that needs a validator to exist. A node refuses it when it looks for one, so
/// this is a warning.
pub(super) fn names_a_validator(key: &'static str, node_id: NodeId, checker: &mut Checker<'_>) {
    checker.warn_unless(
        node_id != NodeId::ZERO,
        NODE_ID,
        key,
        format_args!("it is {node_id}, the zero ID, which no validator has"),
    );
}

/// Checks a node ID that is held as bytes.
pub(super) fn node_id(bytes: &[u8], checker: &mut Checker<'_>) {
    match bytes.try_into().map(NodeId::new) {
        Ok(node_id) => checker.nonzero_id(NODE_ID, "nodeID", node_id),
        Err(_) => {
            let (shown, length) = (text::to_hex(bytes), bytes.len());
            checker.violation(NODE_ID, "nodeID", format_args!("{shown} is {length} bytes, not 20"));
        }
    }
}
