//! Text as editors and shells save it.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    /// How many bytes [`sniff`](Self::sniff) looks at.
    pub(super) const SNIFF_SIZE: usize = 4;

    /// By the byte-order mark, or by the zero beside each ASCII letter. A message's own bytes start
    /// with two zeros, so they match neither.
    pub(super) fn sniff(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, ..] | [9..=0x7e, 0, 9..=0x7e, 0, ..] => Encoding::Utf16LittleEndian,
            [0xfe, 0xff, ..] | [0, 9..=0x7e, 0, 9..=0x7e, ..] => Encoding::Utf16BigEndian,
            _ => Encoding::Utf8,
        }
    }

    /// The whole 16-bit units in `bytes`, unless the encoding is UTF-8.
    pub(super) fn units(self, bytes: &[u8]) -> Option<impl Iterator<Item = u16>> {
        let unit = match self {
            Encoding::Utf8 => return None,
            Encoding::Utf16LittleEndian => u16::from_le_bytes,
            Encoding::Utf16BigEndian => u16::from_be_bytes,
        };
        Some(bytes.as_chunks().0.iter().map(move |pair| unit(*pair)))
    }

    /// The text with no byte-order mark, if `bytes` are valid.
    pub(super) fn decode(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        const MARK: char = '\u{feff}';
        let Some(units) = self.units(bytes) else {
            return Some(str::from_utf8(bytes).ok()?.trim_start_matches(MARK).into());
        };
        let letters = char::decode_utf16(units).skip_while(|letter| *letter == Ok(MARK));
        let text = letters.collect::<Result<String, _>>().ok()?;
        bytes.len().is_multiple_of(2).then_some(text.into())
    }
}
