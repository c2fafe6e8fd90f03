//! The catalogue, and phrases in its words.

use crate::phrase::{ABRIDGED, LIST};
use crate::{Argument, Phrase, Value, functions};
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use include_dir::{Dir, include_dir};
use maud::Render;
use std::borrow::Cow;
use std::cell::Cell;
use std::sync::LazyLock;

/// A phrase may come from a stranger's dossier, and a message may repeat an argument, so both are bounded.
const DEEPEST: usize = 16;
const LONGEST_ARGUMENT: usize = 100_000;

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/../../locales/en");

static RESOURCES: LazyLock<Vec<FluentResource>> = LazyLock::new(|| {
    let parsed = |text: &str| FluentResource::try_new(text.into()).expect("the build has checked the catalogue");
    texts().map(parsed).collect()
});

static ENGLISH: Language =
    Language { text: LazyLock::new(|| bundle(joined)), html: LazyLock::new(|| bundle(|text| escaped(&joined(text)))) };

static PSEUDO: Language = Language {
    text: LazyLock::new(|| bundle(disguised)),
    html: LazyLock::new(|| bundle(|text| escaped(&disguised(text)))),
};

thread_local! {
    static PRESENT: Cell<&'static Language> = const { Cell::new(&ENGLISH) };
}

type Bundle = FluentBundle<&'static FluentResource>;

pub struct Language {
    text: LazyLock<Bundle>,
    /// The same messages, with their own text escaped.
    html: LazyLock<Bundle>,
}

fn texts() -> impl Iterator<Item = &'static str> {
    let catalogue = FILES.files().filter(|file| file.path().extension().is_some_and(|extension| extension == "ftl"));
    catalogue.filter_map(|file| file.contents_utf8())
}

/// Those of all the messages.
pub fn keys() -> impl Iterator<Item = &'static str> {
    let messages = texts().flat_map(str::lines).filter(|line| line.starts_with(|c: char| c.is_ascii_alphabetic()));
    messages.filter_map(|line| Some(line.split_once('=')?.0.trim_end()))
}

/// The names that [`Phrase::named`] finds in a family.
pub fn family(family: &str) -> Vec<&'static str> {
    keys().filter_map(|key| key.strip_prefix(family)?.strip_prefix('-')).collect()
}

/// `transform` is applied to the catalogue's own text, and not to arguments.
fn bundle(transform: fn(&str) -> Cow<'_, str>) -> Bundle {
    let mut bundle = Bundle::new_concurrent(vec!["en".parse().expect("it is a language's code")]);
    bundle.set_use_isolating(false);
    bundle.set_transform(Some(transform));
    bundle.add_function("FIXED", functions::fixed).expect("the name is new");
    bundle.add_function("SIGNED", functions::signed).expect("the name is new");
    bundle.add_function("NEWLINE", functions::newline).expect("the name is new");
    for resource in RESOURCES.iter() {
        bundle.add_resource_overriding(resource);
    }
    bundle
}

fn joined(text: &str) -> Cow<'_, str> {
    if text.contains('\n') { text.replace('\n', " ").into() } else { text.into() }
}

fn escaped(text: &str) -> Cow<'static, str> {
    text.render().into_string().into()
}

/// In full-width letters, which can still be read.
fn disguised(text: &str) -> Cow<'_, str> {
    let widened = |c: char| char::from_u32(u32::from(c) + 0xFEE0).filter(|_| c.is_ascii_alphabetic()).unwrap_or(c);
    joined(text).chars().map(widened).collect()
}

/// Puts back the language of before, also after a panic.
struct Restore(&'static Language);

impl Drop for Restore {
    fn drop(&mut self) {
        PRESENT.set(self.0);
    }
}

impl Language {
    pub fn english() -> &'static Self {
        &ENGLISH
    }

    /// English without a single ASCII letter, which shows up any word that does not come from the catalogue.
    pub fn pseudo() -> &'static Self {
        &PSEUDO
    }

    pub(crate) fn present() -> &'static Self {
        PRESENT.get()
    }

    /// Makes this the present language of the thread while `work` runs.
    pub fn speak<T>(&'static self, work: impl FnOnce() -> T) -> T {
        let _restore = Restore(PRESENT.replace(self));
        work()
    }

    /// An argument, with a phrase in it put into words.
    fn resolved(&self, argument: &Argument, depth: usize) -> Value {
        match &argument.value {
            Some(Value::Phrase(_)) if depth == DEEPEST => Value::Text("…".into()),
            Some(Value::Phrase(phrase)) => Value::Text(cut(self.say(phrase, depth + 1))),
            Some(plain) => plain.clone(),
            None => Value::Text(String::new()),
        }
    }

    fn say(&self, phrase: &Phrase, depth: usize) -> String {
        let key = phrase.key();
        let arguments: Vec<(&str, Value)> = phrase
            .arguments()
            .iter()
            .map(|argument| (argument.name.as_str(), self.resolved(argument, depth)))
            .collect();
        match &arguments[..] {
            [] if key.is_empty() => String::new(),
            [(ABRIDGED, text)] => plain(text),
            items if key.starts_with(LIST) && items.iter().all(|(name, _)| *name == "item") => {
                Vec::from_iter(items.iter().map(|(_, item)| plain(item))).join(&self.separator(key))
            }
            arguments => format(&self.text, key, arguments).unwrap_or_else(|| unknown(key, arguments)),
        }
    }

    /// What the message of a list has between its two arguments.
    fn separator(&self, key: &str) -> String {
        let nothing = ["before", "item"].map(|name| (name, Value::Text(String::new())));
        format(&self.text, key, &nothing).unwrap_or_else(|| ", ".into())
    }

    /// The arguments have been escaped.
    pub(crate) fn html(&self, key: &str, arguments: &[(&str, Value)]) -> String {
        format(&self.html, key, arguments).unwrap_or_default()
    }
}

