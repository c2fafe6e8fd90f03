//! The handler of each method. The proto's `Watch` has the methods of both the watch and the feed.

use std::sync::Arc;
use tonic::service::Routes;

pub(crate) fn routes(node: Arc<platform::Node>, routes: Routes) -> Routes {
    watch::routes(node.clone(), network::routes(node, routes))
}

mod network {
    use crate::network::{commands, views};
    use contracts::*;

    platform::serve!(observations_server::{Observations, ObservationsServer} {
        begin_load(NewLoad) -> LoadProgress = commands::loads::begin;
        complete_load(Id) -> Load = commands::loads::complete;
        withdraw_load(Reasoned) -> Nothing = commands::loads::withdraw;
        list_loads(Nothing) -> Loads = views::loads::list;
        cut_slice(SliceQuery) -> Slice = views::slices::cut;
    } uploads {
        load_file(Upload) -> FileLoaded = commands::loads::load_file;
    });
}

mod watch {
    use crate::{feed, watch};
    use contracts::*;

    platform::serve!(watch_server::{Watch, WatchServer} {
        list_candidates(CandidateQuery) -> Candidates = watch::views::candidates::list;
        get_candidate(Id) -> CandidateReport = watch::views::candidates::get;
        dismiss_candidate(Reasoned) -> Nothing = watch::commands::dismiss;
        hand_over_candidate(NewHandover) -> Nothing = watch::commands::hand_over;
        reopen_candidate(Id) -> Nothing = watch::commands::reopen;
        return_candidate(DiscardedDraft) -> Nothing = watch::commands::take_back;

        get_feed_status(Nothing) -> FeedStatus = feed::views::status::get;
        list_rejects(Page) -> Rejects = feed::views::rejects::list;
        take_message(FeedMessage) -> Nothing = feed::commands::posted::take;
        list_gaps(GapQuery) -> Gaps = feed::views::gaps::list;
        get_gap(Id) -> Gap = feed::views::gaps::get;
        declare_gap(NewGap) -> Gap = feed::commands::gaps::declare;
        dismiss_gap(Reasoned) -> Nothing = feed::commands::gaps::dismiss;
        reopen_gap(Id) -> Nothing = feed::commands::gaps::reopen;
        fill_gap(NewGapFiles) -> GapFilling = feed::commands::files::fill;
        list_gap_files(GapFilesQuery) -> GapFiles = feed::views::gaps::list_files;
        withdraw_gap_files(GapWithdrawal) -> Gap = feed::commands::files::withdraw;
    } downloads {
        download_original(FileId) -> DownloadOriginalStream = watch::views::candidates::download;
    });
}
