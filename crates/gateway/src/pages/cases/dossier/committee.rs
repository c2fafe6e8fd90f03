//! The committee: its members, their conflicts of interest, and how the rapporteur forms it.

use super::authors;
use super::names::Names;
use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use crate::pages::visit::{LONGEST_PAGE, whole_list};
use contracts::{CaseQuery, Conflict, NewCommittee, NewConflict, Person, QueueItem, Reasoned, Role, Stage};

pub(super) struct FormingView {
    /// Everybody who has the role, by name.
    pub(super) members: Vec<Person>,
    /// The cases without a committee, and those that this one's judges with it.
    pub(super) companions: Vec<QueueItem>,
}

fn introduction(person: &Person) -> String {
    format!("{}, {}", person.name, person.organisation)
}

pub(super) async fn load(visit: &Visit, view: &CaseView) -> Result<Option<FormingView>> {
    if !view.may_preside() {
        return Ok(None);
    }
    let (peers, token) = (visit.peers(), visit.token()?);
    let people = async |cursor| {
        let found =
            peers.accounts(token).list_people(contracts::Page { cursor, limit: LONGEST_PAGE }).await?.into_inner();
        Ok((found.items, found.next))
    };
    let mut members = whole_list(people).await?;
    members.retain(|person| person.roles().any(|role| role == Role::Member));
    members.sort_by_cached_key(introduction);

    let is_a_companion = |item: &QueueItem| {
        let has_no_committee = matches!(item.stage(), Stage::Submitted | Stage::Screened);
        item.id != view.case.id && (has_no_committee || view.proceedings.judged_with.contains(&item.id))
    };
    let companions = async |cursor| {
        let found = peers
            .committee(token)
            .list_cases(CaseQuery { open: true, cursor, limit: LONGEST_PAGE })
            .await?
            .into_inner();
        Ok((found.items.into_iter().filter(is_a_companion).collect(), found.next))
    };
    Ok(Some(FormingView { members, companions: whole_list(companions).await? }))
}

fn formation(context: &Context, view: &CaseView, forming: &FormingView) -> Markup {
    let proceedings = &view.proceedings;
    let present = if proceedings.committee_id.is_empty() { "none" } else { &proceedings.committee_id };
    let form = Form::new(context, calls::FormCommittee)
        .hidden(NewCommittee::CASE_IDS, &view.case.id)
        .based_on(NewCommittee::BASED_ON, present)
        .back_to(Section::Committee)
        .starting_with(NewCommittee::MEMBERS, &proceedings.members)
        .starting_with(NewCommittee::CASE_IDS, &proceedings.judged_with);
    let members = forming.members.iter().map(|person| (person.id.clone(), introduction(person))).collect();
    let companion = |item: &QueueItem| {
        let date = item.observed.as_ref().map_or("", |observed| &observed.on);
        (item.id.clone(), format!("{}, {date}", item.station))
    };
    let companions: Options = forming.companions.iter().map(companion).collect();
    let fields = html! {
        (form.any_of(NewCommittee::MEMBERS, phrase!("page-committee-members"), members)
            .hint(phrase!("page-committee-members-hint"))
            .required())
        @if !companions.is_empty() {
            (form.any_of(NewCommittee::CASE_IDS, phrase!("page-committee-companions"), companions))
        }
    };
    let summary = if proceedings.members.is_empty() {
        phrase!("page-committee-form")
    } else {
        phrase!("page-committee-form-anew")
    };
    form.folded(summary, fields, phrase!("page-committee-form-button"))
}

/// Ends the case without a verdict, where that can be done.
fn closing(context: &Context, view: &CaseView) -> Markup {
    let form = Form::about(context, calls::DeclineCase);
    if view.proceedings.reconsidered {
        let reason = form
            .area(Reasoned::REASON, phrase!("page-committee-close-again-reason"))
            .hint(phrase!("page-committee-close-again-reason-hint"))
            .required();
        form.folded(phrase!("page-committee-close-again"), reason, phrase!("page-committee-close-again-button"))
    } else if view.proceedings.members.is_empty() {
        let reason = form
            .area(Reasoned::REASON, phrase!("page-committee-decline-reason"))
            .hint(phrase!("page-committee-decline-reason-hint"))
            .required();
        form.folded(phrase!("page-committee-decline"), reason, phrase!("page-committee-decline-button"))
    } else {
        html! {}
    }
}

fn interest(conflict: &Conflict) -> Markup {
    let label = if conflict.recused {
        phrase!("page-committee-stood-aside")
    } else {
        phrase!("page-committee-declared-an-interest")
    };
    html! { " " span.badge.notice { (label) } " " small { (conflict.text) } }
}

fn declaration(context: &Context, view: &CaseView) -> Markup {
    let form = Form::about(context, calls::DeclareConflict).back_to(Section::Committee);
    let fields = html! {
        (form.area(NewConflict::TEXT, phrase!("page-committee-interest")).required())
        (form.check(NewConflict::RECUSE, phrase!("page-committee-recuse")))
    };
    let take_back = Form::about(context, calls::WithdrawConflict).back_to(Section::Committee);
    html! {
        (form.folded(phrase!("page-committee-declare"), fields, phrase!("page-committee-declare-button")))
        @if view.proceedings.conflicts.iter().any(|conflict| view.visitor.has_id(&conflict.member)) {
            (take_back.confirming(
                phrase!("page-committee-take-back"),
                phrase!("page-committee-take-back-effect"),
                phrase!("page-committee-take-back-button"),
            ))
        }
    }
}

pub(super) fn section(context: &Context, view: &CaseView, names: &Names, forming: Option<&FormingView>) -> Markup {
    let proceedings = &view.proceedings;
    html! {
        @if proceedings.members.is_empty() {
            p { (phrase!("page-committee-none")) }
        } @else {
            ul {
                @for member in &proceedings.members {
                    li {
                        (names.of(member))
                        @for conflict in &proceedings.conflicts {
                            @if conflict.member == *member { (interest(conflict)) }
                        }
                    }
                }
            }
        }
        @for other in &proceedings.judged_with {
            @let link = html! { a href=(Route::Case(other)) { (phrase!("page-committee-another-case")) } };
            p { (markup!("page-committee-judged-with", link)) }
        }
        @if view.in_progress() && view.is_member() { (declaration(context, view)) }
        @if let Some(forming) = forming {
            (formation(context, view, forming))
            (closing(context, view))
        }
        @if !proceedings.members.is_empty() { (authors::part(context, view)) }
    }
}
