//! The certificates that are registered, and the form that registers one.

use crate::pages::parts::{certificates, next_page};
use crate::pages::prelude::*;
use contracts::{Certificate, Certificates, NewCertificate, Role, Standard, TypedPoint};

const UNITS: [&str; 13] = ["°C", "°F", "K", "hPa", "kPa", "inHg", "m/s", "km/h", "kt", "mph", "mm/h", "mm", "in"];

pub(crate) struct CertificatesView {
    listed: Certificates,
    /// Those that a new one can replace. None for a visitor who cannot register one.
    replaceable: Option<Vec<Certificate>>,
}

pub(crate) async fn load(visit: &Visit) -> Result<CertificatesView> {
    let listed = visit.peers().calibration(visit.token()?).list_certificates(visit.page()).await?.into_inner();
    let replaceable = if visit.is(Role::Laboratory) { Some(certificates::own_in_force(visit).await?) } else { None };
    Ok(CertificatesView { listed, replaceable })
}

fn points(form: &Form<NewCertificate>) -> Markup {
    let points = NewCertificate::POINTS;
    html! {
        details.wide open[form.has(&points)] {
            summary { (phrase!("page-certificates-points")) }
            p { small { (phrase!("page-certificates-many-points")) } }
            @for row in 0..(form.rows(&points) + 3).clamp(12, 100) {
                @let (point, number) = (points.at(row), row + 1);
                .row {
                    (form.text(point.and(TypedPoint::REFERENCE), phrase!("page-certificates-reference", number)))
                    (form.text(point.and(TypedPoint::INDICATION), phrase!("page-certificates-indication", number)))
                    (form.text(
                        point.and(TypedPoint::EXPANDED_UNCERTAINTY),
                        phrase!("page-certificates-uncertainty", number),
                    ))
                    (form.text(point.and(TypedPoint::K), phrase!("page-certificates-coverage-factor", number)))
                }
            }
        }
    }
}

fn standards(form: &Form<NewCertificate>) -> Markup {
    html! {
        @for row in 0..(form.rows(&NewCertificate::STANDARDS) + 1).clamp(2, 20) {
            @let standard = NewCertificate::STANDARDS.at(row);
            .row.wide {
                (form.text(standard.and(Standard::NAME), phrase!("page-certificates-standard", number = row + 1)))
                (form.text(standard.and(Standard::CERTIFICATE), phrase!("page-certificates-standard-certificate")))
                (form.text(standard.and(Standard::LABORATORY), phrase!("page-certificates-standard-issuer")))
            }
        }
    }
}

fn registration(context: &Context, replaceable: &[Certificate]) -> Markup {
    let form = Form::new(context, calls::RegisterCertificate).with_files().then(Route::Certificate(ID));
    let media = choices::worded([
        ("air", phrase!("page-certificates-air")),
        ("liquid", phrase!("page-certificates-liquid-bath")),
    ]);
    let replaceable = certificates::options(replaceable);
    let fields = html! {
        (form.file(NewCertificate::FILE, phrase!("page-certificates-data"))
            .hint(phrase!("page-certificates-data-hint")))
        (form.file(NewCertificate::DOCUMENT, phrase!("page-certificates-document")))
        (form.select(NewCertificate::UNIT, phrase!("page-certificates-unit"), choices::plain(UNITS))
            .hint(phrase!("page-certificates-unit-hint")))
        (points(&form))
        p.wide { small { (phrase!("page-certificates-additions")) } }
        (form.text(NewCertificate::NUMBER, phrase!("page-certificates-number")))
        (form.text(NewCertificate::INSTRUMENT, phrase!("page-certificates-make-and-model")))
        (form.text(NewCertificate::SERIAL, phrase!("page-certificates-serial-number")))
        (form.date(NewCertificate::CALIBRATED_ON, phrase!("page-certificates-calibrated-on")))
        (form.date(NewCertificate::ISSUED_ON, phrase!("page-certificates-issued-on")))
        (form.date(NewCertificate::VALID_UNTIL, phrase!("page-certificates-valid-until")))
        (form.select(NewCertificate::MEDIUM, phrase!("page-certificates-medium"), media))
        (form.text(NewCertificate::AIR_SPEED, phrase!("page-certificates-air-speed")))
        (form.text(NewCertificate::CURRENT_MA, phrase!("page-certificates-current")))
        (form.text(NewCertificate::READOUT, phrase!("page-certificates-readout"))
            .hint(phrase!("page-certificates-readout-hint")))
        (form.text(NewCertificate::PRIMARY_REALISATION, phrase!("page-certificates-realisation"))
            .hint(phrase!("page-certificates-realisation-hint")))
        (form.select(NewCertificate::REPLACES, phrase!("page-certificates-replaces"), replaceable))
        (standards(&form))
        (form.check(NewCertificate::RESTRICTED, phrase!("page-certificates-restricted")))
    };
    form.folded(phrase!("page-certificates-register"), fields, phrase!("page-certificates-register-button"))
}

fn row(certificate: &Certificate) -> [Markup; 4] {
    [
        html! { a href=(Route::Certificate(&certificate.id)) { (certificates::name(certificate)) } },
        html! { (certificate.organisation) },
        html! { span.date { (certificate.statement.as_ref().map_or("", |stated| stated.calibrated_on())) } },
        match certificate.withdrawn_phrase() {
            None => html! { span.badge.passed { (phrase!("page-certificates-in-force")) } },
            Some(_) => html! { span.badge.suspect { (phrase!("page-certificates-withdrawn")) } },
        },
    ]
}

impl View for CertificatesView {
    fn render(&self, context: &Context) -> Page {
        let columns = [
            Text(phrase!("page-certificates-certificate")),
            Text(phrase!("page-certificates-laboratory")),
            Text(phrase!("page-certificates-calibrated")),
            Text(phrase!("page-certificates-state")),
        ];
        let body = html! {
            @if let Some(replaceable) = &self.replaceable { (registration(context, replaceable)) }
            @if self.listed.items.is_empty() {
                p { (phrase!("page-certificates-empty")) }
            } @else {
                (table(phrase!("page-certificates-title"), &columns, self.listed.items.iter().map(row)))
            }
            (next_page(context, &self.listed.next))
        };
        Page::new(phrase!("page-certificates-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { listed: any.message(), replaceable: any.maybe(Sampler::messages) }
    }
}
