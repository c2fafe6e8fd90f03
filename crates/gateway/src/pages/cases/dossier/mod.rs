//! A case's dossier on one page, with whatever the visitor can do about it. Each section has a file.

mod announcement;
mod authors;
mod ballots;
mod budget;
mod calibration;
mod checks;
mod claim;
mod committee;
mod discussion;
mod evidence;
mod findings;
mod motions;
mod names;
mod requests;
mod timeline;
mod verdict;

use super::view::{CaseView, flags};
use crate::pages::parts::{badge, case_title};
use crate::pages::prelude::*;
use contracts::{Certificate, RecordId};
use names::Names;

pub(crate) struct DossierView {
    case: CaseView,
    names: Names,
    is_published: bool,
    is_embargoed: bool,
    claim: claim::ClaimView,
    /// Those that the visitor can ask for a calibration.
    laboratories: Vec<String>,
    /// Those that the visitor can apply to the reading.
    certificates: Vec<Certificate>,
    /// For a rapporteur who can form its committee.
    forming: Option<committee::FormingView>,
}

pub(crate) async fn load(visit: &Visit) -> Result<DossierView> {
    let case = CaseView::load(visit).await?;
    let record = RecordId { id: case.case.id.clone(), ..RecordId::default() };
    Ok(DossierView {
        names: Names::load(visit, &case.proceedings).await?,
        is_published: visit.peers().archive("").get_record(record).await.is_ok(),
        is_embargoed: case.embargoed(jiff::Timestamp::now()).is_some(),
        claim: claim::load(visit, &case).await?,
        laboratories: requests::laboratories(visit, &case).await?,
        certificates: calibration::certificates(visit, &case).await?,
        forming: committee::load(visit, &case).await?,
        case,
    })
}

impl DossierView {
    /// Those that the visitor may see, with their titles.
    fn sections(&self, context: &Context) -> Vec<(Section, Phrase, Markup)> {
        let Self { case, names, .. } = self;
        let mut sections = vec![
            (Section::Claim, phrase!("page-dossier-claim"), claim::section(context, case, &self.claim)),
            (Section::Evidence, phrase!("page-dossier-evidence"), evidence::section(context, case)),
            (Section::Checks, phrase!("page-dossier-checks"), checks::section(context, case)),
            (Section::Requests, phrase!("page-dossier-requests"), requests::section(context, case, &self.laboratories)),
            (
                Section::Calibration,
                phrase!("page-dossier-calibration"),
                calibration::section(context, case, &self.certificates),
            ),
            (Section::Budget, phrase!("page-dossier-uncertainty"), budget::section(context, case)),
        ];
        if case.deliberates() || !case.proceedings.findings.is_empty() {
            sections.push((
                Section::Findings,
                phrase!("page-dossier-findings"),
                findings::section(context, case, names),
            ));
        }
        if case.deliberates() {
            let committee = committee::section(context, case, names, self.forming.as_ref());
            sections.extend([
                (Section::Discussion, phrase!("page-dossier-discussion"), discussion::section(context, case, names)),
                (Section::Committee, phrase!("page-dossier-committee"), committee),
                (Section::Ballot, phrase!("page-dossier-ballot"), ballots::section(context, case, names)),
            ]);
        }
        sections.push((Section::Verdict, phrase!("page-dossier-verdict"), verdict::section(context, case)));
        sections.push((Section::Timeline, phrase!("page-dossier-timeline"), timeline::section(case, names)));
        sections
    }

    fn status(&self) -> Markup {
        let id = &self.case.case.id;
        let summary = self.case.proceedings.summary.clone().unwrap_or_default();
        html! {
            p.status {
                (badge(summary.stage()))
                @if let Some(what) = summary.waiting_for_phrase() {
                    span { (phrase!("page-dossier-waits", what, time = words::time(&summary.since))) }
                }
                a href=(Route::CaseReport(id)) { (phrase!("page-dossier-report")) }
                @if self.is_embargoed { a href=(Route::CasePress(id)) { (phrase!("page-press-title")) } }
                @if self.is_published { a href=(Route::Record(id)) { (phrase!("page-dossier-published-record")) } }
            }
        }
    }
}

impl View for DossierView {
    #[cfg(test)]
    const SAMPLES: usize = 300;

    fn render(&self, context: &Context) -> Page {
        let case = &self.case.case;
        let sections = self.sections(context);
        let body = html! {
            (self.status())
            @if case.claim.as_ref().is_some_and(|claim| claim.synthetic) {
                p.note.warning { (phrase!("page-dossier-synthetic")) }
            }
            (flags(&self.case))
            nav.sections aria-label=(phrase!("page-dossier-sections")) {
                @for (section, title, _) in &sections { a href={ "#" (section.id()) } { (title) } }
            }
            @for (section, title, content) in &sections { section id=(section.id()) { h2 { (title) } (content) } }
        };
        Page::new(case_title(case), body).under(words::kind(&self.case.observed()))
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        let mut case = CaseView::sample(any);
        if any.one_of(&[true, false, false, false, false, false]) {
            case.proceedings
                .verdicts
                .push(contracts::Verdict { effect: contracts::Effect::Rejects.into(), ..any.message() });
        }
        Self {
            case,
            names: Names(any.messages()),
            is_published: any.flag(),
            is_embargoed: any.flag(),
            claim: claim::ClaimView { standing: any.messages(), versions: any.messages() },
            laboratories: any.several(Sampler::text),
            certificates: any.messages(),
            forming: any.maybe(|any| committee::FormingView { members: any.messages(), companions: any.messages() }),
        }
    }
}
