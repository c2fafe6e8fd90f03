//! Form fields that keep what was typed, and mark the one that was refused.

use super::times;
use super::visit::{Pairs, Visit, first};
use contracts::{Message, Named, json};
use maud::{Markup, Render, html};
use platform::Error;
use presentation::words;

pub(super) type Options = Vec<(String, String)>;

/// The values of an enum, with their names as words.
pub(super) fn options<E: Named>() -> Options {
    E::NAMES.iter().map(|(_, name)| ((*name).into(), words::capitalised(name))).collect()
}

pub(super) fn plain_options<T: ToString>(values: impl IntoIterator<Item = T>) -> Options {
    values.into_iter().map(|value| (value.to_string(), value.to_string())).collect()
}

pub(super) fn countries() -> Options {
    climatology::region::countries().into_iter().map(|(code, name)| (code.into(), name.into())).collect()
}

/// A message as the fields of a form, whose names start with `prefix`.
pub(super) fn fields_of(prefix: &str, message: &impl Message) -> Pairs {
    fn flatten(name: String, value: &serde_json::Value, fields: &mut Pairs) {
        use serde_json::Value;
        match value {
            Value::Object(entries) => {
                entries.iter().for_each(|(key, value)| flatten(format!("{name}.{key}"), value, fields))
            }
            Value::Array(items) => {
                items.iter().enumerate().for_each(|(at, item)| flatten(format!("{name}.{at}"), item, fields))
            }
            Value::String(text) => fields.push((name, text.clone())),
            Value::Null => {}
            other => fields.push((name, other.to_string())),
        }
    }
    let mut fields = Pairs::new();
    flatten(prefix.into(), &json::of(message), &mut fields);
    fields.into_iter().map(|(name, value)| (name.trim_start_matches('.').into(), value)).collect()
}

pub(super) struct Form<'v> {
    visit: &'v Visit,
    /// Unique on its page.
    name: String,
    call: &'static str,
    hidden: Pairs,
    values: Pairs,
    posted: bool,
    error: Option<&'v Error>,
    with_files: bool,
}

impl<'v> Form<'v> {
    pub(super) fn new(visit: &'v Visit, call: &'static str) -> Self {
        Self::named(visit, call, call)
    }

    pub(super) fn named(visit: &'v Visit, call: &'static str, name: &str) -> Self {
        let posted = visit.posted.as_ref().filter(|posted| first(&posted.fields, "_form") == name);
        // A form that has given its secret starts empty again.
        let posted = posted.filter(|posted| posted.result.is_err() || !["Invite", "CreateToken"].contains(&call));
        let values = posted.map(|posted| posted.fields.clone()).unwrap_or_default();
        let error = posted.and_then(|posted| posted.result.as_ref().err());
        Self {
            visit,
            name: name.into(),
            call,
            hidden: Pairs::new(),
            values,
            posted: posted.is_some(),
            error,
            with_files: false,
        }
    }

    /// For the case or other thing that the page is about.
    pub(super) fn about(visit: &'v Visit, call: &'static str) -> Self {
        Self::new(visit, call).hidden("id", visit.param("id"))
    }

    pub(super) fn hidden(mut self, name: &str, value: &str) -> Self {
        self.hidden.push((name.into(), value.into()));
        self
    }

    /// Says in the field `name` what its author has seen. That stays through a refusal, unless the refusal has told
    /// them of the change.
    pub(super) fn based_on(self, name: &str, present: &str) -> Self {
        let has_been_told = self.error.is_some_and(|error| error.field == "based_on");
        let seen = Some(self.value(name).to_owned()).filter(|seen| self.posted && !has_been_told && !seen.is_empty());
        self.hidden(name, seen.as_deref().unwrap_or(present))
    }

    pub(super) fn then(self, page: &str) -> Self {
        self.hidden("_then", page)
    }

    /// Back to a section of this page.
    pub(super) fn back_to(self, anchor: &str) -> Self {
        let page = format!("{}#{anchor}", self.visit.request.path());
        self.then(&page)
    }

    pub(super) fn with_files(self) -> Self {
        Self { with_files: true, ..self }
    }

    /// The values to start from, unless the form has just been posted.
    pub(super) fn starting(self, values: Pairs) -> Self {
        if self.posted { self } else { Self { values, ..self } }
    }

    pub(super) fn is_posted(&self) -> bool {
        self.posted
    }

    pub(super) fn value(&self, name: &str) -> &str {
        first(&self.values, name)
    }

    /// Whether any field whose name starts so has a value.
    pub(super) fn has(&self, prefix: &str) -> bool {
        self.values.iter().any(|(name, value)| name.starts_with(prefix) && !value.is_empty())
    }

    /// How many rows of a list have values.
    pub(super) fn rows(&self, list: &str) -> usize {
        let row = |(name, value): &(String, String)| {
            name.strip_prefix(list)?.split('.').nth(1)?.parse::<usize>().ok().filter(|_| !value.is_empty())
        };
        self.values.iter().filter_map(row).max().map_or(0, |last| last.min(99) + 1)
    }

