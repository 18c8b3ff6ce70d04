use alloc::borrow::ToOwned;
use alloc::string::String;

use super::{blank, pack_as, packs_through_cursor};
use crate::cursor::{Cursor, Written};
use crate::depth::Depth;
use crate::schema::Shape;
use crate::{Error, ErrorKind, Layout, Pack, Size, Unpack, Unpacker};

const LENGTH_SIZE: usize = 2;

impl Layout for str {
    const NAME: &str = "string";
    const SHAPE: Shape = Shape::String;
    const BODY_SIZE: Size = Size::at_least(LENGTH_SIZE);
}

impl Pack for str {
    packs_through_cursor!();

    #[inline]
    fn body_size(&self) -> usize {
        LENGTH_SIZE + self.len()
    }

    // Never inlined: the optimizer would trace the cursor's length back through every earlier
    // string of a struct, in time that grows exponentially with their number.
    #[inline(never)]
    fn write_body<C: Cursor>(&self, cursor: C, _: &Depth) -> Written<C> {
        match u16::try_from(self.len()) {
            Ok(length) => cursor.put(&length.to_be_bytes())?.put(self.as_bytes()),
            Err(_) => {
                Err(cursor.fail(|| ErrorKind::TooLong { length: self.len(), max: u16::MAX.into() }))
            }
        }
    }
}

impl<'a: 'b, 'b> Unpack<'a> for &'b str {
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        let length = unpacker.unpack::<u16>()?;
        let start = unpacker.offset();
        core::str::from_utf8(unpacker.read(length.into())?)
            .map_err(|_| Error::new(ErrorKind::InvalidUtf8, start))
    }
}

pack_as!([] String => str);

impl Unpack<'_> for String {
    blank!(String::new());

    fn unpack_body(unpacker: &mut Unpacker<'_>) -> Result<Self, Error> {
        unpacker.unpack::<&str>().map(String::from)
    }

    fn refill_body(&mut self, unpacker: &mut Unpacker<'_>) -> Result<(), Error> {
        unpacker.unpack::<&str>().map(|text| text.clone_into(self))
    }

    fn skip_body(unpacker: &mut Unpacker<'_>) -> Result<(), Error> {
        unpacker.skip::<&str>()
    }
}
