//! What the members have found.

use super::names::Names;
use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use contracts::{Assessment, Conflict, Finding, FindingId, NewFinding, Topic};

fn recording(context: &Context) -> Markup {
    let form = Form::about(context, calls::RecordFinding).back_to(Section::Findings);
    let fields = html! {
        (form.select(NewFinding::TOPIC, phrase!("page-findings-topic"), choices::of::<Topic>()).required())
        (form.select(NewFinding::ASSESSMENT, phrase!("page-findings-assessment"), choices::of::<Assessment>())
            .required())
        (form.area(NewFinding::TEXT, phrase!("page-findings-finding"))
            .hint(phrase!("page-findings-finding-hint"))
            .required())
    };
    form.folded(phrase!("page-findings-record-a-finding"), fields, phrase!("page-findings-record-button"))
}

/// A member can take back their own, and the rapporteur any.
fn withdrawal(context: &Context, view: &CaseView, names: &Names) -> Markup {
    let may_take_back = |finding: &&Finding| view.visitor.has_id(&finding.author) || view.is_rapporteur();
    let choice = |finding: &Finding| (finding.id.clone(), format!("{}: {}", names.of(&finding.author), finding.text));
    let own: Options = view.proceedings.findings.iter().filter(may_take_back).map(choice).collect();
    if own.is_empty() {
        return html! {};
    }
    let form = Form::about(context, calls::WithdrawFinding).back_to(Section::Findings);
    let which = form.one_of(FindingId::FINDING_ID, phrase!("page-findings-which"), own).required();
    form.folded(phrase!("page-findings-take-back"), which, phrase!("page-findings-take-back-button"))
}

pub(super) fn section(context: &Context, view: &CaseView, names: &Names) -> Markup {
    let is_own_recusal = |conflict: &Conflict| conflict.recused && view.visitor.has_id(&conflict.member);
    html! {
        (presentation::judgement::findings(&view.proceedings.findings))
        @if view.may_deliberate() && !view.proceedings.conflicts.iter().any(is_own_recusal) {
            (recording(context))
            (withdrawal(context, view, names))
        }
    }
}
