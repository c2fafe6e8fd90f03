//! Finds the English in a page that is in the pseudo-language. The system's tests use this file too.

/// The symbols of units, and names that are the same in every language. So is any single letter.
const CODES: &[&str] = &[
    "hPa", "kPa", "Pa", "inHg", "mmHg", "mm", "cm", "km", "in", "ft", "yd", "mi", "nmi", "kt", "mph", "kg", "lb", "oz",
    "ms", "mA", "gpm", "UTC", "CSV", "GeoJSON", "JSON", "Extrema", "BibTeX", "RIS", "CSL",
];
/// The attributes that people read, or have read to them.
const READ: [&str; 6] = ["title", "alt", "aria-label", "placeholder", "data-label", "label"];

/// What follows `<` up to `>`. Our markup escapes both signs everywhere else, and quotes every value.
struct Tag<'h>(&'h str);

impl<'h> Tag<'h> {
    fn name(&self) -> &'h str {
        self.0.split([' ', '\n']).next().unwrap_or_default()
    }

    fn attribute(&self, name: &str) -> Option<&'h str> {
        self.0.split_once(&format!(" {name}=\""))?.1.split('"').next()
    }

    /// Whether it holds code, a command, or what is marked as being in no language or in English on purpose.
    fn is_exempt(&self) -> bool {
        match self.name() {
            "html" => false,
            "code" | "style" | "script" => true,
            "pre" => self.attribute("tabindex").is_some(),
            _ => self.attribute("lang") == Some("en") || self.attribute("translate") == Some("no"),
        }
    }

    fn texts(&self) -> impl Iterator<Item = &'h str> {
        let is_a_button = matches!(self.attribute("type"), Some("submit" | "button"));
        let describes = self.attribute("name").or(self.attribute("property"));
        let is_a_preview = matches!(describes, Some("description" | "og:title" | "og:description"));
        let more = [is_a_button.then_some("value"), is_a_preview.then_some("content")];
        READ.into_iter().chain(more.into_iter().flatten()).filter_map(|name| self.attribute(name))
    }
}

/// Every text that the page shows or tells.
fn texts(html: &str) -> Vec<&str> {
    let mut texts = Vec::new();
    let mut exempt_until: Option<String> = None;
    for (tag, text) in html.split('<').filter_map(|piece| piece.split_once('>')) {
        let tag = Tag(tag);
        match &exempt_until {
            Some(end) if tag.name() == end => exempt_until = None,
            Some(_) => continue,
            None if tag.is_exempt() => {
                exempt_until = Some(format!("/{}", tag.name()));
                continue;
            }
            // It holds what a user has typed.
            None if tag.name() == "textarea" => {
                texts.extend(tag.texts());
                continue;
            }
            None => texts.extend(tag.texts()),
        }
        texts.push(text);
    }
    texts
}

/// An address, the name of a time zone, or something like `PT24H`, `2016-07-21T12:00Z` and `wind_gust`.
fn is_an_identifier(token: &str) -> bool {
    let is_a_zone = token.contains('/') && jiff::tz::TimeZone::get(token).is_ok();
    token.contains("://") || token.contains(|c: char| c.is_ascii_digit() || c == '_') || is_a_zone
}

/// The texts that have a word of ASCII letters, other than units, codes and what `is_allowed`.
pub(crate) fn english_in(html: &str, is_allowed: impl Fn(&str) -> bool) -> Vec<String> {
    let is_english = |token: &str| {
        let mut words = token.split(|c: char| !c.is_ascii_alphabetic());
        words.any(|word| word.len() > 1 && !CODES.contains(&word) && !is_allowed(word)) && !is_an_identifier(token)
    };
    let unescaped = |text: &str| {
        ["&amp;", "&lt;", "&gt;", "&quot;", "&apos;"].iter().fold(text.to_owned(), |text, sign| text.replace(sign, " "))
    };
    let has_letters = |text: &&str| text.contains(|c: char| c.is_ascii_alphabetic());
    texts(html)
        .into_iter()
        .filter(has_letters)
        .map(unescaped)
        .filter(|text| text.split_whitespace().any(is_english))
        .collect()
}
