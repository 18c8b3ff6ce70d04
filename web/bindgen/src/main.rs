//! `bindgen MODULE FOLDER` does what `wasm-bindgen --target web` does. That command takes several
//! times as long to build, and the lock file would not hold its version.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, module, folder] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: bindgen MODULE FOLDER".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).out_name("codec").web(true)?.typescript(true);
    Ok(bindgen.omit_default_module_path(true).generate(folder)?)
}
