//! From the options of `index.d.ts` to those of a tool. All values arrive as text.

use std::fmt::Display;
use std::str::FromStr;

use avax_types::GasPrice;
use codec_tools::{
    Attachment, Chains, Error, Form, Funding, NetworkOptions, Options, Question, Strictness, Style,
    Tool,
};
use serde::Deserialize;

#[derive(Deserialize, Default)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Request {
    question: String,
    chain: Option<String>,
    r#as: Option<String>,
    network: Option<String>,
    hrp: Option<String>,
    avax_asset_id: Option<String>,
    x_chain_id: Option<String>,
    c_chain_id: Option<String>,
    helicon: Option<String>,
    to: Option<String>,
    utxos: Vec<String>,
    imported_utxos: Vec<String>,
    authorities: Vec<String>,
    time: Option<String>,
    gas_price: Option<String>,
    pay: Vec<String>,
    from: Vec<String>,
    change: Option<String>,
    max_fee: Option<String>,
}

pub(crate) fn tool(json: &str, clock: fn() -> u64) -> Result<Tool, Error> {
    let (request, chains): (Request, _) =
        (serde_json::from_str(json).map_err(usage("options"))?, Chains::avalanche());
    let mut options = Options::default();
    options.style = Style::JsonLines;
    options.clock = Some(clock);
    options.chain = parsed("chain", &request.chain)?.pop();
    options.kind = request.r#as.clone();

    let network = &mut options.network;
    match request.network.as_deref() {
        Some(json) if json.trim_start().starts_with('{') => {
            let file = Attachment::read("network", json.as_bytes())?;
            network.description = Some(chains.read_network(&file)?);
        }
        Some(name) => *network = NetworkOptions::named(&chains, name).map_err(usage("network"))?,
        None => {}
    }
    network.hrp = parsed("hrp", &request.hrp)?.pop();
    network.avax_asset_id = parsed("avaxAssetId", &request.avax_asset_id)?.pop();
    network.x_chain_id = parsed("xChainId", &request.x_chain_id)?.pop();
    network.c_chain_id = parsed("cChainId", &request.c_chain_id)?.pop();
    network.helicon = parsed("helicon", &request.helicon)?.pop();

    let bundle = &mut options.bundle;
    bundle.utxos = attached("utxos", &request.utxos)?;
    bundle.imported_utxos = attached("importedUtxos", &request.imported_utxos)?;
    bundle.authorities = attached("authorities", &request.authorities)?;
    bundle.time = parsed("time", &request.time)?.pop();
    bundle.gas_price = parsed("gasPrice", &request.gas_price)?.pop().map(GasPrice);
    bundle.from = parsed("from", &request.from)?;
    bundle.change_owners = parsed("change", &request.change)?.pop();
    Tool::new(chains, question(&request)?, options)
}

fn question(request: &Request) -> Result<Question, Error> {
    Ok(match request.question.as_str() {
        "decode" => Question::Decode,
        "encode" => Question::Encode(match request.to.as_deref() {
            None | Some("hex") => Form::Hex,
            Some("hexnc") => Form::HexNoChecksum,
            Some("cb58") => Form::Cb58,
            Some("base64") => Form::Base64,
            Some(_) => return Err(usage("to")("it must be hex, hexnc, cb58, base64 or raw")),
        }),
        "explain" => Question::Explain,
        "check" => Question::Check(Strictness::Violations),
        "preflight" => Question::Preflight(Strictness::Violations),
        "summary" => Question::Summary,
        "convert" => Question::Convert,
        "fund" => {
            let mut funding = Funding::default();
            funding.payments = parsed("pay", &request.pay)?;
            funding.max_fee = parsed("maxFee", &request.max_fee)?.pop();
            Question::Fund(funding)
        }
        _ => return Err(usage("question")("there is no such question")),
    })
}

fn parsed<'t, T: FromStr<Err: Display>>(
    name: &str,
    texts: impl IntoIterator<Item = &'t String>,
) -> Result<Vec<T>, Error> {
    texts.into_iter().map(|text| text.parse().map_err(usage(name))).collect()
}

fn attached(name: &str, texts: &[String]) -> Result<Vec<Attachment>, Error> {
    let read = |(index, text): (usize, &String)| {
        Ok(Attachment::read(&format!("{name}[{index}]"), text.as_bytes())?)
    };
    texts.iter().enumerate().map(read).collect()
}

fn usage<E: Display>(name: &str) -> impl FnOnce(E) -> Error {
    move |problem| Error::Usage(format!("{name}: {problem}"))
}
