use crate::commands;
use crate::views::{authorities, queries};
use contracts::*;

platform::serve!(calibration_server::{Calibration, CalibrationServer} {
    register_certificate(NewCertificate) -> Id = commands::certificates::register;
    list_certificates(Page) -> Certificates = queries::certificates;
    get_certificate(Id) -> Traced = queries::certificate;
    withdraw_certificate(Reasoned) -> Nothing = commands::certificates::withdraw;
    apply_certificate(Application) -> Correction = commands::corrections::apply;
    withdraw_correction(Id) -> Nothing = commands::corrections::withdraw;
    get_correction(Id) -> Correction = queries::correction;
    find_corrected(CaseIds) -> CaseIds = queries::corrected;
    register_comparison(NewComparison) -> Id = commands::comparisons::register;
    withdraw_comparison(Reasoned) -> Nothing = commands::comparisons::withdraw;
    attribute_result(NewAttribution) -> Nothing = commands::comparisons::attribute;
    list_comparisons(Page) -> Comparisons = queries::comparisons;
    install_authority(NewAuthority) -> Authorities = commands::authorities::install;
    list_authorities(Nothing) -> Authorities = authorities::list;
    remove_authority(Id) -> Nothing = commands::authorities::remove;
} downloads {
    download_registered_file(FileId) -> DownloadRegisteredFileStream = queries::download_registered;
    download_certificate_file(FileId) -> DownloadCertificateFileStream = queries::download;
});
