//! The small entry: it decodes, encodes and explains a kind that the caller names.

use std::cell::RefCell;

use avax_types::text;
use codec_tools::{Chains, Error, NetworkOptions, Options, Small, SmallTool};

use crate::reply::{self, Reply};
use crate::request::{parsed, usage};

type AddChains = fn(Chains<Small>) -> Chains<Small>;

thread_local! {
    /// The last options and their tool. Callers mostly ask the same of many inputs.
    static LAST: RefCell<Option<(String, SmallTool)>> = const { RefCell::new(None) };
}

/// `request` has a line each for the question, the chain, the kind, the network and the prefix. An
/// option that is not given is empty. Reading JSON here would cost more code than all the rest.
pub fn ask(add_chains: AddChains, request: &str, input: &[u8]) -> String {
    let (question, options) = request.split_once('\n').unwrap_or_default();
    let answer = || {
        let (key, tool) = match LAST.take().filter(|(last, _)| last == options) {
            Some(last) => last,
            None => (options.into(), tool(add_chains(Chains::small()), options)?),
        };
        let reply = answer(&tool, question, input);
        LAST.set(Some((key, tool)));
        reply
    };
    answer().unwrap_or_else(reply::of_error)
}

fn tool(chains: Chains<Small>, lines: &str) -> Result<SmallTool, Error> {
    let mut lines = lines.split('\n');
    let [chain, kind, network, hrp] = [(); 4].map(|()| lines.next().filter(|it| !it.is_empty()));
    let vm = chain.and_then(|name| chains.of_vm(name));
    let mut options = Options::default();
    options.chain = parsed("chain", chain.filter(|_| vm.is_none()))?;
    options.kind = kind.map(String::from);
    if let Some(name) = network {
        options.network = NetworkOptions::named(&chains, name).map_err(usage("network"))?;
    }
    options.network.hrp = parsed("hrp", hrp)?;
    SmallTool::new(vm.unwrap_or(chains), &options)
}

fn answer(tool: &SmallTool, question: &str, input: &[u8]) -> Result<String, Error> {
    let mut reply = Reply::new();
    let encoded = || tool.encode(str::from_utf8(input).unwrap_or_default());
    match question {
        "decode" => reply.add_decoded(&tool.decode(input)?)?,
        "explain" => reply.add(&tool.explain(input)?)?,
        "hex" => reply.add(&text::to_checked_hex(&encoded()?))?,
        "hexnc" => reply.add(&text::to_hex(&encoded()?))?,
        _ => return Err(usage("to")("it must be hex, hexnc or raw")),
    }
    reply.finish(false, &[])
}
