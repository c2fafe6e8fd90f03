//! Forms that keep what was typed. Each makes one call, and takes only the fields of that call's request.

pub(crate) mod choices;
pub(crate) mod columns;
mod control;
mod fields;
pub(crate) mod times;

pub(crate) use choices::Options;
pub(crate) use control::Control;
pub(crate) use fields::{Extra, FieldOf, carried_fixes, fields_of, label_of};

use super::context::Context;
use super::pairs::{Pairs, first};
use super::routes::{Param, Section};
use contracts::names::{CallName, Field, List, TypedCall, calls};
use contracts::{Claim, Credentials, Message};
use control::{Input, Kind};
use maud::{Markup, Render, html};
use phrasebook::{Phrase, phrase};
use platform::Error;
use std::marker::PhantomData;

/// The field that a service blames if somebody else has changed the thing meanwhile.
pub(crate) const OVERTAKEN: &str = "based_on";

/// `R` is the message whose fields it has.
pub(crate) struct Form<'c, R> {
    context: &'c Context,
    /// Unique on its page.
    name: String,
    call: CallName,
    hidden: Pairs,
    values: Pairs,
    is_posted: bool,
    error: Option<&'c Error>,
    has_files: bool,
    request: PhantomData<R>,
}

impl<'c> Form<'c, Claim> {
    /// It has the fields of the claim alone, as a draft does.
    pub(crate) fn filing(context: &'c Context) -> Self {
        let name = calls::FileOnce::NAME;
        Self::making(context, name, name.as_str())
    }
}

impl Form<'_, Credentials> {
    /// The fields of either form for signing in.
    pub(crate) fn credentials(&self) -> Markup {
        html! {
            (self.email(Credentials::EMAIL, phrase!("page-form-e-mail-address")).required())
            (self.password(Credentials::PASSWORD, phrase!("page-form-password")).required())
            (self.text(Credentials::CODE, phrase!("page-form-code")).hint(phrase!("page-form-code-hint")))
        }
    }
}

/// Making one.
impl<'c, R: Message> Form<'c, R> {
    pub(crate) fn new<C: TypedCall<Request = R>>(context: &'c Context, call: C) -> Self {
        Self::named(context, call, C::NAME.as_str())
    }

    /// For one of several on a page that make the same call.
    pub(crate) fn named<C: TypedCall<Request = R>>(context: &'c Context, _: C, name: &str) -> Self {
        Self::making(context, C::NAME, name)
    }

    /// For the case or other thing that the page is about.
    pub(crate) fn about<C: TypedCall<Request = R>>(context: &'c Context, call: C) -> Self {
        Self::about_one(context, call, C::NAME.as_str())
    }

    /// The same, for one of several.
    pub(crate) fn about_one<C: TypedCall<Request = R>>(context: &'c Context, call: C, name: &str) -> Self {
        let mut form = Self::named(context, call, name);
        form.hidden.push((Param::Id.name().into(), context.param(Param::Id).into()));
        form
    }

    fn making(context: &'c Context, call: CallName, name: &str) -> Self {
        // A form that has given its secret starts empty again.
        let gives_a_secret = matches!(call, CallName::Invite | CallName::CreateToken);
        let posted = context.posted_by(name).filter(|posted| posted.result.is_err() || !gives_a_secret);
        Self {
            context,
            name: name.into(),
            call,
            hidden: Pairs::new(),
            values: posted.map(|posted| posted.fields.clone()).unwrap_or_default(),
            is_posted: posted.is_some(),
            error: posted.and_then(|posted| posted.result.as_ref().err()),
            has_files: false,
            request: PhantomData,
        }
    }

    pub(crate) fn hidden(mut self, field: impl FieldOf<R>, value: &str) -> Self {
        self.hidden.push((field.name().into(), value.into()));
        self
    }

    /// Says in `field` what its author has seen. That stays through a refusal, unless the refusal has told them of the
    /// change.
    pub(crate) fn based_on(self, field: impl FieldOf<R>, present: &str) -> Self {
        let has_been_told = self.error.is_some_and(|error| error.field == OVERTAKEN);
        let seen = first(&self.values, field.name());
        let seen = if self.is_posted && !has_been_told && !seen.is_empty() { seen } else { present }.to_owned();
        self.hidden(field, &seen)
    }

    /// The page to go on to.
    pub(crate) fn then(self, page: impl ToString) -> Self {
        self.hidden(Extra::Then, &page.to_string())
    }

    /// Back to a section of this page.
    pub(crate) fn back_to(self, section: Section) -> Self {
        let page = format!("{}#{}", self.context.path, section.id());
        self.then(page)
    }

    pub(crate) fn with_files(self) -> Self {
        Self { has_files: true, ..self }
    }

    /// The values to start from, unless the form has just been posted.
    pub(crate) fn starting_from(self, request: &R) -> Self {
        self.starting_as_typed(fields_of(request))
    }

    /// The same, from what was once typed into it.
    pub(crate) fn starting_as_typed(mut self, values: Pairs) -> Self {
        if !self.is_posted {
            self.values.extend(values);
        }
        self
    }

    /// The same for one field, which has several values if it is a group of checkboxes.
    pub(crate) fn starting_with(self, field: impl FieldOf<R>, values: impl IntoIterator<Item: ToString>) -> Self {
        self.starting_as_typed(values.into_iter().map(|value| (field.name().into(), value.to_string())).collect())
    }
}

