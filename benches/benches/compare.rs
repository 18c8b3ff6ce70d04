//! Times every case and prints the table of docs/performance.md. Arguments choose workloads.

use std::process::Command;

use avax_codec_benches::timing::{Time, measure};
use avax_codec_benches::{Case, OURS, Operation, PEERS, cases};

struct Measurement {
    case: Case,
    allocations: u64,
    time: Time,
}

impl Measurement {
    fn cell(&self) -> String {
        format!("{:.0} ({})", self.time.median, self.allocations)
    }
}

fn allocation_counts() -> Vec<u64> {
    let output = Command::new(env!("CARGO_BIN_EXE_count-allocations")).output().unwrap();
    assert!(output.status.success(), "counting allocations failed");
    String::from_utf8_lossy(&output.stdout).lines().map(|line| line.parse().unwrap()).collect()
}

fn main() {
    let chosen: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let mut cases: Vec<_> = cases().into_iter().zip(allocation_counts()).collect();
    cases.retain(|(case, _)| chosen.is_empty() || chosen.iter().any(|name| name == case.workload));
    let times = measure(cases.iter_mut().map(|(case, _)| &mut case.run));
    let all = cases.into_iter().zip(times);
    let all: Vec<_> =
        all.map(|((case, allocations), time)| Measurement { case, allocations, time }).collect();

    println!(
        "Median nanoseconds (allocations). The ratios are to the fastest peer; for reuse, check"
    );
    println!("and slices, to its decode.\n");
    println!("| workload | operation | {OURS} | {} | ratio | at best |", PEERS.join(" | "));
    println!("|---|---|{}", "---:|".repeat(PEERS.len() + 3));
    for ours in all.iter().filter(|each| each.case.library == OURS) {
        let Case { workload, operation, .. } = ours.case;
        let find = |operation, library| {
            let wanted = (workload, operation, library);
            all.iter().find(|Measurement { case, .. }| {
                (case.workload, case.operation, case.library) == wanted
            })
        };
        let against = if operation == Operation::Encode { operation } else { Operation::Decode };
        let peers = PEERS.iter().filter_map(|peer| find(against, peer));
        let ratios = ours.time.over(peers.map(|peer| peer.time).reduce(Time::min).unwrap());
        let cells =
            PEERS.map(|peer| find(operation, peer).map(Measurement::cell).unwrap_or_default());
        let operation = format!("{operation:?}").to_lowercase();
        println!(
            "| {workload} | {operation} | {} | {} | {ratios} |",
            ours.cell(),
            cells.join(" | ")
        );
    }
}
