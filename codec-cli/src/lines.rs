//! `--lines`: answers on several cores, in the input's order, in constant memory.
//!
//! One thread cuts the input into batches of whole lines and deals them to the workers in turn. The
//! answers are collected in the same turn. A batch holds tickets by its size from when it is cut
//! until its answers are written, which is what bounds the memory.

use std::io::Write;
use std::sync::Arc;
use std::sync::mpsc::{channel, sync_channel};
use std::thread;

use codec_tools::{Batch, Error, Failure, Outcome, Tool, Verdict};

use crate::source::Input;
use crate::terminal::{Progress, conclude, is_closed};

const MAX_WORKERS: usize = 4;
/// Enough that a worker seldom waits. A batch that needs them all is worked on alone.
const TICKETS: usize = 64;
const BYTES_PER_TICKET: usize = 128 * 1024;

struct Answers {
    tickets: usize,
    text: Vec<u8>,
    last_line: u64,
    result: Result<Outcome, Error>,
}

pub(crate) fn run(input: Input, tool: Tool, writer: &mut dyn Write) -> Result<Verdict, Error> {
    let (mut lines, tool) = (tool.lines(input), Arc::new(tool));
    let most = if tool.is_sequential() { 1 } else { MAX_WORKERS };
    let workers = thread::available_parallelism().map_or(1, usize::from).min(most);
    let (mut inboxes, mut outboxes, mut threads) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..workers {
        let ((inbox, batches), (answers, outbox)) = (channel(), channel());
        let tool = Arc::clone(&tool);
        threads.push(spawn(move || {
            _ = batches.iter().try_for_each(|batch| answers.send(answer(&tool, batch)).ok())
        })?);
        inboxes.push(inbox);
        outboxes.push(outbox);
    }
    let (take_ticket, taken) = sync_channel(TICKETS);
    let reader = spawn(move || {
        let mut turns = inboxes.iter().cycle();
        lines.try_for_each(|batch| {
            (0..tickets(&batch)).try_for_each(|_| take_ticket.send(())).ok()?;
            turns.next()?.send(batch).ok()
        });
    })?;

    let (mut verdict, mut progress) = (Verdict::Fine, Progress::new(&tool));
    let mut turn = 0;
    while let Ok(answers) = outboxes[turn].recv() {
        let written = writer.write_all(&answers.text).and_then(|()| writer.flush());
        verdict = verdict.max(conclude(answers.result?));
        match written {
            // A bad line stays bad, whether or not anyone reads the rest.
            Err(error) if is_closed(&error) && verdict == Verdict::Bad => return Ok(verdict),
            written => written?,
        }
        taken.try_iter().take(answers.tickets).for_each(drop);
        progress.show(answers.last_line);
        turn = (turn + 1) % workers;
    }
    // A thread that died must not pass for the end of the input.
    for thread in [threads.swap_remove(turn), reader] {
        thread.join().map_err(|_| Failure::new("an internal fault stopped the run"))?;
    }
    Ok(verdict)
}

fn tickets(batch: &Batch) -> usize {
    (1 + batch.size() / BYTES_PER_TICKET).min(TICKETS)
}

fn spawn(work: impl FnOnce() + Send + 'static) -> Result<thread::JoinHandle<()>, Failure> {
    thread::Builder::new()
        .spawn(work)
        .map_err(|error| Failure::new(format_args!("cannot start a thread: {error}")))
}

fn answer(tool: &Tool, batch: Batch) -> Answers {
    // Room for the usual answers, since growing would copy them several times.
    let mut text = Vec::with_capacity(3 * batch.size());
    let (tickets, last_line) = (tickets(&batch), batch.last_line());
    let result = tool.answer_batch(batch, &mut text);
    Answers { tickets, text, last_line, result }
}
