use crate::{commands, preview, views};
use contracts::*;

platform::serve!(checks_server::{Checks, ChecksServer} {
    get_screening(Id) -> Screening = views::get;
    preview_evidence(FileId) -> Preview = preview::get;
    write_layout(NewLayout) -> Text = preview::write_layout;
    try_layouts(LayoutTrial) -> SavedLayouts = preview::try_layouts;
    request_checks(Id) -> Nothing = commands::request;
} downloads {
    download_slice(Id) -> DownloadSliceStream = views::slice;
});
