//! From a transaction down to what it tells or makes known to an L1.

use avax_types::ChainTypes;
use codec_core::{Encoded, Error};

use super::{
    ConversionData, ConversionValidator, L1Message, L1ValidatorWeight, Message, Payload,
    RegisterL1Validator,
};
use crate::generic::{ConvertSubnetToL1Tx, RegisterL1ValidatorTx, SetL1ValidatorWeightTx};

/// The layer at which an L1 message could not be reached.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum L1MessageError {
    /// The bytes are not a warp message.
    #[error("the warp message does not decode: {0}")]
    Message(#[source] Error),
    /// The warp message holds no payload.
    #[error("the warp message's payload does not decode: {0}")]
    Payload(#[source] Error),
    /// The payload is of another type.
    #[error("the warp message's payload is not an addressed call")]
    NotAddressedCall,
    /// The addressed call holds no L1 message.
    #[error("the addressed call's L1 message does not decode: {0}")]
    L1Message(#[source] Error),
    /// The L1 message is not of the type that the transaction takes.
    #[error("the L1 message is not {expected}")]
    WrongType {
        /// The name of that type.
        expected: &'static str,
    },
}

impl Message {
    /// The L1 message in its addressed call.
    pub fn l1_message(&self) -> Result<L1Message, L1MessageError> {
        match self.unsigned.payload.decode().map_err(L1MessageError::Payload)? {
            Payload::AddressedCall(call) => {
                call.payload.decode().map_err(L1MessageError::L1Message)
            }
            Payload::Hash(_) => Err(L1MessageError::NotAddressedCall),
        }
    }
}

fn open(message: &Encoded<Message>) -> Result<L1Message, L1MessageError> {
    message.decode().map_err(L1MessageError::Message)?.l1_message()
}

impl<T: ChainTypes> RegisterL1ValidatorTx<T> {
    /// The validator that the manager approved.
    pub fn l1_message(&self) -> Result<RegisterL1Validator, L1MessageError> {
        match open(&self.message)? {
            L1Message::RegisterL1Validator(message) => Ok(message),
            _ => Err(L1MessageError::WrongType { expected: "RegisterL1Validator" }),
        }
    }
}

impl<T: ChainTypes> SetL1ValidatorWeightTx<T> {
    /// The weight that the manager set.
    pub fn l1_message(&self) -> Result<L1ValidatorWeight, L1MessageError> {
        match open(&self.message)? {
            L1Message::L1ValidatorWeight(message) => Ok(message),
            _ => Err(L1MessageError::WrongType { expected: "L1ValidatorWeight" }),
        }
    }
}

impl<T: ChainTypes> ConvertSubnetToL1Tx<T> {
    /// What the manager is told of the conversion. It gives the conversion and validation IDs.
    pub fn conversion_data(&self) -> ConversionData {
        let validators = self.validators.iter().map(|validator| ConversionValidator {
            node_id: validator.node_id.clone(),
            bls_public_key: validator.signer.public_key,
            weight: validator.weight,
        });
        ConversionData {
            subnet_id: self.subnet_id,
            manager_chain_id: self.chain_id,
            manager_address: self.address.clone(),
            validators: validators.collect(),
        }
    }
}
