//! Times pieces of work in turns, so that a busy moment on the machine touches them all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 101;
const SAMPLE_TIME: Duration = Duration::from_millis(2);

/// Does some work so many times, dropping each result.
pub type Run<'a> = Box<dyn FnMut(u64) + 'a>;

pub fn repeat<'a, I: 'a, R>(mut input: I, work: impl Fn(&mut I) -> R + 'a) -> Run<'a> {
    Box::new(move |times| (0..times).for_each(|_| _ = black_box(&work(black_box(&mut input)))))
}

/// Nanoseconds for doing the work once.
#[derive(Clone, Copy)]
pub struct Time {
    pub median: f64,
    pub best: f64,
}

impl Time {
    /// Two cells: the ratio of the medians, and that of the best rounds.
    pub fn over(self, other: Time) -> String {
        format!("{:.2} | {:.2}", self.median / other.median, self.best / other.best)
    }

    pub fn min(self, other: Time) -> Time {
        Time { median: self.median.min(other.median), best: self.best.min(other.best) }
    }
}

pub fn measure<'r, 'a: 'r>(runs: impl IntoIterator<Item = &'r mut Run<'a>>) -> Vec<Time> {
    let calibrate = |run: &'r mut Run<'a>| {
        let iterations = (0..).map(|power| 1 << power).find(|n| time(run, *n) >= SAMPLE_TIME);
        (run, iterations.unwrap(), Vec::new())
    };
    let mut all: Vec<_> = runs.into_iter().map(calibrate).collect();
    for round in 0..ROUNDS {
        deeper_in_stack(round * 13 % 32, &mut || {
            for (run, iterations, samples) in &mut all {
                samples.push(time(run, *iterations).as_nanos() as f64 / *iterations as f64);
            }
        });
    }
    let summarize = |(_, _, mut samples): (_, _, Vec<f64>)| {
        samples.sort_by(f64::total_cmp);
        Time { median: samples[ROUNDS / 2], best: samples[0] }
    };
    all.into_iter().map(summarize).collect()
}

fn time(run: &mut Run<'_>, iterations: u64) -> Duration {
    let start = Instant::now();
    run(iterations);
    start.elapsed()
}

/// Where a frame lies in its page can change a time, so each round gets another place.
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
