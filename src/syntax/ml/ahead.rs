//! Reading a long text on a second thread, while the items so far are inferred.
//!
//! That thread numbers names in a table of its own. Each batch brings the names that are new in it, and
//! they are numbered again here, in the order that a plain [`Reader`] would have met them. So nothing
//! that comes of a text depends on whether it was read ahead.

use super::{Name, Names, Read, Reader};
use crate::source::Span;
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;

/// A shorter text, in bytes, is read before a thread could start. A browser has one thread.
const WORTH_A_THREAD: usize = if cfg!(target_family = "wasm") { usize::MAX } else { 64 << 10 };
/// The batches that may wait, which bounds the memory.
const AHEAD: usize = 4;

struct Batch {
    entries: VecDeque<Read>,
    /// Each new name, with its two parts if it is a path.
    names: Vec<(Arc<str>, Option<(Name, Name)>)>,
}

/// The entries of a text, from wherever they are read.
pub struct Entries<'t>(Origin<'t>);

enum Origin<'t> {
    Here(Reader<'t>),
    Ahead {
        batches: Receiver<Batch>,
        waiting: VecDeque<Read>,
        /// What each of the other thread's names is called here.
        numbers: Vec<Name>,
    },
}

/// Runs `consume` on the entries of the part `within` of `text`.
pub fn with_entries<T>(text: &str, within: Span, consume: impl FnOnce(Entries) -> T) -> T {
    let here = || Entries(Origin::Here(Reader::new(text, within)));
    if within.len() < WORTH_A_THREAD {
        return consume(here());
    }
    thread::scope(|scope| {
        let (sender, batches) = sync_channel(AHEAD);
        let read = move || {
            let (mut reader, mut names, mut sent) =
                (Reader::new(text, within), Names::default(), 0);
            // Sending fails once the entries are no longer wanted.
            while let Some(entries) = reader.next_batch(&mut names)
                && sender.send(Batch { entries, names: names.since(sent) }).is_ok()
            {
                sent = names.count();
            }
        };
        consume(match thread::Builder::new().spawn_scoped(scope, read) {
            Ok(_) => {
                Entries(Origin::Ahead { batches, waiting: VecDeque::new(), numbers: Vec::new() })
            }
            Err(_) => here(),
        })
    })
}

impl Entries<'_> {
    pub fn next(&mut self, names: &mut Names) -> Option<Read> {
        match &mut self.0 {
            Origin::Here(reader) => reader.next(names),
            Origin::Ahead { batches, waiting, numbers } => {
                if waiting.is_empty() {
                    let batch = batches.recv().ok()?;
                    for (text, parts) in batch.names {
                        let parts = parts.map(|(module, last)| {
                            (numbers[module.0 as usize], numbers[last.0 as usize])
                        });
                        numbers.push(names.adopt(text, parts));
                    }
                    *waiting = batch.entries;
                }
                let mut entry = waiting.pop_front()?;
                entry.renumber(numbers);
                Some(entry)
            }
        }
    }
}
