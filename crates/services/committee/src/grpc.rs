use crate::{commands, views};
use contracts::*;

platform::serve!(committee_server::{Committee, CommitteeServer} {
    list_cases(CaseQuery) -> Queue = views::queue;
    get_proceedings(Id) -> Proceedings = views::proceedings;
    get_parties(Id) -> Parties = views::parties;
    decline_case(Reasoned) -> Nothing = commands::decline;
    form_committee(NewCommittee) -> Id = commands::form;
    make_request(NewRequest) -> Id = commands::request;
    withdraw_request(RequestId) -> Nothing = commands::withdraw_request;
    answer_request(Answer) -> Nothing = commands::answer;
    post_comment(NewComment) -> Id = commands::comment;
    record_finding(NewFinding) -> Nothing = commands::record_finding;
    withdraw_finding(FindingId) -> Nothing = commands::withdraw_finding;
    withdraw_conflict(Id) -> Nothing = commands::withdraw_conflict;
    declare_conflict(NewConflict) -> Nothing = commands::declare_conflict;
    open_ballot(NewBallot) -> Id = commands::open_ballot;
    cast_vote(NewVote) -> Nothing = commands::cast;
    change_vote(NewVote) -> Nothing = commands::change;
    close_ballot(BallotId) -> Tally = commands::close_ballot;
    cancel_ballot(Reasoned) -> Nothing = commands::cancel_ballot;
    issue_verdict(NewVerdict) -> Verdict = commands::decide;
    announce_evaluation(NewAnnouncement) -> Nothing = commands::announce;
    withdraw_announcement(Id) -> Nothing = commands::withdraw_announcement;
    publish_rejection(Id) -> Nothing = commands::publish_rejection;
    reopen_case(Reasoned) -> Nothing = commands::reopen;
});
