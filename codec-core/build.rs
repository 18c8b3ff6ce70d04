//! Tells `depth.rs` when the build is unoptimized, since values then take more stack. Rust has no
//! `cfg` for that, and a profile can turn debug assertions off without optimizing.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimized)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimized");
    }
}