fn cut(mut text: String) -> String {
    if text.len() > LONGEST_ARGUMENT {
        text.truncate(text.floor_char_boundary(LONGEST_ARGUMENT));
        text.push('…');
    }
    text
}

/// Of an argument that has been resolved.
fn plain(value: &Value) -> String {
    match value {
        Value::Number(number) => number.to_string(),
        Value::Text(text) => text.clone(),
        Value::Phrase(phrase) => phrase.key().into(),
    }
}

/// A later release stored it. Its key and its arguments still tell something.
fn unknown(key: &str, arguments: &[(&str, Value)]) -> String {
    let arguments = arguments.iter().map(|(name, value)| format!(" {name}={}", plain(value)));
    format!("[{key}{}]", arguments.collect::<String>())
}

/// `None` if there is no such message, or if it needs other arguments.
fn format(bundle: &Bundle, key: &str, given: &[(&str, Value)]) -> Option<String> {
    let mut arguments = FluentArgs::with_capacity(given.len());
    for (name, value) in given {
        match value {
            Value::Number(number) => arguments.set(*name, functions::number(*number)),
            Value::Text(text) => arguments.set(*name, text.as_str()),
            Value::Phrase(phrase) => arguments.set(*name, phrase.key()),
        }
    }

    let mut faults = Vec::new();
    let text = bundle.format_pattern(bundle.get_message(key)?.value()?, Some(&arguments), &mut faults);
    faults.is_empty().then(|| text.into_owned())
}

impl Phrase {
    /// In the present language.
    pub fn text(&self) -> String {
        Language::present().say(self, 0)
    }

    /// For the API, the command line and logs.
    pub fn english(&self) -> String {
        ENGLISH.say(self, 0)
    }

    /// The message for a name that is data, such as an element's: `Phrase::named("element", "wind_gust")`.
    pub fn named(family: &str, name: &str) -> Option<Self> {
        let name = name.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "-");
        let key = format!("{family}-{name}");
        ENGLISH.text.has_message(&key).then(|| Self::unchecked(key))
    }

    /// Under the same key, its first so many characters in English. It is for where the whole does not fit.
    #[must_use]
    pub fn abridged(&self, characters: usize) -> Self {
        Self::unchecked(self.key()).with(ABRIDGED, &self.english().chars().take(characters).collect::<String>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{markup, phrase};
    use prost::Message;

    #[test]
    fn a_phrase_is_stored_without_words_and_said_in_the_present_language() {
        let stored = phrase!("field-outside-range", number = 91.5, min = -90, max = 90).encode_to_vec();
        let phrase = Phrase::decode(&stored[..]).unwrap();

        assert_eq!(phrase.text(), "91.5 is outside -90 to 90");
        assert_eq!(Language::pseudo().speak(|| phrase.text()), "91.5 ｉｓ ｏｕｔｓｉｄｅ -90 ｔｏ 90");
        assert_eq!(Language::pseudo().speak(|| phrase.english()), phrase.text());
    }

    #[test]
    fn lists_have_any_number_of_items_of_any_kind() {
        assert_eq!(Phrase::commas([0; 0]).text(), "");
        assert_eq!(Phrase::or([Phrase::commas([1, 2]), Phrase::verbatim("three")]).text(), "1, 2 or three");
    }

    #[test]
    fn users_text_stays_text_and_markup_stays_markup() {
        assert_eq!(Phrase::verbatim("<b>{ $x }").render().into_string(), "&lt;b&gt;{ $x }");
        let both = markup!("list-and", before = maud::html! { b { "this" } }, item = "<i>");
        assert_eq!(both.into_string(), "<b>this</b> and &lt;i&gt;");
    }

    #[test]
    fn a_phrase_of_a_later_release_shows_its_key_and_arguments() {
        assert_eq!(Phrase::unchecked("not-yet").with("days", &3).text(), "[not-yet days=3]");
        assert_eq!(Phrase::unchecked("field-below").with("number", &3).text(), "[field-below number=3]");
    }

    #[test]
    fn phrases_within_phrases_give_a_bounded_text() {
        let nested = |wrap: fn(Phrase) -> Phrase| (0..45).fold(Phrase::verbatim("x"), |inner, _| wrap(inner)).text();
        assert!(nested(|inner| Phrase::unchecked("not-yet").with("more", &inner)).contains('…'));
        let repeated = nested(|unit| phrase!("check-spike-jump", jump = 1, unit, beyond = "above", limit = 2));
        assert!(repeated.len() < 3 * LONGEST_ARGUMENT);
    }

    #[test]
    fn no_number_breaks_a_plural() {
        for limit in [f64::NAN, f64::INFINITY, 1e-30, 1e300, 0.1 + 0.2, -0.0] {
            assert!(phrase!("field-too-long", limit).text().ends_with("characters"));
        }
        assert!(phrase!("field-too-long", limit = 1).text().ends_with("1 character"));
    }
}
