//! The evaluation report of one case, or of several that were judged together, in the order of Merlone et al. 2019.

mod comparison;
mod subject;

use crate::words::{self, RegionNames};
use crate::{Links, STYLE, calibration, case, checks, judgement, pictures, story, uncertainty, write_up};
use contracts::{Author, Dossier, Place, Record, WriteUp};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use phrasebook::{Phrase, phrase};
pub use subject::Subject;

pub struct Report<'a> {
    pub subjects: &'a [Subject<'a>],
    pub authors: &'a [Author],
    pub write_up: &'a WriteUp,
    pub regions: &'a RegionNames,
}

/// What a case contributes to a section, if anything.
type Part = fn(&Subject, &RegionNames) -> Option<Markup>;

fn submitted(subject: &Subject, _: &RegionNames) -> Option<Markup> {
    let case = subject.dossier.case.as_ref()?;
    Some(html! {
        (case::particulars(case))
        h3 { (phrase!("report-evidence")) }
        (pictures::photographs(&case.evidence, subject.links))
        (case::evidence(case, subject.dossier.verdicts.last(), subject.links))
    })
}

fn consistency(subject: &Subject, _: &RegionNames) -> Option<Markup> {
    let none = || html! { p { (phrase!("report-no-screening")) } };
    Some(subject.dossier.screening.as_ref().map_or_else(none, checks::screening))
}

fn calibrated(subject: &Subject, _: &RegionNames) -> Option<Markup> {
    let correction = subject.dossier.correction.as_ref().filter(|correction| correction.traced.is_some())?;
    Some(calibration::correction(correction, subject.links))
}

fn budget(subject: &Subject, _: &RegionNames) -> Option<Markup> {
    subject.dossier.budget.as_ref().map(uncertainty::budget)
}

fn beside_a_reference(subject: &Subject, _: &RegionNames) -> Option<Markup> {
    uncertainty::side_by_side(subject.dossier.budget.as_ref()?)
}

fn evaluation(subject: &Subject, _: &RegionNames) -> Option<Markup> {
    Some(html! {
        (judgement::findings(&subject.dossier.findings))
        @if let Some(budget) = &subject.dossier.budget { (uncertainty::exceedance(budget)) }
    })
}

fn determination(subject: &Subject, regions: &RegionNames) -> Option<Markup> {
    let verdicts = &subject.dossier.verdicts;
    (!verdicts.is_empty()).then(|| judgement::verdicts(verdicts, regions))
}

impl Report<'_> {
    fn summary(&self) -> Markup {
        let places: Vec<Place> = self.subjects.iter().map(Subject::place).collect();
        let track = match self.subjects {
            [only] => only.claim().event.unwrap_or_default().track,
            _ => Vec::new(),
        };
        let has_a_story =
            self.subjects.iter().any(|subject| subject.story.is_some_and(|story| story.placing.is_some()));
        html! {
            @for subject in self.subjects {
                (judgement::summary(subject.dossier, self.regions))
                @if let Some((record, story)) = subject.record.zip(subject.story) {
                    (story::told(record, story, self.regions, &story::by_title))
                }
            }
            @if self.subjects.len() > 1 { (comparison::of(self.subjects)) }
            p { small {
                (phrase!("report-plus-minus"))
                @if has_a_story { " " (phrase!("story-ties")) " " (phrase!("report-ranks-are-present")) }
            } }
            (pictures::locator(&places, &track))
        }
    }

    /// Each is a list of headings and their contents, with one for each case that has something to say in it.
    fn sections(&self) -> Vec<Vec<(Phrase, Markup)>> {
        let of_each_case: [(Phrase, Part); 7] = [
            (phrase!("report-submission"), submitted),
            (phrase!("report-consistency"), consistency),
            (phrase!("report-calibration"), calibrated),
            (phrase!("report-uncertainty"), budget),
            (phrase!("report-side-by-side"), beside_a_reference),
            (phrase!("report-evaluation"), evaluation),
            (phrase!("report-determination"), determination),
        ];
        let mut sections = vec![vec![(phrase!("report-summary"), self.summary())]];
        for (title, part) in of_each_case {
            let heading = |subject: &Subject| match self.subjects {
                [_] => title.clone(),
                _ => phrase!("report-section-of", title, place = subject.place().name),
            };
            let parts =
                self.subjects.iter().filter_map(|subject| Some((heading(subject), part(subject, self.regions)?)));
            sections.push(parts.collect());
        }
        sections.extend(written(self.write_up).into_iter().map(|section| vec![section]));
        sections.retain(|parts| !parts.is_empty());
        sections
    }

    /// All that is below the title.
    pub fn body(&self) -> Markup {
        html! {
            @if !self.authors.is_empty() { p.authors { (Phrase::semicolons(self.authors.iter().map(words::author))) } }
            @if !self.write_up.doi.is_empty() { p.source { (write_up::doi(&self.write_up.doi)) } }
            @for record in self.subjects.iter().filter_map(|subject| subject.record) {
                @if self.subjects.len() > 1 && !cautions(record).0.is_empty() { p { strong { (words::title(record)) } } }
                (cautions(record))
            }
            @for (number, parts) in (1..).zip(self.sections()) {
                @for (within, (title, content)) in (1..).zip(&parts) {
                    section { h2 { (number) "." @if parts.len() > 1 { (within) } " " (title) } (content) }
                }
            }
        }
    }
}

