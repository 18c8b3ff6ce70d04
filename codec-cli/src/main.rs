//! The `avax-codec` command.

fn main() -> std::process::ExitCode {
    codec_cli::run("avax-codec", codec_cli::Chains::avalanche())
}
