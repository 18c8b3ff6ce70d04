//! Text as editors and shells save it.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    /// How many bytes [`sniff`](Self::sniff) looks at.
    pub(crate) const SNIFF_SIZE: usize = 4;

    /// By the byte-order mark, or by the zero beside each ASCII letter. A message's own bytes start
    /// with two zeros, so they match neither.
    pub(crate) fn sniff(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, ..] | [9..=0x7e, 0, 9..=0x7e, 0, ..] => Encoding::Utf16LittleEndian,
            [0xfe, 0xff, ..] | [0, 9..=0x7e, 0, 9..=0x7e, ..] => Encoding::Utf16BigEndian,
            _ => Encoding::Utf8,
        }
    }

    /// The text with no byte-order mark, if `bytes` are valid.
    pub(super) fn decode(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        const MARK: char = '\u{feff}';
        let unit = match self {
            Encoding::Utf8 => {
                return Some(str::from_utf8(bytes).ok()?.trim_start_matches(MARK).into());
            }
            Encoding::Utf16LittleEndian => u16::from_le_bytes,
            Encoding::Utf16BigEndian => u16::from_be_bytes,
        };
        let (pairs, []) = bytes.as_chunks() else { return None };
        let letters = char::decode_utf16(pairs.iter().map(|pair| unit(*pair)));
        letters
            .skip_while(|letter| *letter == Ok(MARK))
            .collect::<Result<String, _>>()
            .ok()
            .map(Cow::Owned)
    }

    pub(crate) fn unit_size(self) -> usize {
        if self == Encoding::Utf8 { 1 } else { 2 }
    }

    /// The offset after each line end. A carriage return is one only once it is known that no line
    /// feed follows.
    pub(crate) fn line_ends(self, bytes: &[u8]) -> impl Iterator<Item = usize> {
        let size = self.unit_size();
        let unit = move |start: usize| match (self, bytes.get(start..start + size)?) {
            (Encoding::Utf16LittleEndian, &[low, high])
            | (Encoding::Utf16BigEndian, &[high, low]) => Some(u16::from_be_bytes([high, low])),
            (_, unit) => Some(unit[0].into()),
        };
        memchr::memchr2_iter(b'\n', b'\r', bytes).filter_map(move |at| {
            let start = at - at % size;
            match unit(start)? {
                0x0a => Some(start + size),
                0x0d if unit(start + size)? != 0x0a => Some(start + size),
                _ => None,
            }
        })
    }

    /// Each line with its end, and whatever follows the last end.
    pub(crate) fn lines(self, bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
        let mut start = 0;
        self.line_ends(bytes)
            .chain([bytes.len()])
            .map(move |end| &bytes[std::mem::replace(&mut start, end)..end])
    }

    pub(crate) fn is_blank(self, line: &[u8]) -> bool {
        !line.iter().any(u8::is_ascii_alphanumeric)
            && self.decode(line).is_some_and(|text| super::trim(&text).is_empty())
    }
}
