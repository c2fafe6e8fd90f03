//! Interlaboratory comparisons, and whose their results are.

use super::form::{Form, plain_options};
use super::layout::{Page, next_page};
use super::visit::Visit;
use contracts::{Comparison, Nothing, Role};
use maud::{Markup, html};
use platform::Result;

fn registration(visit: &Visit) -> Markup {
    let form = Form::new(visit, "RegisterComparison").with_files();
    let fields = html! {
        (form.text("title", "Title").required()) (form.text("lab", "Your laboratory in the file").required())
        (form.typed("file", "participants", "The participants' results").hint(
            "Columns lab, model, serial, nominal_C, resistance_ohm, U_resistance_ohm, reference_C and U_reference_C.",
        ).required())
        (form.typed("file", "pilot", "The pilot's bath measurements").required())
    };
    form.folded("Register a comparison", fields, "Evaluate and register")
}

fn actions(visit: &Visit, comparison: &Comparison, laboratories: &[String]) -> Markup {
    let id = &comparison.id;
    let attribute = Form::named(visit, "AttributeResult", &format!("attribute-{id}")).hidden("id", id);
    let withdraw = Form::named(visit, "WithdrawComparison", &format!("withdraw-{id}")).hidden("id", id);
    let registered_it = visit.person().is_some_and(|person| person.organisation == comparison.organisation);
    let results = plain_options(comparison.laboratories.iter().map(|result| &result.lab));
    let reason = withdraw.area("reason", "Reason for withdrawing").required();
    html! {
        @if visit.is(Role::Rapporteur) {
            (attribute.folded("Say whose a result is", html! {
                (attribute.select("lab", "Result", results).required())
                (attribute.select("organisation", "Belongs to", plain_options(laboratories))
                    .hint("Leave it empty if it is no laboratory of this archive."))
            }, "Attribute the result"))
        } @else if let Some(own) = comparison.own.as_ref().filter(|_| !registered_it) {
            (attribute.folded("This result is not ours", html! {
                input type="hidden" name="lab" value=(own.lab);
                p.wide { "The result of " (own.lab) " will no longer stand beside your certificates." }
            }, "Disown the result"))
        }
        @if visit.is(Role::Rapporteur) || registered_it {
            @let reason = reason.hint("The participants read it. A record whose dossier shows the comparison is flagged.");
            (withdraw.folded("Withdraw the comparison", html! { (reason) }, "Withdraw"))
        }
    }
}

fn section(visit: &Visit, comparison: &Comparison, laboratories: &[String]) -> Markup {
    let caption = format!("Laboratories in {}", comparison.title);
    html! {
        h2 { (comparison.title) }
        p { "Registered by " (comparison.organisation) "." }
        @if comparison.withdrawn.is_empty() {
            (presentation::figures(&comparison.figures))
            (presentation::calibration::performances(&caption, &comparison.laboratories))
            ul {
                @for attributed in &comparison.attributions { li {
                    "The result of " (attributed.lab) " is that of "
                    @if attributed.organisation.is_empty() { "no laboratory here" } @else { (attributed.organisation) }
                    "."
                } }
                @for finding in &comparison.findings { li { (presentation::words::without_flags(finding)) } }
            }
            (actions(visit, comparison, laboratories))
        } @else {
            p.note.warning { "It is withdrawn: " (comparison.withdrawn) }
        }
    }
}

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    let token = visit.token()?;
    let wanted = contracts::Page { limit: Some(5), ..visit.page() };
    let found = visit.peers().calibration(token).list_comparisons(wanted).await?.into_inner();
    let mut laboratories = Vec::new();
    if visit.is(Role::Rapporteur) {
        laboratories = visit.peers().accounts(token).list_laboratories(Nothing {}).await?.into_inner().ids;
    }
    let body = html! {
        p {
            "A comparison appears beside the certificates of each laboratory that took part, so that a committee sees \
             whether its stated uncertainty held up."
        }
        @if visit.is(Role::Laboratory) { (registration(visit)) }
        @for comparison in &found.items { (section(visit, comparison, &laboratories)) }
        (next_page(visit, &found.next))
    };
    Ok(Page::new("Interlaboratory comparisons", body))
}
