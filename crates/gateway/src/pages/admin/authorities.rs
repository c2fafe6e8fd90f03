//! The authorities that an admin trusts to say who signed a calibration certificate.

use crate::pages::prelude::*;
use contracts::{Authority, Id, NewAuthority, Nothing, Role};

pub(crate) struct AuthoritiesView {
    installed: Vec<Authority>,
}

pub(crate) async fn load(visit: &Visit) -> Result<AuthoritiesView> {
    visit.must_be(Role::Admin)?;
    let installed = visit.peers().calibration(visit.token()?).list_authorities(Nothing {}).await?.into_inner().items;
    Ok(AuthoritiesView { installed })
}

fn row(context: &Context, authority: &Authority) -> [Markup; 3] {
    let remove = Form::named(context, calls::RemoveAuthority, &authority.id).hidden(Id::ID, &authority.id);
    let kind = if authority.root { phrase!("page-authorities-root") } else { phrase!("page-authorities-intermediate") };
    [
        html! { (authority.name) br; small { code.hash { (authority.id) } } },
        html! { (kind) },
        remove.button(phrase!("page-authorities-remove")),
    ]
}

impl View for AuthoritiesView {
    fn render(&self, context: &Context) -> Page {
        let form = Form::new(context, calls::InstallAuthority).with_files();
        let file = form
            .file(NewAuthority::FILE, phrase!("page-authorities-file"))
            .hint(phrase!("page-authorities-file-hint"))
            .required();
        let columns = [
            Text(phrase!("page-authorities-authority")),
            Text(phrase!("page-authorities-kind")),
            Text(phrase!("page-authorities-action")),
        ];
        let body = html! {
            p { (phrase!("page-authorities-introduction")) }
            @if self.installed.is_empty() {
                p.note { (phrase!("page-authorities-empty")) }
            } @else {
                (table(
                    phrase!("page-authorities-caption"),
                    &columns,
                    self.installed.iter().map(|one| row(context, one)),
                ))
            }
            (form.with(file, phrase!("page-authorities-install")))
        };
        Page::new(phrase!("page-authorities-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { installed: any.messages() }
    }
}
