use alloc::vec::Vec;

use crate::Size;

/// The type ID that a type's bytes start with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tag {
    /// There is none.
    None,
    /// Always this one.
    Id(u32),
    /// One of these, by the variant of an enum. Flattened enums nest.
    OneOf(&'static [Tag]),
}

impl Tag {
    /// Whether the bytes can start with `id`.
    #[inline]
    pub const fn contains(self, id: u32) -> bool {
        match self {
            Tag::None | Tag::OneOf([]) => false,
            Tag::Id(own) => own == id,
            Tag::OneOf(tags) => {
                let mut index = 0;
                while index < tags.len() && !tags[index].contains(id) {
                    index += 1;
                }
                index < tags.len()
            }
        }
    }

    /// Whether the two have a type ID in common.
    pub(crate) const fn overlaps(self, other: Tag) -> bool {
        self.count_in(other) > 0
    }

    /// Whether `other` has every type ID that this has.
    pub const fn is_subset_of(self, other: Tag) -> bool {
        self.count_in(other) == self.count_in(self)
    }

    const fn count_in(self, other: Tag) -> usize {
        match self {
            Tag::None => 0,
            Tag::Id(id) => other.contains(id) as usize,
            Tag::OneOf(tags) => {
                let (mut index, mut count) = (0, 0);
                while index < tags.len() {
                    count += tags[index].count_in(other);
                    index += 1;
                }
                count
            }
        }
    }

    /// All the type IDs, ascending.
    pub fn ids(self) -> Vec<u32> {
        let mut ids = Vec::with_capacity(if let Tag::OneOf(tags) = self { tags.len() } else { 1 });
        self.insert_ids(&mut ids);
        ids
    }

    /// Inserts each type ID at its place. Every enum's reader links this for its error, and a sort
    /// would add 2 KB to firmware.
    fn insert_ids(self, ids: &mut Vec<u32>) {
        match self {
            Tag::None => {}
            Tag::Id(id) => ids.insert(ids.partition_point(|other| *other < id), id),
            Tag::OneOf(tags) => tags.iter().for_each(|tag| tag.insert_ids(ids)),
        }
    }

    /// The size of the type ID before the body. An enum's type ID is part of its body.
    pub(crate) const fn size(self) -> Size {
        match self {
            Tag::Id(_) => Size::exactly(4),
            Tag::None | Tag::OneOf(_) => Size::exactly(0),
        }
    }
}

/// A hashed set of type IDs, with false positives. It shows in one step that most IDs are new, so
/// that an enum is checked for repeats in linear time.
pub(crate) struct Sieve([bool; 1 << 16]);

impl Sieve {
    pub(crate) const EMPTY: Self = Sieve([false; 1 << 16]);

    /// Adds the type IDs of `tag`, and says whether any may have been added before.
    pub(crate) const fn add(&mut self, tag: Tag) -> bool {
        match tag {
            Tag::None => false,
            Tag::Id(id) => {
                let scattered = id.wrapping_mul(0x9e37_79b9) >> 16;
                core::mem::replace(&mut self.0[scattered as usize], true)
            }
            Tag::OneOf(tags) => {
                let (mut index, mut any) = (0, false);
                while index < tags.len() {
                    any |= self.add(tags[index]);
                    index += 1;
                }
                any
            }
        }
    }
}
