//! The committee, its ballots, and the verdict.

use super::form::{Form, Options, options};
use super::seen::Seen;
use contracts::{Ballot, CaseQuery, Choice, Motion, Named, Page, Role, Stage};
use maud::{Markup, html};
use platform::Result;
use presentation::{judgement, table, words};

fn presides(seen: &Seen) -> bool {
    seen.visit.is(Role::Rapporteur) && seen.in_progress()
}

/// The cases without a committee, and those that this one's judges with it.
async fn companions(seen: &Seen<'_>) -> Result<Options> {
    let mut others = Options::new();
    let mut cursor = Some(String::new());
    while let Some(from) = cursor {
        let query = CaseQuery { open: true, cursor: from, limit: Some(500) };
        let queue = seen.visit.peers().committee(seen.visit.token()?).list_cases(query).await?.into_inner();
        for item in queue.items.into_iter().filter(|item| item.id != seen.case.id) {
            if matches!(item.stage(), Stage::Submitted | Stage::Screened)
                || seen.proceedings.judged_with.contains(&item.id)
            {
                others.push((item.id, format!("{}, {}", item.station, item.observed.unwrap_or_default().on)));
            }
        }
        cursor = queue.next;
    }
    Ok(others)
}

fn closing(seen: &Seen) -> Markup {
    let form = Form::about(seen.visit, "DeclineCase");
    html! {
        @if seen.proceedings.reconsidered {
            @let reason = form.area("reason", "Why it is taken back").hint("The record or the earlier verdict stays as it was.");
            (form.folded("Take back the review or the reopening", html! { (reason.required()) }, "Close the case again"))
        } @else if seen.proceedings.members.is_empty() {
            @let reason = form.area("reason", "Reason for declining").hint("The submitter reads it.");
            (form.folded("Decline the case", html! { (reason.required()) }, "Decline"))
        }
    }
}

async fn forming(seen: &Seen<'_>) -> Result<Markup> {
    let peers = seen.visit.peers();
    let token = seen.visit.token()?;
    let mut members = Options::new();
    let mut cursor = Some(String::new());
    while let Some(from) = cursor {
        let people = peers.accounts(token).list_people(Page { cursor: from, limit: Some(500) }).await?.into_inner();
        members.extend(
            people
                .items
                .into_iter()
                .filter(|person| person.roles.contains(&Role::Member.into()))
                .map(|person| (person.id, format!("{}, {}", person.name, person.organisation))),
        );
        cursor = people.next;
    }
    members.sort_by(|a, b| a.1.cmp(&b.1));
    let others = companions(seen).await?;
    let sitting = seen
        .proceedings
        .members
        .iter()
        .map(|id| ("members".into(), id.clone()))
        .chain(seen.proceedings.judged_with.iter().map(|id| ("case_ids".into(), id.clone())));
    let committee = &seen.proceedings.committee_id;
    let form = Form::new(seen.visit, "FormCommittee")
        .hidden("case_ids", &seen.case.id)
        .based_on("based_on", if committee.is_empty() { "none" } else { committee })
        .back_to("committee")
        .starting(sitting.collect());
    let fields = html! {
        (form.any_of("members", "Members", members).hint("Normally one is from the reporting country.").required())
        @if !others.is_empty() { (form.any_of("case_ids", "Judge it together with", others)) }
    };
    Ok(html! {
        (form.folded(
            if seen.proceedings.members.is_empty() { "Form a committee" } else { "Form the committee anew" },
            fields,
            "Form the committee",
        ))
        (closing(seen))
    })
}

pub(super) async fn committee(seen: &Seen<'_>) -> Result<Markup> {
    let record = &seen.proceedings;
    let form = Form::about(seen.visit, "DeclareConflict").back_to("committee");
    let fields = html! {
        (form.area("text", "Your interest in the case").required())
        (form.check("recuse", "I stand aside, and will not vote"))
    };
    Ok(html! {
        @if record.members.is_empty() { p { "No committee has been formed." } } @else { ul {
        @for member in &record.members { li {
            (seen.name(member))
            @for conflict in record.conflicts.iter().filter(|conflict| conflict.member == *member) {
                " "
                span.badge.notice { (if conflict.recused { "Stood aside" } else { "Declared an interest" }) }
                " "
                small { (conflict.text) }
            }
        } } } }
        @for other in &record.judged_with {
            p { "The same committee judges " a href={"/cases/" (other)} { "another case" } " together with this one." }
        }
        @if seen.in_progress() && record.members.iter().any(|member| member == seen.me()) {
            (form.folded("Declare a conflict of interest", fields, "Declare"))
            @if record.conflicts.iter().any(|conflict| conflict.member == seen.me()) {
                @let effect = html! { p.wide { "You take part again from the next ballot on. The rapporteur is told." } };
                (Form::about(seen.visit, "WithdrawConflict").back_to("committee").folded("Take my declaration back", effect, "Take back the declaration"))
            }
        }
        @if presides(seen) { (forming(seen).await?) }
    })
}

