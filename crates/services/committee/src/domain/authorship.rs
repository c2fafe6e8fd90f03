//! Who is named in the published report. Nobody is, unless they have agreed to it themselves.

use super::case::Case;
use super::event::{Decision, Event};
use super::refusal::Refusal;
use contracts::Author;
use contracts::ids::PersonId;

impl Case {
    /// Somebody who agrees again, in other words, keeps their place.
    pub(crate) fn name_author(&self, author: Author) -> Decision {
        if self.is_recused(&author.person.as_str().into()) {
            return Err(Refusal::Recused);
        }
        let mut authors = self.authors.clone();
        match authors.iter_mut().find(|known| known.person == author.person) {
            Some(known) if *known == author => return Ok(Vec::new()),
            Some(known) => *known = author,
            None => authors.push(author),
        }
        self.has_room()?;
        Ok(vec![Event::AuthorsChanged(authors)])
    }

    /// The rapporteur is not limited to one person's name.
    pub(crate) fn remove_author(&self, person: &PersonId, only_of: Option<PersonId>) -> Decision {
        if only_of.is_some_and(|member| member != *person) {
            return Err(Refusal::NameOfAnother);
        }
        Ok(vec![self.without_author(person).ok_or(Refusal::NotAnAuthor)?])
    }

    pub(super) fn without_author(&self, person: &PersonId) -> Option<Event> {
        let others: Vec<Author> =
            self.authors.iter().filter(|known| known.person != person.as_str()).cloned().collect();
        (others.len() < self.authors.len()).then_some(Event::AuthorsChanged(others))
    }
}
