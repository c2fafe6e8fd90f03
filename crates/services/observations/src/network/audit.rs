//! The values in bulk, which no event holds, against what the events say of them.

use crate::network::messages::block_of;
use crate::network::tables::block;
use crate::network::views::loads;
use platform::{Audit, Db, Result};
use std::collections::HashMap;

pub(crate) async fn blocks(db: Db<'_>, audit: &mut Audit) -> Result<()> {
    let before = loads::in_use(db).await?;
    let mut values = HashMap::<i64, u64>::new();
    let mut page = db.page::<block::Entity>(None).await?;
    while let Some(last) = page.last().cloned() {
        for row in page {
            *values.entry(row.load).or_default() += row.count as u64;
            let what =
                format!("a block of {} at {} in load number {} cannot be read", row.element, row.station, row.load);
            if !block_of("", row).is_ok_and(|block| block.unpack(|_| {}).is_ok()) {
                audit.fault(what);
            }
        }
        audit.rest().await;
        page = db.page::<block::Entity>(Some(&last)).await?;
    }
    // One that was completed or withdrawn meanwhile has been counted only in part.
    for load in loads::in_use(db).await?.into_iter().filter(|load| before.contains(load)) {
        let stored = values.get(&(load.number as i64)).copied().unwrap_or(0);
        if let Some(content) = load.content.filter(|content| content.values != stored) {
            audit.fault(format!(
                "load {} has {stored} of its {} values; withdraw it, and load its files again",
                load.id, content.values
            ));
        }
    }
    Ok(())
}