fn motions(seen: &Seen) -> Options {
    let observed = seen.observed();
    let value = |motion| match (motion, seen.proceedings.adjusted) {
        (Motion::AcceptObserved, _) => {
            let (value, uncertainty) = catalogue::claim::as_observed(seen.case.claim.as_ref()?, &observed);
            Some(format!(": {}", words::value(value, uncertainty, &observed.unit)))
        }
        (Motion::AcceptAdjusted, adjusted) => adjusted.map(|adjusted| {
            format!(": {}", words::value(adjusted.value, Some(adjusted.expanded_uncertainty), &observed.unit))
        }),
        _ => Some(String::new()),
    };
    [Motion::AcceptAdjusted, Motion::AcceptObserved, Motion::Reject]
        .into_iter()
        .filter_map(|motion| Some((motion.name().into(), format!("{}{}", judgement::motion(motion), value(motion)?))))
        .collect()
}

fn votes(seen: &Seen, ballot: &Ballot) -> Markup {
    table(
        &format!("Votes on ballot {}", &ballot.id[ballot.id.len().saturating_sub(4)..]),
        &["Member", "Vote", "Dissent"],
        ballot.electorate.iter().map(|member| {
            let vote = ballot.votes.iter().find(|vote| vote.member == *member);
            let choice = match vote.map(|vote| vote.choice()) {
                None => "Has not voted".into(),
                Some(Choice::Unspecified) => "Has voted".into(),
                Some(choice) => words::capitalised(choice.name()),
            };
            let dissent = vote.map_or("", |vote| &vote.dissent);
            [
                html! { (seen.name(member)) },
                html! { (choice) },
                html! { @if !dissent.is_empty() { span.prose { (dissent) } } },
            ]
        }),
    )
}

fn open(seen: &Seen, ballot: &Ballot) -> Markup {
    let own = ballot.votes.iter().find(|vote| vote.member == seen.me());
    let earlier =
        own.map(|vote| vec![("choice".into(), vote.choice().name().into()), ("dissent".into(), vote.dissent.clone())]);
    let form = Form::about(seen.visit, if own.is_some() { "ChangeVote" } else { "CastVote" })
        .hidden("ballot_id", &ballot.id)
        .back_to("ballot")
        .starting(earlier.unwrap_or_default());
    let fields = html! {
        (form.one_of("choice", "Your vote", options::<Choice>()).required())
        (form.area("dissent", "Written dissent").hint("Kept with the ballot, and not published."))
    };
    let motion = motions(seen).into_iter().find(|(name, _)| name == ballot.motion().name()).map(|(_, text)| text);
    html! {
        p.result { "Motion: " strong { (motion.unwrap_or_default()) } }
        p {
            (ballot.quorum) " of " (ballot.electorate.len())
            " must take part. Choices stay hidden until the ballot closes"
            @if let Some(deadline) = &ballot.deadline { ", at " (words::time(deadline)) } "."
        }
        (votes(seen, ballot))
        @if ballot.electorate.iter().any(|member| member == seen.me()) {
            (form.with(fields, if own.is_some() { "Change my vote" } else { "Vote" }))
        }
        @if presides(seen) {
            (Form::about(seen.visit, "CloseBallot")
                .hidden("ballot_id", &ballot.id)
                .back_to("ballot")
                .with(html! {}, "Close the ballot"))
        }
    }
}

