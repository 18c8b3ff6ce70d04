//! `--lines`: answers on several cores, in the input's order, in constant memory.
//!
//! One thread cuts the input into batches of whole lines and deals them to the workers in turn. The
//! answers are collected in the same turn. A batch holds tickets by its size from when it is cut
//! until its answers are written, which is what bounds the memory.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::mpsc::{channel, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use crate::failure::{Failure, Stop, Verdict};
use crate::input::{Content, Encoding};
use crate::run::{Answer, Job, Output, Place};
use crate::source::{MAX_INPUT_SIZE, Source, read_some};

/// The longest line. It holds the JSON of any message but a genesis.
const MAX_LINE_SIZE: usize = 16 << 20;
const MAX_WORKERS: usize = 4;
/// Enough that a worker seldom waits. A batch that needs them all is worked on alone.
const TICKETS: usize = 64;
const BYTES_PER_TICKET: usize = 128 * 1024;
/// A bad line's answer is far longer than the line, so short lines must not fill a batch.
const MAX_BATCH_LINES: usize = 512;

enum Batch {
    Lines { first: u64, encoding: Encoding, bytes: Vec<u8> },
    TooLong { line: u64 },
    Stopped(Failure),
}

impl Batch {
    fn size(&self) -> usize {
        if let Batch::Lines { bytes, .. } = self { bytes.len() } else { 0 }
    }

    fn tickets(&self) -> usize {
        (1 + self.size() / BYTES_PER_TICKET).min(TICKETS)
    }
}

struct Answers {
    tickets: usize,
    text: Vec<u8>,
    last_line: u64,
    result: Answer,
}

pub(crate) fn run(source: Source, job: impl Job, writer: &mut dyn Write) -> Answer {
    let job = Arc::new(job);
    let workers = thread::available_parallelism().map_or(1, usize::from).min(MAX_WORKERS);
    let (mut inboxes, mut outboxes, mut threads) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..workers {
        let ((inbox, batches), (answers, outbox)) = (channel(), channel());
        let job = Arc::clone(&job);
        threads.push(spawn(move || {
            _ = batches.iter().try_for_each(|batch| answers.send(answer(&*job, batch)))
        })?);
        inboxes.push(inbox);
        outboxes.push(outbox);
    }
    let (take_ticket, taken) = sync_channel(TICKETS);
    let reader = spawn(move || {
        let mut turns = inboxes.iter().cycle();
        cut(source, |batch| {
            (0..batch.tickets()).try_for_each(|_| take_ticket.send(())).ok()?;
            turns.next()?.send(batch).ok()
        });
    })?;

    let (mut verdict, mut progress) = (Verdict::Fine, Progress::new());
    let mut turn = 0;
    while let Ok(answers) = outboxes[turn].recv() {
        writer.write_all(&answers.text)?;
        writer.flush()?;
        taken.try_iter().take(answers.tickets).for_each(drop);
        verdict = verdict.max(answers.result?);
        progress.show(answers.last_line);
        turn = (turn + 1) % workers;
    }
    // A thread that died must not pass for the end of the input.
    for thread in [threads.swap_remove(turn), reader] {
        thread.join().map_err(|_| Failure::new("an internal fault stopped the run"))?;
    }
    Ok(verdict)
}

fn spawn(work: impl FnOnce() + Send + 'static) -> Result<thread::JoinHandle<()>, Failure> {
    thread::Builder::new()
        .spawn(work)
        .map_err(|error| Failure::new(format_args!("cannot start a thread: {error}")))
}

