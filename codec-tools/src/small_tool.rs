//! The least that decodes, encodes and explains, for programs whose size counts.

use std::fmt;

use crate::answers::named::Named;
use crate::answers::{Decoded, Explained};
use crate::error::{Advice, Error, Failure};
use crate::kinds::{Chains, Small};
use crate::options::Options;
use crate::subject::Purpose;

/// Decodes, encodes and explains the kind that its options name. Its answers are a
/// [`Tool`](crate::Tool)'s, but it links no rule, no curve and no reader of input forms.
///
/// ```
/// use codec_tools::{Chains, Options, SmallTool};
///
/// let mut options = Options::default();
/// (options.chain, options.kind) = (Some(avax_types::Chain::P), Some("unsigned-tx".into()));
/// let tool = SmallTool::new(Chains::small().with_avalanche(), &options)?;
///
/// let bytes = [0, 0, 0, 0, 0, 19, 0, 0, 0, 0, 0, 0, 0, 5];
/// let json = serde_json::to_string(&tool.decode(&bytes)?)?;
/// assert!(json.contains(r#""type":"AdvanceTimeTx","time":"5""#));
/// assert_eq!(tool.encode(&json)?, bytes);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SmallTool(Named);

impl SmallTool {
    /// It uses the `chain`, `kind`, `network` and `wording` of `options`, and fails with
    /// [`Error::Usage`] if they name no kind that `chains` have.
    pub fn new(chains: Chains<Small>, options: &Options) -> Result<Self, Error> {
        let chains = chains.for_reading();
        let kinds = chains.select(options.chain, options.kind.as_deref()).map_err(Error::Usage)?;
        let reader = options.reader(chains, kinds, Purpose::Show);
        Ok(SmallTool(Named { reader, wording: options.wording.unwrap_or(Advice::to_string) }))
    }

    /// Reads `bytes`, with or without their checksum.
    pub fn decode(&self, bytes: &[u8]) -> Result<Decoded, Failure> {
        self.0.decode(bytes).map_err(|failure| failure.worded(self.0.wording))
    }

    /// Gives each of `bytes` its field and meaning, as far as they can be read.
    pub fn explain(&self, bytes: &[u8]) -> Result<Explained, Failure> {
        self.0.explain(bytes).map_err(|failure| failure.worded(self.0.wording))
    }

    /// The bytes, with no checksum, of what `decode` gives, or of a bare value of the named kind.
    pub fn encode(&self, json: &str) -> Result<Vec<u8>, Failure> {
        self.0.reader.encode(json.trim()).map_err(|failure| failure.worded(self.0.wording))
    }
}

impl fmt::Debug for SmallTool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SmallTool").finish_non_exhaustive()
    }
}
