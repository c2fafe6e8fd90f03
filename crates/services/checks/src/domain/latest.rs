//! The screening that a case has now, and when another may take its place.

use contracts::ids::{EventId, Sha256};
use contracts::{Decoding, Slice, SliceQuery};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Input {
    Event(EventId),
    File(Sha256),
}

/// What a screening was computed from, and by which method.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Basis {
    pub(crate) method: String,
    pub(crate) inputs: Vec<Input>,
}

pub(crate) enum Event {
    Completed {
        basis: Basis,
        slice: Option<Box<Slice>>,
        decoding: Option<Decoding>,
    },
    /// By the rapporteur.
    Requested(EventId),
    Failed,
}

/// Another replica has screened the case meanwhile.
#[derive(Debug, PartialEq)]
pub(crate) struct Overtaken;

/// What the next screening takes from the reference network.
#[derive(Debug, Default, Clone, PartialEq)]
pub(crate) enum Reference {
    /// A slice of the network as it then is.
    #[default]
    Fresh,
    Frozen(Box<Slice>),
    /// The case was screened without one, and stays so.
    None,
}

#[derive(Default)]
pub(crate) struct Latest {
    /// `None` before the first screening, and after a failure.
    basis: Option<Basis>,
    /// Of the stream's last event.
    sequence: u64,
    requests: Vec<EventId>,
    reference: Reference,
    decoding: Option<Decoding>,
}

impl Latest {
    pub(crate) fn apply(&mut self, event: Event, sequence: u64) {
        self.sequence = sequence;
        match event {
            Event::Completed { basis, slice, decoding } => {
                self.basis = Some(basis);
                self.reference = slice.map_or(Reference::None, Reference::Frozen);
                self.decoding = decoding;
            }
            Event::Requested(event) => {
                self.requests.push(event);
                self.reference = Reference::Fresh;
                self.decoding = None;
            }
            Event::Failed => self.basis = None,
        }
    }

    pub(crate) fn requests(&self) -> &[EventId] {
        &self.requests
    }

    /// A load changes no case by itself. But a slice that was cut for another place or day is of no use.
    pub(crate) fn reference_for(&self, query: &SliceQuery) -> Reference {
        match &self.reference {
            Reference::Frozen(slice) if slice.query.as_ref() != Some(query) => Reference::Fresh,
            reference => reference.clone(),
        }
    }

    /// Files are decoded once, until they or the claim change or the rapporteur asks for a new run.
    pub(crate) fn decoding_of(&self, basis: &Sha256) -> Option<&Decoding> {
        self.decoding.as_ref().filter(|decoding| decoding.basis == basis.as_str())
    }

    /// `head` is the service's last event from before the inputs of `fresh` were read.
    pub(crate) fn is_outdated_by(&self, fresh: &Basis, head: u64) -> Result<bool, Overtaken> {
        let has_it_all = |known: &Basis| {
            known.method == fresh.method && fresh.inputs.iter().all(|input| known.inputs.contains(input))
        };
        if self.basis.as_ref().is_some_and(has_it_all) {
            return Ok(false);
        }
        // Which of two corrections is the later does not show here. If it is ours, the job is still there to try again.
        if self.sequence > head {
            return Err(Overtaken);
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn resting_on(events: &[&str]) -> Basis {
        Basis {
            method: "climatology/5".into(),
            inputs: events.iter().map(|&event| Input::Event(event.into())).collect(),
        }
    }

    fn completed(events: &[&str]) -> Event {
        Event::Completed { basis: resting_on(events), slice: None, decoding: None }
    }

    /// The last has the sequence number 7.
    fn given(events: impl IntoIterator<Item = Event>) -> Latest {
        let mut latest = Latest::default();
        events.into_iter().for_each(|event| latest.apply(event, 7));
        latest
    }

    fn on(day: &str) -> SliceQuery {
        SliceQuery { on: day.into(), ..SliceQuery::default() }
    }

    #[test]
    fn a_case_keeps_its_slice_until_its_claim_moves_or_the_rapporteur_asks() {
        let slice = Box::new(Slice { query: Some(on("2016-07-21")), ..Slice::default() });
        let screened = Event::Completed { basis: resting_on(&[]), slice: Some(slice.clone()), decoding: None };
        let mut latest = given([screened, Event::Failed]);
        assert_eq!(latest.reference_for(&on("2016-07-21")), Reference::Frozen(slice));
        assert_eq!(latest.reference_for(&on("2016-07-22")), Reference::Fresh);

        latest.apply(Event::Requested("request".into()), 8);
        assert_eq!(latest.reference_for(&on("2016-07-21")), Reference::Fresh);
    }

    #[test]
    fn a_case_keeps_its_decoded_files_until_they_change_or_the_rapporteur_asks() {
        let decoding = Some(Decoding { basis: "these files".into(), parts: Vec::new() });
        let mut latest = given([Event::Completed { basis: resting_on(&[]), slice: None, decoding: decoding.clone() }]);
        assert_eq!(latest.decoding_of(&"these files".into()), decoding.as_ref());
        assert_eq!(latest.decoding_of(&"other files".into()), None);

        latest.apply(Event::Requested("request".into()), 8);
        assert_eq!(latest.decoding_of(&"these files".into()), None);
    }

    #[test]
    fn a_case_that_was_screened_without_a_network_gets_none_by_itself() {
        assert_eq!(given([completed(&[])]).reference_for(&on("2016-07-21")), Reference::None);
    }

    #[test]
    fn a_slow_replica_does_not_bring_back_an_earlier_correction() {
        let latest = given([completed(&["filed", "second correction"])]);
        assert_eq!(latest.is_outdated_by(&resting_on(&["filed", "first correction"]), 6), Err(Overtaken));
        assert_eq!(latest.is_outdated_by(&resting_on(&["filed", "third correction"]), 7), Ok(true));
    }

    #[test]
    fn a_screening_of_the_same_case_or_an_earlier_one_adds_nothing() {
        let latest = given([completed(&["filed", "amended"])]);
        assert_eq!(latest.is_outdated_by(&resting_on(&["filed"]), 6), Ok(false));
        assert_eq!(latest.is_outdated_by(&resting_on(&["filed", "amended"]), 7), Ok(false));
    }
}
