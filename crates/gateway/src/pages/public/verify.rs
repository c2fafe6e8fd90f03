//! How anyone checks the archive, and who has vouched for its log.

use crate::pages::prelude::*;
use contracts::{Cosignature, KeyRotated, Nothing, RecordQuery};

pub(crate) struct VerifyView {
    key: String,
    /// The oldest first.
    rotations: Vec<KeyRotated>,
    cosignatures: Vec<Cosignature>,
    checkpoint: String,
    /// The id of a record to try it on.
    example: Option<String>,
}

pub(crate) async fn load(visit: &Visit) -> Result<VerifyView> {
    let mut archive = visit.peers().archive("");
    let latest =
        archive.page_verdicts(contracts::Page { cursor: String::new(), limit: Some(1) }).await?.into_inner().items;
    let any = RecordQuery { limit: Some(1), skip_total: true, ..RecordQuery::default() };
    let any = archive.list_records(any).await?.into_inner().items;
    Ok(VerifyView {
        example: latest.into_iter().filter_map(|verdict| verdict.record).chain(any).next().map(|record| record.id),
        key: archive.get_key(Nothing {}).await?.into_inner().text,
        rotations: archive.list_rotations(Nothing {}).await?.into_inner().items,
        cosignatures: archive.list_cosignatures(Nothing {}).await?.into_inner().items,
        checkpoint: archive.get_checkpoint(Nothing {}).await?.into_inner().text,
    })
}

fn witnesses(view: &VerifyView) -> Markup {
    // A checkpoint's second line is the size of its log.
    let size = view.checkpoint.lines().nth(1).unwrap_or_default();
    let row = |cosignature: &Cosignature| {
        [
            html! { (cosignature.witness) br; small { code.hash { (cosignature.key) } } },
            html! { (words::time(&cosignature.at)) },
            html! { (phrase!("page-verify-cosigned-entries", cosigned = cosignature.size, size)) },
        ]
    };
    let columns = [
        Text(phrase!("page-verify-witness")),
        Text(phrase!("page-verify-last-cosigned")),
        Number(phrase!("page-verify-entries")),
    ];
    html! {
        p { (phrase!("page-verify-witnessing")) }
        @if view.cosignatures.is_empty() {
            p.note { (phrase!("page-verify-no-witness")) }
        } @else {
            (table(phrase!("page-verify-witnesses"), &columns, view.cosignatures.iter().map(row)))
            p { (markup!("page-verify-demand-witness", flag = html! { code { "--witness-key" } })) }
        }
    }
}

impl View for VerifyView {
    fn render(&self, context: &Context) -> Page {
        let first_key = self.rotations.first().map_or(self.key.trim(), |first| &first.retired);
        let body = html! {
            p { (phrase!("page-verify-introduction")) }
            h2 { (phrase!("page-verify-get-the-program")) }
            @let program = html! { code { "extrema" } };
            p { (markup!("page-verify-the-program", program, version = env!("CARGO_PKG_VERSION"))) }
            pre tabindex="0" { "cargo install --locked --path crates/extrema" }
            h2 { (phrase!("page-verify-audit-whole-log")) }
            pre tabindex="0" { "extrema verify " (context.site_url) }
            p { (phrase!("page-verify-remembers")) }
            h2 { (phrase!("page-verify-check-one-record-offline")) }
            p { (phrase!("page-verify-download")) }
            @if let Some(id) = &self.example {
                pre tabindex="0" {
                    "curl -fsS -o dossier.zip " (context.site_url) (Route::DossierZip(id)) "\n"
                    "extrema verify dossier.zip --key \"" (first_key) "\""
                }
            } @else {
                p.note { (phrase!("page-verify-no-dossier")) }
            }
            p { (phrase!("page-verify-other-dossiers")) }
            @if !self.rotations.is_empty() {
                p { (phrase!("page-verify-rotations")) }
                ol { @for rotation in &self.rotations { li { code.hash { (rotation.key) } } } }
            }
            h2 { (phrase!("page-verify-witnesses")) }
            (witnesses(self))
            h2 { (phrase!("page-verify-the-present-checkpoint")) }
            pre tabindex="0" { (self.checkpoint) }
        };
        Page::new(phrase!("page-verify-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            key: any.text(),
            rotations: any.messages(),
            cosignatures: any.messages(),
            checkpoint: any.text(),
            example: any.maybe(Sampler::text),
        }
    }
}
