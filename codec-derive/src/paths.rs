//! How generated code names the crates that it calls.

use std::path::PathBuf;
use std::{env, fs};

use proc_macro2::Span;
use syn::{Ident, Path, parse_quote};

/// The path of `package`. It is absolute for a direct dependency, so that no name of the user's can
/// hide it. Otherwise it is the bare name, which the chain crates' preludes bring into scope.
pub(crate) fn crate_path(package: &str) -> Path {
    let name = package.replace('-', "_");
    let folder = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let manifest = folder.and_then(|folder| fs::read_to_string(folder.join("Cargo.toml")).ok());
    let ident = Ident::new(&name, Span::call_site());
    match manifest.is_none_or(|manifest| depends_on(&manifest, &name)) {
        true => parse_quote!(::#ident),
        false => parse_quote!(#ident),
    }
}

/// Whether `manifest` lists `name` under `[dependencies]`. Missing an unusual spelling is harmless,
/// since the bare name reaches a dependency too.
fn depends_on(manifest: &str, name: &str) -> bool {
    let mut in_dependencies = false;
    manifest.replace('-', "_").lines().map(str::trim).any(|line| {
        let key = match line.strip_prefix('[') {
            Some(header) => {
                in_dependencies = header.starts_with("dependencies]");
                header.strip_prefix("dependencies.")
            }
            None => in_dependencies.then_some(line),
        };
        key.and_then(|key| key.split([' ', '.', '=', ']']).next()) == Some(name)
    })
}

#[test]
fn only_a_direct_dependency_counts() {
    let found = |manifest| depends_on(manifest, "codec_core");
    assert!(found("[dependencies]\na = \"1\"\ncodec-core.workspace = true"));
    assert!(found("[dependencies.codec-core]\nversion = \"1\""));
    assert!(!found("[dependencies]\n# codec-core = \"1\"\n[dev-dependencies]\ncodec-core = \"1\""));
    assert!(!found("[workspace.dependencies]\ncodec-core = \"1\""));
    assert!(!found("[dependencies]\nwire = { package = \"codec-core\" }"));
}
