//! What people give by mistake, told by its first bytes.

use crate::error::conceal::excerpt;
use crate::error::{Code, Result};

const ARCHIVES: [(&[u8], &str, &str); 5] = [
    (b"\x1f\x8b\x08", "gzip", "gzip -dc"),
    (b"\x28\xb5\x2f\xfd", "zstd", "zstd -dc"),
    (b"\xfd7zXZ\0", "xz", "xz -dc"),
    (b"BZh91AY", "bzip2", "bzip2 -dc"),
    (b"PK\x03\x04", "zip", "unzip -p"),
];

/// Fails, with what `bytes` are, if they are compressed or are a web page.
pub(crate) fn refuse(bytes: &[u8]) -> Result<()> {
    if let Some((_, name, command)) = ARCHIVES.iter().find(|(mark, ..)| bytes.starts_with(mark)) {
        return Code::ForeignData
            .fail(format_args!("this is compressed with {name}: pipe it through `{command}`"));
    }
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    if !bytes.starts_with(b"<") {
        return Ok(());
    }
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let lower = start.to_ascii_lowercase();
    if !["<!doctype html", "<html", "<head", "<body", "<h1"].iter().any(|tag| lower.contains(tag)) {
        return Ok(());
    }
    let title =
        lower.find("<title>").and_then(|at| start[at + "<title>".len()..].split('<').next());
    let title = title.map(|title| format!(" titled {:?}", excerpt(title.trim(), 100)));
    Code::ForeignData.fail(format_args!(
        "this is an HTML page{}, not a node's reply: check the URL, and any limit on requests",
        title.unwrap_or_default()
    ))
}
