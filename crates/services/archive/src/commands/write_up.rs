//! Writing a record up. Every record of a joint report gets the same text, so that each dossier is whole by itself.

use crate::domain::write_up::{admit, for_companion, say_the_same};
use crate::log::entries;
use crate::views::committees;
use contracts::{NewWriteUp, RecordWrittenUp, WriteUp, time};
use phrasebook::phrase;
use platform::{Caller, Db, Error, Node, Result};

/// Empty for a record that has none.
async fn present(db: Db<'_>, id: &str) -> Result<WriteUp> {
    let events = entries::events(&entries::disclosed_of(db, id).await?)?;
    dossier::published(&events).ok_or_else(|| Error::not_found(phrase!("no-such-record")))?;
    Ok(dossier::write_up(&events).cloned().unwrap_or_default())
}

async fn check_newcomer(db: Db<'_>, id: &str, newcomer: &str) -> Result<()> {
    if !committees::behind(db, newcomer).await?.judged_with.iter().any(|other| other == id) {
        return Err(Error::invalid("reported_with", phrase!("not-judged-together", id = newcomer)));
    }
    if !say_the_same(&present(db, newcomer).await?, &WriteUp::default()) {
        let cause = phrase!("written-up-by-itself", id = newcomer);
        return Err(Error { field: "reported_with".into(), ..Error::conflict(cause) });
    }
    Ok(())
}

pub(crate) async fn write(node: &Node, caller: &Caller, new: NewWriteUp) -> Result<WriteUp> {
    let (id, based_on) = (new.id.clone(), new.based_on.clone());
    let wanted = admit(new)?;
    let mut tx = node.begin(caller).await?;
    let before = present(tx.db(), &id).await?;
    if say_the_same(&before, &wanted) {
        return tx.reply(before).await;
    }
    let revision = if before.written_at.is_empty() { "none" } else { &before.written_at };
    if !based_on.is_empty() && based_on != revision {
        return Err(Error::overtaken(phrase!("written-up-meanwhile")));
    }
    for newcomer in wanted.reported_with.iter().filter(|other| !before.reported_with.contains(other)) {
        check_newcomer(tx.db(), &id, newcomer).await?;
    }

    let written_at = time::write(tx.now);
    let after = WriteUp { written_at: written_at.clone(), ..wanted };
    let mut log = |id: &str, write_up| entries::append_own(&mut tx, id, RecordWrittenUp { write_up: Some(write_up) });
    log(&id, after.clone());
    for companion in &after.reported_with {
        log(companion, for_companion(&after, &id, companion));
    }
    for left in before.reported_with.iter().filter(|other| !after.reported_with.contains(other)) {
        log(left, WriteUp { written_at: written_at.clone(), ..WriteUp::default() });
    }
    tx.reply(after).await
}
