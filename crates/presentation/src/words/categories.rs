//! Elements, and what their records are extremes of. An archive's own elements keep the words that it gave them.

use super::text::{capitalised, uncapitalised};
use super::times::duration;
use catalogue::{Catalogue, Definition, OTHER_FAMILY};
use contracts::{Candidate, Category, Observed, Record};
use phrasebook::{Phrase, phrase};

/// Its title.
pub fn element(definition: &Definition) -> String {
    let shipped = Phrase::named("element-title", &definition.name).filter(|_| definition.unless_shipped().is_none());
    shipped.map_or_else(|| definition.title.clone(), |title| title.text())
}

/// The heading that elements are listed under.
pub fn family(name: &str) -> String {
    let is_shipped = name == OTHER_FAMILY || Catalogue::default().all().any(|element| element.family == name);
    let shipped = Phrase::named("element-family", &name.replace(',', "")).filter(|_| is_shipped);
    shipped.map_or_else(|| name.into(), |heading| heading.text())
}

/// "Highest" from "highest".
pub fn extreme(name: &str) -> String {
    match name {
        "highest" => phrase!("words-highest").text(),
        "lowest" => phrase!("words-lowest").text(),
        _ => capitalised(name),
    }
}

/// "above 750 m" from "above-750-m".
pub fn qualifier(name: &str) -> String {
    Phrase::named("qualifier-name", name).map_or_else(|| name.replace('-', " "), |shipped| shipped.text())
}

/// What a record, a claim or a category is an extreme of.
pub struct Kind<'a> {
    pub element: &'a str,
    /// That of an element which is not shipped.
    pub own_title: Option<&'a str>,
    pub extreme: &'a str,
    pub duration: &'a str,
    pub qualifier: &'a str,
}

impl<'a> From<&'a Record> for Kind<'a> {
    fn from(Record { element, element_title, extreme, duration, qualifier, .. }: &'a Record) -> Self {
        Self { element, own_title: element_title.as_deref(), extreme, duration, qualifier }
    }
}

impl<'a> From<&'a Category> for Kind<'a> {
    fn from(Category { element, element_title, extreme, duration, qualifier, .. }: &'a Category) -> Self {
        Self { element, own_title: element_title.as_deref(), extreme, duration, qualifier }
    }
}

impl<'a> From<&'a Observed> for Kind<'a> {
    fn from(Observed { element, definition, extreme, duration, qualifier, .. }: &'a Observed) -> Self {
        Self { element, own_title: definition.as_ref().map(|own| own.title.as_str()), extreme, duration, qualifier }
    }
}

impl<'a> From<&'a Candidate> for Kind<'a> {
    fn from(Candidate { element, extreme, duration, .. }: &'a Candidate) -> Self {
        Self { element, own_title: None, extreme, duration, qualifier: "" }
    }
}

/// Where the words stand.
#[derive(Clone, Copy)]
enum Setting {
    Heading,
    Sentence,
}

impl Kind<'_> {
    /// "Highest temperature" is one message, since in many languages the first word depends on the second.
    fn of_a_shipped_element(&self, setting: Setting) -> Option<Phrase> {
        let element = catalogue::shipped(self.element).filter(|_| self.own_title.is_none())?;
        let name = format!("{}-{}", self.extreme, element.name);
        match setting {
            Setting::Heading => Phrase::named("extreme-heading", &name),
            Setting::Sentence => Phrase::named("extreme-in-sentence", &name),
        }
    }

    /// A title such as "Length of a drought" takes "greatest" and "least".
    fn of_another_element(&self, setting: Setting) -> Phrase {
        let shipped = || catalogue::shipped(self.element).map(element);
        let title = self.own_title.map(String::from).or_else(shipped).unwrap_or_else(|| self.element.into());
        let element = uncapitalised(&title);
        let extreme = match (self.extreme, title.contains(" of ")) {
            ("highest", true) => "greatest",
            ("lowest", true) => "least",
            (other, _) => other,
        };
        match setting {
            Setting::Heading => phrase!("words-own-extreme", extreme, element),
            Setting::Sentence => phrase!("words-own-extreme-in-sentence", extreme, element),
        }
    }

    fn words(&self, setting: Setting) -> String {
        let extreme = self.of_a_shipped_element(setting).unwrap_or_else(|| self.of_another_element(setting));
        let duration = (!self.duration.is_empty()).then(|| duration(self.duration));
        let qualifier = (!self.qualifier.is_empty()).then(|| qualifier(self.qualifier));
        let whole = match (duration, qualifier) {
            (None, None) => extreme,
            (Some(duration), None) => phrase!("words-extreme-in-duration", extreme, duration),
            (None, Some(qualifier)) => phrase!("words-qualified-extreme", extreme, qualifier),
            (Some(duration), Some(qualifier)) => {
                phrase!("words-qualified-extreme-in-duration", extreme, duration, qualifier)
            }
        };
        whole.text()
    }
}

/// "Highest precipitation in 24 hours", "Greatest length of a lightning flash", "Highest wave height (ship)".
pub fn kind<'a>(of: impl Into<Kind<'a>>) -> String {
    of.into().words(Setting::Heading)
}

/// "highest precipitation in 24 hours".
pub fn kind_in_sentence<'a>(of: impl Into<Kind<'a>>) -> String {
    of.into().words(Setting::Sentence)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::assert_family;

    #[test]
    fn the_shipped_elements_are_in_the_catalogue_with_the_words_that_the_api_gives() {
        let shipped = Catalogue::default();
        let extremes =
            |one: &Definition| Vec::from_iter(one.extremes.iter().map(|kept| format!("{kept}-{}", one.name)));
        let families = shipped.all().map(|one| one.family.as_str()).chain([OTHER_FAMILY]);
        assert_family("element-title", shipped.all().map(|one| &one.name));
        assert_family("element-family", families.map(|name| name.replace(',', "")));
        assert_family("qualifier-name", shipped.all().flat_map(|one| &one.qualifiers));
        assert_family("extreme-heading", shipped.all().flat_map(extremes));
        assert_family("extreme-in-sentence", shipped.all().flat_map(extremes));
        for one in shipped.all() {
            assert_eq!((element(one), family(&one.family)), (one.title.clone(), one.family.clone()));
        }
    }

    #[test]
    fn a_kind_names_its_duration_and_its_qualifier() {
        let rain =
            Kind { element: "precipitation", own_title: None, extreme: "highest", duration: "P1D", qualifier: "" };
        let own = || Kind { own_title: Some("Depth of rime"), extreme: "lowest", qualifier: "on-wires", ..rain };
        assert_eq!(kind(own()), "Least depth of rime in 24 hours (on wires)");
        assert_eq!(kind_in_sentence(own()), "least depth of rime in 24 hours (on wires)");
        assert_eq!(kind(rain), "Highest precipitation in 24 hours");
    }
}
