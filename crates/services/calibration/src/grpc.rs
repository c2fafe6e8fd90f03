use crate::commands;
use crate::views::{authorities, queries};
use contracts::*;

platform::serve!(calibration_server::{Calibration, CalibrationServer} {
    register_certificate(NewCertificate) -> Id = commands::register;
    list_certificates(Page) -> Certificates = queries::certificates;
    get_certificate(Id) -> Traced = queries::certificate;
    withdraw_certificate(Reasoned) -> Nothing = commands::withdraw;
    apply_certificate(Application) -> Correction = commands::apply;
    withdraw_correction(Id) -> Nothing = commands::withdraw_correction;
    get_correction(Id) -> Correction = queries::correction;
    find_corrected(CaseIds) -> CaseIds = queries::corrected;
    register_comparison(NewComparison) -> Id = commands::comparisons::register;
    withdraw_comparison(Reasoned) -> Nothing = commands::comparisons::withdraw;
    attribute_result(NewAttribution) -> Nothing = commands::comparisons::attribute;
    list_comparisons(Page) -> Comparisons = queries::comparisons;
    install_authority(NewAuthority) -> Authorities = commands::install_authority;
    list_authorities(Nothing) -> Authorities = authorities::list;
    remove_authority(Id) -> Nothing = commands::remove_authority;
} downloads {
    download_registered_file(FileId) -> DownloadRegisteredFileStream = queries::download_registered;
    download_certificate_file(FileId) -> DownloadCertificateFileStream = queries::download;
});
