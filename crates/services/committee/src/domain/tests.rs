use super::results::Outstanding;
use super::*;
use contracts::ids::{BallotId, each};
use jiff::Timestamp;
use phrasebook::Phrase;
use proptest::{prelude::*, test_runner::RngSeed};
use std::collections::{BTreeMap, BTreeSet};

const NOW: Timestamp = Timestamp::constant(1_600_000_000, 0);
const DEADLINE: Timestamp = Timestamp::constant(1_700_000_000, 0);
const MEMBERS: [&str; 5] = ["a", "b", "c", "d", "e"];
const QUORUM: f64 = 0.6;

/// What is given: each step is something that the rules allow.
impl Case {
    fn after(mut self, decision: Decision) -> Self {
        for event in decision.unwrap() {
            self.apply("event".into(), event);
        }
        self
    }

    fn with_ballot(self, terms: Terms) -> Self {
        let opened = self.open(self.ballots.len().to_string().into(), terms, QUORUM, NOW);
        self.after(opened)
    }

    fn ballot_id(&self) -> BallotId {
        self.ballots.last().map_or("none".into(), |ballot| ballot.id.clone())
    }

    fn with_vote(self, member: &str, choice: Choice) -> Self {
        let cast = self.cast(&self.ballot_id(), vote(member, choice), NOW);
        self.after(cast)
    }

    fn with_carried(self, motion: Motion) -> Self {
        let mut case = self.with_ballot(on(motion));
        for member in &MEMBERS[..3] {
            case = case.with_vote(member, Choice::For);
        }
        let tally = case.close(&case.ballot_id(), NOW).unwrap();
        case.after(Ok(vec![Event::BallotClosed(tally)]))
    }

    fn with_note(mut self, event: &str, awaits_checks: bool, change: Option<Change>) -> Self {
        let description = Phrase::verbatim("Evidence");
        let voided = self.void_ballot(description.clone());
        self.note(Note { event: event.into(), description, material: true, cited: true, awaits_checks, change });
        self.after(Ok(Vec::from_iter(voided)))
    }

    fn with_change(self, change: Option<Change>) -> Self {
        self.with_note("note", false, change)
    }

    fn with_checks_of(self, inputs: &[&str]) -> Self {
        let screening = Screening::Completed { inputs: each(inputs.to_vec()), is_withheld: false };
        self.with_note("checks", false, Some(Change::Screened(screening)))
    }

    fn with_amendment(self) -> Self {
        let claim = self.dossier.claim.clone().unwrap();
        self.with_note("amendment", true, Some(Change::Amended(claim)))
    }

    fn with_correction(self, event: &str, inputs: &[&str]) -> Self {
        self.with_note(event, false, Some(Change::Calibrated(Calibration::Derived { inputs: each(inputs.to_vec()) })))
    }

    fn outstanding(&self) -> Option<Outstanding> {
        match self.open("ballot".into(), on(Motion::Reject), QUORUM, NOW) {
            Err(Refusal::ResultsOutstanding(outstanding)) => Some(outstanding),
            opened => opened.map(|_| None).unwrap(),
        }
    }

    fn with_new_evidence(self) -> Self {
        self.with_change(None)
    }
}

fn committee_of_five() -> Case {
    let mut case = Case::default();
    let claim = Claim {
        reading: 54.0,
        value: 54.0,
        expanded_uncertainty: None,
        unit: "°C".into(),
        on: "2016-07-21".into(),
        regions: each(["world", "ra-2"]),
    };
    case.receive("Service".into(), claim, true);
    let formed = case.form(Committee { id: "committee".into(), members: each(MEMBERS), judged_with: Vec::new() }, None);
    case.after(formed).with_checks_of(&["note"])
}

fn on(motion: Motion) -> Terms {
    Terms { motion, majority: 0.5, deadline: None, illustrative: false }
}

fn vote(member: &str, choice: Choice) -> Vote {
    Vote { member: member.into(), choice, dissent: None }
}

fn ruling(decision: Motion, region: &str) -> Ruling {
    let recognised_for = vec![region.into()];
    Ruling { decision, recognised_for, in_no_category: false, reasons: None, embargo_until: None, publish: false }
}

fn evaluated_budget() -> Option<Change> {
    let adjusted = Adjusted { value: 53.9, expanded_uncertainty: 0.1 };
    let evaluation = Evaluation { adjusted, reading: 54.0, calibration: Some("note".into()), inputs: Vec::new() };
    Some(Change::Budgeted(Budget::Evaluated(evaluation)))
}

