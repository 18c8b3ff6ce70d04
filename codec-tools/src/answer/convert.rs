//! An ID, a node ID or an address, in its other forms.

use avax_types::{Address, Chain, NodeId, text};
use serde_json::{Map, Value};

use super::Job;
use crate::home::Home;
use crate::input::{Content, Name, unframe};
use crate::network::{Evidence, Networks};
use crate::output::{Answer, Output};
use crate::{Chains, Options, Verdict};

const NOT_AN_ACCOUNT: &str = "a C-Chain account, 0x…, is another hash of its key than an address is: \
    neither converts to the other, and funds sent to such a conversion are lost";

pub(super) struct Convert(Networks);

impl Convert {
    pub(super) fn new(chains: &Chains, options: Options) -> Self {
        Convert(Networks::new(chains, options.network))
    }
}

impl Job for Convert {
    fn answer(&self, content: Content<'_>, output: &mut Output<'_>) -> Answer {
        let text = content.text()?;
        let address = self.0.letters().read(unframe(&text)).map(Name::Address);
        let name = address.or_else(|_| Name::parse(unframe(&text)))?;
        let (kind, bytes): (_, &[u8]) = match &name {
            Name::Id(id) => ("id", id.as_ref()),
            Name::Node(id) => ("node-id", id.as_ref()),
            Name::Address(full) => ("address", full.address.as_ref()),
            Name::Short(bytes) => ("address-or-node-id", bytes),
        };
        let cb58 = text::to_cb58(bytes).map_err(crate::Failure::new)?;
        let mut forms =
            vec![("kind", kind.to_owned()), ("hex", text::to_hex(bytes)), ("cb58", cb58)];
        let mut notes = Vec::new();

        let (node_id, address) = match name {
            Name::Id(_) => (None, None),
            Name::Node(id) => (Some(id), None),
            Name::Address(full) => (None, Some((full.address, Some(full.hrp)))),
            Name::Short(bytes) => (Some(NodeId::new(bytes)), Some((Address::new(bytes), None))),
        };
        forms.extend(node_id.map(|id| ("nodeID", id.to_string())));
        if let Some((address, own_hrp)) = address {
            // Here the caller's network is where the address is wanted, not a claim about it.
            let asked = self.0.options.id;
            let evidence = Evidence::of_prefix(own_hrp.filter(|_| asked.is_none()), &[]);
            let setting = self.0.settle(asked, evidence);
            let on = |chain| {
                (Home::Primary(chain).key(), setting.network.address(chain, address).to_string())
            };
            forms.extend(Chain::ALL.map(on));
            notes.extend(setting.notes.into_iter().filter(|_| self.0.options.hrp.is_none()));
            notes.push(NOT_AN_ACCOUNT.into());
        }

        if output.wants_json() {
            let mut answer: Map<_, _> =
                forms.into_iter().map(|(key, form)| (key.into(), form.into())).collect();
            answer.extend((!notes.is_empty()).then(|| ("notes".into(), Value::from(notes))));
            output.json(&answer)?;
        } else {
            forms.iter().try_for_each(|(key, form)| writeln!(output.writer, "{key:8}{form}"))?;
            output.notes(&notes)?;
        }
        Ok(Verdict::Fine)
    }
}
