//! What any markup may know beside its view: the site, the address, the visitor, and a form that was just posted.

use super::pairs::{Pairs, borrowed, encode, first};
use super::routes::{Param, Route};
use contracts::{Person, Role};
use phrasebook::Phrase;
use platform::{Error, Result};
use prost_reflect::DynamicMessage;
use std::cell::RefCell;

/// Their roles decide what a page offers. The services decide what is allowed.
#[derive(Clone, Default)]
pub(crate) struct Visitor(pub(crate) Option<Person>);

impl Visitor {
    pub(crate) fn is_a_guest(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn is(&self, role: Role) -> bool {
        self.0.as_ref().is_some_and(|person| person.roles.contains(&role.into()))
    }

    pub(crate) fn has_id(&self, id: &str) -> bool {
        self.0.as_ref().is_some_and(|person| person.id == id)
    }

    pub(crate) fn belongs_to(&self, organisation: &str) -> bool {
        self.0.as_ref().is_some_and(|person| person.organisation == organisation)
    }

    pub(crate) fn acts_for(&self, role: Role, organisation: &str) -> bool {
        self.is(role) && self.belongs_to(organisation)
    }
}

/// That of the records.
pub(crate) struct Licence {
    pub(crate) name: String,
    pub(crate) url: String,
}

pub(crate) struct Posted {
    /// The name of the form on its page.
    pub(crate) form: String,
    pub(crate) fields: Pairs,
    pub(crate) result: Result<DynamicMessage>,
}

/// What the page has shown so far of the form that was posted.
#[derive(Default)]
pub(crate) struct Shown {
    pub(crate) form: bool,
    /// That of the field which was refused.
    pub(crate) label: Option<Phrase>,
}

#[derive(Default)]
pub(crate) struct Context {
    pub(crate) site_title: String,
    pub(crate) site_url: String,
    pub(crate) licence: Option<Licence>,
    pub(crate) path: String,
    pub(crate) path_params: Pairs,
    pub(crate) query: Pairs,
    pub(crate) visitor: Visitor,
    pub(crate) unread_notices: u32,
    /// What a form has to send back, to show that it comes from this site.
    pub(crate) csrf: String,
    pub(crate) is_from_another_site: bool,
    pub(crate) posted: Option<Posted>,
    pub(crate) shown: RefCell<Shown>,
}

impl Context {
    /// From the path, or else from the query. Empty if neither has it.
    pub(crate) fn param(&self, param: Param) -> &str {
        match first(&self.path_params, param.name()) {
            "" => first(&self.query, param.name()),
            value => value,
        }
    }

    /// The query without the word of what has just been done.
    pub(crate) fn lasting_query(&self) -> impl Iterator<Item = (&str, &str)> {
        borrowed(&self.query).filter(|(name, _)| *name != Param::Done.name())
    }

    /// This page with its query.
    pub(crate) fn address(&self) -> String {
        format!("{}?{}", self.path, encode(self.lasting_query())).trim_end_matches('?').into()
    }

    /// This page with one parameter of its query changed.
    pub(crate) fn address_with(&self, param: Param, value: &str) -> String {
        let others = self.lasting_query().filter(|(name, _)| *name != param.name());
        format!("{}?{}", self.path, encode(others.chain([(param.name(), value)])))
    }

    /// A public page, with the date and the units that the visitor has chosen.
    pub(crate) fn keeping<'q, const N: usize>(&'q self, route: Route, query: [(Param, &'q str); N]) -> String {
        route.with(query.into_iter().chain([Param::AsOf, Param::Unit].map(|kept| (kept, self.param(kept)))))
    }

    /// What was posted, if the form with this name posted it.
    pub(crate) fn posted_by(&self, form: &str) -> Option<&Posted> {
        self.posted.as_ref().filter(|posted| posted.form == form)
    }

    /// Why the form that was posted is not accepted.
    pub(crate) fn refusal(&self) -> Option<&Error> {
        self.posted.as_ref()?.result.as_ref().err()
    }
}
