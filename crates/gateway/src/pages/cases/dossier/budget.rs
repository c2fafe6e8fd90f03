//! The uncertainty budget and its versions.

use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use contracts::{BudgetVersion, Budgets};
use presentation::uncertainty;

fn result(budgets: &Budgets) -> Markup {
    let failure = budgets.failure_phrase();
    let is_out_of_date = budgets.stale || failure.is_some();
    html! {
        @if let Some(cause) = budgets.withdrawn_phrase() {
            p.note.warning { (phrase!("page-budget-withdrawn", cause)) }
        }
        @if let Some(cause) = failure {
            p.note.warning { (phrase!("page-budget-failed", cause)) }
        } @else if budgets.stale {
            p.note role="status" { (phrase!("page-budget-stale")) }
        }
        @match &budgets.result {
            Some(_) if is_out_of_date => p { (phrase!("page-budget-out-of-date")) },
            Some(result) => {
                (uncertainty::budget(result))
                @if let Some(second) = uncertainty::side_by_side(result) {
                    h3 { (phrase!("page-budget-side-by-side")) }
                    (second)
                }
                (uncertainty::exceedance(result))
            },
            None => p { (phrase!("page-budget-none")) },
        }
    }
}

fn history(versions: &[BudgetVersion]) -> Markup {
    html! {
        details {
            summary { (phrase!("page-budget-versions", count = versions.len())) }
            @for version in versions {
                h3 { (phrase!("page-budget-version", number = version.version, result = &version.reported)) }
                pre { (version.source) }
            }
        }
    }
}

pub(super) fn section(context: &Context, view: &CaseView) -> Markup {
    let budgets = &view.budgets;
    let take_back = Form::about(context, calls::WithdrawBudget).back_to(Section::Budget);
    html! {
        (result(budgets))
        @if budgets.versions.len() > 1 { (history(&budgets.versions)) }
        @if view.in_progress() && (view.is_laboratory() || view.is_rapporteur()) {
            p { a href=(Route::BudgetEditor(&view.case.id)) { (phrase!("page-budget-open-editor")) } }
            @if !budgets.versions.is_empty() && budgets.withdrawn_phrase().is_none() {
                (take_back.confirming(
                    phrase!("page-budget-take-back"),
                    phrase!("page-budget-take-back-effect"),
                    phrase!("page-budget-take-back-button"),
                ))
            }
        }
    }
}
