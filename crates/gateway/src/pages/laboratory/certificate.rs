//! One certificate, and the cases that have used it.

use crate::pages::parts::{case_title, certificates};
use crate::pages::prelude::*;
use contracts::{Case, Id, Reasoned, Role, Traced};

pub(crate) struct CertificateView {
    traced: Traced,
    /// None for one that the laboratory may no longer see.
    cases: Vec<Option<Case>>,
}

pub(crate) async fn load(visit: &Visit) -> Result<CertificateView> {
    let token = visit.token()?;
    let traced = visit.peers().calibration(token).get_certificate(visit.id()).await?.into_inner();
    let mut cases = Vec::new();
    for id in &traced.case_ids {
        cases.push(match visit.peers().submissions(token).get_case(Id { id: id.clone() }).await {
            Ok(case) => Some(case.into_inner()),
            Err(status) if status.code() == tonic::Code::NotFound => None,
            Err(status) => return Err(status.into()),
        });
    }
    Ok(CertificateView { traced, cases })
}

fn case(case: &Option<Case>) -> Markup {
    match case {
        Some(case) => html! { a href=(Route::Case(&case.id).at(Section::Calibration)) { (case_title(case)) } },
        None => html! { (phrase!("page-certificate-hidden-case")) },
    }
}

fn withdrawal(context: &Context) -> Markup {
    let form = Form::about(context, calls::WithdrawCertificate);
    let reason = form
        .area(Reasoned::REASON, phrase!("page-certificate-reason"))
        .hint(phrase!("page-certificate-reason-hint"))
        .required();
    form.folded(phrase!("page-certificate-withdraw"), reason, phrase!("page-certificate-withdraw-button"))
}

impl View for CertificateView {
    fn render(&self, context: &Context) -> Page {
        let certificate = self.traced.certificate.clone().unwrap_or_default();
        let link = |sha256: &str| Some(Route::CertificateFile { id: &certificate.id, sha256 }.to_string());
        let body = html! {
            h2 { (phrase!("page-certificate-what-it-states")) }
            (presentation::calibration::certificate(&self.traced, &link))
            @if !certificate.replaced_by.is_empty() {
                p {
                    a href=(Route::Certificate(&certificate.replaced_by)) { (phrase!("page-certificate-replacement")) }
                }
            }
            h2 { (phrase!("page-certificate-its-cases")) }
            @if self.cases.is_empty() {
                p { (phrase!("page-certificate-unused")) }
            } @else {
                ul { @for one in &self.cases { li { (case(one)) } } }
            }
            @if context.visitor.is(Role::Laboratory) && certificate.withdrawn_phrase().is_none() {
                (withdrawal(context))
            }
        };
        Page::about(certificates::name(&certificate), body).under(phrase!("page-certificate-kicker").text())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { traced: any.message(), cases: any.several(|any| any.maybe(Sampler::message)) }
    }
}
