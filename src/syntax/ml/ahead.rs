//! Reading a long text on a second thread, while the items so far are inferred.
//!
//! That thread numbers names in a table of its own. Each batch brings the names that are new in it, and
//! they are numbered again here, in the order that a plain [`Reader`] would have met them. So nothing
//! that comes of a text depends on whether it was read ahead.

use super::names::NameText;
use super::{Name, Names, Read, Reader};
use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::thread;

/// Less text than this, in bytes, is not worth starting a thread for.
const WORTH_A_THREAD: u32 = 64 << 10;
/// The batches that may wait, which bounds the memory.
const AHEAD: usize = 4;

struct Batch {
    entries: Vec<Read>,
    names: Vec<NameText>,
}

/// Gives `consume` the entries of a reader whose text stops at `end`, a batch at a time, until it breaks.
/// `state` is whatever has the `names` that they are numbered by.
pub fn in_batches<S, B>(
    mut reader: Reader,
    end: u32,
    state: &mut S,
    names: impl Fn(&mut S) -> &mut Names,
    mut consume: impl FnMut(&mut S, &mut [Read]) -> ControlFlow<B>,
) -> ControlFlow<B> {
    // The first batch is read here in any case, since there is nothing else to do meanwhile.
    while let Some(mut entries) = reader.next_batch(names(state)) {
        let left = end - entries[entries.len() - 1].span().end;
        // A browser has one thread.
        if cfg!(target_family = "wasm") || left < WORTH_A_THREAD {
            consume(state, &mut entries)?;
            continue;
        }
        thread::scope(|scope| {
            let (sender, batches) = sync_channel(AHEAD);
            let (used, returned) = channel();
            // If no thread can be had, then no batch comes, and the loop reads on by itself.
            let _ = thread::Builder::new()
                .spawn_scoped(scope, || read_ahead(&mut reader, sender, returned));
            consume(state, &mut entries)?;
            // What each of the other thread's names is called here.
            let mut numbers: Vec<Name> = Vec::new();
            for Batch { mut entries, names: new } in batches {
                for (text, parts) in new {
                    let parts = parts.map(|(module, last)| {
                        (numbers[module.0 as usize], numbers[last.0 as usize])
                    });
                    numbers.push(names(state).adopt(text, parts));
                }
                for entry in &mut entries {
                    entry.renumber(&numbers);
                }
                consume(state, &mut entries)?;
                let _ = used.send(entries);
            }
            ControlFlow::Continue(())
        })?;
    }
    ControlFlow::Continue(())
}

/// Entries are `returned` to be freed here, since a thread that frees another's memory has to wait for it.
fn read_ahead(reader: &mut Reader, sender: SyncSender<Batch>, returned: Receiver<Vec<Read>>) {
    let mut names = Names::default();
    let mut sent = 0;
    // Sending fails once the entries are no longer wanted.
    while let Some(entries) = reader.next_batch(&mut names)
        && sender.send(Batch { entries, names: names.since(sent) }).is_ok()
    {
        sent = names.count();
        returned.try_iter().for_each(drop);
    }
}
