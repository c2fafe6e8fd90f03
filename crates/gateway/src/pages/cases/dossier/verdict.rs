//! The verdicts, and the rapporteur's forms for another.

use super::{announcement, motions};
use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use contracts::{Effect, Named, NewVerdict, Reasoned, Stage};

/// Those that it may compete in, and then any other that the record stands in.
fn regions(view: &CaseView) -> Options {
    let mut codes = view.scopes();
    for code in &view.proceedings.standing_in {
        if !codes.contains(code) {
            codes.push(code.clone());
        }
    }
    codes.into_iter().map(|code| (code.clone(), view.regions.of(&code))).collect()
}

/// It starts from the committee's recommendation, and from a verdict that was withdrawn or else the standing record.
fn issuing(context: &Context, view: &CaseView) -> Markup {
    let proceedings = &view.proceedings;
    let ballot = proceedings.ballots.last();
    let recommended = ballot.and_then(|ballot| ballot.tally).map(|tally| tally.recommendation().name());
    let withdrawn = proceedings.verdicts.last().filter(|last| last.withdrawn);
    let chosen = withdrawn.map(|last| &last.recognised_for).filter(|chosen| !chosen.is_empty());
    let form = Form::about(context, calls::IssueVerdict)
        .based_on(NewVerdict::BASED_ON, ballot.map_or("", |last| &last.id))
        .back_to(Section::Verdict)
        .starting_with(NewVerdict::DECISION, recommended)
        .starting_with(NewVerdict::RECOGNISED_FOR, chosen.unwrap_or(&proceedings.standing_in))
        .starting_with(NewVerdict::PUBLISH, withdrawn.map(|last| last.publish))
        .starting_with(NewVerdict::EMBARGO_UNTIL, withdrawn.and_then(|last| last.embargo_until.as_ref()));
    let fields = html! {
        (form.one_of(NewVerdict::DECISION, phrase!("page-verdict-decision"), motions::options(view))
            .hint(phrase!("page-verdict-decision-hint"))
            .required())
        (form.any_of(NewVerdict::RECOGNISED_FOR, phrase!("page-verdict-regions"), regions(view))
            .hint(phrase!("page-verdict-regions-hint")))
        @if !proceedings.standing_in.is_empty() {
            (form.check(NewVerdict::IN_NO_CATEGORY, phrase!("page-verdict-in-no-region")))
        }
        (form.area(NewVerdict::REASONS, phrase!("page-verdict-reasons")).hint(phrase!("page-verdict-reasons-hint")))
        @if proceedings.standing_in.is_empty() { (form.check(NewVerdict::PUBLISH, phrase!("page-verdict-publish"))) }
        (form.text(NewVerdict::EMBARGO_UNTIL, phrase!("page-verdict-embargo"))
            .hint(phrase!("page-verdict-embargo-hint")))
        (form.zone())
    };
    form.with(fields, phrase!("page-verdict-issue"))
}

fn reopening(context: &Context) -> Markup {
    let form = Form::about(context, calls::ReopenCase);
    let reason = form
        .area(Reasoned::REASON, phrase!("page-verdict-reopen-reason"))
        .hint(phrase!("page-verdict-reopen-reason-hint"))
        .required();
    form.folded(phrase!("page-verdict-reopen"), reason, phrase!("page-verdict-reopen-button"))
}

/// Says whether a rejection is public, and lets the rapporteur make it so.
fn publicity(context: &Context, view: &CaseView) -> Markup {
    let rejection = view.verdicts_in_force().last().filter(|last| last.effect() == Effect::Rejects);
    let Some(rejection) = rejection else { return html! {} };
    if rejection.publish {
        return html! { p { (phrase!("page-verdict-rejection-is-public")) } };
    }
    html! {
        p { (phrase!("page-verdict-rejection-is-private")) }
        @if view.is_rapporteur() && !view.in_progress() {
            (Form::about(context, calls::PublishRejection).back_to(Section::Verdict).confirming(
                phrase!("page-verdict-publish-rejection"),
                phrase!("page-verdict-publish-rejection-effect"),
                phrase!("page-verdict-publish-rejection-button"),
            ))
        }
    }
}

pub(super) fn section(context: &Context, view: &CaseView) -> Markup {
    let verdicts = &view.proceedings.verdicts;
    html! {
        @if verdicts.is_empty() { p { (phrase!("page-verdict-none")) } }
        (presentation::judgement::verdicts(verdicts, &view.regions))
        (publicity(context, view))
        @if view.is_rapporteur() {
            @match view.stage() {
                Stage::Voted => (issuing(context, view)),
                Stage::Accepted | Stage::Rejected | Stage::Declined => (reopening(context)),
                _ => {},
            }
        }
        (announcement::part(context, view))
    }
}
