//! One published record, and its report.

use super::challenge;
use super::evidence::photographs;
use super::layout::Page;
use super::listing::{category_link, map, station};
use super::visit::Visit;
use contracts::{Dossier, Motion, Named, Publication, Record, RecordId, Role};
use maud::{Markup, html};
use platform::Result;
use presentation::{facts, judgement, report, words};

async fn publication(visit: &Visit) -> Result<Publication> {
    Ok(visit.peers().archive("").get_publication(visit.id()).await?.into_inner())
}

fn source(text: &str) -> Markup {
    let is_an_address = ["https://", "http://"].iter().any(|scheme| text.starts_with(scheme)) && !text.contains(' ');
    html! { @if !text.is_empty() {
        p.source {
            "Source: "
            @if is_an_address { a href=(text) rel="nofollow noreferrer" { (text) } } @else { (text) }
        }
    } }
}

fn links<'d>(record: &'d Record, dossier: &Dossier) -> impl Fn(&str) -> Option<String> + use<'d> {
    let files = dossier::files(dossier);
    move |sha256| {
        files
            .iter()
            .any(|file| file.sha256 == sha256)
            .then(|| format!("/api/v1/records/{}/evidence/{sha256}", record.id))
    }
}

fn evaluation(record: &Record, dossier: &Dossier) -> Markup {
    let correction = dossier.correction.as_ref().filter(|correction| correction.traced.is_some());
    let plots = [
        dossier.screening.as_ref().map(|screening| &screening.figures),
        correction.and_then(|correction| Some(&correction.traced.as_ref()?.figures)),
        dossier.budget.as_ref().map(|budget| &budget.figures),
    ];
    let claim = dossier.case.as_ref().and_then(|case| case.claim.as_ref());
    html! {
        @if let Some(claim) = claim { p.prose { (claim.description) } }
        @if let Some(evaluation) =
            dossier.budget.as_ref()
                .and_then(|budget| budget.evaluation.as_ref())
                .filter(|_| dossier.verdicts.last().is_some_and(|last| last.decision() == Motion::AcceptAdjusted)) {
            h2 { "Why it was adjusted" }
            p {
                "The instrument read " (words::value(record.observed_value, None, &record.unit)) ". "
                @for input in evaluation.inputs.iter().filter(|input| input.symbol != "reading" && input.value != 0.0) {
                    (input.name) ": " (words::fixed(input.value, 3)) " " (record.unit) ". "
                }
                "The uncertainty budget gives " (words::number(&evaluation.reported))
                ", which the archive rounds to " (words::value(record.value, record.expanded_uncertainty, &record.unit))
                "."
            }
        }
        (presentation::figures(&plots.into_iter().flatten().flatten().cloned().collect::<Vec<_>>()))
        @if let Some(case) = &dossier.case { (photographs(&case.evidence, &links(record, dossier))) }
    }
}