/// The sections that the rapporteur has added, with their titles.
pub fn written(write_up: &WriteUp) -> Vec<(Phrase, Markup)> {
    let added =
        html! { p { small { (phrase!("report-added-after-verdict", time = words::time(&write_up.written_at))) } } };
    let mut sections = Vec::new();
    for (title, text) in [
        (phrase!("report-discussion"), &write_up.discussion),
        (phrase!("report-recommendations"), &write_up.recommendations),
    ] {
        if !text.is_empty() {
            sections.push((title, html! { p.prose { (text) } }));
        }
    }
    if !write_up.references.is_empty() {
        sections.push((phrase!("report-references"), write_up::references(&write_up.references)));
    }
    sections.into_iter().map(|(title, content)| (title, html! { (content) (added) })).collect()
}

/// Whatever a reader must know before they quote it.
pub fn cautions(record: &Record) -> Markup {
    html! {
        @if record.rejected { p.note.refused { (phrase!("report-caution-rejected", date = record.decided_on())) } }
        @if record.revoked { p.note.refused { (phrase!("report-caution-revoked", date = record.revoked_on())) } }
        @for flag in record.flags_phrases() { p.note.warning { strong { (phrase!("report-flagged")) " " } (flag) } }
        @if record.under_review { p.note.warning { (phrase!("report-caution-under-review")) } }
    }
}

/// The rapporteur's, or else one that is made of its records.
pub fn title<'r>(write_up: &WriteUp, records: impl Iterator<Item = &'r Record>) -> String {
    if write_up.title.is_empty() { Phrase::and(records.map(words::title)).text() } else { write_up.title.clone() }
}

/// What stands in for the report of a record that was taken over from another list.
pub fn of_an_inherited(record: &Record, write_up: &WriteUp) -> Markup {
    html! {
        (cautions(record))
        p { (words::inherited()) }
        @for (title, content) in written(write_up) { h2 { (title) } (content) }
    }
}

/// The report as a page that needs nothing but the files beside it, for the zip.
pub fn document(record: &Record, dossier: &Dossier, write_up: &WriteUp, links: Links, regions: &RegionNames) -> String {
    let subjects = [Subject { dossier, record: Some(record), story: None, links }];
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy"
                    content="default-src 'none'; style-src 'unsafe-inline'; img-src 'self' file:";
                title { (words::title(record)) }
                style { (PreEscaped(STYLE)) }
            }
            body { main.report {
                p.kicker { (phrase!("report-title")) }
                h1 { (words::title(record)) }
                @if dossier.case.is_none() {
                    (of_an_inherited(record, write_up))
                } @else {
                    (Report { subjects: &subjects, authors: &[], write_up, regions }.body())
                }
            } }
        }
    };
    page.into_string()
}
