//! Text that is not in the catalogue: users' own, and the readers' diagnostics.

use phrasebook::{Phrase, phrase};

/// Within quotation marks, or "nothing" if it is empty.
pub fn quoted(text: &str) -> Phrase {
    if text.is_empty() { phrase!("words-nothing") } else { phrase!("words-quoted", text) }
}

/// A name such as `observed_on` that the catalogue does not know, as a heading.
pub(super) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .map(|c| if c == '_' { ' ' } else { c })
        .collect()
}

/// A message as a sentence. What it quotes stays as it is.
pub fn sentence(text: &str) -> String {
    let mut letters = text.trim_end_matches('.').chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}

/// A reader's message without its advice on the command line's flags, for a page that has no fields for them.
pub fn without_flags(message: &str) -> String {
    let names_a_flag = |clause: &str| clause.split(' ').any(|word| word.starts_with("--") && word.len() > 2);
    let mut clauses = message.split("; ");
    let first = clauses.next().unwrap_or_default().replace("--", "");
    let kept = [first.as_str()].into_iter().chain(clauses.filter(|clause| !names_a_flag(clause)));
    let shorter = kept.collect::<Vec<_>>().join("; ");
    match (names_a_flag(message), message.ends_with('.')) {
        (false, _) => message.into(),
        (true, true) => sentence(&shorter),
        (true, false) => shorter,
    }
}

/// A user's title within a sentence. An abbreviation keeps its capitals.
pub(super) fn uncapitalised(title: &str) -> String {
    let mut letters = title.chars();
    match letters.next() {
        Some(first) if !letters.clone().next().is_some_and(char::is_uppercase) => {
            first.to_lowercase().chain(letters).collect()
        }
        _ => title.into(),
    }
}
