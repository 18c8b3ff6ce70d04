//! What must hold for any bytes at all.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::collections::HashMap;

use avax_types::prelude::*;
use avax_types::signing::Spent;
use avax_types::{ChainTypes, GasPrice, Id, Network, NetworkId, Tx};
use codec_core::{CodecOwned, Error};
use codec_inspect::{Inspector, JsonStyle};

/// Panics unless decoding, refilling, checking, the schema and `explain` give one verdict on
/// `bytes`, and, if they are accepted, every way of writing the value gives them back.
pub fn assert_agreement<T: CodecOwned + 'static>(bytes: &[u8]) -> Option<T> {
    let (decoded, inspector) = (T::from_bytes(bytes), Inspector::of::<T>());
    let error = decoded.as_ref().err().cloned();
    assert_eq!(T::check_bytes(bytes).err(), error, "skipping disagrees");
    assert_eq!(inspector.check(bytes).err(), error, "the schema disagrees");

    assert_refills_earlier_value::<T>(bytes, error.as_ref());

    let explanation = inspector.explain(bytes);
    let mut covered = 0;
    for span in &explanation.spans {
        assert!(
            !span.bytes.is_empty()
                && span.offset == covered
                && bytes[covered..].starts_with(span.bytes)
        );
        assert!(!span.meaning.contains(char::is_control));
        covered += span.bytes.len();
    }
    assert_eq!(covered, bytes.len());
    // It reads on into a list that is cut short, so it may stop later, but never sooner.
    assert_eq!(explanation.error.is_some(), error.is_some());
    assert!(explanation.error.map(|error| error.offset()) >= error.map(|error| error.offset()));

    let value = decoded.ok()?;
    assert_eq!(value.packed_size(), bytes.len());
    assert_eq!(value.to_bytes().unwrap(), bytes);
    assert_eq!(Id::of(&value).unwrap(), Id::digest(bytes));
    let json = inspector.to_json(bytes, JsonStyle::Compact).unwrap();
    assert_eq!(inspector.from_json(&json).unwrap(), bytes);
    Some(value)
}

/// Unpacks `bytes` into whatever this thread last unpacked into a `T`, rightly or not, and a second
/// time into the result. So each vector and each fuzzed input meets a value of another shape.
fn assert_refills_earlier_value<T: CodecOwned + 'static>(bytes: &[u8], error: Option<&Error>) {
    thread_local!(static EARLIER: RefCell<HashMap<TypeId, Box<dyn Any>>> = RefCell::default());
    let earlier = EARLIER.with_borrow_mut(|all| all.remove(&TypeId::of::<T>()));
    let earlier = earlier.and_then(|value| value.downcast().ok());
    let Some(mut value) = earlier.or_else(|| T::from_bytes(bytes).map(Box::new).ok()) else {
        return;
    };
    for _ in 0..2 {
        let before = T::to_bytes(&value);
        let found = T::unpack_into(bytes, &mut value).err();
        assert_eq!(found.as_ref(), error, "refilling {before:02x?} disagrees");
        assert!(
            found.is_some() || T::to_bytes(&value).unwrap() == bytes,
            "refilling {before:02x?} differs"
        );
    }
    EARLIER.with_borrow_mut(|all| all.insert(TypeId::of::<T>(), value));
}

/// Checks, summarizes and sorts whatever decoded. Sorting must settle, and leave no list out of
/// order, though it cannot mend a repeat.
pub fn exercise_tx<T: ChainTypes>(tx: &Tx<T>) {
    let network = Network::new(tx.unsigned_tx.network_id().unwrap_or(NetworkId::MAINNET));
    let signed = tx.check(&network);
    assert!(tx.unsigned_tx.check(&network).violations.len() <= signed.violations.len());
    let created = tx.created().map(|created| created.produced).unwrap_or_default();
    _ = (tx.verify(&network, &Spent::new(&created), 0), tx.unsigned_tx.burned(&network));
    _ = (tx.unsigned_tx.consumed(), tx.unsigned_tx.complexity());
    // Whatever `check` finds malformed, a node refuses.
    let preflight =
        tx.preflight(&network, &Spent::new(&created), u64::MAX, Some(GasPrice(u64::MAX)));
    assert!(signed.is_valid() || !preflight.is_valid());

    let mut sorted = tx.unsigned_tx.clone();
    sorted.sort();
    let report = sorted.check(&network);
    assert!(
        !report.violations.iter().any(|each| each.message.contains("must come before")),
        "{report}"
    );
    let once = sorted.clone();
    sorted.sort();
    assert_eq!(sorted, once);
}
