//! One published record.

use super::publication::{Published, described, links};
use super::{challenge, writing};
use crate::citation::Citation;
use crate::pages::parts::records::{category_link, record_link, station};
use crate::pages::parts::value_at;
use crate::pages::prelude::*;
use contracts::{Assessment, Contribution, Dossier, Evaluation, Figure, Motion, Record, RecordId, Role};
use presentation::{blocks, judgement, pictures, report, story, write_up};

pub(crate) struct RecordView {
    published: Published,
    /// In the element's own unit, which the dossier and the citation keep.
    unconverted: Record,
    /// The records within uncertainty of it.
    ties: Vec<Record>,
    /// For the rapporteur, those that it can share a report with.
    companions: Vec<Record>,
    names: RegionNames,
}

pub(crate) async fn load(visit: &Visit) -> Result<RecordView> {
    let unit = visit.param(Param::Unit);
    let published = Published::load(visit, visit.param(Param::Id), unit).await?;
    let get = async |id: &str, unit: &str| -> Result<Record> {
        let wanted = RecordId { id: id.into(), unit: unit.into(), ..RecordId::default() };
        Ok(visit.peers().archive("").get_record(wanted).await?.into_inner())
    };
    let mut ties = Vec::new();
    for id in &published.record.tied_with {
        ties.push(get(id, unit).await?);
    }
    let unconverted = if unit.is_empty() { published.record.clone() } else { get(&published.record.id, "").await? };
    let may_share = visit.is(Role::Rapporteur) && published.dossier.is_some();
    let companions = if may_share { writing::companions(visit, &published.write_up).await? } else { Vec::new() };
    Ok(RecordView { published, unconverted, ties, companions, names: visit.regions().await? })
}

fn cautions(context: &Context, Published { record, dossier, .. }: &Published) -> Markup {
    let last = dossier.as_ref().and_then(|dossier| dossier.verdicts.last());
    let reasons = last.filter(|last| last.decision() == Motion::Reject).map_or("", |last| &last.reasons);
    let review = dossier.as_ref().and_then(|dossier| dossier.case.as_ref()?.reviews.last());
    let findings = dossier.iter().flat_map(|dossier| &dossier.findings).filter(|_| record.rejected || record.revoked);
    let against: Vec<_> = findings.filter(|finding| finding.assessment() == Assessment::Contradicts).cloned().collect();
    html! {
        (report::cautions(record))
        @if !reasons.is_empty() { p.prose { strong { (phrase!("page-record-why")) " " } (reasons) } }
        @if !against.is_empty() { (judgement::findings(&against)) }
        @if let Some(review) = review.filter(|_| record.revoked && reasons.is_empty()) {
            p.prose { strong { (phrase!("page-record-reason-for-review")) " " } (review.reason) }
        }
        @if record.revoked && dossier.is_none() { p { (phrase!("page-record-revoked-elsewhere")) } }
        @if record.synthetic { p.note.warning { (phrase!("page-record-synthetic")) } }
        @if dossier.is_none() { p.note { (words::inherited()) } }
        @if !context.param(Param::AsOf).is_empty() { p.note { (phrase!("page-record-of-today")) } }
    }
}

fn particulars(record: &Record) -> Markup {
    let at = record.station.clone().unwrap_or_default();
    let decided = if record.rejected { phrase!("page-record-rejected-on") } else { phrase!("page-record-recognised") };
    let value = words::value(record.observed_value, None, &record.unit);
    facts(&[
        (phrase!("page-record-observed"), phrase!("page-record-value-on", value, date = &record.observed_on).text()),
        (phrase!("page-record-until"), record.ended_on().into()),
        (phrase!("page-record-observed-by"), words::label(record.observed_by()).text()),
        (phrase!("page-record-position"), words::position(at.latitude, at.longitude)),
        (phrase!("page-record-track"), words::track(&record.track)),
        (phrase!("page-record-kept-since"), record.kept_since().into()),
        (decided, record.decided_on().into()),
    ])
}

fn source(text: &str) -> Markup {
    html! { @if !text.is_empty() { p.source { (markup!("page-record-source", source = write_up::with_links(text))) } } }
}

fn standing(context: &Context, Published { record, story, .. }: &Published, names: &RegionNames) -> Markup {
    let mention = |other: &Record| html! { a href=(record_link(context, other)) { (story::by_title(other)) } };
    html! {
        (story::told(record, story, names, &mention))
        @if !record.recognised_for.is_empty() {
            nav.sections aria-label=(phrase!("page-record-rankings")) {
                span { (phrase!("page-record-rankings")) }
                @for region in &record.recognised_for { (category_link(context, record, region, names)) }
            }
        }
    }
}

fn ties(context: &Context, record: &Record, ties: &[Record]) -> Markup {
    html! {
        @if !ties.is_empty() {
            h2 { (phrase!("page-record-ties-within-uncertainty")) }
            p {
                (phrase!("story-ties"))
                @if record.more_ties { " " (phrase!("page-record-more-ties", shown = ties.len())) }
            }
            ul {
                @for other in ties {
                    @let value = words::value(other.value, other.expanded_uncertainty, &other.unit);
                    li { (value_at(html! { (value) }, station(context, other))) }
                }
            }
        }
    }
}

