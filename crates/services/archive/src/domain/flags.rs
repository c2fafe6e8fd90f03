//! The doubts that have arisen about what a verdict rested on.

use contracts::{Envelope, Event};
use phrasebook::Phrase;

/// The cause of a doubt about `correction`, unless it is about other corrections of the case.
fn cause(doubt: &Envelope, correction: &Envelope) -> Option<Phrase> {
    let (cause, corrections) = match doubt.event.as_ref()? {
        Event::CalibrationQuestioned(questioned) => (questioned.cause_phrase()?, &questioned.corrections),
        Event::EarlierCalibrationQuestioned(questioned) => (questioned.cause_phrase()?, &questioned.corrections),
        _ => return None,
    };
    // Releases up to 0.2.0 named no correction.
    let is_about_it = if corrections.is_empty() {
        doubt.sequence > correction.sequence
    } else {
        corrections.contains(&correction.id)
    };
    is_about_it.then_some(cause)
}

/// Each doubt about the verdict's correction that the verdict did not know of. `cited` are the events that it rests on.
pub(crate) fn of(cited: &[Envelope], doubts: &[Envelope]) -> Vec<Phrase> {
    let is_a_correction = |envelope: &&Envelope| matches!(envelope.event, Some(Event::CorrectionDerived(_)));
    let Some(correction) = cited.iter().rfind(is_a_correction) else { return Vec::new() };
    let unknown = doubts.iter().filter(|doubt| cited.iter().all(|known| known.id != doubt.id));
    unknown.filter_map(|doubt| cause(doubt, correction)).collect()
}
