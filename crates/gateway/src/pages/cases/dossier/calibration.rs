//! The certificate that is applied to the reading.

use crate::pages::cases::view::CaseView;
use crate::pages::parts::certificates;
use crate::pages::prelude::*;
use contracts::{Application, Certificate, Role};

pub(super) async fn certificates(visit: &Visit, view: &CaseView) -> Result<Vec<Certificate>> {
    if view.may_calibrate() { certificates::own_in_force(visit).await } else { Ok(Vec::new()) }
}

fn application(context: &Context, own: &[Certificate]) -> Markup {
    let form = Form::about(context, calls::ApplyCertificate).back_to(Section::Calibration);
    let choice = form
        .select(Application::CERTIFICATE_ID, phrase!("page-calibration-certificate"), certificates::options(own))
        .hint(phrase!("page-calibration-certificate-hint"))
        .required();
    form.folded(phrase!("page-calibration-apply"), choice, phrase!("page-calibration-apply-button"))
}

pub(super) fn section(context: &Context, view: &CaseView, own: &[Certificate]) -> Markup {
    let correction = &view.correction;
    let take_back = Form::about(context, calls::WithdrawCorrection).back_to(Section::Calibration);
    let used = correction.traced.as_ref().and_then(|traced| traced.certificate.as_ref());
    let may_take_back =
        |used: &Certificate| view.is_rapporteur() || view.visitor.acts_for(Role::Laboratory, &used.organisation);
    html! {
        @if let Some(cause) = correction.withdrawn_phrase() {
            p.note.warning { (phrase!("page-calibration-withdrawn", cause)) }
        }
        @if correction.traced.is_some() {
            (presentation::calibration::correction(correction, &|sha256| view.link(sha256)))
        } @else {
            p { (phrase!("page-calibration-none")) }
        }
        @if view.in_progress() && used.is_some_and(may_take_back) {
            (take_back.confirming(
                phrase!("page-calibration-take-off"),
                phrase!("page-calibration-take-off-effect"),
                phrase!("page-calibration-take-off-button"),
            ))
        }
        @if view.may_calibrate() { (application(context, own)) }
    }
}
