//! Our prose in messages. A text such as `cause` has a `cause_phrase` beside it: events store the phrase alone, and the
//! text is made of it, in English, for each reply.

use crate::{CheckFinding, Figure, NamedNumber, NamedWord};
use phrasebook::{Phrase, Value};

/// A message that may hold phrases, at any depth. The build implements it for each one.
pub trait Worded {
    #[doc(hidden)]
    fn visit(&mut self, _: &dyn Visitor) {}

    /// Makes each text of its phrase. `draw` does the same for a figure.
    fn fill_in_words(&mut self, draw: fn(&mut Figure)) {
        self.visit(&FillIn { draw });
    }

    /// Empties each text that can be made again.
    fn leave_out_words(&mut self) {
        self.visit(&LeaveOut);
    }
}

#[doc(hidden)]
pub trait Visitor {
    fn text(&self, phrase: &Phrase, text: &mut dyn Slot);
    fn texts(&self, phrases: &[Phrase], texts: &mut Vec<String>);
    fn figure(&self, figure: &mut Figure);
    fn finding(&self, finding: &mut CheckFinding);
}

/// A text, whether it is optional or not.
#[doc(hidden)]
pub trait Slot {
    fn get(&self) -> Option<&str>;
    fn set(&mut self, text: Option<String>);
}

impl Slot for String {
    fn get(&self) -> Option<&str> {
        Some(self.as_str()).filter(|text| !text.is_empty())
    }

    fn set(&mut self, text: Option<String>) {
        *self = text.unwrap_or_default();
    }
}

impl Slot for Option<String> {
    fn get(&self) -> Option<&str> {
        self.as_deref()
    }

    fn set(&mut self, text: Option<String>) {
        *self = text;
    }
}

pub(crate) fn phrase_or_text(phrase: &Option<Phrase>, text: &impl Slot) -> Option<Phrase> {
    phrase.clone().or_else(|| text.get().map(Phrase::verbatim))
}

pub(crate) fn phrases_or_texts(phrases: &[Phrase], texts: &[String]) -> Vec<Phrase> {
    if phrases.is_empty() { texts.iter().map(Phrase::verbatim).collect() } else { phrases.into() }
}

impl CheckFinding {
    /// Those of its phrase, or else those that were stored beside its sentence. JSON has no numbers but finite ones.
    pub fn named_numbers(&self) -> Vec<NamedNumber> {
        let Some(phrase) = &self.sentence_phrase else { return self.numbers.clone() };
        let numbers = phrase.arguments().iter().filter_map(|argument| match argument.value {
            Some(Value::Number(value)) if value.is_finite() => Some(NamedNumber { name: argument.name.clone(), value }),
            _ => None,
        });
        numbers.collect()
    }
}

fn named_words(phrase: &Phrase) -> Vec<NamedWord> {
    let words = phrase.arguments().iter().filter_map(|argument| {
        let text = match argument.value.as_ref()? {
            Value::Number(_) => return None,
            Value::Text(text) => text.clone(),
            Value::Phrase(inner) => inner.english(),
        };
        Some(NamedWord { name: argument.name.clone(), text })
    });
    words.collect()
}

struct FillIn {
    draw: fn(&mut Figure),
}

impl Visitor for FillIn {
    fn text(&self, phrase: &Phrase, text: &mut dyn Slot) {
        text.set(Some(phrase.english()));
    }

    fn texts(&self, phrases: &[Phrase], texts: &mut Vec<String>) {
        if !phrases.is_empty() {
            *texts = phrases.iter().map(Phrase::english).collect();
        }
    }

    fn figure(&self, figure: &mut Figure) {
        (self.draw)(figure);
    }

    fn finding(&self, finding: &mut CheckFinding) {
        finding.numbers = finding.named_numbers();
        if let Some(phrase) = &finding.sentence_phrase {
            finding.words = named_words(phrase);
        }
    }
}

struct LeaveOut;

impl Visitor for LeaveOut {
    fn text(&self, _: &Phrase, text: &mut dyn Slot) {
        text.set(None);
    }

    fn texts(&self, phrases: &[Phrase], texts: &mut Vec<String>) {
        if !phrases.is_empty() {
            texts.clear();
        }
    }

    fn figure(&self, figure: &mut Figure) {
        if figure.plot.is_some() {
            figure.title.clear();
            figure.svg.clear();
        }
    }

    fn finding(&self, finding: &mut CheckFinding) {
        if finding.sentence_phrase.is_some() {
            finding.numbers.clear();
            finding.words.clear();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{CheckGroup, ChecksCompleted, Envelope, Event, Screening, json};
    use phrasebook::phrase;

    #[test]
    fn words_come_and_go_at_any_depth_and_stored_sentences_stay() {
        let phrase = phrase!("field-below", number = 1.5, min = "two");
        let new = CheckFinding { sentence_phrase: Some(phrase), ..CheckFinding::default() };
        let old = CheckFinding { sentence: "It was stored.".into(), ..CheckFinding::default() };
        let group = CheckGroup { findings: vec![new, old], ..CheckGroup::default() };
        let screening = Some(Screening { groups: vec![group], ..Screening::default() });
        let stored = Envelope { event: Some(Event::from(ChecksCompleted { screening })), ..Envelope::default() };

        let mut reply = stored.clone();
        reply.fill_in_words(|_| {});
        let findings = &json::of(&reply)["checks_completed"]["screening"]["groups"][0]["findings"];
        assert_eq!(findings[0]["sentence"], "1.5 is below two");
        assert_eq!(findings[0]["numbers"], serde_json::json!([{"name": "number", "value": 1.5}]));
        assert_eq!(findings[0]["words"], serde_json::json!([{"name": "min", "text": "two"}]));
        assert_eq!(findings[0].get("sentence_phrase"), None);
        assert_eq!(findings[1]["sentence"], "It was stored.");

        reply.leave_out_words();
        assert_eq!(reply, stored);
    }
}
