//! The budget editor: rows from a template, or a whole budget file.

use super::form::{Form, fields_of};
use super::layout::Page;
use super::visit::Visit;
use contracts::{BudgetResult, BudgetRow, NewBudget, Nothing};
use maud::{Markup, html};
use platform::Result;
use presentation::uncertainty;

fn trial(visit: &Visit, form: &str) -> Markup {
    html! { @if let Some(result) = visit.reply::<BudgetResult>(form) {
        h2 { "The result, not yet proposed" } (uncertainty::budget(&result)) (uncertainty::exceedance(&result))
    } }
}

pub(super) async fn editor(visit: &Visit) -> Result<Page> {
    let mut service = visit.peers().uncertainty(visit.token()?);
    let id = visit.param("id");
    let latest = service.get_budgets(visit.id()).await?.into_inner().versions.pop().unwrap_or_default();
    let case = visit.peers().submissions(visit.token()?).get_case(visit.id()).await?.into_inner();
    let unit = case.observed.unwrap_or_default().unit;
    let is_reduced = case.claim.is_some_and(|claim| claim.reduction.is_some());
    let mut templates = service.list_templates(Nothing {}).await?.into_inner().items;
    templates.retain(|template| template.unit == unit || template.id == latest.template);
    let calibrated =
        visit.peers().calibration(visit.token()?).get_correction(visit.id()).await?.into_inner().traced.is_some();
    let wanted =
        [visit.param("template"), &latest.template].into_iter().find(|name| !name.is_empty()).unwrap_or_default();
    let template =
        templates.iter().find(|template| template.id == wanted).or(templates.first()).cloned().unwrap_or_default();
    let supplied =
        |row: &BudgetRow| (calibrated && row.symbol == "correction") || (is_reduced && row.symbol == "reduction");
    let rows = (if latest.template == template.id && !latest.rows.is_empty() { &latest.rows } else { &template.rows })
        .iter()
        .filter(|row| !supplied(row))
        .cloned()
        .collect();

    let back = format!("/cases/{id}#budget");
    let form = Form::about(visit, "TryBudget")
        .hidden("template", &template.id)
        .based_on("based_on", &latest.version.to_string())
        .then(&back)
        .starting(fields_of("", &NewBudget { rows, ..NewBudget::default() }));
    let spreads = || {
        [("expanded", "U at k = 2"), ("standard", "Standard, u"), ("width", "Full width, rectangular")]
            .map(|(value, text)| (value.into(), text.into()))
            .into()
    };
    let fields = html! { @for row in 0..(form.rows("rows") + 1).min(100) {
        @let name = |field: &str| format!("rows.{row}.{field}");
        .row.wide {
            input type="hidden" name=(name("symbol")) value=(form.value(&name("symbol")));
            (form.text(&name("name"), "Contribution")) (form.text(&name("value"), &format!("Correction ({unit})")))
            (form.text(&name("uncertainty"), &format!("Uncertainty ({unit})")))
            (form.select(&name("spread"), "Stated as", spreads()))
            (form.text(&name("omitted"), "Or why it is left out"))
        }
    } };
    let propose = || html! { button.secondary name="_instead" value="ProposeBudget" { "Propose this budget" } };
    let file = Form::named(visit, "TryBudget", "file")
        .hidden("id", id)
        .based_on("based_on", &latest.version.to_string())
        .then(&back)
        .starting(vec![("source".into(), latest.source.clone())]);
    let source = file
        .area("source", "Budget file")
        .hint("In TOML: for a model, correlations, readings or a side-by-side comparison.")
        .required();
    let is_a_file = latest.rows.is_empty() && !latest.source.is_empty();
    let shows_rows = !is_a_file || !visit.param("template").is_empty() || form.is_posted();
    let body = html! {
        p { a href=(back) { "Back to the dossier" } }
        p {
            "The reading comes from the case"
            @if calibrated { ", and its correction from the certificate" }
            ". Give each other contribution an uncertainty, or a reason to leave it out. All figures are in "
            strong { (unit) } ", whatever the reading was taken in."
        }
        (trial(visit, "TryBudget")) (trial(visit, "file"))
        @if is_a_file {
            p.note.warning[shows_rows] {
                "The budget is written as a file, which rows cannot show. "
                @if shows_rows { "Proposing rows replaces it." }
                @else { a href=(visit.with("template", if template.id.is_empty() { "none" } else { &template.id })) { "Start anew with rows" } }
            }
        }
        @if shows_rows {
            h2 { @if template.title.is_empty() { "Contributions" } @else { (template.title) } }
            p {
                @for other in templates.iter().filter(|other| other.id != template.id) {
                    a href=(visit.with("template", &other.id)) { "Start instead from: " (other.title) }
                }
            }
            (form.with_buttons(fields, "Show the result", propose()))
        }
        h2 { "As a file" }
        details.action open[file.is_posted() || !shows_rows] {
            summary { "Edit the budget as a file" }
            (file.with_buttons(html! { (source) }, "Show the file's result", propose()))
        }
    };
    Ok(Page::new("Budget editor", body))
}