/// Hands `send` each batch as soon as it has arrived, until `send` gives `None`.
fn cut(mut source: Source, mut send: impl FnMut(Batch) -> Option<()>) -> Option<()> {
    let (mut pending, mut line, mut encoding) = (Vec::new(), 1, None);
    // How much of `pending` is known to hold no line end, and how much of a long line was dropped.
    let (mut searched, mut dropped) = (0, 0);
    loop {
        let at_end = match read_some(&mut source, &mut pending) {
            Ok(length) => length == 0,
            Err(failure) => return send(Batch::Stopped(failure)),
        };
        if encoding.is_none() && pending.len() < Encoding::SNIFF_SIZE && !at_end {
            continue;
        }
        let encoding = *encoding.get_or_insert_with(|| Encoding::sniff(&pending));
        let mut ends: Vec<_> =
            encoding.line_ends(&pending[searched..]).map(|end| searched + end).collect();
        ends.extend(at_end.then_some(pending.len()));
        let mut start = 0;
        if dropped > 0 && !ends.is_empty() {
            (start, dropped, line) = (ends.remove(0), 0, line + 1);
        }
        for group in ends.chunks(MAX_BATCH_LINES) {
            let end = group[group.len() - 1];
            send(Batch::Lines { first: line, encoding, bytes: pending[start..end].to_vec() })?;
            (start, line) = (end, line + group.len() as u64);
        }
        if at_end {
            return None;
        }
        pending.drain(..start);
        // The last whole unit may be a carriage return, so it is searched again.
        searched = (pending.len() / encoding.unit_size()).saturating_sub(1) * encoding.unit_size();
        if dropped == 0 && searched > MAX_LINE_SIZE {
            send(Batch::TooLong { line })?;
        }
        if dropped > 0 || searched > MAX_LINE_SIZE {
            dropped += pending.drain(..std::mem::take(&mut searched)).len();
        }
        if dropped > MAX_INPUT_SIZE {
            let limit = MAX_INPUT_SIZE >> 20;
            return send(Batch::Stopped(Failure::new(format_args!(
                "line {line} has no end within {limit} MiB"
            ))));
        }
    }
}

fn answer(job: &impl Job, batch: Batch) -> Answers {
    // Room for the usual answers, since growing would copy them several times.
    let (mut text, tickets) = (Vec::with_capacity(3 * batch.size()), batch.tickets());
    let mut last_line = 0;
    let mut answer_line = |number, line: Option<Content<'_>>| {
        last_line = number;
        let output = &mut Output { writer: &mut text, place: Place::Line(number) };
        let too_long = || {
            Failure::new(format_args!("the line is over the limit of {} MiB", MAX_LINE_SIZE >> 20))
                .into()
        };
        let answer = line.ok_or_else(too_long).and_then(|line| job.answer(line, output));
        output.go_on_after(answer)
    };
    let result = match batch {
        Batch::Stopped(failure) => Err(Stop::Data(failure)),
        Batch::TooLong { line } => answer_line(line, None),
        Batch::Lines { first, encoding, bytes } => {
            let mut lines =
                (first..).zip(encoding.lines(&bytes)).filter(|(_, line)| !encoding.is_blank(line));
            lines.try_fold(Verdict::Fine, |verdict, (number, line)| {
                let line = (line.len() <= MAX_LINE_SIZE).then_some(Content::Line(line, encoding));
                Ok(verdict.max(answer_line(number, line)?))
            })
        }
    };
    Answers { tickets, text, last_line, result }
}

/// A count of lines on the terminal, when the answers go elsewhere and the run is long.
struct Progress {
    next: Option<Instant>,
    is_shown: bool,
}

impl Progress {
    const INTERVAL: Duration = Duration::from_millis(500);

    fn new() -> Self {
        let wanted = io::stderr().is_terminal() && !io::stdout().is_terminal();
        Progress { next: wanted.then(|| Instant::now() + Self::INTERVAL), is_shown: false }
    }

    fn show(&mut self, lines: u64) {
        if lines > 0 && self.next.is_some_and(|next| Instant::now() >= next) {
            _ = write!(io::stderr(), "\r{lines} lines");
            (self.next, self.is_shown) = (Some(Instant::now() + Self::INTERVAL), true);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            _ = write!(io::stderr(), "\r{:30}\r", "");
        }
    }
}
