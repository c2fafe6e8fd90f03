//! The people behind the ids in a case's proceedings.

use crate::pages::prelude::*;
use contracts::{Ids, Person, Proceedings, rules};
use std::collections::BTreeSet;

pub(super) struct Names(pub(super) Vec<Person>);

impl Names {
    pub(super) async fn load(visit: &Visit, proceedings: &Proceedings) -> Result<Self> {
        let actors = proceedings.timeline.iter().map(|happening| &happening.actor);
        let ids: BTreeSet<&String> = actors.chain(&proceedings.members).collect();
        let ids = Ids { ids: ids.into_iter().take(rules::MAX_ITEMS).cloned().collect() };
        Ok(Self(visit.peers().accounts(visit.token()?).name_people(ids).await?.into_inner().items))
    }

    /// No id stands for the software itself.
    pub(super) fn of(&self, id: &str) -> &str {
        let unknown = if id.is_empty() { "Extrema" } else { "–" };
        self.0.iter().find(|person| person.id == id).map_or(unknown, |person| &person.name)
    }
}
