//! Cuts a stream into batches of whole lines as they arrive, in constant memory.

use std::collections::{BTreeSet, VecDeque};
use std::io::Read;
use std::sync::{Arc, Mutex};

use avax_types::UtxoId;

use super::content::Content;
use super::foreign;
use super::keyed::delimited::{Header, Row, Start};
use super::limits::MAX_INPUT_SIZE;
use super::stream::Transcoder;
use super::text::{is_blank, line_ends, split_lines, unreadable};
use crate::error::{Code, Failure, Result};

/// The longest line. It holds the JSON of any message but a genesis.
const MAX_LINE_SIZE: usize = 16 << 20;
/// A bad line's answer is far longer than the line, so short lines must not fill a batch.
const MAX_BATCH_LINES: usize = 512;

/// The UTXOs that the answers to one input have spent. All its batches share them.
pub(crate) type Taken = Arc<Mutex<BTreeSet<UtxoId>>>;

/// The batches of an input. Each is handed over as soon as its lines have arrived.
#[derive(Debug)]
pub struct Lines<R> {
    source: R,
    transcoder: Transcoder,
    layout: Layout,
    /// What has arrived and is in no batch yet, in UTF-8, and the number of its first line.
    pending: Vec<u8>,
    line: u64,
    /// How much of `pending` is known to hold no line end.
    searched: usize,
    /// How much of a line over the limit has been let go.
    dropped: usize,
    ready: VecDeque<Batch>,
    has_data: bool,
    is_done: bool,
    taken: Taken,
    /// For the next batch.
    remark: Option<String>,
}

#[derive(Debug)]
enum Layout {
    Unseen { reads_tables: bool },
    Plain,
    Table(Arc<Header>),
}

/// Some lines of an input, which can be answered on any thread.
#[derive(Debug)]
pub struct Batch {
    content: BatchContent,
    size: usize,
    last_line: u64,
    pub(crate) taken: Taken,
    /// What was skipped before its lines.
    pub(crate) remark: Option<String>,
}

#[derive(Debug)]
enum BatchContent {
    Lines {
        first: u64,
        bytes: Vec<u8>,
    },
    Rows(Arc<Header>, Vec<(u64, Row)>),
    TooLong,
    /// The input has ended, and had no data.
    Nothing,
    Stopped(Failure),
}

type Contents<'a> = Box<dyn Iterator<Item = (u64, Result<Content<'a>>)> + 'a>;

impl Batch {
    /// The bytes of input that it holds, by which a caller can bound how many wait for an answer.
    pub fn size(&self) -> usize {
        self.size
    }

    /// How many lines have been read by its end.
    pub fn last_line(&self) -> u64 {
        self.last_line
    }

    /// Each line that is not blank, with its number. None if the whole input had no such line.
    pub(crate) fn contents(&self) -> Result<Option<Contents<'_>>> {
        let too_long = || {
            Code::TooLarge
                .fail(format_args!("the line is over the limit of {} MiB", MAX_LINE_SIZE >> 20))
        };
        Ok(Some(match &self.content {
            BatchContent::Stopped(failure) => return Err(failure.clone()),
            BatchContent::Nothing => return Ok(None),
            BatchContent::TooLong => Box::new([(self.last_line, too_long())].into_iter()),
            BatchContent::Rows(header, rows) => {
                Box::new(rows.iter().map(|(line, row)| (*line, Ok(Content::Row(header, row)))))
            }
            BatchContent::Lines { first, bytes } => {
                let lines = (*first..).zip(split_lines(bytes)).filter(|(_, line)| !is_blank(line));
                Box::new(lines.map(move |(number, line)| match line.len() {
                    ..=MAX_LINE_SIZE => (number, Ok(Content::Line(line))),
                    _ => (number, too_long()),
                }))
            }
        }))
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        while self.ready.is_empty() && !self.is_done {
            if let Err(failure) = self.advance() {
                self.push(BatchContent::Stopped(failure), 0, self.line);
                self.is_done = true;
            }
        }
        self.ready.pop_front()
    }
}

impl<R: Read> Lines<R> {
    pub(crate) fn new(source: R, reads_tables: bool) -> Self {
        Lines {
            source,
            transcoder: Transcoder::default(),
            layout: Layout::Unseen { reads_tables },
            pending: Vec::new(),
            line: 1,
            searched: 0,
            dropped: 0,
            ready: VecDeque::new(),
            has_data: false,
            is_done: false,
            taken: Taken::default(),
            remark: None,
        }
    }

    fn push(&mut self, content: BatchContent, size: usize, last_line: u64) {
        let (taken, remark) = (Arc::clone(&self.taken), self.remark.take());
        self.ready.push_back(Batch { content, size, last_line, taken, remark });
    }

