//! A reader's diagnostic is English text that names the flags of the command line. Here those are the form's fields.

use crate::pages::prelude::*;

/// A flag that is the start of another comes after it.
fn of_the_usual_fields() -> Vec<(&'static str, Phrase)> {
    vec![
        ("--date-order dmy or --date-order mdy", phrase!("page-preview-order-of-dates")),
        ("--date-order", phrase!("page-preview-order-of-dates")),
        ("--station-id", phrase!("page-preview-station-id")),
        ("--station", phrase!("page-preview-holds")),
        ("--time", phrase!("page-preview-holds")),
        ("--value", phrase!("page-preview-value-column")),
        ("--element", phrase!("page-preview-element")),
        ("--unit", phrase!("page-preview-unit")),
        ("--scale", phrase!("page-preview-scale")),
        ("--period", phrase!("page-preview-period")),
        ("--zone", phrase!("page-preview-time-zone")),
    ]
}

fn of_the_rarer_fields() -> Vec<(&'static str, Phrase)> {
    vec![
        ("--header", phrase!("page-preview-header")),
        ("--code", phrase!("page-preview-code")),
        ("--century 1900 or --century 2000", phrase!("page-preview-century")),
        ("--century", phrase!("page-preview-century")),
        ("--decimal", phrase!("page-preview-decimal-mark")),
        ("--month", phrase!("page-preview-month")),
        ("--year", phrase!("page-preview-year")),
        ("--sheet", phrase!("page-preview-sheet")),
        ("--encoding", phrase!("page-preview-encoding")),
        ("--layout", phrase!("page-preview-layout")),
    ]
}

pub(super) fn names_a_rarer_field(diagnostic: &str) -> bool {
    of_the_rarer_fields().iter().any(|(flag, _)| diagnostic.contains(flag))
}

/// What follows a word of a shell's command. A quotation mark within one is written `'\''`.
fn after_the_word(text: &str) -> &str {
    let (mut is_quoted, mut is_escaped) = (false, false);
    for (at, letter) in text.char_indices() {
        let ends_a_clause = matches!(letter, ',' | ';') && text[at + 1..].starts_with(' ');
        if !is_quoted && (letter.is_whitespace() || ends_a_clause) {
            return &text[at..];
        }
        is_quoted ^= letter == '\'' && !is_escaped;
        is_escaped = letter == '\\' && !is_quoted;
    }
    ""
}

/// The page has a row of controls in place of `--column TITLE=ELEMENT:UNIT`.
fn naming_the_rows(diagnostic: &str) -> String {
    let mut pieces = diagnostic.split("--column");
    let mut named = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let words = piece.strip_prefix(' ').unwrap_or(piece);
        let rest = after_the_word(words);
        let is_a_choice = words[..words.len() - rest.len()].contains('=');
        named += &phrase!("page-preview-a-choice-below").text();
        named += if is_a_choice { rest } else { piece };
    }
    named
}

pub(super) fn naming_fields(diagnostic: &str) -> String {
    let fields = of_the_usual_fields().into_iter().chain(of_the_rarer_fields());
    let name = |text: String, (flag, label): (&str, Phrase)| text.replace(flag, &words::quoted(&label.text()).text());
    let named = fields.fold(naming_the_rows(diagnostic), name);
    named.lines().map(words::without_flags).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_part_of_a_command_is_left() {
        for (diagnostic, shown) in [
            ("say it with --column TITLE=ELEMENT:UNIT, or not", "say it with a choice for the column below, or not"),
            (r"add --column 'it'\''s, é=wind_gust:°F' now", "add a choice for the column below now"),
            ("--period or --column names it", "“Period” or a choice for the column below names it"),
            ("one; --all-elements prints it\nAlso: give --zone", "one\nAlso: give “Time zone”"),
        ] {
            assert_eq!(naming_fields(diagnostic), shown);
        }
    }
}
