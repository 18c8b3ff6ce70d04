//! A type's own `Drop` meets only values that were in the input, whole.

use std::cell::RefCell;
use std::marker::PhantomData;

use avax_codec_tests::hex;
use codec_core::{Codec, CodecOwned, List};

thread_local!(static DROPPED: RefCell<Vec<(u8, u8)>> = RefCell::default());

#[derive(Codec)]
struct Lease<T>(u8, u8, PhantomData<T>);

impl<T> Drop for Lease<T> {
    fn drop(&mut self) {
        DROPPED.with_borrow_mut(|all| all.push((self.0, self.1)));
    }
}

/// Any two bytes make one, so but for its `Drop` it would be read by every shortcut.
#[derive(Codec)]
struct Slot(u8, u8);

impl Drop for Slot {
    fn drop(&mut self) {
        DROPPED.with_borrow_mut(|all| all.push((self.0, self.1)));
    }
}

#[derive(Codec)]
enum Guard {
    #[type_id(0)]
    Held(u8, u8),
    #[type_id(1)]
    Free,
}

impl Drop for Guard {
    fn drop(&mut self) {
        let seen = if let Guard::Held(a, b) = *self { (a, b) } else { (9, 9) };
        DROPPED.with_borrow_mut(|all| all.push(seen));
    }
}

#[derive(Codec)]
enum Message<T> {
    #[type_id(0)]
    Open(T),
    #[type_id(1)]
    Ping,
}

#[derive(Codec)]
struct Holder<T> {
    held: T,
    after: u8,
}

/// What is dropped while `bytes` are read and the result is dropped.
fn dropped<T: CodecOwned>(bytes: &[u8]) -> Vec<(u8, u8)> {
    drop(T::from_bytes(bytes));
    DROPPED.take()
}

/// `whole` holds the one value `(1, 2)`. It is read and refilled, whole and cut at each byte.
fn assert_only_real_values<T: CodecOwned>(whole: &str) {
    let whole = hex(whole);
    assert_eq!(dropped::<T>(&whole), [(1, 2)]);
    let (mut other, second) = (whole.clone(), whole.iter().position(|byte| *byte == 2).unwrap());
    other[second - 1..=second].copy_from_slice(&[3, 4]);
    for length in 0..=whole.len() {
        assert!(dropped::<T>(&whole[..length]).iter().all(|each| *each == (1, 2)));
        let mut value = T::from_bytes(&other).unwrap();
        assert_eq!(T::unpack_into(&whole[..length], &mut value).is_ok(), length == whole.len());
        drop(value);
        let seen = DROPPED.take();
        assert!(seen.iter().all(|each| [(1, 2), (3, 4)].contains(each)), "{length}: {seen:?}");
    }
}

#[test]
fn no_holder_makes_a_blank_or_half_fills_one() {
    fn holders<T: CodecOwned>(value: &str) {
        assert_only_real_values::<T>(value);
        assert_only_real_values::<Holder<T>>(&format!("{value} 00"));
        assert_only_real_values::<Message<T>>(&format!("00000000 {value}"));
        assert_only_real_values::<Vec<T>>(&format!("00000001 {value}"));
        assert_only_real_values::<List<T>>(&format!("00000001 {value}"));
        assert_only_real_values::<[T; 1]>(value);
        assert_only_real_values::<Box<T>>(value);
        assert_only_real_values::<(T, u8)>(&format!("{value} 00"));
        assert_eq!(dropped::<Message<T>>(&hex("00000001")), []);
        assert_eq!(dropped::<Vec<Message<Holder<T>>>>(&hex("00000001 00000001")), []);
    }
    holders::<Slot>("0102");
    holders::<Lease<u8>>("0102");
    holders::<Guard>("00000000 0102");
}

#[test]
fn an_enum_with_a_drop_is_never_first_another_variant() {
    assert_eq!(dropped::<Guard>(&hex("00000001")), [(9, 9)]);
    assert_eq!(dropped::<Guard>(&hex("00000002")), []);
}