#[test]
fn a_case_with_a_committee_cannot_be_declined() {
    let case = committee_of_five();
    let decision = case.decline("Not a record".into());
    assert_eq!(decision, Err(Refusal::HasCommittee));
}

#[test]
fn a_member_votes_once() {
    let case = committee_of_five().with_ballot(on(Motion::Reject)).with_vote("a", Choice::For);
    let decision = case.cast(&case.ballot_id(), vote("a", Choice::For), NOW);
    assert_eq!(decision, Err(Refusal::AlreadyVoted));
}

#[test]
fn a_stranger_cannot_vote() {
    let case = committee_of_five().with_ballot(on(Motion::Reject));
    let decision = case.cast(&case.ballot_id(), vote("stranger", Choice::For), NOW);
    assert_eq!(decision, Err(Refusal::NotInElectorate));
}

#[test]
fn a_changed_vote_takes_the_place_of_the_first() {
    let case = committee_of_five().with_ballot(on(Motion::Reject)).with_vote("a", Choice::For);
    let changed = case.change_vote(&case.ballot_id(), vote("a", Choice::Against), NOW);
    let tally = case.after(changed).ballots[0].count();
    assert_eq!((tally.in_favour, tally.against, tally.quorate), (0, 1, false));
}

#[test]
fn new_evidence_voids_an_open_ballot() {
    let case = committee_of_five().with_ballot(on(Motion::Reject)).with_new_evidence();
    let decision = case.cast(&case.ballot_id(), vote("a", Choice::For), NOW);
    assert_eq!(decision, Err(Refusal::BallotClosed));
}

#[test]
fn new_evidence_outdates_a_closed_ballot() {
    let case = committee_of_five().with_carried(Motion::Reject).with_new_evidence();
    let verdict = case.decide(ruling(Motion::Reject, "world"), &[], NOW);
    assert_eq!(verdict, Err(Refusal::NoBallot));
    assert!(matches!(&case.ballots[0].status, Status::Lapsed { cause, .. } if *cause == Phrase::verbatim("Evidence")));
}

fn finding_of(member: &str) -> Finding {
    Finding { author: member.into(), stated: contracts::Finding::default() }
}

fn recusal_of(member: &str) -> Conflict {
    Conflict { member: member.into(), text: String::new(), recused: true }
}

#[test]
fn a_ballot_fixes_the_findings_until_it_is_cancelled() {
    for case in [committee_of_five().with_ballot(on(Motion::Reject)), committee_of_five().with_carried(Motion::Reject)]
    {
        assert_eq!(case.record_finding(finding_of("a")), Err(Refusal::FindingsFixed));
        let cancelled = case.cancel_ballot("Too early");
        assert!(case.after(cancelled).record_finding(finding_of("a")).is_ok());
    }
}

#[test]
fn a_member_who_stands_aside_takes_their_findings_along_and_records_no_more() {
    let case = committee_of_five();
    let recorded = case.record_finding(finding_of("a"));
    let case = case.after(recorded).with_ballot(on(Motion::Reject));
    let declared = case.declare(recusal_of("a"));
    let case = case.after(declared);
    assert_eq!((case.findings.len(), case.open_ballot()), (0, None));
    assert_eq!(case.record_finding(finding_of("a")), Err(Refusal::Recused));
}

#[test]
fn a_ballot_with_a_deadline_runs_until_then() {
    let case = committee_of_five().with_ballot(Terms { deadline: Some(DEADLINE), ..on(Motion::Reject) });
    let ballot = case.ballot_id();
    assert_eq!(case.close(&ballot, NOW), Err(Refusal::TooEarly));
    assert_eq!(case.cast(&ballot, vote("a", Choice::For), DEADLINE), Err(Refusal::BallotClosed));
    assert!(case.close(&ballot, DEADLINE).is_ok());
}

#[test]
fn a_ballot_waits_for_the_checks_of_an_amendment_whichever_is_heard_of_first() {
    let amended = committee_of_five().with_amendment();
    assert_eq!(amended.outstanding(), Some(Outstanding::Checks));
    assert_eq!(amended.clone().with_checks_of(&["note"]).outstanding(), Some(Outstanding::Checks));
    assert_eq!(amended.with_checks_of(&["amendment"]).outstanding(), None);
    assert_eq!(committee_of_five().with_checks_of(&["amendment"]).with_amendment().outstanding(), None);
}

#[test]
fn checks_that_fail_block_no_ballot_and_are_not_cited() {
    let case = committee_of_five().with_amendment().with_change(Some(Change::Screened(Screening::Failed)));
    assert_eq!((case.outstanding(), case.dossier.citations()), (None, each(["amendment"])));
}

