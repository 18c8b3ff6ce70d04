//! Prints each case's allocations, one a line. It is a program of its own because a counting
//! allocator would slow the timed runs, and the peers' most.

fn main() {
    for mut case in avax_codec_benches::cases() {
        println!("{}", allocation_counter::measure(|| (case.run)(1)).count_total);
    }
}
