//! The program as its users meet it: real processes, real HTTP, real databases.
//!
//! Tests that need more than Rust are ignored by default, each saying which `make` target runs it. They then fail,
//! and never skip, if what they need is missing.

mod access;
mod accounts;
mod analyses;
mod archive;
mod budgets;
mod calculations;
mod cases;
mod compatibility;
mod conformance;
mod crowds;
mod cyclones;
mod damage;
mod downloads;
mod elements;
mod fairness;
mod faults;
mod files;
mod flags;
mod freezing;
mod harness;
mod imports;
mod instruments;
mod interface;
mod judged;
mod language;
mod layouts;
mod manual;
mod methods;
mod mistakes;
mod model;
mod network;
mod notices;
mod ogc;
mod operations;
mod outcomes;
mod private;
mod public_pages;
mod radiation;
mod reanalysis;
mod record_forms;
mod regions;
mod reports;
mod restores;
mod retries;
mod reviews;
mod searches;
mod stored_events;
mod stories;
mod structure;
mod traceability;
mod verification;
mod watch;

/// The one suite, on SQLite with the in-process bus and on PostgreSQL with RabbitMQ.
macro_rules! on_both_deployments {
    ($($module:ident::$test:ident,)*) => {
        mod embedded {
            $(#[test] fn $test() { crate::$module::$test(crate::harness::System::embedded(&[])) })*
        }
        mod distributed {
            $(#[test] #[ignore = "make test-distributed"] fn $test() { crate::$module::$test(crate::harness::System::distributed(Default::default())) })*
        }
    };
}

on_both_deployments! {
    cases::mitribah_and_turbat_go_from_submission_to_the_archive,
    cases::a_rejected_case_is_never_public,
    cases::a_member_votes_once_and_new_evidence_voids_the_ballot,
    cases::a_killed_server_loses_nothing_and_goes_on,
    cases::a_bad_request_names_its_field_and_stores_nothing,
    cases::a_ballot_closes_at_its_deadline_and_an_embargo_holds_until_its_time,
    cases::a_job_that_keeps_failing_shows_on_its_case_and_blocks_no_other,
    damage::a_damaged_or_missing_file_is_never_served_screened_or_sealed,
    damage::the_audit_names_a_damaged_file_event_table_entry_or_load,
    retries::repeats_and_races_have_one_effect,
    retries::an_upload_with_other_bytes_is_no_repeat,
    archive::the_archive_remembers_what_stood_when,
    archive::revoking_a_record_reinstates_the_one_before,
    archive::nothing_confidential_is_public_and_a_rebuild_changes_nothing,
    searches::a_search_finds_by_name_country_box_and_period,
    searches::the_count_follows_verdicts_corrections_and_the_date,
    searches::a_track_is_found_where_it_passes,
    downloads::a_download_has_every_match_or_breaks_off,
    crowds::a_verdict_replaces_what_was_kept_once_its_embargo_ends,
    reviews::el_azizia_is_reviewed_and_revoked_and_the_past_stays_as_it_was,
    reviews::an_inherited_record_is_confirmed_and_then_amended,
    reviews::a_clerical_slip_is_corrected_in_the_open,
    elements::a_new_element_goes_from_its_definition_to_a_published_record,
    layouts::a_saved_layout_reads_the_next_file_and_its_dossier_stands_alone,
    layouts::of_colleagues_who_save_or_replace_at_once_one_wins,
    network::a_case_without_files_is_screened_against_the_network_and_its_dossier_runs_the_checks_again,
    network::a_load_goes_on_after_a_kill_and_changes_nothing_when_repeated,
    network::a_case_keeps_its_slice_until_the_rapporteur_asks,
    watch::a_candidate_becomes_a_draft_and_its_case_has_the_stations_history_and_the_feed,
    traceability::withdrawing_a_reference_standard_flags_the_published_record,
    traceability::a_replaced_certificate_makes_the_budget_stale_and_drift_enters_it,
}
