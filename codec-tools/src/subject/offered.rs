//! Signatures that were made elsewhere, alone or in another copy of the transaction.

use avax_types::signing::LooseSignature;

use super::reader::Reader;
use crate::error::{Code, Error, Result};
use crate::input::{Attachment, returned, unframe};
use crate::kinds::Role;

/// What one attachment offers to a transaction.
pub(crate) struct Offered {
    pub(crate) name: String,
    pub(crate) signatures: OfferedSignatures,
}

pub(crate) enum OfferedSignatures {
    /// At least one.
    Loose(Vec<LooseSignature>),
    /// The bytes of a signed transaction.
    InCopy(Vec<u8>),
}

impl Reader {
    pub(crate) fn offered(&self, file: &Attachment) -> Result<Offered, Error> {
        let name = file.name.clone();
        let flaw = match self.signed_copy(file) {
            Ok(copy) => return Ok(Offered { name, signatures: OfferedSignatures::InCopy(copy) }),
            Err(flaw) => flaw,
        };
        let found = match file.content().text() {
            Ok(text) => returned::signatures(unframe(&text)),
            Err(_) => LooseSignature::from_bytes(&file.bytes).into_iter().collect(),
        };
        if !found.is_empty() {
            return Ok(Offered { name, signatures: OfferedSignatures::Loose(found) });
        }
        // A file this long was more likely meant as a signed copy, so say why it is none.
        Err(Error::Usage(match file.bytes.len() > 400 {
            true => format!("{name} holds no signature, and is no signed copy: {}", flaw.cause()),
            false => format!(
                "{name} is no signature, and no file that holds one: a signature is DER, or 64 bytes of r and s with or without v, in hex or base64, alone or in JSON"
            ),
        }))
    }

    fn signed_copy(&self, file: &Attachment) -> Result<Vec<u8>> {
        let Ok([item]) = <[_; 1]>::try_from(self.read(file.content())?.items) else {
            return Code::Ambiguous.fail("it must hold one transaction");
        };
        let message = self.identify(item?).map_err(|mismatch| mismatch.failure)?;
        let Role::Tx(open) = message.kind.role else {
            return Code::NotATransaction.fail(format_args!("it is {}", message.kind));
        };
        Ok(open(&message.bytes)?.to_bytes()?)
    }
}
