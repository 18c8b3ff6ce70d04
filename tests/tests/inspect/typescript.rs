//! TypeScript's types for users' own declarations. `web/test` holds the chains' types to the vectors.

use std::collections::BTreeMap;

use codec_core::Codec;
use codec_inspect::{Inspector, TypeScript};

fn declared<T: Codec>() -> String {
    let mut types = TypeScript::new();
    types.declare(&Inspector::of::<T>());
    types.to_string()
}

#[test]
fn an_enum_is_a_union_that_may_hold_itself() {
    #[derive(Codec)]
    enum Tree {
        #[type_id(1)]
        Leaf { size: u64 },
        #[type_id(2)]
        Fork { branches: Vec<Tree> },
    }

    let expected = r#"export type Tree = Leaf | Fork;
export type Leaf = { typeID: 1; type: "Leaf"; size: string };
export type Fork = { typeID: 2; type: "Fork"; branches: Tree[] };
"#;
    assert_eq!(declared::<Tree>(), expected);
}

#[test]
fn types_that_share_a_name_stay_apart() {
    #[derive(Codec)]
    struct Held<T> {
        item: T,
    }

    #[derive(Codec)]
    struct Both {
        flag: Held<bool>,
        count: Held<u8>,
        again: Held<bool>,
    }

    let expected = "export type Both = { flag: Held; count: Held2; again: Held };
export type Held = { item: boolean };
export type Held2 = { item: number };
";
    assert_eq!(declared::<Both>(), expected);
}

#[test]
fn keys_are_those_of_the_json() {
    #[derive(Codec)]
    #[type_id(9)]
    struct Offer {
        #[codec(version_marker = [0xff; 2])]
        version: Option<u16>,
        r#type: u16,
        #[codec(since = 1)]
        rates: Option<BTreeMap<u8, String>>,
    }

    let expected = r#"export type Offer = { typeID: 9; "@type": "Offer"; version?: number; type: number; rates?: { key: number; value: string }[] };"#;
    assert_eq!(declared::<Offer>().trim_end(), expected);
}
