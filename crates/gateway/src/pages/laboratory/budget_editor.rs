//! The budget editor: rows from a template, or a whole budget file.

use crate::pages::forms::Extra;
use crate::pages::prelude::*;
use contracts::names::CallName;
use contracts::{BudgetResult, BudgetRow, BudgetVersion, Named, NewBudget, Nothing, RadiationError, Spread, Template};
use presentation::uncertainty;

/// The name of the second form that tries a budget.
const FILE_FORM: &str = "file";

pub(crate) struct BudgetEditorView {
    case_id: String,
    unit: String,
    is_calibrated: bool,
    /// Whether the reading is a pressure that was reduced to sea level.
    is_reduced: bool,
    radiation_error: Option<RadiationError>,
    latest: BudgetVersion,
    /// The one that the rows are of. It is empty if none suits the unit.
    template: Template,
    other_templates: Vec<Template>,
    /// The result of a budget that has just been tried.
    trial: Option<BudgetResult>,
}

pub(crate) async fn load(visit: &Visit) -> Result<BudgetEditorView> {
    let (peers, token) = (visit.peers(), visit.token()?);
    let mut uncertainty = peers.uncertainty(token);
    let latest = uncertainty.get_budgets(visit.id()).await?.into_inner().versions.pop().unwrap_or_default();
    let case = peers.submissions(token).get_case(visit.id()).await?.into_inner();
    let unit = case.observed.unwrap_or_default().unit;
    let mut templates = uncertainty.list_templates(Nothing {}).await?.into_inner().items;
    templates.retain(|template| template.unit == unit || template.id == latest.template);
    let wanted = match visit.param(Param::Template) {
        "" => &latest.template,
        chosen => chosen,
    };
    let template =
        templates.iter().find(|template| template.id == wanted).or(templates.first()).cloned().unwrap_or_default();
    templates.retain(|other| other.id != template.id);
    Ok(BudgetEditorView {
        case_id: case.id,
        unit,
        is_calibrated: peers.calibration(token).get_correction(visit.id()).await?.into_inner().traced.is_some(),
        is_reduced: case.claim.is_some_and(|claim| claim.reduction.is_some()),
        radiation_error: peers.checks(token).get_screening(visit.id()).await?.into_inner().radiation_error,
        latest,
        template,
        other_templates: templates,
        trial: visit.reply(calls::TryBudget).or_else(|| visit.reply_to_named(calls::TryBudget, FILE_FORM)),
    })
}

fn proposal() -> Markup {
    html! {
        button.secondary name=(Extra::Instead.as_str()) value=(CallName::ProposeBudget.as_str()) {
            (phrase!("page-editor-propose"))
        }
    }
}

impl BudgetEditorView {
    fn dossier(&self) -> String {
        Route::Case(&self.case_id).at(Section::Budget)
    }

    /// Those of the latest version or else of the template, without the ones that the case supplies.
    fn rows(&self, context: &Context) -> Vec<BudgetRow> {
        let Self { latest, template, .. } = self;
        let rows =
            if latest.template == template.id && !latest.rows.is_empty() { &latest.rows } else { &template.rows };
        let is_supplied = |row: &BudgetRow| {
            (self.is_calibrated && row.symbol == "correction") || (self.is_reduced && row.symbol == "reduction")
        };
        // The names go into the budget's file, which is English.
        let mut rows: Vec<BudgetRow> = rows.iter().filter(|row| !is_supplied(row)).cloned().collect();
        if let Some(error) = self.radiation_error.filter(|_| !context.param(Param::Radiation).is_empty()) {
            let offered = uncertainty::radiation_row(error);
            rows.retain(|row| row.symbol != offered.symbol);
            rows.push(offered);
        }
        rows
    }

    /// It lowers the reading, so it is the laboratory's to take or to leave.
    fn offer(&self, context: &Context, error: RadiationError, shows_rows: bool) -> Markup {
        let row = uncertainty::radiation_row(error);
        let (value, width) = (row.value(), row.uncertainty());
        html! {
            p.note {
                (phrase!("page-editor-radiation", low = error.low, high = error.high)) " "
                @if !shows_rows {
                    (phrase!("page-editor-radiation-in-a-file", value, width))
                } @else if context.param(Param::Radiation).is_empty() {
                    a href=(context.address_with(Param::Radiation, "1")) { (phrase!("page-editor-take-radiation")) }
                }
            }
        }
    }

    fn introduction(&self) -> Markup {
        let unit = html! { strong { (words::unit(&self.unit)) } };
        let supplied =
            if self.is_calibrated { phrase!("page-editor-from-both") } else { phrase!("page-editor-from-case") };
        html! { p { (supplied) " " (markup!("page-editor-instructions", unit)) } }
    }

