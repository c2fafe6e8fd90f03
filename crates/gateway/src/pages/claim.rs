//! The pages on which a claim is filed or amended: first its element, and then what that needs.

use super::amendments;
use super::claim_fields::{ClaimFields, Subject};
use super::form::{Form, fields_of};
use super::layout::Page;
use super::visit::{self, Visit};
use catalogue::{Catalogue, Definition};
use contracts::{Handover, Nothing, Role};
use maud::{Markup, html};
use platform::Result;

/// The shipped elements can be claimed while the archive is away.
async fn catalogue(visit: &Visit) -> Catalogue {
    visit.catalogue().await.unwrap_or_default()
}

/// One that has just been chosen, or else that of the claim.
fn element<'c>(visit: &Visit, catalogue: &'c Catalogue, claimed: &str) -> Option<&'c Definition> {
    catalogue.find(visit.param("element")).or_else(|_| catalogue.find(claimed)).ok()
}

fn subject(visit: &Visit, form: &Form, prefix: &str, element: &Definition) -> Subject {
    match visit.param("at") {
        "event" => Subject::Event,
        "station" => Subject::Station,
        _ if form.has(&format!("{prefix}event.")) => Subject::Event,
        _ if element.of_events && !form.has(&format!("{prefix}station.")) => Subject::Event,
        _ => Subject::Station,
    }
}

fn chooser(visit: &Visit, catalogue: &Catalogue) -> Markup {
    let mut families: Vec<&str> = Vec::new();
    for element in catalogue.all() {
        if !families.contains(&element.family.as_str()) {
            families.push(&element.family);
        }
    }
    html! { form method="get" {
        @if !visit.param("draft").is_empty() { input type="hidden" name="draft" value=(visit.param("draft")); }
        .field {
            label for="element" { "Element" }
            select #element name="element" required {
                option value="" { "–" }
                @for family in families { optgroup label=(family) {
                    @for element in catalogue.all().filter(|element| element.family == family) {
                        option value=(element.name) { (element.title) }
                    }
                } }
            }
        }
        .buttons { button { "Continue" } }
    } }
}

/// They come before the fields, since going either way loses what was typed.
fn other_ways(visit: &Visit, catalogue: &Catalogue, subject: Subject) -> Markup {
    let (other, invitation) = match subject {
        Subject::Station => ("event", "Describe an event instead of a station"),
        Subject::Event => ("station", "Describe a station instead of an event"),
    };
    html! {
        details.action {
            summary { "Choose another element" }
            p { "Do this first: the form is made anew, without what you have typed and not saved." }
            (chooser(visit, catalogue))
        }
        p { a href=(visit.with("at", other)) { (invitation) } }
    }
}

fn request(handover: &Handover) -> Markup {
    let files: Vec<&str> = handover.evidence.iter().map(|file| file.name.as_str()).collect();
    html! {
        .note.warning {
            p { strong { "The rapporteur has seen this value in WMO's live feed." } }
            @for line in handover.request.lines().filter(|line| !line.trim().is_empty()) { p { (line) } }
            p { "The original message is attached when you file: " (files.join(" and ")) "." }
        }
    }
}

pub(super) async fn new(visit: &Visit) -> Result<Page> {
    visit.must_be(Role::Submitter)?;
    let drafts = visit.peers().submissions(visit.token()?).list_drafts(Nothing {}).await?.into_inner().items;
    let draft = drafts.into_iter().find(|draft| draft.id == visit.param("draft")).unwrap_or_default();
    let handed = draft.handover.as_ref().and_then(|handover| handover.claim.as_ref()).filter(|_| draft.form.is_empty());
    let typed = handed.map_or_else(|| visit::decode(draft.form.as_bytes()), |claim| fields_of("", claim));
    let form = Form::new(visit, "FileOnce")
        .hidden("_draft", &draft.id)
        .based_on("_based_on", &draft.revision().to_string())
        .then("/cases/{id}")
        .starting(typed);
    let gone = html! { @if draft.id.is_empty() && !visit.param("draft").is_empty() {
        p.note.warning {
            "That draft has been filed, discarded or taken back. Look among " a href="/cases" { "your cases" }
            " before you file another."
        }
    } };
    let catalogue = catalogue(visit).await;
    let Some(element) = element(visit, &catalogue, form.value("element")) else {
        let body = html! { (gone) p { "What is the claim an extreme of?" } (chooser(visit, &catalogue)) };
        return Ok(Page::new("File a case", body));
    };
    let subject = subject(visit, &form, "", element);
    let fields = ClaimFields { form: &form, prefix: "", element, subject };
    let save = html! { button.secondary name="_instead" value="SaveDraft" formnovalidate { "Save as a draft" } };
    let body = html! {
        (gone)
        @if let Some(handover) = &draft.handover { (request(handover)) }
        p {
            "Only the fields with an asterisk are needed to file. The case then lists what its dossier still lacks, \
             and you can amend it."
        }
        (other_ways(visit, &catalogue, subject))
        (form.with_buttons(fields.all(), "File the case", save))
    };
    Ok(Page::new("File a case", body).under(&element.title))
}

pub(super) async fn amend(visit: &Visit) -> Result<Page> {
    let case = visit.peers().submissions(visit.token()?).get_case(visit.id()).await?.into_inner();
    visit.must_be(if case.inherited { Role::Rapporteur } else { Role::Submitter })?;
    let claim = case.claim.unwrap_or_default();
    let form = Form::about(visit, "AmendCase")
        .based_on("based_on", case.events.last().map_or("", String::as_str))
        .then(&format!("/cases/{}", case.id))
        .starting(fields_of("claim", &claim));
    let versions = visit.peers().submissions(visit.token()?).list_claims(visit.id()).await?.into_inner().items;
    let catalogue = catalogue(visit).await;
    let Some(element) = element(visit, &catalogue, &claim.element) else {
        return Ok(Page::new("Amend the claim", chooser(visit, &catalogue)));
    };
    let subject = subject(visit, &form, "claim.", element);
    let fields = ClaimFields { form: &form, prefix: "claim.", element, subject };
    let content = html! { (fields.all()) (form.area("reason", "Reason for the amendment").required()) };
    let body = html! {
        p { "The earlier claim stays in the case's history. An amendment voids an open ballot." }
        (amendments::history(&versions, visit.posted.is_some()))
        (other_ways(visit, &catalogue, subject))
        (form.with(content, "Amend the claim"))
    };
    let station = claim.station.unwrap_or_default().name;
    Ok(Page::new("Amend the claim", body).under(format!("{}: {station}", element.title)))
}