pub(super) fn ballots(seen: &Seen) -> Markup {
    let adjusted = seen.proceedings.adjusted.map(|adjusted| adjusted.value.to_string()).unwrap_or_default();
    let values = format!("{} {adjusted}", seen.observed().value);
    let form = Form::about(seen.visit, "OpenBallot").based_on("based_on", &values).back_to("ballot");
    let fields = html! {
        (form.one_of("motion", "Motion", motions(seen)).required())
        (form.typed("date", "deadline", "Deadline").hint("The end of that day, in UTC."))
        (form.text("quorum", "Quorum").hint("A share, such as 0.75, if not the usual one."))
        (form.text("majority", "Majority").hint("More than this share; 0.5 to 1."))
    };
    html! {
        @if seen.proceedings.ballots.is_empty() { p { "There has been no ballot." } }
        @for ballot in seen.proceedings.ballots.iter().rev() { article.entry { @match &ballot.tally {
            _ if !ballot.voided.is_empty() => p {
                span.badge { "Void" } " " (judgement::motion(ballot.motion())) ". "
                @if ballot.tally.is_some() { "The ballot had closed, but its result no longer counts. " }
                "The cause: " (ballot.voided)
            },
            Some(tally) => { p { (judgement::tally(tally)) } (votes(seen, ballot)) },
            None => (open(seen, ballot)),
        } } }
        @if presides(seen) && matches!(seen.stage(), Stage::Ballot | Stage::Voted) {
            @let cancel = Form::about(seen.visit, "CancelBallot").back_to("ballot");
            @let reason = cancel.area("reason", "Reason for cancelling").hint("The members read it.").required();
            (cancel.folded("Cancel the ballot", html! { (reason) }, "Cancel it"))
        }
        @if presides(seen) && matches!(seen.stage(), Stage::Evaluation | Stage::Voted) {
            (form.folded("Open a ballot", fields, "Open the ballot"))
        }
    }
}

/// For the whole year, then for the month of the observation, and then any other that the record stands in.
fn regions(seen: &Seen) -> Options {
    let mut observed = seen.observed();
    observed.regions.extend(seen.own_regions());
    let mut codes = catalogue::claim::scopes(&observed);
    for code in &seen.proceedings.standing_in {
        if !codes.contains(code) {
            codes.push(code.clone());
        }
    }
    codes.into_iter().map(|code| (code.clone(), seen.regions.of(&code))).collect()
}

pub(super) fn verdict(seen: &Seen) -> Markup {
    let record = &seen.proceedings;
    let regions = regions(seen);
    let recommended = record
        .ballots
        .last()
        .and_then(|ballot| ballot.tally)
        .map(|tally| ("decision".into(), tally.recommendation().name().into()));
    let withdrawn = record.verdicts.last().filter(|last| last.withdrawn);
    let chosen = withdrawn.map(|last| &last.recognised_for).filter(|chosen| !chosen.is_empty());
    let embargo = withdrawn.and_then(|last| last.embargo_until.clone()).map(|until| ("embargo_until".into(), until));
    let earlier = chosen.unwrap_or(&record.standing_in).iter().map(|code| ("recognised_for".into(), code.clone()));
    let earlier = earlier.chain(embargo);
    let form = Form::about(seen.visit, "IssueVerdict")
        .based_on("based_on", record.ballots.last().map_or("", |last| &last.id))
        .back_to("verdict")
        .starting(recommended.into_iter().chain(earlier).collect());
    let fields = html! {
        (form.one_of("decision", "Decision", motions(seen)).hint("Rejecting a published record revokes it.").required())
        (form.any_of("recognised_for", "The regions in which it competes", regions)
            .hint("It holds those in which it is the most extreme in this archive."))
        @if !record.standing_in.is_empty() {
            (form.check("in_no_category", "In no region at all. Without this, a record for which none is ticked keeps its own"))
        }
        (form.area("reasons", "Reasons").hint("Needed if you depart from the recommendation. They are published."))
        (form.text("embargo_until", "Embargo until").hint("2030-06-18 09:00. A date alone is that day's start, in UTC unless you choose a zone."))
        (form.zone())
    };
    let reopen = Form::about(seen.visit, "ReopenCase");
    html! {
        @if record.verdicts.is_empty() { p { "There is no verdict." } }
        (judgement::verdicts(&record.verdicts, &seen.regions))
        @if presides(seen) && seen.stage() == Stage::Voted { (form.with(fields, "Issue the verdict")) }
        @if seen.visit.is(Role::Rapporteur) &&
            matches!(seen.stage(), Stage::Accepted | Stage::Rejected | Stage::Declined) {
            (reopen.folded(
                "Reopen the case",
                html! {
                    (reopen.area("reason", "Reason for reopening")
                        .hint("A published record stands until the new verdict.")
                        .required())
                },
                "Reopen",
            ))
        }
    }
}