#[test]
fn a_ballot_waits_for_the_correction_of_an_amendment_and_cites_that_alone() {
    let case = committee_of_five().with_correction("first", &[]).with_amendment();
    assert_eq!(case.outstanding(), Some(Outstanding::Correction));
    let case = case.with_correction("second", &["amendment"]).with_checks_of(&["amendment", "second"]);
    assert_eq!((case.outstanding(), case.dossier.citations()), (None, each(["amendment", "second", "checks"])));
}

#[test]
fn a_budget_on_another_calibration_is_waited_for_and_one_that_failed_gives_no_adjusted_value() {
    let case = committee_of_five().with_change(evaluated_budget());
    assert_eq!(case.outstanding(), Some(Outstanding::Budget));
    let case = case.with_change(Some(Change::Budgeted(Budget::Void)));
    let decision = case.open("ballot".into(), on(Motion::AcceptAdjusted), QUORUM, NOW);
    assert_eq!(decision, Err(Refusal::NoBudget));
}

#[test]
fn a_budget_may_be_heard_of_before_its_calibration() {
    let case = committee_of_five()
        .with_change(evaluated_budget())
        .with_correction("note", &[])
        .with_carried(Motion::AcceptAdjusted);
    let verdict = case.decide(ruling(Motion::AcceptAdjusted, "ra-2"), &[], NOW).unwrap();
    assert_eq!((verdict.value, verdict.expanded_uncertainty), (53.9, Some(0.1)));
}

#[test]
fn departing_from_the_recommendation_needs_reasons() {
    let case = committee_of_five().with_carried(Motion::AcceptObserved);
    let reject = |reasons: &str| {
        let ruling = Ruling { reasons: Some(reasons.into()), ..ruling(Motion::Reject, "world") };
        case.decide(ruling, &[], NOW).map(|verdict| verdict.effect)
    };
    assert_eq!(reject(" "), Err(Refusal::NoReasons));
    assert_eq!(reject("The log is missing."), Ok(Effect::Rejects));
}

#[test]
fn a_region_must_hold_the_station() {
    let case = committee_of_five().with_carried(Motion::AcceptObserved);
    let verdict = case.decide(ruling(Motion::AcceptObserved, "ra-6"), &[], NOW);
    assert_eq!(verdict, Err(Refusal::NotInRegion { region: "ra-6".into(), is_in: each(["world", "ra-2"]) }));
}

#[test]
fn a_record_competes_in_the_month_of_its_observation_alone() {
    let case = committee_of_five().with_carried(Motion::AcceptObserved);
    let regions = |code| Ok(case.decide(ruling(Motion::AcceptObserved, code), &[], NOW)?.ruling.recognised_for);
    assert_eq!(regions("ra-2@07"), Ok(each(["ra-2@07"])));
    assert_eq!(regions("ra-2@02"), Err(Refusal::NotInMonth { region: "ra-2@02".into(), on: "2016-07-21".into() }));
}

#[test]
fn a_review_confirms_amends_or_revokes_the_record_as_it_found_it() {
    let standing = Recognition { value: 54.0, expanded_uncertainty: None, recognised_for: each(["ra-6", "world"]) };
    for (motion, regions, effect) in [
        (Motion::AcceptObserved, &[][..], Effect::Confirms),
        (Motion::AcceptObserved, &["world", "ra-6"], Effect::Confirms),
        (Motion::AcceptObserved, &["ra-2"], Effect::Amends),
        (Motion::Reject, &[], Effect::Revokes),
    ] {
        let case = committee_of_five().with_change(Some(Change::Reviewed(Some(standing.clone())))).with_carried(motion);
        let verdict = case.decide(Ruling { recognised_for: each(regions.to_vec()), ..ruling(motion, "") }, &[], NOW);
        assert_eq!(verdict.unwrap().effect, effect, "{regions:?}");
    }
}

#[test]
fn a_record_does_not_keep_a_region_that_an_amendment_has_moved_it_out_of() {
    let standing = Recognition { value: 54.0, expanded_uncertainty: None, recognised_for: each(["ra-2"]) };
    let case = committee_of_five().with_change(Some(Change::Reviewed(Some(standing))));
    let moved = Claim { regions: each(["world", "ra-1"]), ..case.dossier.claim.clone().unwrap() };
    let case = case.with_change(Some(Change::Amended(moved))).with_carried(Motion::AcceptObserved);
    let verdict = case.decide(Ruling { recognised_for: Vec::new(), ..ruling(Motion::AcceptObserved, "") }, &[], NOW);
    assert_eq!(verdict, Err(Refusal::NotInRegion { region: "ra-2".into(), is_in: each(["world", "ra-1"]) }));
}

