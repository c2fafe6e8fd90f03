use super::{Case, Decision, Refusal};
use contracts::dossier_noted::Change;
use contracts::*;
use proptest::{prelude::*, test_runner::RngSeed};

const NOW: &str = "2020-01-01T00:00:00.000Z";
const MEMBERS: [&str; 5] = ["a", "b", "c", "d", "e"];

impl Case {
    fn then(&mut self, decision: Decision) -> Result<&mut Self, Refusal> {
        decision?.into_iter().for_each(|event| {
            self.apply(&Envelope { event: Some(event), cause: "cause".into(), ..Envelope::default() })
        });
        Ok(self)
    }

    fn opening(&mut self, motion: Motion, deadline: Option<&str>) -> Result<&mut Self, Refusal> {
        let ballot = Ballot {
            id: self.record.ballots.len().to_string(),
            motion: motion.into(),
            majority: 0.5,
            deadline: deadline.map(Into::into),
            ..Ballot::default()
        };
        self.then(self.open(ballot, 0.6, NOW))
    }

    fn last_id(&self) -> String {
        self.record.ballots.last().map(|ballot| ballot.id.clone()).unwrap_or_default()
    }

    fn voting(&mut self, member: &str, choice: Choice, changing: bool) -> Result<&mut Self, Refusal> {
        self.then(self.vote(
            &self.last_id(),
            Vote { member: member.into(), choice: choice.into(), dissent: String::new() },
            changing,
            NOW,
        ))
    }

    fn closing(&mut self) -> Result<&mut Self, Refusal> {
        self.then(self.close(&self.last_id(), NOW).map(|closed| vec![closed.into()]))
    }

    fn noting(&mut self, change: Option<Change>) -> &mut Self {
        self.then(self.changed_by(
            DossierNoted { what: "Evidence".into(), material: true, change, ..DossierNoted::default() },
            "Evidence",
        ))
        .unwrap()
    }

    fn deciding(&mut self, decision: Motion, regions: &[&str], reasons: &str) -> Result<Effect, Refusal> {
        let recognised_for = regions.iter().map(|&region| region.into()).collect();
        let verdict = self.decide(
            NewVerdict { decision: decision.into(), recognised_for, reasons: reasons.into(), ..NewVerdict::default() },
            &[],
            NOW,
        )?;
        self.then(Ok(vec![VerdictIssued { verdict: Some(verdict.clone()) }.into()])).map(|_| verdict.effect())
    }

    fn carrying(&mut self, motion: Motion) -> &mut Self {
        self.opening(motion, None).unwrap();
        MEMBERS[..3].iter().for_each(|member| assert!(self.voting(member, Choice::For, false).is_ok()));
        self.closing().unwrap()
    }
}

fn before_a_committee_of_five() -> Case {
    let observed = Observed { value: 54.0, regions: vec!["world".into(), "ra-2".into()], ..Observed::default() };
    let formed = CommitteeFormed { members: MEMBERS.map(Into::into).into(), ..CommitteeFormed::default() };
    Case::default()
        .then(Ok(vec![CaseReceived { observed: Some(observed), ..CaseReceived::default() }.into(), formed.into()]))
        .unwrap()
        .clone()
}

#[test]
fn a_member_votes_once_and_may_change_the_vote() {
    let mut case = before_a_committee_of_five();
    case.opening(Motion::Reject, None).unwrap().voting("a", Choice::For, false).unwrap();
    assert_eq!(case.voting("a", Choice::For, false).err(), Some(Refusal::AlreadyVoted));
    assert_eq!(case.voting("stranger", Choice::For, false).err(), Some(Refusal::NotInElectorate));
    let tally = case.voting("a", Choice::Against, true).unwrap().closing().unwrap().record.ballots[0].tally.unwrap();
    assert_eq!((tally.in_favour, tally.against, tally.quorate), (0, 1, false));
}

#[test]
fn new_evidence_voids_an_open_ballot_and_outdates_a_closed_one() {
    let mut case = before_a_committee_of_five();
    case.opening(Motion::Reject, None).unwrap().noting(None);
    assert_eq!(case.voting("a", Choice::For, false).err(), Some(Refusal::BallotClosed));
    assert_eq!(case.carrying(Motion::Reject).noting(None).deciding(Motion::Reject, &[], ""), Err(Refusal::NoBallot));
}

#[test]
fn a_ballot_with_a_deadline_runs_until_then() {
    let mut case = before_a_committee_of_five();
    case.opening(Motion::Reject, Some("2021")).unwrap();
    assert_eq!(case.closing().err(), Some(Refusal::TooEarly));
    assert_eq!(
        case.vote("0", Vote { member: "a".into(), ..Vote::default() }, false, "2022"),
        Err(Refusal::BallotClosed)
    );
    assert!(case.close("0", "2022").is_ok());
}

