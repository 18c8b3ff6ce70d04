//! Times every case and prints the table of docs/performance.md. Arguments choose workloads.

use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

use avax_codec_benches::{Case, OURS, Operation, PEERS, cases};

/// The cases take turns, so that a busy moment on the machine touches them all alike.
const ROUNDS: usize = 101;
const SAMPLE_TIME: Duration = Duration::from_millis(2);

struct Measurement {
    case: Case,
    allocations: u64,
    iterations: u64,
    nanoseconds: Vec<f64>,
}

impl Measurement {
    fn new((case, allocations): (Case, u64)) -> Self {
        let mut iterations = 1;
        while time(&case, iterations) < SAMPLE_TIME {
            iterations *= 2;
        }
        Measurement { case, allocations, iterations, nanoseconds: Vec::new() }
    }

    fn sample(&mut self) {
        let elapsed = time(&self.case, self.iterations);
        self.nanoseconds.push(elapsed.as_nanos() as f64 / self.iterations as f64);
        self.nanoseconds.sort_by(f64::total_cmp);
    }

    fn median(&self) -> f64 {
        self.nanoseconds[self.nanoseconds.len() / 2]
    }

    fn cell(&self) -> String {
        format!("{:.0} ({})", self.median(), self.allocations)
    }
}

fn time(case: &Case, iterations: u64) -> Duration {
    let start = Instant::now();
    (case.run)(iterations);
    start.elapsed()
}

/// Where a frame lies in its page can change a time severalfold, so each round gets another place.
#[inline(never)]
fn deeper_in_stack(frames: usize, work: &mut dyn FnMut()) {
    let padding = black_box([0u8; 112]);
    if frames == 0 {
        work()
    } else {
        deeper_in_stack(frames - 1, work)
    }
    black_box(&padding);
}

fn allocation_counts() -> Vec<u64> {
    let output = Command::new(env!("CARGO_BIN_EXE_count-allocations")).output().unwrap();
    assert!(output.status.success(), "counting allocations failed");
    String::from_utf8_lossy(&output.stdout).lines().map(|line| line.parse().unwrap()).collect()
}

fn main() {
    let chosen: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let cases = cases().into_iter().zip(allocation_counts());
    let cases = cases
        .filter(|(case, _)| chosen.is_empty() || chosen.iter().any(|name| name == case.workload));
    let mut all: Vec<_> = cases.map(Measurement::new).collect();
    for round in 0..ROUNDS {
        deeper_in_stack(round * 13 % 32, &mut || all.iter_mut().for_each(Measurement::sample));
    }

    println!("Median nanoseconds (allocations). The ratio is to the fastest peer; for check and");
    println!("slices, to its decode.\n");
    println!("| workload | operation | {OURS} | {} | ratio |", PEERS.join(" | "));
    println!("|---|---|{}", "---:|".repeat(PEERS.len() + 2));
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
        let ratio = ours.median() / peers.map(Measurement::median).fold(f64::INFINITY, f64::min);
        let cells =
            PEERS.map(|peer| find(operation, peer).map(Measurement::cell).unwrap_or_default());
        let operation = format!("{operation:?}").to_lowercase();
        println!(
            "| {workload} | {operation} | {} | {} | {ratio:.2} |",
            ours.cell(),
            cells.join(" | ")
        );
    }
}
