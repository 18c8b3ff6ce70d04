//! The pages that show the command's output.

use crate::{ROOT, run};

fn page(name: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/{name}")).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_wire_format_page_is_current() {
    let is_current = run("spec --all", "").text() == page("docs/wire-format.md");
    assert!(is_current, "run: cargo run --bin avax-codec -- spec --all > docs/wire-format.md");
}

/// In a `console` block, each piece of output between `…` lines must be real.
#[test]
fn the_shown_output_is_real() {
    let pages =
        ["README.md", "docs/command.md", "docs/drafts.md", "docs/review.md"].map(page).concat();
    let blocks: Vec<_> = pages
        .split("```console\n$ avax-codec ")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap())
        .collect();
    assert!(blocks.len() >= 3);
    for block in blocks {
        let (args, shown) = block.split_once('\n').unwrap();
        let answer = run(args, "");
        if let Some(file) = args.split(' ').find(|word| word.contains('/')) {
            assert_eq!(
                run(&format!("summary --json {file}"), "").json()["warnings"],
                serde_json::json!([])
            );
        }
        for piece in shown.split("…\n") {
            assert!(answer.text().contains(piece), "{args} does not print:\n{piece}");
        }
    }
}
