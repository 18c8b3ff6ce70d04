//! The WebAssembly of the package and the page, over the X-, P- and C-Chains.

codec_web::export!(|chains| chains.with_avalanche());
