//! An organisation's layouts. None ever changes: another takes its place.

use super::refusal::Refusal;
use contracts::ids::{LayoutId, Organisation, folded};
use contracts::{Event, LayoutRemoved, LayoutSaved, SavedLayout};

/// Each is tried on every series that the organisation attaches.
const MAX_LAYOUTS: usize = 50;
/// In characters, as for the layout of a reading.
const LONGEST_TEXT: usize = 20_000;

#[derive(Debug, Default)]
pub(crate) struct Layouts {
    saved: Vec<SavedLayout>,
}

impl Layouts {
    pub(crate) fn saved(&mut self, layout: SavedLayout) {
        self.saved.push(layout);
    }

    pub(crate) fn removed(&mut self, id: &LayoutId) {
        self.saved.retain(|layout| layout.id != id.as_str());
    }

    fn has(&self, id: &LayoutId) -> bool {
        self.saved.iter().any(|layout| layout.id == id.as_str())
    }

    /// Gives the layout as it then stands, which is the earlier one if that is the very same.
    pub(crate) fn save(
        &self,
        organisation: Organisation,
        new: SavedLayout,
        replaced: Option<LayoutId>,
    ) -> Result<(SavedLayout, Vec<Event>), Refusal> {
        if new.text.chars().count() > LONGEST_TEXT {
            return Err(Refusal::LayoutTooLong(LONGEST_TEXT));
        }
        if replaced.as_ref().is_some_and(|id| !self.has(id)) {
            return Err(Refusal::ReplacedLayoutGone);
        }
        let stays = |layout: &&SavedLayout| replaced.as_ref().is_none_or(|id| layout.id != id.as_str());
        let others: Vec<&SavedLayout> = self.saved.iter().filter(stays).collect();
        match others.iter().find(|other| folded(&other.name) == folded(&new.name)) {
            Some(&same) if same.text == new.text && replaced.is_none() => return Ok((same.clone(), Vec::new())),
            Some(namesake) => return Err(Refusal::LayoutNameTaken(namesake.name.clone())),
            None if others.len() >= MAX_LAYOUTS => return Err(Refusal::TooManyLayouts(MAX_LAYOUTS)),
            None => {}
        }
        let mut events = Vec::from_iter(replaced.map(|id| LayoutRemoved { id: id.into() }.into()));
        events.push(LayoutSaved { organisation: organisation.into(), layout: Some(new.clone()) }.into());
        Ok((new, events))
    }

    pub(crate) fn remove(&self, id: LayoutId) -> Result<Vec<Event>, Refusal> {
        if !self.has(&id) {
            return Err(Refusal::NoSuchLayout);
        }
        Ok(vec![LayoutRemoved { id: id.into() }.into()])
    }
}
