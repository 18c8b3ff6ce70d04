//! Times debug builds of derived types beside borsh's, and prints the table of docs/performance.md.

use std::fs;
use std::process::Command;
use std::time::Instant;

const ROUNDS: usize = 3;
const FOLDER: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/derived");
const MANIFEST: &str = concat!(
    "[package]\nname = 'derived'\nedition = '2024'\n[workspace]\n[dependencies]\n",
    "borsh = { version = '1.9', features = ['derive'] }\n",
    "codec-core = { path = '",
    env!("CARGO_MANIFEST_DIR"),
    "/../codec-core' }\n",
);

#[derive(Clone, Copy)]
enum Variants {
    /// Each holds a struct that has its own type ID.
    OfStructs(usize),
    Inline(usize),
}

/// A crate that declares an enum, and reads and writes it.
fn source(variants: Variants, is_ours: bool) -> String {
    let (derive, round_trip) = match is_ours {
        true => {
            ("codec_core::Codec", "use codec_core::Codec; E::from_bytes(b).unwrap().to_bytes()")
        }
        false => (
            "borsh::BorshSerialize, borsh::BorshDeserialize",
            "borsh::to_vec(&borsh::from_slice::<E>(b).unwrap())",
        ),
    };
    let id = |n| if is_ours { format!("#[type_id({n})]") } else { String::new() };
    let fields = "a: u32, b: [u8; 32], c: Vec<u64>, d: String, e: u64, f: Vec<[u8; 20]>";
    let (structs, variants): (String, String) = match variants {
        Variants::OfStructs(count) => (0..count)
            .map(|n| {
                (
                    format!("#[derive({derive})] {} struct S{n} {{ {fields} }}", id(n)),
                    format!("V{n}(S{n}),"),
                )
            })
            .collect(),
        Variants::Inline(count) => {
            (String::new(), (0..count).map(|n| format!("{} V{n}(u64, Vec<u8>),", id(n))).collect())
        }
    };
    format!(
        "{structs} #[derive({derive})] enum E {{ {variants} }}
        pub fn again(b: &[u8]) -> Vec<u8> {{ {round_trip}.unwrap() }}"
    )
}

/// The least seconds of a build. The first also builds the dependencies.
fn seconds(variants: Variants, is_ours: bool) -> f64 {
    let build = |_| {
        fs::write(format!("{FOLDER}/src/lib.rs"), source(variants, is_ours)).unwrap();
        let (mut cargo, start) = (Command::new(env!("CARGO")), Instant::now());
        cargo.args(["build", "--quiet"]).current_dir(FOLDER).env("CARGO_INCREMENTAL", "0");
        assert!(cargo.status().unwrap().success());
        start.elapsed().as_secs_f64()
    };
    (0..ROUNDS).map(build).fold(f64::INFINITY, f64::min)
}

fn main() {
    fs::create_dir_all(format!("{FOLDER}/src")).unwrap();
    fs::write(format!("{FOLDER}/Cargo.toml"), MANIFEST).unwrap();
    println!("| an enum of | avax-codec | borsh | ratio |\n|---|---:|---:|---:|");
    let inline = [200, 1000].map(Variants::Inline);
    for variants in [50, 250].map(Variants::OfStructs).into_iter().chain(inline) {
        let (count, what) = match variants {
            Variants::OfStructs(count) => (count, "structs of six fields"),
            Variants::Inline(count) => (count, "variants of two fields"),
        };
        let ours = seconds(variants, true);
        // Its tag is one byte.
        let beside = (count <= 256).then(|| seconds(variants, false));
        let beside =
            beside.map_or(" | ".into(), |borsh| format!("{borsh:.2} s | {:.1}", ours / borsh));
        println!("| {count} {what} | {ours:.2} s | {beside} |");
    }
}