/// A preview is read without the page, so it begins with whatever speaks against the record.
fn summary(record: &Record, names: &words::RegionNames) -> String {
    let cautions = [
        (record.synthetic, "Synthetic, and not a real observation. "),
        (record.revoked, "Revoked. "),
        (record.under_review, "Under review. "),
        (!record.flags.is_empty(), "Flagged. "),
    ];
    let cautions: String = cautions.into_iter().filter_map(|(applies, words)| applies.then_some(words)).collect();
    let regions: Vec<_> = record.holds.iter().map(|code| names.of(code)).collect();
    let standing =
        if regions.is_empty() { "no record".into() } else { format!("the record for: {}", regions.join(", ")) };
    format!("{cautions}{}. It holds {standing}.", words::title(record))
}

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    let publication = publication(visit).await?;
    let record = publication.record.clone().unwrap_or_default();
    let dossier = &publication.dossier;
    let names = visit.regions().await?;
    let mut ties = Vec::new();
    for id in &record.tied_with {
        ties.push(
            visit
                .peers()
                .archive("")
                .get_record(RecordId { id: id.clone(), ..RecordId::default() })
                .await?
                .into_inner(),
        );
    }
    let at = record.station.clone().unwrap_or_default();
    let settings = &visit.gateway.deployment.settings;
    let kind = words::kind(&record);
    let permanent = format!("{}/records/{}", settings.public_url(), record.id);
    let body = html! {
        @if record.revoked { p.note.refused { "This record was revoked (" (record.revoked_on()) ")." } }
        @if record.synthetic { p.note.warning { "This record is synthetic: its station and its data are made up." } }
        (report::flags(&record))
        @if record.under_review { p.note.warning { "This record is under review. It stands until the verdict." } }
        @if dossier.is_none() { p.note { (words::INHERITED) } }
        .split {
            div {
                p.value { (words::both_scales(record.value, record.expanded_uncertainty, &record.unit)) }
                (facts(&[
                    (
                        "Uncertainty",
                        if record.expanded_uncertainty.is_some() { "Expanded, about 95 %" } else { "Unknown" }.into(),
                    ),
                    (
                        "Observed",
                        format!(
                            "{} on {}",
                            words::value(record.observed_value, None, &record.unit),
                            record.observed_on,
                        ),
                    ),
                    ("Until", record.ended_on().into()),
                    ("Observed by", words::capitalised(record.observed_by().name())),
                    ("Position", words::position(at.latitude, at.longitude)),
                    ("Track", words::track(&record.track)),
                    ("Such records are kept since", record.kept_since().into()),
                    ("Recognised", record.decided_on().into()),
                ]))
                (source(&record.source))
                @if !record.revoked && record.holds.is_empty() { p { "It is verified, and holds no category." } }
                ul {
                    @for region in &record.recognised_for {
                        li {
                            (category_link(&record, region, &names))
                            @if record.holds.contains(region) { " " span.badge.passed { "Holds the record" } }
                        }
                    }
                }
            }
            (map(&at.name, at.latitude, at.longitude, &record.track))
        }
        .buttons {
            @if dossier.is_some() { a.button href={"/records/" (record.id) "/report"} { "Read the report" } }
            a href={"/api/v1/records/" (record.id) "/dossier.zip"} { "Download the dossier" }
            a href={"/api/v1/records/" (record.id)} { "JSON" }
        }
        @if !ties.is_empty() {
            h2 { "Ties within uncertainty" }
            ul {
                @for other in &ties {
                    li { (words::value(other.value, other.expanded_uncertainty, &other.unit)) " at " (station(other)) }
                }
            }
        }
        @if let Some(dossier) = dossier { (evaluation(&record, dossier)) }
        @if dossier.is_some() || !publication.corrections.is_empty() { h2 { "History" } }
        @if let Some(dossier) = dossier {
            (judgement::verdicts(&dossier.verdicts, &names))
            @for review in dossier.case.iter().flat_map(|case| case.reviews.iter().rev()) {
                p.prose { strong { "Reason for the review. " } (review.reason) }
            }
        }
        (challenge::corrections(&publication.corrections))
        h2 { "Cite this record" }
        pre {
            (settings.title)
            @if let Some(year) = record.decided_on().get(..4) { " (" (year) ")" }
            ". " (kind) ": " (words::title(&record)) ". " (permanent)
        }
        @if visit.is(Role::Rapporteur) { (challenge::actions(visit, &publication)) }
    };
    Ok(Page::new(words::place(&at.name, &at.country), body).under(kind).summed_up(summary(&record, &names)))
}

pub(super) async fn report(visit: &Visit) -> Result<Page> {
    let Publication { record, dossier, .. } = publication(visit).await?;
    let record = record.unwrap_or_default();
    let names = visit.regions().await?;
    let body = html! {
        p.screen { a href={"/records/" (record.id)} { "Back to the record" } ". Print this page to make a PDF." }
        (report::flags(&record))
        @match &dossier {
            Some(dossier) => (report::body(dossier, &links(&record, dossier), &names)),
            None => p { (words::INHERITED) }
        }
    };
    Ok(Page::new(words::title(&record), body).into_report().summed_up(summary(&record, &names)))
}
