use avax_types::OutputType;
use avax_types::rules::Checker;
use avax_types::secp256k1::Owners;

use super::{MAX_PAYLOAD_SIZE, PAYLOAD_TOO_LONG};
use crate::{
    MintOutput, NftMintOutput, NftTransferOutput, PropertyMintOutput, PropertyOwnedOutput,
};

/// For an output that has owners and no amount, and perhaps a payload.
macro_rules! owned {
    ($output:ty $(, $payload:ident)?) => {
        impl OutputType for $output {
            fn amount(&self) -> u64 {
                0
            }

            fn owners(&self) -> Option<&Owners> {
                Some(&self.owners)
            }

            fn check_rules(&self, checker: &mut Checker<'_>) {
                $(checker.max_length(PAYLOAD_TOO_LONG, "payload", &self.$payload, MAX_PAYLOAD_SIZE);)?
                self.owners.check_rules(checker);
            }

            fn sort(&mut self) {
                self.owners.sort();
            }
        }
    };
}

owned!(MintOutput);
owned!(NftMintOutput);
owned!(NftTransferOutput, payload);
owned!(PropertyMintOutput);
owned!(PropertyOwnedOutput);