fn adjustment(record: &Record, evaluation: &Evaluation) -> Phrase {
    let reading = phrase!("page-record-reading", value = words::value(record.observed_value, None, &record.unit));
    let correction = |input: &Contribution| {
        phrase!(
            "page-record-correction",
            name = input.name_phrase().unwrap_or_default(),
            value = words::fixed(input.value, 3),
            unit = &record.unit
        )
    };
    let corrections = evaluation.inputs.iter().filter(|input| input.symbol != "reading" && input.value != 0.0);
    let result = phrase!(
        "page-record-result",
        result = words::number(&evaluation.reported),
        rounded = words::value(record.value, record.expanded_uncertainty, &record.unit)
    );
    Phrase::sentences([reading].into_iter().chain(corrections.map(correction)).chain([result]))
}

fn plots(dossier: &Dossier) -> Vec<Figure> {
    let traced = dossier.correction.as_ref().and_then(|correction| correction.traced.as_ref());
    let plots = [
        dossier.screening.as_ref().map(|screening| &screening.figures),
        traced.map(|traced| &traced.figures),
        dossier.budget.as_ref().map(|budget| &budget.figures),
    ];
    plots.into_iter().flatten().flatten().cloned().collect()
}

fn evaluation(record: &Record, dossier: &Dossier) -> Markup {
    let was_adjusted = dossier.verdicts.last().is_some_and(|last| last.decision() == Motion::AcceptAdjusted);
    let budget = dossier.budget.as_ref().and_then(|budget| budget.evaluation.as_ref()).filter(|_| was_adjusted);
    html! {
        @if let Some(budget) = budget {
            h2 { (phrase!("page-record-why-it-was-adjusted")) }
            p { (adjustment(record, budget)) }
        }
        (blocks::figures(&plots(dossier)))
        @if let Some(case) = &dossier.case { (pictures::photographs(&case.evidence, &links(record, dossier))) }
    }
}

fn history(Published { dossier, corrections, .. }: &Published, names: &RegionNames) -> Markup {
    html! {
        @if dossier.is_some() || !corrections.is_empty() { h2 { (phrase!("page-record-history")) } }
        @if let Some(dossier) = dossier {
            (judgement::verdicts(&dossier.verdicts, names))
            @for review in dossier.case.iter().flat_map(|case| case.reviews.iter().rev()) {
                p.prose { strong { (phrase!("page-record-reason-for-review")) " " } (review.reason) }
            }
        }
        (challenge::corrections(corrections))
    }
}

impl RecordView {
    fn citation(&self, context: &Context) -> Markup {
        let written = &self.published.write_up;
        let citation =
            Citation::of(&context.site_title, &context.site_url, &self.unconverted, Some(written), &self.names);
        html! {
            h2 { (phrase!("page-record-cite-this-record")) }
            pre { (citation.text()) }
            p {
                @for (format, name) in [("bibtex", "BibTeX"), ("ris", "RIS"), ("csl", "CSL")] {
                    a.file href=(Route::Citation(&self.unconverted.id).with([(Param::Format, format)])) { (name) }
                }
                @if !written.doi.is_empty() { span.source { (write_up::doi(&written.doi)) } }
            }
        }
    }
}

impl View for RecordView {
    fn render(&self, context: &Context) -> Page {
        let Self { published, unconverted, names, .. } = self;
        let Published { record, dossier, .. } = published;
        let at = record.station.clone().unwrap_or_default();
        let claim = dossier.as_ref().and_then(|dossier| dossier.case.as_ref()?.claim.as_ref());
        let body = html! {
            (cautions(context, published))
            .split {
                div {
                    p.value { (words::both_scales(record.value, record.expanded_uncertainty, &record.unit)) }
                    @if !record.rejected { p { small { (words::uncertainty(record)) } } }
                    (standing(context, published, names))
                    (particulars(record))
                    (source(&record.source))
                }
                (pictures::locator(std::slice::from_ref(&at), &record.track))
            }
            .buttons {
                @if dossier.is_some() {
                    a.button href=(Route::RecordReport(&record.id)) { (phrase!("page-record-read-the-report")) }
                    a href=(Route::RecordPress(&record.id)) { (phrase!("page-press-title")) }
                }
                a href=(Route::DossierZip(&record.id)) { (phrase!("page-record-download-the-dossier")) }
                a href=(Route::ApiRecord(&record.id)) { "JSON" }
                @if climatology::region::country_name(&at.country).is_some() {
                    a href=(context.keeping(Route::Region(&at.country), [])) {
                        (phrase!("page-record-of-its-country", country = words::region(&at.country)))
                    }
                }
            }
            @if let Some(claim) = claim { p.prose { (claim.description_phrase().unwrap_or_default()) } }
            (ties(context, record, &self.ties))
            @if let Some(dossier) = dossier { (evaluation(unconverted, dossier)) }
            (history(published, names))
            @for (title, content) in report::written(&published.write_up) { h2 { (title) } (content) }
            (self.citation(context))
            @if context.visitor.is(Role::Rapporteur) {
                section.screen {
                    h2 { (phrase!("page-challenge-for-the-rapporteur")) }
                    (writing::form(context, &published.write_up, &self.companions))
                    (challenge::forms(context, record, dossier.is_none()))
                }
            }
        };
        let kicker = if record.rejected {
            phrase!("page-record-rejected-claim", kind = words::kind_in_sentence(record)).text()
        } else {
            words::kind(record)
        };
        described(Page::about(words::place(&at.name, &at.country), body).under(kicker), context, unconverted, names)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            published: Published::sample(any),
            unconverted: any.message(),
            ties: any.messages(),
            companions: any.messages(),
            names: any.regions(),
        }
    }
}
