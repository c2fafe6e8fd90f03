//! One control of a form, with its label, its hint, and the refusal if it is at fault.

use super::choices::Options;
use crate::pages::context::Context;
use maud::{Markup, Render, html};
use phrasebook::{Phrase, phrase};
use platform::Error;
use presentation::words;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Input {
    Text,
    Email,
    Password,
    Date,
    File,
}

impl Input {
    fn html_type(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Email => "email",
            Self::Password => "password",
            Self::Date => "date",
            Self::File => "file",
        }
    }
}

pub(super) enum Kind {
    Input(Input),
    Area,
    Select(Options),
    OneOf(Options),
    AnyOf(Options),
}

pub(crate) struct Control<'c> {
    pub(super) context: &'c Context,
    pub(super) id: String,
    pub(super) name: String,
    /// Several only in a group of checkboxes.
    pub(super) values: Vec<String>,
    /// Why the form was refused, whichever field is at fault.
    pub(super) form_error: Option<&'c Error>,
    pub(super) label: Phrase,
    pub(super) hint: Option<Phrase>,
    /// What a select means while nothing is chosen.
    pub(super) unchosen: Option<Phrase>,
    pub(super) is_required: bool,
    pub(super) kind: Kind,
}

impl Control<'_> {
    pub(crate) fn hint(self, hint: Phrase) -> Self {
        Self { hint: Some(hint), ..self }
    }

    pub(crate) fn unless_chosen(self, meaning: Phrase) -> Self {
        Self { unchosen: Some(meaning), ..self }
    }

    pub(crate) fn required(self) -> Self {
        Self { is_required: true, ..self }
    }

    fn value(&self) -> &str {
        self.values.first().map_or("", String::as_str)
    }

    fn fault(&self) -> Option<&Error> {
        let is_within = |rest: &str| rest.is_empty() || rest.starts_with('.');
        self.form_error.filter(|error| error.field.strip_prefix(&self.name).is_some_and(is_within))
    }

    fn invalid(&self) -> Option<&'static str> {
        self.fault().map(|_| "true")
    }

    fn has_lost_its_file(&self) -> bool {
        self.form_error.is_some() && matches!(self.kind, Kind::Input(Input::File))
    }

    fn help_id(&self) -> Option<String> {
        (self.fault().is_some() || self.has_lost_its_file() || self.hint.is_some()).then(|| format!("{}-help", self.id))
    }

    fn help(&self) -> Markup {
        html! {
            @if let Some(id) = self.help_id() {
                small id=(id) {
                    @if let Some(error) = self.fault() {
                        strong.error { (words::sentence(&words::without_flags(&error.phrase.text()))) } " "
                    }
                    @if self.has_lost_its_file() { (phrase!("page-form-file-forgotten")) " " }
                    @if let Some(hint) = &self.hint { (hint) }
                }
            }
        }
    }

    fn label(&self) -> Markup {
        html! { (self.label) @if self.is_required { span aria-hidden="true" { " *" } } }
    }

    fn labelled(&self, is_wide: bool, control: Markup) -> Markup {
        html! { .field.wide[is_wide] { label for=(self.id) { (self.label()) } (control) (self.help()) } }
    }

    fn input(&self, input: Input) -> Markup {
        let value = (!matches!(input, Input::Password | Input::File)).then(|| self.value());
        html! {
            input id=(self.id) type=(input.html_type()) name=(self.name) value=[value] required[self.is_required]
                aria-invalid=[self.invalid()] aria-describedby=[self.help_id()] autofocus[self.fault().is_some()];
        }
    }

    fn area(&self) -> Markup {
        let rows = self.value().lines().count().clamp(3, 24);
        html! {
            textarea id=(self.id) name=(self.name) rows=(rows) required[self.is_required]
                aria-invalid=[self.invalid()] aria-describedby=[self.help_id()] autofocus[self.fault().is_some()] {
                (self.value())
            }
        }
    }

    fn select(&self, options: &Options) -> Markup {
        let value = self.value();
        html! {
            select id=(self.id) name=(self.name) required[self.is_required]
                aria-invalid=[self.invalid()] aria-describedby=[self.help_id()] autofocus[self.fault().is_some()] {
                option value="" { @if let Some(meaning) = &self.unchosen { (meaning) } @else { "–" } }
                @for (option, text) in options {
                    option value=(option) selected[self.values.contains(option)] { (text) }
                }
                @if !value.is_empty() && options.iter().all(|(option, _)| option != value) {
                    option selected translate="no" { (value) }
                }
            }
        }
    }

    fn group(&self, html_type: &str, is_required: bool, options: &Options) -> Markup {
        html! {
            fieldset.field.wide.group aria-describedby=[self.help_id()] {
                legend { (self.label()) }
                @for (option, text) in options {
                    label.choice {
                        input type=(html_type) name=(self.name) value=(option) checked[self.values.contains(option)]
                            required[is_required] aria-invalid=[self.invalid()];
                        span { (text) }
                    }
                }
                (self.help())
            }
        }
    }
}

impl Render for Control<'_> {
    fn render(&self) -> Markup {
        if self.fault().is_some() {
            self.context.shown.borrow_mut().label = Some(self.label.clone());
        }
        match &self.kind {
            Kind::Input(input) => self.labelled(*input == Input::File, self.input(*input)),
            Kind::Area => self.labelled(true, self.area()),
            Kind::Select(options) => self.labelled(false, self.select(options)),
            Kind::OneOf(options) => self.group("radio", self.is_required, options),
            // A browser would demand every checkbox that is required.
            Kind::AnyOf(options) => self.group("checkbox", false, options),
        }
    }
}
