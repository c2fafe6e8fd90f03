use crate::commands;
use crate::views::{
    categories, copies, countries, elements, evaluations, log, publication, published, records, story, verdicts,
};
use contracts::*;

platform::serve!(archive_server::{Archive, ArchiveServer} {
    list_records(RecordQuery) -> Records = records::list;
    get_record(RecordId) -> Record = records::get;
    list_categories(Nothing) -> Categories = categories::list;
    get_category(CategoryId) -> Standings = categories::get;
    list_regions(Nothing) -> Regions = categories::regions;
    list_countries(Nothing) -> Countries = countries::list;
    list_verdicts(Nothing) -> Announcements = verdicts::all;
    page_verdicts(Page) -> Announcements = verdicts::page;
    get_story(RecordId) -> Story = story::get;
    preview_story(Prospect) -> Story = story::preview;
    list_published(PublishedQuery) -> PublishedIds = published::list;
    list_evaluations(Nothing) -> PendingClaims = evaluations::list;
    get_publication(Id) -> Publication = publication::get;
    list_elements(Nothing) -> Elements = elements::list;
    define_element(ElementDefinition) -> ElementDefinition = commands::define_element;
    correct_record(NewCorrection) -> Record = commands::correct;
    write_up_record(NewWriteUp) -> WriteUp = commands::write_up::write;
    define_region(Region) -> Nothing = commands::define_region;
    change_region(Region) -> Nothing = commands::change_region;
    import_records(Import) -> Imported = commands::import::at_once;
    preview_import(Import) -> Imported = commands::import::preview;
    confirm_import(Id) -> Imported = commands::import::confirm;
    get_key(Nothing) -> Text = log::key;
    get_checkpoint(Nothing) -> Text = log::checkpoint;
    list_rotations(Nothing) -> Rotations = log::rotations;
    list_cosignatures(Nothing) -> Cosignatures = log::cosignatures;
    list_entries(EntryQuery) -> Entries = log::entries;
    prove_inclusion(InclusionQuery) -> Proof = log::inclusion;
    prove_consistency(ConsistencyQuery) -> Proof = log::consistency;
} downloads {
    read_logged(LoggedQuery) -> ReadLoggedStream = copies::read;
    download_dossier(Id) -> DownloadDossierStream = publication::zip;
    download_disclosed(FileId) -> DownloadDisclosedStream = publication::file;
});
