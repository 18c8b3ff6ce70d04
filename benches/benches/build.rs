//! Times builds of derived types beside borsh's, and prints the table of docs/performance.md.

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

/// Declarations, the outermost of which is called `E`.
#[derive(Clone, Copy)]
enum Shape {
    /// An enum whose variants each hold a struct that has its own type ID.
    OfStructs(usize),
    /// An enum whose variants have their own fields.
    Inline(usize),
    /// Structs within structs, with so many fields at each layer from the outermost in. The fields
    /// of the innermost have this type.
    Wide(&'static [usize], &'static str),
}

impl Shape {
    fn name(self) -> String {
        match self {
            Shape::OfStructs(count) => format!("An enum of {count} structs of six fields"),
            Shape::Inline(count) => format!("An enum of {count} variants of two fields"),
            Shape::Wide(layers, field) => {
                let layers: Vec<_> = layers.iter().map(usize::to_string).collect();
                format!("A struct of {} `{field}`", layers.join(" structs of "))
            }
        }
    }

    fn declare(self, derive: &str, id: impl Fn(usize) -> String) -> String {
        let fields = "a: u32, b: [u8; 32], c: Vec<u64>, d: String, e: u64, f: Vec<[u8; 20]>";
        let each = |count, item: &dyn Fn(usize) -> String| (0..count).map(item).collect::<String>();
        match self {
            Shape::OfStructs(count) => {
                let structs =
                    each(count, &|n| format!("{derive} {} struct S{n} {{ {fields} }}", id(n)));
                format!(
                    "{structs} {derive} enum E {{ {} }}",
                    each(count, &|n| format!("V{n}(S{n}),"))
                )
            }
            Shape::Inline(count) => {
                let variants = each(count, &|n| format!("{} V{n}(u64, Vec<u8>),", id(n)));
                format!("{derive} enum E {{ {variants} }}")
            }
            Shape::Wide(layers, field) => {
                let structs = each(layers.len(), &|n| {
                    format!("{derive} struct S{n}({});", format!("S{},", n + 1).repeat(layers[n]))
                });
                format!("{structs} type E = S0; type S{} = {field};", layers.len())
            }
        }
    }
}

/// A crate that declares `shape`, and reads and writes it.
fn source(shape: Shape, is_ours: bool) -> String {
    let (derive, round_trip) = match is_ours {
        true => (
            "#[derive(codec_core::Codec)]",
            "use codec_core::Codec; E::from_bytes(b).unwrap().to_bytes()",
        ),
        false => (
            "#[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]",
            "borsh::to_vec(&borsh::from_slice::<E>(b).unwrap())",
        ),
    };
    let types =
        shape.declare(derive, |n| if is_ours { format!("#[type_id({n})]") } else { String::new() });
    format!("{types} pub fn again(b: &[u8]) -> Vec<u8> {{ {round_trip}.unwrap() }}")
}

/// The least seconds of a build. The first also builds the dependencies.
fn seconds(shape: Shape, profile: &str, is_ours: bool) -> f64 {
    let build = |_| {
        fs::write(format!("{FOLDER}/src/lib.rs"), source(shape, is_ours)).unwrap();
        let (mut cargo, start) = (Command::new(env!("CARGO")), Instant::now());
        cargo.args(["build", "--quiet", "--profile", profile]);
        assert!(
            cargo.current_dir(FOLDER).env("CARGO_INCREMENTAL", "0").status().unwrap().success()
        );
        start.elapsed().as_secs_f64()
    };
    (0..ROUNDS).map(build).fold(f64::INFINITY, f64::min)
}

fn main() {
    fs::create_dir_all(format!("{FOLDER}/src")).unwrap();
    fs::write(format!("{FOLDER}/Cargo.toml"), MANIFEST).unwrap();
    println!("| type | profile | avax-codec | borsh | ratio |\n|---|---|---:|---:|---:|");
    for (profile, shape) in [
        ("dev", Shape::OfStructs(50)),
        ("dev", Shape::OfStructs(250)),
        ("dev", Shape::Inline(200)),
        ("dev", Shape::Inline(1000)),
        ("release", Shape::Wide(&[14], "String")),
        ("release", Shape::Wide(&[45], "Vec<u8>")),
        ("release", Shape::Wide(&[5, 9], "String")),
        ("release", Shape::Wide(&[5, 5, 9], "String")),
        ("release", Shape::Wide(&[12], "(String, Vec<u8>, String)")),
    ] {
        let ours = seconds(shape, profile, true);
        // Borsh's tag is one byte.
        let beside =
            (!matches!(shape, Shape::Inline(257..))).then(|| seconds(shape, profile, false));
        let beside =
            beside.map_or(" | ".into(), |borsh| format!("{borsh:.2} s | {:.1}", ours / borsh));
        println!("| {} | `{profile}` | {ours:.2} s | {beside} |", shape.name());
    }
}
