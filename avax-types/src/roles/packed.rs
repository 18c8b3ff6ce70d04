use alloc::vec::Vec;

use codec_core::{Codec, Error, Limits, Pack, Unpack, Unpacker};

/// A value of any type, held as its type ID and bytes.
///
/// An output can name the input that spends it, and an input the credential that signs it, without
/// knowing the enums of the chain that they are used on: the chain reads these bytes as its own
/// enum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packed(Result<Vec<u8>, Error>);

/// Room for a locked output with three owners.
const SMALL_SIZE: usize = 128;

/// Has no codec version, even if `T` is a message.
#[derive(Codec)]
struct AsField<T>(T);

impl Packed {
    /// Packs `value` as a field. A failure to pack is reported by [`decode`](Self::decode).
    pub fn new<T: Pack>(value: &T) -> Self {
        Packed(AsField(value).to_bytes_with(Limits::new().with_max_size(usize::MAX)))
    }

    /// Reads the value as a `T`, which is its own type or an enum that has it.
    pub fn decode<'a, T: Unpack<'a>>(&'a self) -> Result<T, Error> {
        let mut unpacker = Unpacker::new(self.0.as_ref().map_err(Error::clone)?, Limits::new());
        let value = unpacker.unpack()?;
        unpacker.finish().map(|()| value)
    }

    /// How many bytes the value takes.
    pub(crate) fn size(&self) -> usize {
        self.0.as_ref().map_or(0, Vec::len)
    }

    /// The type ID that the value starts with. For a type that has none, its first four bytes.
    pub fn type_id(&self) -> Option<u32> {
        self.0.as_ref().ok()?.first_chunk().copied().map(u32::from_be_bytes)
    }

    /// The bytes of `value`, by which outputs and operations are ordered. One that cannot be
    /// packed sorts first, and the rules report it.
    pub(crate) fn sort_key<T: Pack>(value: &T) -> Vec<u8> {
        Self::new(value).into_bytes()
    }

    /// Whether `values` are small and in the order of their [`sort_key`](Self::sort_key)s, which is
    /// found without allocating. If not, they may still be in order.
    pub(crate) fn are_small_and_sorted<T: Pack>(values: &[T]) -> bool {
        let (mut previous, mut current) = (&mut [0; SMALL_SIZE], &mut [0; SMALL_SIZE]);
        let mut previous_size = 0;
        for value in values {
            match AsField(value).pack_into(current) {
                Ok(bytes) if previous[..previous_size] <= *bytes => previous_size = bytes.len(),
                _ => return false,
            }
            core::mem::swap(&mut previous, &mut current);
        }
        true
    }

    /// Its bytes, or none if it could not be packed.
    pub(crate) fn into_bytes(self) -> Vec<u8> {
        self.0.unwrap_or_default()
    }
}