#[test]
fn an_adjusted_value_needs_a_budget_on_the_present_calibration() {
    let mut case = before_a_committee_of_five();
    let budget = BudgetNoted {
        adjusted: Some(Adjusted { value: 53.9, expanded_uncertainty: 0.1 }),
        reading: 54.0,
        calibration_event: "cause".into(),
    };
    assert_eq!(
        case.noting(Some(Change::Budget(budget))).opening(Motion::AcceptAdjusted, None).err(),
        Some(Refusal::NoBudget)
    );
    case.noting(Some(Change::Calibration(true)))
        .carrying(Motion::AcceptAdjusted)
        .deciding(Motion::AcceptAdjusted, &["ra-2"], "")
        .unwrap();
    assert_eq!((case.record.verdicts[0].value, case.record.verdicts[0].expanded_uncertainty), (53.9, Some(0.1)));
}

#[test]
fn departing_from_the_recommendation_needs_reasons_and_a_region_must_hold_the_station() {
    let mut case = before_a_committee_of_five();
    assert!(matches!(
        case.carrying(Motion::AcceptObserved).deciding(Motion::Reject, &[], " "),
        Err(Refusal::Field("reasons", _))
    ));
    assert!(matches!(case.deciding(Motion::AcceptObserved, &["ra-6"], ""), Err(Refusal::Field("recognised_for", _))));
    assert_eq!(case.deciding(Motion::Reject, &[], "The log is missing."), Ok(Effect::Rejects));
}

#[test]
fn a_reopened_record_is_confirmed_amended_or_revoked_each_by_a_new_ballot() {
    let mut case = before_a_committee_of_five();
    let story = [
        (Motion::AcceptObserved, "ra-2", Effect::Recognises),
        (Motion::AcceptObserved, "ra-2", Effect::Confirms),
        (Motion::AcceptObserved, "world", Effect::Amends),
        (Motion::Reject, "world", Effect::Revokes),
    ];
    for (motion, region, effect) in story {
        assert_eq!(case.deciding(motion, &[region], ""), Err(Refusal::NoBallot));
        assert_eq!(case.carrying(motion).deciding(motion, &[region], ""), Ok(effect));
        assert_eq!(case.noting(None).summary().waiting_for, "the rapporteur, to consider reopening");
        case.then(case.reopen("New evidence".into())).unwrap();
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default() })]

    /// The test keeps its own count of who has a vote standing, and of whether the dossier has changed.
    #[test]
    fn no_order_of_events_yields_a_recommendation_without_quorum_or_on_an_outdated_dossier(
        steps in prop::collection::vec((0..24u8, prop::sample::select(&MEMBERS[..]), 1..=3i32), 1..80),
    ) {
        let mut case = before_a_committee_of_five();
        let (mut votes, mut recused) = (std::collections::BTreeMap::new(), std::collections::BTreeSet::new());
        let (mut quorum, mut outdated, mut had_quorum) = (0, false, false);
        for (step, member, choice) in steps {
            let choice = Choice::try_from(choice).unwrap();
            match step {
                0..=3 if case.opening(Motion::AcceptObserved, None).is_ok() => {
                    (votes, outdated, had_quorum) = Default::default();
                    quorum = (3 * (MEMBERS.len() - recused.len())).div_ceil(5);
                }
                4..=18 if case.voting(member, choice, step > 15).is_ok() => {
                    prop_assert!(!outdated && !recused.contains(member));
                    votes.insert(member, choice);
                }
                19 => {
                    case.then(case.declare(Conflict { member: member.into(), text: String::new(), recused: true })).unwrap();
                    recused.insert(member);
                    votes.remove(member);
                }
                20 => {
                    case.noting(None);
                    outdated = true;
                }
                21.. if case.closing().is_ok() => {
                    let count = |wanted| votes.values().filter(|&&choice| choice == wanted).count();
                    had_quorum = votes.len() >= quorum;
                    let recommended = case.record.ballots.last().unwrap().tally.unwrap().recommendation() == Motion::AcceptObserved;
                    prop_assert!(!outdated);
                    prop_assert_eq!(recommended, had_quorum && count(Choice::For) > count(Choice::Against));
                }
                _ => {}
            }
            prop_assert_eq!(case.clone().deciding(Motion::AcceptObserved, &[], "Reasons").is_ok(), had_quorum && !outdated);
        }
    }
}
