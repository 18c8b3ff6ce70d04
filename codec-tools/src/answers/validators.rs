//! The validators that a warp message is held to.

use avax_types::Network;
use avax_types::rules::Report;
use pvm_types::warp::Message;

use super::findings::Tally;
use crate::error::Result;
use crate::input::Attachment;

pub(super) struct Validators {
    #[cfg(feature = "bls")]
    set: pvm_types::warp::ValidatorSet,
}

#[cfg(feature = "bls")]
impl Validators {
    /// Reads a reply of `platform.getValidatorsAt`, or the map in it.
    pub(super) fn read(attachment: &Attachment) -> Result<Self> {
        use pvm_types::warp::{Validator, ValidatorSet};

        use crate::error::Code;
        use crate::error::conceal::excerpt;
        use crate::input::json::{number, string};

        let json = attachment.json()?;
        let Some(map) = json.get("validators").unwrap_or(&json).as_object() else {
            let wanted = "it must map each node ID to a publicKey and a weight, as platform.getValidatorsAt does";
            return Err(Code::BadValue.at(&attachment.name, wanted));
        };
        let validators = map.iter().map(|(name, json)| {
            let path = format!("{}: {}", attachment.name, excerpt(name, 50));
            let node_id = name.parse().map_err(|problem| {
                Code::BadValue.at(&path, format_args!("it is not a node ID: {problem}"))
            })?;
            let (key_path, key) = (format!("{path}.publicKey"), &json["publicKey"]);
            let public_key = match key.is_null() {
                true => None,
                false => Some(
                    string(&key_path, key, "hex")?
                        .parse()
                        .map_err(|problem| Code::BadValue.at(&key_path, problem))?,
                ),
            };
            Ok(Validator {
                node_id,
                public_key,
                weight: number(&format!("{path}.weight"), &json["weight"])?,
            })
        });
        let set = ValidatorSet::new(validators.collect::<Result<Vec<_>>>()?);
        Ok(Validators { set: set.map_err(|problem| Code::BadValue.at(&attachment.name, problem))? })
    }

    pub(super) fn verify(
        &self,
        message: &Message,
        network: &Network,
    ) -> Result<(Report, Option<Tally>)> {
        let found = message.verify(network, &self.set)?;
        let tally = Tally {
            missing_weight: found.missing_weight(),
            signers: found.signers,
            signed_weight: found.signed_weight,
            total_weight: found.total_weight,
        };
        Ok((found.report, Some(tally)))
    }
}

#[cfg(not(feature = "bls"))]
impl Validators {
    pub(super) fn read(attachment: &Attachment) -> Result<Self> {
        attachment.json().map(|_| Validators {})
    }

    pub(super) fn verify(&self, _: &Message, network: &Network) -> Result<(Report, Option<Tally>)> {
        let mut checker = avax_types::rules::Checker::new(avax_types::Chain::P, network);
        let reason = "it was not verified: that takes the `bls` feature";
        checker.unchecked(pvm_types::rules::WARP_SIGNATURE, "signature", reason);
        Ok((checker.finish(), None))
    }
}
