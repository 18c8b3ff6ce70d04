use avax_codec_tests::vectors::{self, ForType, Vector};
use avax_types::Id;
use avax_types::secp256k1::TransferOutput;
use codec_core::schema::{Field, Schema, Shape};
use codec_core::{CodecOwned, Tag};
use codec_inspect::Spec;
use serde_json::Value;

/// Works out the printed size formula of `schema` for the reference's own JSON of a value.
fn evaluate(schema: &'static Schema, value: &Value) -> usize {
    let term = |term: &str| match term.trim_end_matches(')').split_once('(') {
        None => term.parse().unwrap(),
        Some((function, path)) => {
            let (schema, value) = resolve(schema, value, path);
            match function.trim_end_matches("len").trim_end_matches(" * ") {
                "size" => size(schema, value),
                factor => factor.parse().unwrap_or(1) * length(schema, value),
            }
        }
    };
    Spec::new(schema).size_formula().split(" + ").map(term).sum()
}

/// The type and the value at `path`. That of an enum's `value` is its chosen variant.
fn resolve<'v>(
    schema: &'static Schema,
    value: &'v Value,
    path: &str,
) -> (&'static Schema, &'v Value) {
    fn find(fields: &[Field], key: &str) -> Option<&'static Schema> {
        fields.iter().find_map(|field| match field.flattened() {
            Some(inner) => find(inner, key),
            None => (field.key() == key).then(|| field.schema()),
        })
    }
    path.split('.').fold((schema, value), |(schema, value), key| match schema.shape() {
        Shape::Struct(fields) => (find(fields, key).unwrap(), &value[key]),
        Shape::Enum(variants) | Shape::Versions(variants) => {
            let chosen = variants.iter().find(|variant| match (variant.tag(), variant.version()) {
                (Tag::Id(id), _) => value["typeID"] == id,
                (_, version) => value["version"] == version.unwrap(),
            });
            (chosen.unwrap().payload(), value)
        }
        other => panic!("{other:?} has no {key}"),
    })
}

fn length(schema: &Schema, value: &Value) -> usize {
    match (schema.shape(), value) {
        (Shape::String, Value::String(text)) => text.len(),
        (_, Value::String(hex)) => hex.len() / 2 - 1,
        _ => value.as_array().unwrap().len(),
    }
}

fn size(schema: &'static Schema, value: &Value) -> usize {
    match schema.shape() {
        Shape::List(element) => {
            value.as_array().unwrap().iter().map(|each| size(element.get(), each)).sum()
        }
        Shape::Encoded(_) => 4 + length(schema, value),
        // Inside another value, a message has no codec version.
        _ => evaluate(schema, value) - if schema.message().is_some() { 2 } else { 0 },
    }
}

#[test]
fn the_size_formula_gives_the_length_of_every_vector() {
    struct Measure(usize);
    impl ForType for Measure {
        fn run<T: CodecOwned>(&mut self, vector: &Vector, _: fn(&T) -> Option<Id>) {
            // A vector that breaks a rule has no JSON of its own.
            let own = || {
                serde_json::from_str(
                    &codec_inspect::to_json(&T::from_bytes(&vector.bytes).ok()?).ok()?,
                )
                .ok()
            };
            if let Some(value) = vector.row.get("value").cloned().or_else(own) {
                assert_eq!(
                    evaluate(Schema::of::<T>(), &value),
                    vector.bytes.len(),
                    "{}",
                    vector.place
                );
                self.0 += 1;
            }
        }
    }
    let (mut measure, all) = (Measure(0), vectors::all());
    all.iter().for_each(|vector| vector.with_type(&mut measure));
    assert_eq!(measure.0, all.iter().filter(|vector| vector.row["refused"] != true).count());
}

#[test]
fn a_transfer_output_reads_as_in_the_specification() {
    let spec = Spec::of::<TransferOutput>();
    assert_eq!(spec.size_formula(), "28 + 20 * len(addresses)");
    assert!(spec.rows().iter().map(|row| row.name).eq([
        "typeID",
        "amount",
        "locktime",
        "threshold",
        "addresses"
    ]));
    assert!(spec.proto().contains("    repeated bytes addresses = 5;\n"));
}

#[test]
fn a_recursive_type_has_a_finite_specification() {
    #[derive(codec_core::Codec)]
    #[type_id(1)]
    struct Tree(Vec<Tree>);
    assert!(Spec::of::<Tree>().to_string().contains("size = 8 + size(value)"));
    assert_eq!(codec_inspect::type_ids(&[Schema::of::<Tree>()]).len(), 1);
}