    fn advance(&mut self) -> Result<()> {
        self.is_done = self.transcoder.read(&mut self.source, &mut self.pending)? == 0;
        if let Layout::Unseen { reads_tables } = self.layout {
            self.look_at_the_start(reads_tables)?;
        }
        match &self.layout {
            Layout::Unseen { .. } => {}
            Layout::Plain => self.cut_lines()?,
            Layout::Table(header) => self.cut_rows(&Arc::clone(header))?,
        }
        if self.is_done && !self.has_data {
            self.push(BatchContent::Nothing, 0, 0);
        }
        Ok(())
    }

    fn look_at_the_start(&mut self, reads_tables: bool) -> Result<()> {
        let whole = match self.is_done || self.pending.len() > Header::MAX_SIZE {
            true => self.pending.len(),
            false => line_ends(&self.pending).last().unwrap_or(0),
        };
        let start = &self.pending[..whole];
        let may_wait = !self.is_done && whole <= Header::MAX_SIZE;
        let header = match reads_tables.then(|| Start::of(start)) {
            _ if may_wait && is_blank(start) => return Ok(()),
            Some(Start { is_certain: false, .. }) if may_wait => return Ok(()),
            table => table.and_then(|start| start.header),
        };
        foreign::refuse(start)?;
        self.layout = match header {
            Some(header) => {
                self.line += line_ends(start).take_while(|end| *end <= header.size).count() as u64;
                self.pending.drain(..header.size);
                self.remark = header.remark();
                Layout::Table(Arc::new(header))
            }
            None => Layout::Plain,
        };
        Ok(())
    }

    fn cut_lines(&mut self) -> Result<()> {
        let mut ends: Vec<_> =
            line_ends(&self.pending[self.searched..]).map(|end| self.searched + end).collect();
        ends.extend(self.is_done.then_some(self.pending.len()));
        let mut start = 0;
        if self.dropped > 0 && !ends.is_empty() {
            (start, self.dropped, self.line) = (ends.remove(0), 0, self.line + 1);
        }
        for group in ends.chunks(MAX_BATCH_LINES) {
            let (first, end) = (self.line, group[group.len() - 1]);
            let bytes = self.pending[start..end].to_vec();
            self.has_data = self.has_data || !is_blank(&bytes);
            self.line += group.len() as u64;
            self.push(BatchContent::Lines { first, bytes }, end - start, self.line - 1);
            start = end;
        }
        self.pending.drain(..start);
        // The last byte may be a carriage return, so it is searched again.
        self.searched = self.pending.len().saturating_sub(1);
        if self.dropped == 0 && self.searched > MAX_LINE_SIZE {
            self.has_data = true;
            self.push(BatchContent::TooLong, 0, self.line);
        }
        if self.dropped > 0 || self.searched > MAX_LINE_SIZE {
            self.dropped += self.pending.drain(..std::mem::take(&mut self.searched)).len();
        }
        if self.dropped > MAX_INPUT_SIZE {
            let (line, limit) = (self.line, MAX_INPUT_SIZE >> 20);
            return Code::TooLarge.fail(format_args!("line {line} has no end within {limit} MiB"));
        }
        Ok(())
    }

    fn cut_rows(&mut self, header: &Arc<Header>) -> Result<()> {
        let last_end = line_ends(&self.pending[self.searched..]).last();
        let whole = match last_end {
            _ if self.is_done => self.pending.len(),
            end => end.map_or(0, |end| self.searched + end),
        };
        let (rows, size) = header.rows(&self.pending[..whole])?;
        let mut ends = line_ends(&self.pending).peekable();
        let mut line_at = |offset| {
            self.line += std::iter::from_fn(|| ends.next_if(|end| *end <= offset)).count() as u64;
            self.line
        };
        let rows: Vec<_> = rows.into_iter().map(|row| (line_at(row.start), row)).collect();
        let line = line_at(size);
        drop(ends);
        for group in rows.chunks(MAX_BATCH_LINES) {
            let size = group.iter().map(|(_, row)| row.size()).sum();
            let last_line = group[group.len() - 1].0;
            self.has_data = true;
            self.push(BatchContent::Rows(Arc::clone(header), group.to_vec()), size, last_line);
        }
        self.pending.drain(..size);
        self.searched = self.pending.len().saturating_sub(1);
        match self.pending.len() {
            1.. if self.is_done => {
                unreadable(format_args!("a quote on line {line} is never closed"))
            }
            ..=MAX_LINE_SIZE => Ok(()),
            _ => Code::TooLarge.fail(format_args!(
                "the row on line {line} has no end within {} MiB: a quote may not be closed",
                MAX_LINE_SIZE >> 20
            )),
        }
    }
}