/// What it holds.
impl<R> Form<'_, R> {
    pub(crate) fn is_posted(&self) -> bool {
        self.is_posted
    }

    pub(crate) fn value(&self, field: &impl FieldOf<R>) -> &str {
        first(&self.values, field.name())
    }

    /// Whether the field, or any within it, has a value.
    pub(crate) fn has(&self, field: &impl FieldOf<R>) -> bool {
        self.values.iter().any(|(name, value)| name.starts_with(field.name()) && !value.is_empty())
    }

    /// The text of a list that it carries whole. Empty for one that it has in rows.
    pub(crate) fn carried<V>(&self, list: &Field<R, List<V>>) -> &str {
        first(&self.values, list.path())
    }

    /// How many rows of a list have values.
    pub(crate) fn rows<V>(&self, list: &Field<R, List<V>>) -> usize {
        let row = |(name, value): &(String, String)| {
            name.strip_prefix(list.path())?.split('.').nth(1)?.parse::<usize>().ok().filter(|_| !value.is_empty())
        };
        self.values.iter().filter_map(row).max().map_or(0, |last| last.min(99) + 1)
    }
}

/// Its controls.
impl<'c, R> Form<'c, R> {
    fn control(&self, field: impl FieldOf<R>, label: Phrase, kind: Kind) -> Control<'c> {
        let name = field.name();
        let values = self.values.iter().filter(|(known, _)| known == name);
        Control {
            context: self.context,
            id: format!("{}-{name}", self.name),
            name: name.into(),
            values: values.map(|(_, value)| value.clone()).collect(),
            form_error: self.error,
            label,
            hint: None,
            unchosen: None,
            is_required: false,
            kind,
        }
    }

    pub(crate) fn text(&self, field: impl FieldOf<R>, label: Phrase) -> Control<'c> {
        self.control(field, label, Kind::Input(Input::Text))
    }

    pub(crate) fn email(&self, field: impl FieldOf<R>, label: Phrase) -> Control<'c> {
        self.control(field, label, Kind::Input(Input::Email))
    }

    pub(crate) fn password(&self, field: impl FieldOf<R>, label: Phrase) -> Control<'c> {
        self.control(field, label, Kind::Input(Input::Password))
    }

    pub(crate) fn date(&self, field: impl FieldOf<R>, label: Phrase) -> Control<'c> {
        self.control(field, label, Kind::Input(Input::Date))
    }

    pub(crate) fn file(&self, field: impl FieldOf<R>, label: Phrase) -> Control<'c> {
        self.control(field, label, Kind::Input(Input::File))
    }

    pub(crate) fn area(&self, field: impl FieldOf<R>, label: Phrase) -> Control<'c> {
        self.control(field, label, Kind::Area)
    }

    pub(crate) fn select(&self, field: impl FieldOf<R>, label: Phrase, options: Options) -> Control<'c> {
        self.control(field, label, Kind::Select(options))
    }

    pub(crate) fn one_of(&self, field: impl FieldOf<R>, label: Phrase, options: Options) -> Control<'c> {
        self.control(field, label, Kind::OneOf(options))
    }

    pub(crate) fn any_of(&self, field: impl FieldOf<R>, label: Phrase, options: Options) -> Control<'c> {
        self.control(field, label, Kind::AnyOf(options))
    }

    /// For all the form's times.
    pub(crate) fn zone(&self) -> Control<'c> {
        self.select(Extra::Zone, phrase!("page-form-time-zone"), choices::plain(times::zones()))
            .hint(phrase!("page-form-time-zone-hint"))
    }

    pub(crate) fn check(&self, field: impl FieldOf<R>, label: Phrase) -> Markup {
        html! {
            label.choice.wide {
                input type="checkbox" name=(field.name()) value="true" checked[self.value(&field) == "true"];
                span { (label) }
            }
        }
    }

    /// A value among the controls that is not asked for.
    pub(crate) fn fixed(&self, field: impl FieldOf<R>, value: &str) -> Markup {
        html! { input type="hidden" name=(field.name()) value=(value); }
    }
}

/// Showing it.
impl<R> Form<'_, R> {
    /// `more` is for further buttons.
    pub(crate) fn with_buttons(&self, content: impl Render, button: Phrase, more: Markup) -> Markup {
        self.context.shown.borrow_mut().form |= self.is_posted;
        let encoding = self.has_files.then_some("multipart/form-data");
        // Without an action, the browser would keep the address's fragment, and scroll away from a field at fault.
        html! {
            form method="post" action=(self.context.address()) enctype=[encoding] {
                (self.fixed(Extra::Call, self.call.as_str()))
                (self.fixed(Extra::Form, &self.name))
                (self.fixed(Extra::Csrf, &self.context.csrf))
                (self.fixed(Extra::IdempotencyKey, &platform::new_id()))
                @for (name, value) in &self.hidden { input type="hidden" name=(name) value=(value); }
                (content)
                .buttons { button { (button) } (more) }
            }
        }
    }

    pub(crate) fn with(&self, content: impl Render, button: Phrase) -> Markup {
        self.with_buttons(content, button, html! {})
    }

    /// As nothing but its button.
    pub(crate) fn button(&self, button: Phrase) -> Markup {
        self.with(html! {}, button)
    }

    /// Behind a line that opens it, and open if it has just been posted.
    pub(crate) fn folded(&self, summary: impl Render, content: impl Render, button: Phrase) -> Markup {
        html! { details.action open[self.is_posted] { summary { (summary) } (self.with(content, button)) } }
    }

    /// The same, for a form that asks nothing and only says what it will do.
    pub(crate) fn confirming(&self, summary: Phrase, effect: Phrase, button: Phrase) -> Markup {
        self.folded(summary, html! { p.wide { (effect) } }, button)
    }
}
