//! The types that the fields `amount`, `owners` and `sig_indices` can have.
//!
//! Generated code reaches those fields only through these traits, so that a field of another type
//! gives one error that says what to write.

use core::ops::DerefMut;

use crate::secp256k1::{Owners, SigIndices};

macro_rules! field_types {
    ($($trait:ident: $type:ty, $message:literal, $note:literal;)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "this field's type", note = $note)]
        pub trait $trait {
            fn get(&self) -> &$type;
            fn get_mut(&mut self) -> &mut $type;
        }

        #[diagnostic::do_not_recommend]
        impl $trait for $type {
            #[inline]
            fn get(&self) -> &$type {
                self
            }

            #[inline]
            fn get_mut(&mut self) -> &mut $type {
                self
            }
        }
    )*};
}

field_types! {
    AnAmount: u64,
        "an amount must be a `u64`, not `{Self}`",
        "it counts the smallest units of whichever asset is held: write `u64`";
    SomeOwners: Owners,
        "owners must be `secp256k1::Owners`, not `{Self}`",
        "`Owners` has a locktime and a threshold beside the addresses. For a layout with only \
         addresses, rename the field, and mark the struct `#[role(no_owners, signers = …)]`";
    SomeSigIndices: SigIndices,
        "signature indices must be `secp256k1::SigIndices`, not `{Self}`",
        "`SigIndices` has the same bytes as a `Vec<u32>`: write that";
}

/// Implements a trait for a `Box`, or a user's own wrapper, around its type.
macro_rules! behind_a_pointer {
    ($($trait:ident: $type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<P: DerefMut<Target: $trait>> $trait for P {
            fn get(&self) -> &$type {
                (**self).get()
            }

            fn get_mut(&mut self) -> &mut $type {
                (**self).get_mut()
            }
        }
    )*};
}

behind_a_pointer!(SomeOwners: Owners, SomeSigIndices: SigIndices);
