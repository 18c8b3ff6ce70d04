use crate::{Error, ErrorKind, Packer, Unpacker};

/// An optional version at the start of a struct: a marker, then a `u16`. Where the marker is
/// missing, the word has no bytes and the struct is of version 0.
///
/// `#[codec(version_marker = …)]` declares one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VersionWord {
    marker: &'static [u8],
    highest: u16,
}

impl VersionWord {
    #[doc(hidden)]
    pub const fn new(marker: &'static [u8], highest: u16) -> Self {
        VersionWord { marker, highest }
    }

    /// The bytes that announce a version.
    pub const fn marker(self) -> &'static [u8] {
        self.marker
    }

    /// The last version that the struct has a layout for.
    pub const fn highest(self) -> u16 {
        self.highest
    }

    /// Reads the version, or nothing if the marker is not next.
    #[inline]
    pub fn read(self, unpacker: &mut Unpacker<'_>) -> Result<Option<u16>, Error> {
        if !unpacker.remaining().starts_with(self.marker) {
            return Ok(None);
        }
        unpacker.read(self.marker.len())?;
        let offset = unpacker.offset();
        self.known(unpacker.unpack()?, offset).map(Some)
    }

    #[doc(hidden)]
    #[inline]
    pub fn size(self, version: Option<u16>) -> usize {
        version.map_or(0, |_| self.marker.len() + size_of::<u16>())
    }

    /// Writes the word, whose field is `key`, and then the rest of the struct.
    #[doc(hidden)]
    pub fn write(
        self,
        version: Option<u16>,
        key: &'static str,
        packer: &mut Packer<'_>,
        write_rest: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let start = packer.offset();
        let Some(version) = version else {
            return match packer.starts_with(self.marker, write_rest)? {
                true => Err(Error::new(ErrorKind::VersionNeeded, start).in_field(key)),
                false => Ok(()),
            };
        };
        packer.write(self.marker);
        self.known(version, packer.offset()).map_err(|error| error.in_field(key))?;
        packer.pack(&version)?;
        write_rest(packer)
    }

    fn known(self, found: u16, offset: usize) -> Result<u16, Error> {
        if found > self.highest {
            return Err(Error::new(
                ErrorKind::VersionTooHigh { found, highest: self.highest },
                offset,
            ));
        }
        Ok(found)
    }
}
