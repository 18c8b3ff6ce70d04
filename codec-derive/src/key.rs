/// The JSON key for a Rust field name: camel case, with `ID` and `IDs` as the node writes them.
pub(crate) fn json_key(field: &str) -> String {
    let mut words = field.split('_').filter(|word| !word.is_empty());
    let mut key = words.next().unwrap_or(field).to_owned();
    for word in words {
        match word {
            "id" => key += "ID",
            "ids" => key += "IDs",
            _ => {
                let mut letters = word.chars();
                key.extend(letters.next().into_iter().flat_map(char::to_uppercase));
                key.extend(letters);
            }
        }
    }
    key
}

#[test]
fn keys_follow_the_node() {
    let fields = ["id", "asset_id", "fx_ids", "p_chain_height", "_spare", "valid_idea"];
    let keys = ["id", "assetID", "fxIDs", "pChainHeight", "spare", "validIdea"];
    assert_eq!(fields.map(json_key), keys);
}