#[test]
fn only_a_closed_case_can_be_reopened() {
    let case = committee_of_five().with_carried(Motion::Reject);
    let decision = case.reopen(Reopening::Stated("New evidence".into()), NOW);
    assert_eq!(decision, Err(Refusal::NotClosed));
}

#[test]
fn a_reopened_record_is_confirmed_amended_or_revoked_each_by_a_new_ballot() {
    let story = [
        (Motion::AcceptObserved, "ra-2", Effect::Recognises),
        (Motion::AcceptObserved, "ra-2", Effect::Confirms),
        (Motion::AcceptObserved, "world", Effect::Amends),
        (Motion::Reject, "world", Effect::Revokes),
    ];
    let mut case = committee_of_five();
    for (motion, region, effect) in story {
        assert_eq!(case.decide(ruling(motion, region), &[], NOW), Err(Refusal::NoBallot));

        case = case.with_carried(motion);
        let verdict = case.decide(ruling(motion, region), &[], NOW).unwrap();
        assert_eq!(verdict.effect, effect);

        case = case.after(Ok(vec![Event::VerdictIssued(verdict)])).with_new_evidence();
        assert_eq!(case.awaited(), Some(Awaited::Reconsideration));

        let reopened = case.reopen(Reopening::Stated("New evidence".into()), NOW);
        case = case.after(reopened);
    }
}

#[derive(Debug, Clone)]
enum Step {
    Open,
    Cast,
    ChangeVote,
    Recuse,
    Evidence,
    Close,
}

fn steps() -> impl Strategy<Value = Vec<(Step, &'static str, Choice)>> {
    let step = prop_oneof![
        4 => Just(Step::Open),
        12 => Just(Step::Cast),
        3 => Just(Step::ChangeVote),
        1 => Just(Step::Recuse),
        1 => Just(Step::Evidence),
        3 => Just(Step::Close),
    ];
    let choice = prop::sample::select(&[Choice::For, Choice::Against, Choice::Abstain][..]);
    prop::collection::vec((step, prop::sample::select(&MEMBERS[..]), choice), 1..80)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default() })]

    /// The test keeps its own count of who has a vote standing, and of whether the dossier has changed.
    #[test]
    fn no_order_of_events_yields_a_recommendation_without_quorum_or_on_an_outdated_dossier(steps in steps()) {
        let mut case = committee_of_five();
        let mut votes = BTreeMap::new();
        let mut recused = BTreeSet::new();
        let mut quorum = 0;
        let mut outdated = false;
        let mut had_quorum = false;
        for (step, member, choice) in steps {
            let ballot = case.ballot_id();
            let decision = match step {
                Step::Open => case.open(case.ballots.len().to_string().into(), on(Motion::AcceptObserved), QUORUM, NOW),
                Step::Cast => case.cast(&ballot, vote(member, choice), NOW),
                Step::ChangeVote => case.change_vote(&ballot, vote(member, choice), NOW),
                Step::Recuse => case.declare(recusal_of(member)),
                Step::Evidence => Ok(Vec::new()),
                Step::Close => case.close(&ballot, NOW).map(|tally| vec![Event::BallotClosed(tally)]),
            };
            if decision.is_err() {
                continue;
            }
            case = case.after(decision);
            match step {
                Step::Open => {
                    votes.clear();
                    outdated = false;
                    had_quorum = false;
                    quorum = (3 * (MEMBERS.len() - recused.len())).div_ceil(5);
                }
                Step::Cast | Step::ChangeVote => {
                    prop_assert!(!outdated && !recused.contains(member));
                    votes.insert(member, choice);
                }
                Step::Recuse => {
                    recused.insert(member);
                    // A tally that counted the member no longer stands.
                    had_quorum &= votes.remove(member).is_none();
                }
                Step::Evidence => {
                    case = case.with_new_evidence();
                    outdated = true;
                }
                Step::Close => {
                    let count = |wanted| votes.values().filter(|&&choice| choice == wanted).count();
                    had_quorum = votes.len() >= quorum;
                    let recommended = case.valid_tally().is_some_and(|tally| tally.recommendation.is_some());
                    prop_assert!(!outdated);
                    prop_assert_eq!(recommended, had_quorum && count(Choice::For) > count(Choice::Against));
                }
            }
            let ruling = Ruling { reasons: Some("Reasons".into()), ..ruling(Motion::AcceptObserved, "world") };
            prop_assert_eq!(case.decide(ruling, &[], NOW).is_ok(), had_quorum && !outdated);
        }
    }
}
