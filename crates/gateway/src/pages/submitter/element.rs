//! Choosing what a claim is about: its element, and a station or an event.

use crate::pages::prelude::*;
use catalogue::{Catalogue, Definition};
use contracts::Claim;
use contracts::names::Field;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    Station,
    Event,
}

impl Subject {
    fn name(self) -> &'static str {
        match self {
            Self::Station => "station",
            Self::Event => "event",
        }
    }

    /// The one that has just been chosen, or else the one that the form has, or else the usual one for the element.
    pub(super) fn of<R>(context: &Context, form: &Form<R>, claim: &Field<R, Claim>, element: &Definition) -> Self {
        let chosen = [Self::Station, Self::Event].into_iter().find(|one| one.name() == context.param(Param::At));
        let is_an_event =
            form.has(&claim.and(Claim::EVENT)) || (element.of_events && !form.has(&claim.and(Claim::STATION)));
        chosen.unwrap_or(if is_an_event { Self::Event } else { Self::Station })
    }
}

/// The shipped elements can be claimed while the archive is away.
pub(super) async fn catalogue(visit: &Visit) -> Catalogue {
    visit.catalogue().await.unwrap_or_default()
}

/// One that has just been chosen, or else that of the claim.
pub(super) fn chosen<'c>(context: &Context, catalogue: &'c Catalogue, claimed: &str) -> Option<&'c Definition> {
    catalogue.find(context.param(Param::Element)).or_else(|_| catalogue.find(claimed)).ok()
}

pub(super) fn chooser(context: &Context, catalogue: &Catalogue) -> Markup {
    let mut families: Vec<&str> = Vec::new();
    for element in catalogue.all() {
        if !families.contains(&element.family.as_str()) {
            families.push(&element.family);
        }
    }
    let (name, draft) = (Param::Element.name(), context.param(Param::Draft));
    html! {
        form method="get" {
            @if !draft.is_empty() { input type="hidden" name=(Param::Draft.name()) value=(draft); }
            .field {
                label for=(name) { (phrase!("page-element-label")) }
                select id=(name) name=(name) required {
                    option value="" { "–" }
                    @for family in families {
                        optgroup label=(words::family(family)) {
                            @for element in catalogue.all().filter(|element| element.family == family) {
                                option value=(element.name) { (words::element(element)) }
                            }
                        }
                    }
                }
            }
            .buttons { button { (phrase!("page-element-continue")) } }
        }
    }
}

/// They come before the fields, since going either way loses what was typed.
pub(super) fn other_ways(context: &Context, catalogue: &Catalogue, subject: Subject) -> Markup {
    let (other, invitation) = match subject {
        Subject::Station => (Subject::Event, phrase!("page-element-of-an-event")),
        Subject::Event => (Subject::Station, phrase!("page-element-of-a-station")),
    };
    html! {
        details.action {
            summary { (phrase!("page-element-another")) }
            p { (phrase!("page-element-another-warning")) }
            (chooser(context, catalogue))
        }
        p { a href=(context.address_with(Param::At, other.name())) { (invitation) } }
    }
}