    fn written_as_a_file(&self, context: &Context, shows_rows: bool) -> Markup {
        let template = if self.template.id.is_empty() { "none" } else { &self.template.id };
        html! {
            p.note.warning[shows_rows] {
                (phrase!("page-editor-is-a-file")) " "
                @if shows_rows {
                    (phrase!("page-editor-rows-replace"))
                } @else {
                    a href=(context.address_with(Param::Template, template)) { (phrase!("page-editor-start-anew")) }
                }
            }
        }
    }

    fn as_rows(&self, context: &Context, form: &Form<NewBudget>) -> Markup {
        let unit = words::unit(&self.unit);
        let spreads = choices::worded([
            (Spread::Expanded.name(), phrase!("page-editor-spread-expanded")),
            (Spread::Standard.name(), phrase!("page-editor-spread-standard")),
            (Spread::Width.name(), phrase!("page-editor-spread-width")),
        ]);
        let fields = html! {
            @for at in 0..(form.rows(&NewBudget::ROWS) + 1).min(100) {
                @let row = NewBudget::ROWS.at(at);
                .row.wide {
                    (form.fixed(row.and(BudgetRow::SYMBOL), form.value(&row.and(BudgetRow::SYMBOL))))
                    (form.text(row.and(BudgetRow::NAME), phrase!("page-editor-contribution")))
                    (form.text(row.and(BudgetRow::VALUE), phrase!("page-editor-correction", unit = &unit)))
                    (form.text(row.and(BudgetRow::UNCERTAINTY), phrase!("page-editor-uncertainty", unit = &unit)))
                    (form.select(row.and(BudgetRow::SPREAD), phrase!("page-editor-stated-as"), spreads.clone()))
                    (form.text(row.and(BudgetRow::OMITTED), phrase!("page-editor-omitted")))
                }
            }
        };
        html! {
            h2 { (self.template.title_phrase().unwrap_or_else(|| phrase!("page-editor-contributions"))) }
            p {
                @for other in &self.other_templates {
                    a href=(context.address_with(Param::Template, &other.id)) {
                        (phrase!("page-editor-start-from", template = other.title_phrase().unwrap_or_default()))
                    }
                }
            }
            (form.with_buttons(fields, phrase!("page-editor-try-rows"), proposal()))
        }
    }

    fn as_a_file(&self, context: &Context, is_open: bool) -> Markup {
        let form = Form::about_one(context, calls::TryBudget, FILE_FORM)
            .based_on(NewBudget::BASED_ON, &self.latest.version.to_string())
            .then(self.dossier())
            .starting_with(NewBudget::SOURCE, [&self.latest.source]);
        let source = form
            .area(NewBudget::SOURCE, phrase!("page-editor-source"))
            .hint(phrase!("page-editor-source-hint"))
            .required();
        html! {
            h2 { (phrase!("page-editor-as-a-file")) }
            details.action open[is_open || form.is_posted()] {
                summary { (phrase!("page-editor-edit-file")) }
                (form.with_buttons(source, phrase!("page-editor-try-file"), proposal()))
            }
        }
    }
}

impl View for BudgetEditorView {
    fn render(&self, context: &Context) -> Page {
        let rows = Form::about(context, calls::TryBudget)
            .hidden(NewBudget::TEMPLATE, &self.template.id)
            .based_on(NewBudget::BASED_ON, &self.latest.version.to_string())
            .then(self.dossier())
            .starting_from(&NewBudget { rows: self.rows(context), ..NewBudget::default() });
        let is_a_file = self.latest.rows.is_empty() && !self.latest.source.is_empty();
        let shows_rows = !is_a_file || !context.param(Param::Template).is_empty() || rows.is_posted();
        let body = html! {
            p { a href=(self.dossier()) { (phrase!("page-editor-back")) } }
            (self.introduction())
            @if let Some(result) = &self.trial {
                h2 { (phrase!("page-editor-trial")) }
                (uncertainty::budget(result))
                (uncertainty::exceedance(result))
            }
            @if is_a_file { (self.written_as_a_file(context, shows_rows)) }
            @if let Some(error) = self.radiation_error { (self.offer(context, error, shows_rows)) }
            @if shows_rows { (self.as_rows(context, &rows)) }
            (self.as_a_file(context, !shows_rows))
        };
        Page::new(phrase!("page-editor-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            case_id: any.text(),
            unit: "°C".into(),
            is_calibrated: any.flag(),
            is_reduced: any.flag(),
            radiation_error: any.maybe(Sampler::message),
            latest: any.message(),
            template: any.message(),
            other_templates: any.messages(),
            trial: any.maybe(Sampler::message),
        }
    }
}
