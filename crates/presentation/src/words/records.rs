//! A record or a claim in one line.

use super::categories::{kind, kind_in_sentence};
use super::numbers::value_phrase;
use super::places::{RegionNames, place_phrase};
use contracts::{Author, PendingClaim, Record};
use phrasebook::{Phrase, phrase};

/// What is said of a record that has no case.
pub fn inherited() -> Phrase {
    phrase!("words-inherited")
}

/// "53.9 ± 0.1 °C at Mitribah, Kuwait, 2016-07-21".
pub fn title(record: &Record) -> String {
    let station = record.station.clone().unwrap_or_default();
    let value = value_phrase(record.value, record.expanded_uncertainty, &record.unit);
    let place = place_phrase(&station.name, &station.country);
    phrase!("words-record", value, place, date = &record.observed_on).text()
}

/// "54.0 °C at Mitribah, Kuwait, 2016-07-21, claimed as the highest temperature".
pub fn pending(claim: &PendingClaim) -> Phrase {
    let observed = claim.observed.clone().unwrap_or_default();
    let value = value_phrase(observed.value, observed.expanded_uncertainty, &observed.unit);
    let place = place_phrase(&claim.station, &claim.country);
    phrase!("words-pending", value, place, date = &observed.on, kind = kind_in_sentence(&observed))
}

/// The name, with the affiliation if there is one.
pub fn author(Author { name, affiliation, .. }: &Author) -> Phrase {
    if affiliation.is_empty() { Phrase::verbatim(name) } else { phrase!("words-author", name, affiliation) }
}

fn standing(record: &Record, names: &RegionNames) -> Phrase {
    let title = title(record);
    if !record.holds.is_empty() {
        return phrase!("words-headline-holds", kind = kind(record), regions = names.of_all(&record.holds), title);
    }
    let kind = kind_in_sentence(record);
    let regions = (!record.recognised_for.is_empty()).then(|| names.in_sentence(&record.recognised_for));
    match regions {
        _ if record.rejected => phrase!("words-headline-rejected", kind, title),
        Some(regions) if record.revoked => phrase!("words-headline-revoked", kind, regions, title),
        None if record.revoked => phrase!("words-headline-revoked-in-no-region", kind, title),
        Some(regions) => phrase!("words-headline-listed", kind, regions, title),
        None => phrase!("words-headline-in-no-region", kind, title),
    }
}

/// For wherever a record is read without its page, so with its regions and with all that speaks against it.
pub fn headline(record: &Record, names: &RegionNames) -> Phrase {
    let cautions = [
        record.synthetic.then(|| phrase!("words-caution-synthetic")),
        record.under_review.then(|| phrase!("words-caution-under-review")),
        (!record.flags_phrases().is_empty()).then(|| phrase!("words-caution-flagged")),
    ];
    Phrase::sentences(cautions.into_iter().flatten().chain([standing(record, names)]))
}

/// What the ± of a record means, or that it has none.
pub fn uncertainty(record: &Record) -> Phrase {
    match record.expanded_uncertainty {
        Some(within) => phrase!("words-uncertainty", within = value_phrase(within, None, &record.unit)),
        None => phrase!("words-uncertainty-unknown"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use contracts::Place;

    #[test]
    fn a_headline_has_the_region_and_every_caution() {
        let listed = Record {
            element: "temperature".into(),
            extreme: "highest".into(),
            value: 50.0,
            unit: "°C".into(),
            observed_on: "2016".into(),
            station: Some(Place { name: "A".into(), ..Place::default() }),
            recognised_for: vec!["ra-2".into()],
            ..Record::default()
        };
        let holding = Record { holds: vec!["ra-2".into()], ..listed.clone() };
        for (record, words) in [
            (holding.clone(), "Highest temperature, Region II (Asia): 50.0 °C at A, 2016"),
            (
                listed.clone(),
                "50.0 °C at A, 2016: listed under highest temperature for Region II (Asia), and not the present record there",
            ),
            (
                Record { revoked: true, ..listed.clone() },
                "Revoked: 50.0 °C at A, 2016, once listed under highest temperature for Region II (Asia)",
            ),
            (Record { rejected: true, ..listed }, "Rejected: 50.0 °C at A, 2016, claimed as the highest temperature"),
            (
                Record { synthetic: true, flags: vec!["A doubt".into()], ..holding },
                "Synthetic, and not a real observation. Flagged. Highest temperature, Region II (Asia): 50.0 °C at A, 2016",
            ),
        ] {
            assert_eq!(headline(&record, &RegionNames::default()).english(), words);
        }
    }
}
