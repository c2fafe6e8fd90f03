//! What a weather service is given with a candidate.

use super::original::Route;
use super::sighting::{Qualifier, Sighting};
use climatology::series::{Time, day_number};
use climatology::{Element, Extreme};
use phrasebook::{Phrase, phrase};

#[derive(Debug, PartialEq)]
pub(crate) struct Handover {
    pub(crate) peak: Sighting,
    /// The rapporteur's own words.
    pub(crate) note: Option<String>,
}

impl Handover {
    /// A case's day is that of its time as it is written, and nothing here says what the station's clocks show.
    pub(crate) fn observed_at(&self) -> Time {
        self.peak.instant_on_its_day().map_or(Time::Day(day_number(self.peak.day)), Time::Instant)
    }

    pub(crate) fn qualifier(&self) -> Option<Qualifier> {
        let measure = self.peak.measure;
        let goes_by_height = (measure.element, measure.extreme) == (Element::SeaLevelPressure, Extreme::Highest);
        self.peak.station.site.elevation.filter(|_| goes_by_height).map(Qualifier::of_elevation)
    }

    pub(crate) fn request(&self) -> Phrase {
        let request = phrase!("watch-handover-request");
        match &self.note {
            Some(note) => phrase!("watch-handover-request-with-note", request, note = note.as_str()),
            None => request,
        }
    }

    fn is_from_a_gap(&self) -> bool {
        self.peak.original.as_ref().is_some_and(|original| matches!(original.route, Route::GapFile { .. }))
    }

    pub(crate) fn claim_description(&self) -> Phrase {
        let Sighting { station, reported, period, .. } = &self.peak;
        let station = station.site.id.as_str();
        let value = reported.value;
        let unit = reported.element.unit().symbol();
        let element = reported.element.name();
        let time = reported.time.to_string();
        match (self.is_from_a_gap(), period.map(|period| period.to_string())) {
            (false, None) => phrase!("watch-handover-claim", station, value, unit, element, time),
            (false, Some(period)) => phrase!("watch-handover-claim-over", station, value, unit, element, period, time),
            (true, None) => phrase!("watch-handover-gap-claim", station, value, unit, element, time),
            (true, Some(period)) => {
                phrase!("watch-handover-gap-claim-over", station, value, unit, element, period, time)
            }
        }
    }

    pub(crate) fn data_description(&self) -> Phrase {
        if self.is_from_a_gap() { phrase!("watch-handover-gap-report") } else { phrase!("watch-handover-report") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::domain::report::Value;
    use crate::network::domain::report::tests::reading;
    use crate::watch::domain::records::tests::sighted;
    use climatology::series::Span;

    fn maximum_read_next_morning() -> Value {
        Value { element: Element::TemperatureMax, span: Span::DAY, ..reading(30, 54.6) }
    }

    #[test]
    fn a_maximum_that_is_read_next_morning_is_claimed_for_its_own_afternoon() {
        let when = |value| Handover { peak: sighted(value), note: None }.observed_at().to_string();
        assert_eq!(when(reading(12, 54.6)), "2026-07-21T12:00:00Z");
        assert_eq!(when(maximum_read_next_morning()), "2026-07-21");
    }

    #[test]
    fn the_claim_says_what_was_reported_and_the_note_follows_the_request() {
        let handover = Handover { peak: sighted(maximum_read_next_morning()), note: Some("Call me.".into()) };
        assert_eq!(
            handover.claim_description().english(),
            "Station 0-20000-0-99001 reported 54.6 °C as its temperature_max over P1D at 2026-07-22T06:00:00Z, through \
             WIS 2.0."
        );
        assert!(handover.request().english().ends_with("complete it and file it.\n\nCall me."));
    }
}
