//! A case's dossier on one page, with whatever the visitor can do about it.

use super::form::Form;
use super::layout::Page;
use super::seen::Seen;
use super::visit::Visit;
use super::{amendments, deliberation, evidence, judging, laboratory, listing, queue};
use contracts::*;
use maud::{Markup, html};
use platform::Result;
use presentation::{report, words};

/// The archive's own regions in one query, which takes a thousand characters.
const REGIONS_AT_ONCE: usize = 7;

/// The records that stand where the station is, or may be.
async fn standing(seen: &Seen<'_>) -> Result<Vec<Record>> {
    let observed = seen.observed();
    let own = seen.own_regions();
    let mut standing = Vec::new();
    for regions in [&observed.regions[..]].into_iter().chain(own.chunks(REGIONS_AT_ONCE)) {
        let query = catalogue::claim::rivals(&Observed { regions: regions.to_vec(), ..observed.clone() });
        standing.extend(seen.visit.peers().archive("").list_records(query).await?.into_inner().items);
    }
    Ok(standing)
}

fn overview(seen: &Seen, standing: &[Record], claims: &[ClaimVersion]) -> Markup {
    let station = seen.station();
    let track = seen.case.claim.iter().flat_map(|claim| claim.event.clone()).flat_map(|event| event.track);
    let row = |region: &String| {
        let holder = match standing.iter().find(|record| record.holds.contains(region)) {
            Some(record) => html! { (listing::value(record)) ", " (listing::station(record)) },
            None if region.contains('@') => return None,
            None => html! { small { "None in this archive" } },
        };
        let is_own = climatology::region::name(region.split('@').next()?).is_none();
        Some([html! { (seen.regions.of(region)) @if is_own { br; small { "If the station lies there" } } }, holder])
    };
    let mut observed = seen.observed();
    observed.regions.extend(seen.own_regions());
    let scopes = catalogue::claim::scopes(&observed);
    html! {
        .split {
            div {
                @let rows = scopes.iter().filter_map(row);
                (presentation::table("The standing records", &["Region", "Standing record"], rows))
            }
            (listing::map(&station.name, station.latitude(), station.longitude(), &Vec::from_iter(track)))
        }
        (presentation::case::particulars(&seen.case))
        (amendments::history(claims, false))
        @if seen.may_amend() { p { a href={"/cases/" (seen.case.id) "/amendment"} { "Amend the claim" } } }
        @if seen.submits() && !seen.case.withdrawn && seen.verdicts_in_force().next().is_none() {
            @let form = Form::about(seen.visit, "WithdrawCase");
            (form.folded(
                "Withdraw the case",
                html! { (form.area("reason", "Reason for withdrawing").hint("A withdrawal is final.").required()) },
                "Withdraw",
            ))
        }
    }
}

fn checks(seen: &Seen) -> Markup {
    let screening = &seen.screening;
    let slice = screening.slice.as_ref().filter(|slice| !slice.restricted || seen.sits());
    let again = Form::about(seen.visit, "RequestChecks").back_to("checks");
    html! {
        @if screening.pending { p.note role="status" { "The checks are running. Reload the page in a moment." } }
        @if !screening.failure.is_empty() { p.note.warning { "The checks could not finish: " (screening.failure) } }
        @if !screening.groups.is_empty() { (presentation::checks::screening(screening)) }
        @if let Some(file) = slice.and_then(|slice| slice.file.as_ref()) {
            p {
                a href={"/cases/" (seen.case.id) "/slice"} { "Download the slice of the network" }
                " (" (words::size(file.size)) "). " code { "extrema read" } " prints its values."
            }
        }
        @if seen.visit.is(Role::Rapporteur) && seen.in_progress() {
            (again.folded(
                "Run the checks again",
                html! { p.wide { "They will use the reference network as it now is. An open ballot becomes void." } },
                "Run the checks",
            ))
        }
    }
}

