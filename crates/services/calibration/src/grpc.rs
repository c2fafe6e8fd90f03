use crate::{commands, views};
use contracts::*;

platform::serve!(calibration_server::{Calibration, CalibrationServer} {
    register_certificate(NewCertificate) -> Id = commands::register;
    list_certificates(Page) -> Certificates = views::certificates;
    get_certificate(Id) -> Traced = views::certificate;
    withdraw_certificate(Reasoned) -> Nothing = commands::withdraw;
    apply_certificate(Application) -> Correction = commands::apply;
    get_correction(Id) -> Correction = views::correction;
    find_corrected(CaseIds) -> CaseIds = views::corrected;
    register_comparison(NewComparison) -> Id = commands::compare;
    list_comparisons(Page) -> Comparisons = views::comparisons;
} downloads {
    download_certificate_file(FileId) -> DownloadCertificateFileStream = views::download;
});
