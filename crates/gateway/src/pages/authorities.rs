//! The authorities that an admin trusts to say who signed a calibration certificate.

use super::form::Form;
use super::layout::Page;
use super::visit::Visit;
use contracts::{Nothing, Role};
use maud::html;
use platform::Result;
use presentation::table;

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    visit.must_be(Role::Admin)?;
    let installed = visit.peers().calibration(visit.token()?).list_authorities(Nothing {}).await?.into_inner().items;
    let form = Form::new(visit, "InstallAuthority").with_files();
    let hint = "In PEM or DER. Install the root, and any authority between it and the laboratories.";
    let body = html! {
        p {
            "The signature of a Digital Calibration Certificate is trusted if it leads to one of these roots. It is \
             judged once, when the certificate is registered."
        }
        @if installed.is_empty() { p.note { "None is installed, so no signature is trusted." } } @else {
            (table("Authorities", &["Authority", "Kind", "Action"], installed.iter().map(|authority| [
                html! { (authority.name) br; small { code.hash { (authority.id) } } },
                html! { @if authority.root { "Root" } @else { "Intermediate" } },
                Form::named(visit, "RemoveAuthority", &authority.id).hidden("id", &authority.id).with(html! {}, "Remove"),
            ])))
        }
        (form.with(html! { (form.typed("file", "file", "An X.509 certificate").hint(hint).required()) }, "Install"))
    };
    Ok(Page::new("Certificate authorities", body))
}
