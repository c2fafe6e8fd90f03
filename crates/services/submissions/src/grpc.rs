use crate::commands::{self, evidence, filing, layouts};
use crate::views::{self, cases, drafts};
use contracts::*;

platform::serve!(submissions_server::{Submissions, SubmissionsServer} {
    file_case(Claim) -> Id = filing::file;
    file_once(Filing) -> Id = filing::file_once;
    list_claims(Id) -> Claims = cases::claims;
    open_review(NewReview) -> Id = commands::review;
    get_case(Id) -> Case = cases::get;
    get_cases(CaseIds) -> Cases = cases::get_many;
    amend_case(Amendment) -> Nothing = commands::amend;
    withdraw_case(Reasoned) -> Nothing = commands::withdraw;
    interpret_evidence(Interpretation) -> Nothing = evidence::interpret;
    describe_evidence(Description) -> Nothing = evidence::describe;
    withdraw_evidence(FileId) -> Nothing = evidence::withdraw;
    save_layout(NewLayout) -> SavedLayout = layouts::save;
    list_fitting_layouts(FileId) -> SavedLayouts = layouts::list_fitting;
    list_layouts(Nothing) -> SavedLayouts = views::layouts::list;
    remove_layout(Id) -> Nothing = layouts::remove;
    save_draft(Draft) -> Id = filing::save_draft;
    file_draft(FinishedDraft) -> Id = filing::file_draft;
    list_drafts(Nothing) -> Drafts = drafts::list;
    discard_draft(Id) -> Nothing = filing::discard_draft;
} downloads {
    download_evidence(FileId) -> DownloadEvidenceStream = cases::download;
} uploads {
    attach_evidence(Upload) -> Evidence = evidence::attach;
});
