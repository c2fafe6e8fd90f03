//! How anyone checks the archive, and who has vouched for its log.

use super::layout::Page;
use super::visit::Visit;
use contracts::{Cosignature, Nothing};
use maud::{Markup, html};
use platform::Result;
use presentation::{table, words};

fn witnesses(cosignatures: &[Cosignature], size: &str) -> Markup {
    let row = |cosignature: &Cosignature| {
        [
            html! { (cosignature.witness) br; small { code.hash { (cosignature.key) } } },
            html! { (words::time(&cosignature.at)) },
            html! { (cosignature.size) " of " (size) },
        ]
    };
    html! {
        p { "A witness cosigns only one history, so the archive cannot show another to somebody else." }
        @if cosignatures.is_empty() { p.note { "No witness has cosigned this log." } } @else {
            (table("Witnesses", &["Witness", "Last cosigned", "#Entries"], cosignatures.iter().map(row)))
            p { "To demand one, add " code { "--witness-key" } ". Get the key from the witness itself, and not from here." }
        }
    }
}

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    let mut archive = visit.peers().archive("");
    let key = archive.get_key(Nothing {}).await?.into_inner().text;
    let rotations = archive.list_rotations(Nothing {}).await?.into_inner().items;
    let cosignatures = archive.list_cosignatures(Nothing {}).await?.into_inner().items;
    let checkpoint = archive.get_checkpoint(Nothing {}).await?.into_inner().text;
    let first_key = rotations.first().map_or(key.trim(), |first| &first.retired);
    let body = html! {
        p {
            "Every step of every case is an entry in one log that can only grow. Anyone can check that nothing was \
             changed or removed. Discussion, votes and pending cases are in the log as salted hashes, and stay \
             unreadable."
        }
        h2 { "Audit the whole log" }
        pre tabindex="0" { "extrema verify " (visit.gateway.deployment.settings.public_url()) }
        p { "It remembers the checkpoint, so the next run also shows whether history was rewritten meanwhile." }
        h2 { "Check one record, offline" }
        p {
            "Download the dossier from the record's page. This checks its hashes, proofs and signatures, and computes \
             its budget again:"
        }
        pre tabindex="0" { "extrema verify dossier.zip --key '" (first_key) "'" }
        @if !rotations.is_empty() {
            p { "That is the log's first key. It has handed over to these in turn, and serves for every dossier:" }
            ol { @for rotation in &rotations { li { code.hash { (rotation.key) } } } }
        }
        h2 { "Witnesses" }
        (witnesses(&cosignatures, checkpoint.lines().nth(1).unwrap_or_default()))
        h2 { "The present checkpoint" }
        pre tabindex="0" { (checkpoint) }
    };
    Ok(Page::new("Verify this archive", body))
}