    fn field(&self, name: &str, label: &str, control: Control) -> Field<'_> {
        Field { form: self, name: name.into(), label: label.into(), hint: String::new(), required: false, control }
    }

    pub(super) fn text(&self, name: &str, label: &str) -> Field<'_> {
        self.typed("text", name, label)
    }

    /// With an HTML input type, such as "date" or "file".
    pub(super) fn typed(&self, kind: &'static str, name: &str, label: &str) -> Field<'_> {
        self.field(name, label, Control::Input(kind))
    }

    /// For all the form's times.
    pub(super) fn zone(&self) -> Field<'_> {
        self.select(times::ZONE, "Time zone", plain_options(times::zones()))
            .hint("Of a time that is typed without its offset.")
    }

    pub(super) fn area(&self, name: &str, label: &str) -> Field<'_> {
        self.field(name, label, Control::Area)
    }

    pub(super) fn select(&self, name: &str, label: &str, options: Options) -> Field<'_> {
        self.field(name, label, Control::Select(options))
    }

    pub(super) fn one_of(&self, name: &str, label: &str, options: Options) -> Field<'_> {
        self.field(name, label, Control::Group("radio", options))
    }

    pub(super) fn any_of(&self, name: &str, label: &str, options: Options) -> Field<'_> {
        self.field(name, label, Control::Group("checkbox", options))
    }

    pub(super) fn check(&self, name: &str, label: &str) -> Markup {
        html! {
            label.choice.wide {
                input type="checkbox" name=(name) value="true" checked[self.value(name) == "true"]; span { (label) }
            }
        }
    }

    /// `more` is for further buttons.
    pub(super) fn with_buttons(&self, content: Markup, button: &str, more: Markup) -> Markup {
        self.visit.rendered.borrow_mut().form |= self.posted;
        // Without an action, the browser would keep the address's fragment, and scroll away from a field at fault.
        html! {
            form method="post" action=(self.visit.address()) enctype=[self.with_files.then_some("multipart/form-data")] {
                @for (name, value) in
                    [
                        ("_call", self.call),
                        ("_form", &self.name),
                        ("_csrf", &self.visit.csrf()),
                        ("_key", &platform::new_id()),
                    ] {
                    input type="hidden" name=(name) value=(value);
                }
                @for (name, value) in &self.hidden { input type="hidden" name=(name) value=(value); }
                (content)
                .buttons { button { (button) } (more) }
            }
        }
    }

    pub(super) fn with(&self, content: Markup, button: &str) -> Markup {
        self.with_buttons(content, button, html! {})
    }

    /// Behind a line that opens it, and open if it has just been posted.
    pub(super) fn folded(&self, summary: &str, content: Markup, button: &str) -> Markup {
        html! { details.action open[self.posted] { summary { (summary) } (self.with(content, button)) } }
    }
}

enum Control {
    Input(&'static str),
    Area,
    Select(Options),
    Group(&'static str, Options),
}

pub(super) struct Field<'f> {
    form: &'f Form<'f>,
    name: String,
    label: String,
    hint: String,
    required: bool,
    control: Control,
}

impl Field<'_> {
    pub(super) fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    pub(super) fn required(self) -> Self {
        Self { required: true, ..self }
    }
}

impl Render for Field<'_> {
    fn render(&self) -> Markup {
        let Self { form, name, label, hint, required, .. } = self;
        let id = format!("{}-{name}", form.name);
        let value = form.value(name);
        let error = form.error.filter(|error| {
            error.field == *name || error.field.strip_prefix(name.as_str()).is_some_and(|rest| rest.starts_with('.'))
        });
        if error.is_some() {
            form.visit.rendered.borrow_mut().label = Some(label.clone());
        }
        let invalid = error.map(|_| "true");
        let has_lost_its_file = form.error.is_some() && matches!(self.control, Control::Input("file"));
        let help = (error.is_some() || has_lost_its_file || !hint.is_empty()).then(|| format!("{id}-help"));
        let below = html! {
            @if let Some(help) = &help {
                small id=(help) {
                    @if let Some(error) = error {
                        strong.error { (words::sentence(&words::without_flags(&error.phrase.english()))) } " "
                    }
                    @if has_lost_its_file {
                        "A browser forgets a file: if you had chosen one, choose it again. "
                    }
                    (hint)
                }
            }
        };
        let label = html! { (label) @if *required { span aria-hidden="true" { " *" } } };
        let chosen = |option: &str| form.values.iter().any(|(known, value)| known == name && value == option);
        html! {
            @if let Control::Group(kind, options) = &self.control {
                fieldset.field.wide.group aria-describedby=[&help] {
                    legend { (label) }
                    @for (option, text) in options {
                        label.choice {
                            input type=(kind) name=(name) value=(option) checked[chosen(option)]
                                required[*required && *kind == "radio"] aria-invalid=[invalid];
                            span { (text) }
                        }
                    }
                    (below)
                }
            } @else {
                .field.wide[matches!(self.control, Control::Area | Control::Input("file"))] {
                    label for=(id) { (label) }
                    @match &self.control {
                        Control::Select(options) => select id=(id) name=(name) required[*required]
                            aria-invalid=[invalid] aria-describedby=[&help] autofocus[error.is_some()] {
                            option value="" { "–" }
                            @for (option, text) in options { option value=(option) selected[chosen(option)] { (text) } }
                            @if !value.is_empty() && options.iter().all(|(option, _)| option != value) {
                                option selected { (value) }
                            }
                        },
                        Control::Input(kind) => input id=(id) type=(kind) name=(name)
                            value=[(!["password", "file"].contains(kind)).then_some(value)] required[*required]
                            aria-invalid=[invalid] aria-describedby=[&help] autofocus[error.is_some()];
                        _ => textarea id=(id) name=(name) rows=(value.lines().count().clamp(3, 24)) required[*required]
                            aria-invalid=[invalid] aria-describedby=[&help] autofocus[error.is_some()] {
                            (value)
                        },
                    }
                    (below)
                }
            }
        }
    }
}
