//! Keeps each value with its unit, and each date, on one line.
//!
//! No-break characters would do that too, but would go along when the text is copied, and defeat a search for it.

use maud::{Markup, PreEscaped};
use regex_lite::Regex;
use std::sync::LazyLock;

static FIGURE: LazyLock<Regex> = LazyLock::new(|| {
    let date = r"\b\d{4}-\d\d(?:-\d\d)?\b";
    let unit = r"(?:°[CF]|%|(?:m/s|km/h|mph|kt|mm|cm|km|mi|ft|kg|lb|hPa|inHg|m|s)\b)";
    let value = format!(r"\(?−?\b\d+(?:\.\d+)?(?: ± \d+(?:\.\d+)?(?: {unit})?| {unit}|° [NSEW]\b)");
    Regex::new(&format!("{date}|{value}")).expect("the pattern is valid")
});

/// These hold no elements, or keep their own lines.
const LEFT_ALONE: [&str; 6] = ["svg", "pre", "code", "textarea", "option", "title"];

/// Our markup escapes `<` and `>` everywhere but around its tags.
pub fn figures(markup: &Markup) -> Markup {
    let mut whole = String::new();
    let mut alone_until: Option<String> = None;
    for piece in markup.0.split_inclusive('>') {
        let (text, tag) = piece.split_at(piece.find('<').unwrap_or(piece.len()));
        let name = tag.trim_matches(['<', '>']).split(' ').next().unwrap_or_default();
        if let Some(end) = &alone_until {
            whole += text;
            if name == end {
                alone_until = None;
            }
        } else {
            whole += &FIGURE.replace_all(text, "<span class=\"whole\">$0</span>");
            alone_until = LEFT_ALONE.contains(&name).then(|| format!("/{name}"));
        }
        whole += tag;
    }
    PreEscaped(whole)
}

#[cfg(test)]
mod tests {
    use super::*;
    use maud::html;

    #[test]
    fn values_and_dates_are_wrapped_in_text_and_nowhere_else() {
        let shown =
            html! { p title="2016-07" { "−3.9 ± 0.1 °C (25 °F) on 2016-07-21 & 4 more" } pre { "1 mm" } "29.8° N" };
        assert_eq!(
            figures(&shown).0.replace("<span class=\"whole\">", "[").replace("</span>", "]"),
            "<p title=\"2016-07\">[−3.9 ± 0.1 °C] [(25 °F]) on [2016-07-21] &amp; 4 more</p><pre>1 mm</pre>[29.8° N]"
        );
    }
}