fn budget(seen: &Seen) -> Markup {
    let Budgets { versions, result, stale, failure, withdrawn, .. } = &seen.budgets;
    let take_back = Form::about(seen.visit, "WithdrawBudget").back_to("budget");
    html! {
        @if !withdrawn.is_empty() { p.note.warning { "The budget no longer counts: " (withdrawn) "." } }
        @if !failure.is_empty() { p.note.warning { "The budget could not be evaluated: " (failure) } }
        @else if *stale {
            p.note role="status" {
                "The budget's inputs have changed, and it is being evaluated. Reload the page in a moment."
            }
        }
        @match result {
            Some(_) if *stale || !failure.is_empty() => p { "Its last result is out of date, and is not shown." },
            Some(result) => {
                (presentation::uncertainty::budget(result))
                @if let Some(second) = presentation::uncertainty::side_by_side(result) {
                    h3 { "Side-by-side comparison" } (second)
                }
                (presentation::uncertainty::exceedance(result))
            },
            None => p { "There is no evaluated budget." },
        }
        @if versions.len() > 1 {
            details {
                summary { (versions.len()) " versions" }
                @for version in versions {
                    h3 { "Version " (version.version) " " (version.reported) } pre { (version.source) }
                }
            }
        }
        @if seen.in_progress() && (seen.calibrates() || seen.visit.is(Role::Rapporteur)) {
            p { a href={"/cases/" (seen.case.id) "/budget"} { "Open the budget editor" } }
            @if !versions.is_empty() && withdrawn.is_empty() {
                @let effect = html! { p.wide { "Its versions stay in the history. A ballot becomes void." } };
                (take_back.folded("Take the budget back", effect, "Take back the budget"))
            }
        }
    }
}

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    let seen = Seen::by(visit).await?;
    let observed = seen.observed();
    let summary = seen.proceedings.summary.clone().unwrap_or_default();
    let mut archive = visit.peers().archive("");
    let standing = standing(&seen).await?;
    let published = archive.get_record(RecordId { id: seen.case.id.clone(), ..RecordId::default() }).await.is_ok();
    let claims = visit.peers().submissions(visit.token()?).list_claims(visit.id()).await?.into_inner().items;
    let sections = [
        ("claim", "The claim", Some(overview(&seen, &standing, &claims))),
        ("evidence", "Evidence", Some(evidence::section(&seen))),
        ("checks", "Checks", Some(checks(&seen))),
        ("requests", "Requests", Some(deliberation::requests(&seen).await?)),
        ("calibration", "Calibration", Some(laboratory::section(&seen).await?)),
        ("budget", "Uncertainty", Some(budget(&seen))),
        (
            "findings",
            "Findings",
            (seen.sits() || !seen.proceedings.findings.is_empty()).then(|| deliberation::findings(&seen)),
        ),
        ("discussion", "Discussion", seen.sits().then(|| deliberation::discussion(&seen))),
        ("committee", "Committee", if seen.sits() { Some(judging::committee(&seen).await?) } else { None }),
        ("ballot", "Ballot", seen.sits().then(|| judging::ballots(&seen))),
        ("verdict", "Verdict", Some(judging::verdict(&seen))),
        ("timeline", "Timeline", Some(deliberation::timeline(&seen))),
    ];
    let body = html! {
        p.status {
            (queue::stage(summary.stage()))
            @if !summary.waiting_for.is_empty() {
                span { "Waits for " (summary.waiting_for) ", since " (words::time(&summary.since)) "." }
            }
            a href={"/cases/" (seen.case.id) "/report"} { "Report" }
            @if published { a href={"/records/" (seen.case.id)} { "Published record" } }
        }
        @if seen.case.claim.as_ref().is_some_and(|claim| claim.synthetic) {
            p.note.warning { "This case is synthetic: its station and its data are made up." }
        }
        @for flag in &seen.proceedings.flags { p.note.warning { "Since the verdict: " (flag) } }
        nav.sections aria-label="Sections" {
            @for (id, title, _) in sections.iter().filter(|section| section.2.is_some()) {
                a href={"#" (id)} { (title) }
            }
        }
        @for (id, title, content) in &sections {
            @if let Some(content) = content { section id=(id) { h2 { (title) } (content) } }
        }
    };
    Ok(Page::new(seen.title(), body).under(words::kind(&observed)))
}

pub(super) async fn report(visit: &Visit) -> Result<Page> {
    let seen = Seen::by(visit).await?;
    let dossier = Dossier {
        case: Some(seen.case.clone()),
        screening: Some(seen.screening.clone()).filter(|screening| !screening.groups.is_empty()),
        correction: Some(seen.correction.clone()),
        budget: seen.budgets.result.clone().filter(|_| !seen.budgets.stale),
        findings: seen.proceedings.findings.clone(),
        verdicts: seen.verdicts_in_force().cloned().collect(),
    };
    let body = html! {
        p.screen { a href={"/cases/" (seen.case.id)} { "Back to the dossier" } ". Print this page to make a PDF." }
        @for flag in &seen.proceedings.flags { p.note.warning { "Since the verdict: " (flag) } }
        (report::body(&dossier, &|sha256| seen.link(sha256), &seen.regions))
    };
    Ok(Page::new(seen.title(), body).into_report())
}
