//! The ballots, the latest first.

use super::motions;
use super::names::Names;
use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use contracts::{Ballot, BallotId, Choice, NewBallot, NewVote, Reasoned, Stage};
use presentation::judgement;

fn votes(ballot: &Ballot, names: &Names) -> Markup {
    let row = |member: &String| {
        let vote = ballot.votes.iter().find(|vote| vote.member == *member);
        let choice = match vote.map(|vote| vote.choice()) {
            None => phrase!("page-ballot-has-not-voted"),
            Some(Choice::Unspecified) => phrase!("page-ballot-has-voted"),
            Some(choice) => words::label(choice),
        };
        let dissent = vote.map_or("", |vote| &vote.dissent);
        [
            html! { (names.of(member)) },
            html! { (choice) },
            html! { @if !dissent.is_empty() { span.prose { (dissent) } } },
        ]
    };
    // The end of its id tells one ballot's table from another's.
    let id = ballot.id.get(ballot.id.len().saturating_sub(12)..).unwrap_or(&ballot.id);
    let columns =
        [Text(phrase!("page-ballot-member")), Text(phrase!("page-ballot-vote")), Text(phrase!("page-ballot-dissent"))];
    table(phrase!("page-ballot-votes", id), &columns, ballot.electorate.iter().map(row))
}

fn voting(context: &Context, view: &CaseView, ballot: &Ballot) -> Markup {
    let (form, button) = match ballot.votes.iter().find(|vote| view.visitor.has_id(&vote.member)) {
        Some(own) => {
            let earlier = NewVote { choice: own.choice, dissent: own.dissent.clone(), ..NewVote::default() };
            (Form::about(context, calls::ChangeVote).starting_from(&earlier), phrase!("page-ballot-change-my-vote"))
        }
        None => (Form::about(context, calls::CastVote), phrase!("page-ballot-vote-button")),
    };
    let form = form.hidden(NewVote::BALLOT_ID, &ballot.id).back_to(Section::Ballot);
    let fields = html! {
        (form.one_of(NewVote::CHOICE, phrase!("page-ballot-your-vote"), choices::of::<Choice>()).required())
        (form.area(NewVote::DISSENT, phrase!("page-ballot-written-dissent"))
            .hint(phrase!("page-ballot-written-dissent-hint")))
    };
    form.with(fields, button)
}

fn open(context: &Context, view: &CaseView, ballot: &Ballot, names: &Names) -> Markup {
    let motion = html! { strong { (motions::worded(view, ballot.motion()).unwrap_or_default()) } };
    let (quorum, members) = (ballot.quorum, ballot.electorate.len());
    let rules = match &ballot.deadline {
        Some(deadline) => phrase!("page-ballot-rules-with-deadline", quorum, members, time = words::time(deadline)),
        None => phrase!("page-ballot-rules", quorum, members),
    };
    let close =
        Form::about(context, calls::CloseBallot).hidden(BallotId::BALLOT_ID, &ballot.id).back_to(Section::Ballot);
    html! {
        p.result { (markup!("page-ballot-on-motion", motion)) }
        p { (rules) }
        (votes(ballot, names))
        @if ballot.electorate.iter().any(|member| view.visitor.has_id(member)) { (voting(context, view, ballot)) }
        @if view.may_preside() { (close.button(phrase!("page-ballot-close"))) }
    }
}

fn void(ballot: &Ballot, cause: Phrase) -> Markup {
    let motion = judgement::motion(ballot.motion());
    let account = if ballot.tally.is_some() {
        phrase!("page-ballot-voided-when-closed", motion, cause)
    } else {
        phrase!("page-ballot-voided", motion, cause)
    };
    html! { p { span.badge { (phrase!("page-ballot-void")) } " " (account) } }
}

fn cancellation(context: &Context) -> Markup {
    let form = Form::about(context, calls::CancelBallot).back_to(Section::Ballot);
    let reason = form
        .area(Reasoned::REASON, phrase!("page-ballot-cancel-reason"))
        .hint(phrase!("page-ballot-cancel-reason-hint"))
        .required();
    form.folded(phrase!("page-ballot-cancel"), reason, phrase!("page-ballot-cancel-button"))
}

fn opening(context: &Context, view: &CaseView) -> Markup {
    let adjusted = view.proceedings.adjusted.map(|adjusted| adjusted.value.to_string()).unwrap_or_default();
    let values = format!("{} {adjusted}", view.observed().value);
    let form = Form::about(context, calls::OpenBallot).based_on(NewBallot::BASED_ON, &values).back_to(Section::Ballot);
    let fields = html! {
        (form.one_of(NewBallot::MOTION, phrase!("page-ballot-motion"), motions::options(view)).required())
        (form.date(NewBallot::DEADLINE, phrase!("page-ballot-deadline")).hint(phrase!("page-ballot-deadline-hint")))
        (form.text(NewBallot::QUORUM, phrase!("page-ballot-quorum")).hint(phrase!("page-ballot-quorum-hint")))
        (form.text(NewBallot::MAJORITY, phrase!("page-ballot-majority")).hint(phrase!("page-ballot-majority-hint")))
    };
    form.folded(phrase!("page-ballot-open"), fields, phrase!("page-ballot-open-button"))
}

pub(super) fn section(context: &Context, view: &CaseView, names: &Names) -> Markup {
    let ballots = &view.proceedings.ballots;
    html! {
        @if ballots.is_empty() { p { (phrase!("page-ballot-none")) } }
        @for ballot in ballots.iter().rev() {
            article.entry {
                @match (ballot.voided_phrase(), &ballot.tally) {
                    (Some(cause), _) => (void(ballot, cause)),
                    (None, Some(tally)) => { p { (judgement::tally(tally)) } (votes(ballot, names)) },
                    (None, None) => (open(context, view, ballot, names)),
                }
            }
        }
        @if view.may_preside() {
            @if matches!(view.stage(), Stage::Ballot | Stage::Voted) { (cancellation(context)) }
            @if matches!(view.stage(), Stage::Evaluation | Stage::Voted) { (opening(context, view)) }
        }
    }
}
