use crate::{evidence, views};
use contracts::*;

platform::serve!(checks_server::{Checks, ChecksServer} {
    get_screening(Id) -> Screening = views::get;
    preview_evidence(FileId) -> Preview = evidence::preview;
});
