//! The block in a proposer's wrapper.

use avax_types::Chain;

use super::diagnosis::is_rlp;
use super::{Detector, Message};
use crate::error::{Code, Failure, Result};
use crate::input::kind_name;
use crate::kinds::{Kind, Role};

impl Detector {
    /// Every chain's wrapper is alike, so only the block in it can tell. None if it holds no block.
    pub(super) fn with_the_chain_of_its_block(&self, kind: &Kind, bytes: &[u8]) -> Option<Kind> {
        let Role::Wrapper(open) = kind.role else { return None };
        let inner = open(bytes).ok()?;
        let chains =
            Chain::ALL.into_iter().filter(|chain| self.chain.is_none_or(|own| own == *chain));
        let mut blocks = chains.filter_map(|chain| self.chains.message(chain, kind_name::BLOCK));
        self.chains.message(blocks.find(|block| block.fits(&inner))?.home, kind.name)
    }

    /// The block in `wrapper`, or why it cannot be read. None if that is no wrapper.
    pub(crate) fn inner_block(&self, wrapper: &Message) -> Option<Result<Message>> {
        let Role::Wrapper(open) = wrapper.kind.role else { return None };
        let read = |inner: Vec<u8>| {
            match self.chains.message(wrapper.kind.home, kind_name::BLOCK) {
            _ if is_rlp(&inner) => Code::ForeignData.fail(
                "the block in the wrapper is RLP, of the C-Chain or another EVM chain, and is not read here",
            ),
            Some(block) => match block.check(&inner) {
                Ok(()) => Ok(wrapper.part(block, inner)),
                Err(error) => {
                    Code::Undecodable.fail(format_args!("the block in the wrapper is not {block}: {error}"))
                }
            },
            None => Code::Undecodable.fail("the block in the wrapper is not Ethereum's RLP"),
        }
        };
        Some(open(&wrapper.bytes).map_err(Failure::from).and_then(read))
    }
}
