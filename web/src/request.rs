//! From the options of `package/types.d.ts` to those of a tool. All values arrive as text.

use std::fmt::Display;
use std::str::FromStr;

use avax_types::{ChainLetters, ParseError};
use codec_tools::{
    Attachment, Chains, ChangeOwners, Drafting, Error, Form, Funding, NetworkOptions, Options,
    Question, Signing, Strictness, notation,
};

/// Each option's name and value. A list's name repeats.
pub(crate) struct Request(Vec<(String, String)>);

/// What a request asks about.
pub(crate) enum Subject {
    Input(Question),
    /// The network that its options give.
    Network,
    /// The names of all networks.
    Networks,
}

/// What stands before each of a draft's keys, to keep them apart from the options.
const DRAFT_KEY: &str = "value:";

impl Request {
    pub(crate) fn read(json: &str) -> Result<Self, Error> {
        serde_json::from_str(json).map(Request).map_err(usage("options"))
    }

    /// The virtual machine that the option `chain` names, or else all of `chains`.
    pub(crate) fn chains(&self, chains: Chains) -> Chains {
        self.get("chain").and_then(|name| chains.of_vm(name)).unwrap_or(chains)
    }

    pub(crate) fn options(&self, chains: &Chains, now: u64) -> Result<Options, Error> {
        let mut options = Options::default();
        let chain = self.get("chain").filter(|name| chains.of_vm(name).is_none());
        options.chain = parsed("chain", chain)?;
        options.kind = self.get("as").map(String::from);
        options.network = self.network(chains, now)?;

        let letters = options.network.network(chains).letters;
        let bundle = &mut options.bundle;
        bundle.utxos = self.attached("utxos")?;
        bundle.imported_utxos = self.attached("importedUtxos")?;
        bundle.authorities = self.attached("authorities")?;
        bundle.time = self.one("time", |text| notation::time(text, Some(now)))?;
        if let Some(price) = self.one("gasPrice", notation::gas_price)? {
            bundle.gas_price = Some(price.value);
            bundle.require_unit(price.unit);
        }
        for text in self.all("from").filter(|text| !self.is_account(text)) {
            bundle.from.push(letters.read(text).map_err(usage("from"))?);
        }
        bundle.change_owners = self.one("change", |text| ChangeOwners::read(text, letters))?;
        Ok(options)
    }

    pub(crate) fn subject(&self, chains: &Chains, options: &mut Options) -> Result<Subject, Error> {
        let max_fee = self.one("maxFee", notation::amount)?.map(|cap| {
            options.bundle.require_unit(cap.unit);
            cap.value
        });
        Ok(Subject::Input(match self.get("question").unwrap_or_default() {
            "decode" => Question::Decode,
            "encode" => Question::Encode(self.form()?.unwrap_or(Form::Hex)),
            "explain" => Question::Explain,
            "check" => Question::Check(Strictness::Violations),
            "preflight" => Question::Preflight(Strictness::Violations),
            "summary" => Question::Summary,
            "convert" => Question::Convert,
            "draft" => Question::Draft(self.drafting()?),
            "fund" => {
                let mut funding = self.funding(options.network.network(chains).letters, options)?;
                funding.max_fee = max_fee;
                Question::Fund(funding)
            }
            "addSignature" => {
                let mut signing = Signing::default();
                signing.signature_files = self.attached("signature")?;
                (signing.form, signing.max_fee) = (self.form()?, max_fee);
                Question::Sign(signing)
            }
            "network" => return Ok(Subject::Network),
            "networks" => return Ok(Subject::Networks),
            _ => return Err(usage("question")("there is no such question")),
        }))
    }

    fn network(&self, chains: &Chains, now: u64) -> Result<NetworkOptions, Error> {
        let mut network = NetworkOptions::default();
        match self.get("network") {
            Some(json) if json.trim_start().starts_with('{') => {
                let file = Attachment::read("network", json.as_bytes())?;
                network.description = Some(chains.read_network(&file)?);
            }
            Some(name) => {
                network = NetworkOptions::named(chains, name).map_err(usage("network"))?
            }
            None => {}
        }
        network.hrp = self.one("hrp", str::parse)?;
        network.avax_asset_id = self.one("avaxAssetId", notation::id)?;
        network.x_chain_id = self.one("xChainId", notation::id)?;
        network.c_chain_id = self.one("cChainId", notation::id)?;
        network.helicon = self.one("helicon", |text| notation::time(text, Some(now)))?;
        Ok(network)
    }

    fn drafting(&self) -> Result<Drafting, Error> {
        let mut drafting = Drafting::new(self.get("type").unwrap_or_default());
        for (name, value) in &self.0 {
            drafting
                .values
                .extend(name.strip_prefix(DRAFT_KEY).map(|key| (key.into(), value.clone())));
        }
        let mut accounts = self.all("from").filter(|text| self.is_account(text));
        drafting.account = parsed("from", accounts.next())?;
        match accounts.next() {
            Some(_) => Err(usage("from")("it takes one account: give several by their key")),
            None => Ok(drafting),
        }
    }

    fn funding(&self, letters: ChainLetters, options: &mut Options) -> Result<Funding, Error> {
        let mut funding = Funding::default();
        for text in self.all("pay") {
            options.bundle.require_unit(funding.add_payment(text, letters).map_err(usage("pay"))?);
        }
        match funding.rest_to.and(self.get("change")) {
            Some(_) => Err(usage("change")("a payment of all leaves no change")),
            None => Ok(funding),
        }
    }

    /// Whether `payer` is a C-Chain account, which only a draft takes.
    fn is_account(&self, payer: &str) -> bool {
        payer.starts_with("0x") && self.get("question") == Some("draft")
    }

    fn form(&self) -> Result<Option<Form>, Error> {
        self.one("to", |text| match text {
            "hex" => Ok(Form::Hex),
            "hexnc" => Ok(Form::HexNoChecksum),
            "cb58" => Ok(Form::Cb58),
            "base64" => Ok(Form::Base64),
            _ => Err(ParseError::Invalid("it must be hex, hexnc, cb58, base64 or raw")),
        })
    }

    fn all(&self, name: &'static str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    fn get(&self, name: &'static str) -> Option<&str> {
        self.all(name).next()
    }

    fn one<T>(
        &self,
        name: &'static str,
        read: impl FnOnce(&str) -> Result<T, ParseError>,
    ) -> Result<Option<T>, Error> {
        self.get(name).map(read).transpose().map_err(usage(name))
    }

    fn attached(&self, name: &'static str) -> Result<Vec<Attachment>, Error> {
        let read = |(index, text): (usize, &str)| {
            Ok(Attachment::read(&format!("{name}[{index}]"), text.as_bytes())?)
        };
        self.all(name).enumerate().map(read).collect()
    }
}

pub(crate) fn parsed<T: FromStr<Err: Display>>(
    name: &str,
    text: Option<&str>,
) -> Result<Option<T>, Error> {
    text.map(str::parse).transpose().map_err(usage(name))
}

pub(crate) fn usage<E: Display>(name: &str) -> impl FnOnce(E) -> Error {
    move |problem| Error::Usage(format!("{name}: {problem}"))
}
