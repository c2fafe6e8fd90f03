//! Who agrees to be named in the published report.

use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use contracts::{Author, AuthorId, Authorship};

fn removal(context: &Context, author: &Author) -> Markup {
    Form::about_one(context, calls::RemoveAuthor, &format!("author-{}", author.person))
        .hidden(AuthorId::PERSON, &author.person)
        .back_to(Section::Committee)
        .button(phrase!("page-authors-remove", name = &author.name))
}

fn agreement(context: &Context, view: &CaseView) -> Markup {
    let person = view.visitor.0.clone().unwrap_or_default();
    let own = view.proceedings.authors.iter().find(|author| author.person == person.id);
    let form = Form::about(context, calls::AgreeToBeNamed)
        .back_to(Section::Committee)
        .starting_with(Authorship::NAME, [own.map_or(&person.name, |own| &own.name)])
        .starting_with(Authorship::AFFILIATION, [own.map_or(&person.organisation, |own| &own.affiliation)]);
    let fields = html! {
        (form.text(Authorship::NAME, phrase!("page-authors-name")).required())
        (form.text(Authorship::AFFILIATION, phrase!("page-authors-affiliation")))
        p.wide { small { (phrase!("page-authors-effect")) } }
    };
    form.folded(phrase!("page-authors-agree"), fields, phrase!("page-authors-agree-button"))
}

pub(super) fn part(context: &Context, view: &CaseView) -> Markup {
    let authors = &view.proceedings.authors;
    let may_remove = |author: &&Author| view.is_rapporteur() || view.visitor.has_id(&author.person);
    html! {
        h3 { (phrase!("page-authors-title")) }
        @if authors.is_empty() {
            p { (phrase!("page-authors-none")) }
        } @else {
            p { (Phrase::semicolons(authors.iter().map(words::author))) }
            .switches { @for author in authors.iter().filter(may_remove) { (removal(context, author)) } }
        }
        (agreement(context, view))
    }
}
