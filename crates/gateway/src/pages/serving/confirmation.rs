//! What a page says after a form has been accepted.

use contracts::names::CallName;
use phrasebook::{Phrase, phrase};

pub(super) fn of(call: Option<CallName>) -> Phrase {
    let Some(call) = call else { return phrase!("page-done-any") };
    match call {
        CallName::FileOnce => phrase!("page-done-file-once"),
        CallName::AmendCase => phrase!("page-done-amend-case"),
        CallName::SaveDraft => phrase!("page-done-save-draft"),
        CallName::DiscardDraft => phrase!("page-done-discard-draft"),
        CallName::WithdrawCase => phrase!("page-done-withdraw-case"),
        CallName::AttachEvidence => phrase!("page-done-attach-evidence"),
        CallName::DescribeEvidence => phrase!("page-done-describe-evidence"),
        CallName::WithdrawEvidence => phrase!("page-done-withdraw-evidence"),
        CallName::InterpretEvidence => phrase!("page-done-interpret-evidence"),
        CallName::SaveLayout => phrase!("page-done-save-layout"),
        CallName::RemoveLayout => phrase!("page-done-remove-layout"),
        CallName::RequestChecks => phrase!("page-done-request-checks"),
        CallName::RegisterCertificate => phrase!("page-done-register-certificate"),
        CallName::WithdrawCertificate => phrase!("page-done-withdraw-certificate"),
        CallName::RegisterComparison => phrase!("page-done-register-comparison"),
        CallName::WithdrawComparison => phrase!("page-done-withdraw-comparison"),
        CallName::ProposeBudget => phrase!("page-done-propose-budget"),
        CallName::FormCommittee => phrase!("page-done-form-committee"),
        CallName::WithdrawRequest => phrase!("page-done-withdraw-request"),
        CallName::WithdrawFinding => phrase!("page-done-withdraw-finding"),
        CallName::CastVote | CallName::ChangeVote => phrase!("page-done-cast-vote"),
        CallName::CancelBallot => phrase!("page-done-cancel-ballot"),
        CallName::IssueVerdict => phrase!("page-done-issue-verdict"),
        CallName::DeclineCase => phrase!("page-done-decline-case"),
        CallName::OpenReview => phrase!("page-done-open-review"),
        CallName::HandOverCandidate => phrase!("page-done-hand-over-candidate"),
        CallName::ReopenCandidate => phrase!("page-done-reopen-candidate"),
        CallName::FillGap => phrase!("page-done-fill-gap"),
        CallName::WithdrawGapFiles => phrase!("page-done-withdraw-gap-files"),
        CallName::DefineRegion => phrase!("page-done-define-region"),
        CallName::ChangeRegion => phrase!("page-done-change-region"),
        CallName::RevokeInvitation => phrase!("page-done-revoke-invitation"),
        CallName::RequestPasswordReset => phrase!("page-done-request-password-reset"),
        CallName::ResetPassword | CallName::ChangePassword => phrase!("page-done-reset-password"),
        _ => phrase!("page-done-any"),
    }
}
