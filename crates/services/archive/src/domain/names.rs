//! Finding a place or a country by what somebody types.

use climatology::region;
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// What people call a country, beside its name in ISO 3166-1.
const OTHER_NAMES: [(&str, &[&str]); 22] = [
    ("AE", &["UAE"]),
    ("CD", &["Democratic Republic of the Congo", "DR Congo", "DRC"]),
    ("CG", &["Republic of the Congo"]),
    ("CI", &["Ivory Coast"]),
    ("CV", &["Cape Verde"]),
    ("CZ", &["Czechia", "Czech Republic"]),
    ("GB", &["UK", "Britain", "Great Britain"]),
    ("KP", &["North Korea"]),
    ("KR", &["South Korea", "Republic of Korea"]),
    ("LA", &["Laos"]),
    ("MK", &["North Macedonia"]),
    ("MM", &["Burma"]),
    ("MO", &["Macau"]),
    ("NL", &["Holland", "The Netherlands"]),
    ("RU", &["Russia"]),
    ("SY", &["Syria"]),
    ("SZ", &["Eswatini", "Swaziland"]),
    ("TL", &["East Timor"]),
    ("TR", &["Türkiye"]),
    ("US", &["USA", "United States"]),
    ("VA", &["Vatican"]),
    ("VN", &["Vietnam"]),
];
/// Fewer letters start too many names.
const SHORTEST_START: usize = 3;

/// Each country's code beside each of its names, folded. The code is one of them.
static COUNTRIES: LazyLock<Vec<(&str, String)>> = LazyLock::new(|| {
    let official = region::countries().into_iter().flat_map(|(code, name)| [(code, code), (code, name)]);
    let others = OTHER_NAMES.iter().flat_map(|(code, names)| names.iter().map(|name| (*code, *name)));
    official.chain(others).map(|(code, name)| (code, folded(name))).collect()
});

/// Words of lower-case ASCII letters and digits, with one space between them. Names are stored so: a change here needs
/// a new version of the views.
pub(crate) fn folded(text: &str) -> String {
    let plain = deunicode::deunicode_with_tofu(text, " ").to_ascii_lowercase().replace(['\'', '`', '.'], "");
    let words = plain.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}

/// Those with just this name, so that Niger is not Nigeria. If there is none, those with a word that starts so.
fn countries_called(words: &str) -> BTreeSet<&'static str> {
    let those = |fits: &dyn Fn(&str) -> bool| -> BTreeSet<&str> {
        COUNTRIES.iter().filter(|(_, name)| fits(name)).map(|(code, _)| *code).collect()
    };
    let exact = those(&|name| name == words);
    if !exact.is_empty() || words.len() < SHORTEST_START {
        return exact;
    }
    let later_word = format!(" {words}");
    those(&|name| name.starts_with(words) || name.contains(&later_word))
}

/// One way to understand a search. It has a name, countries, or both.
#[derive(Debug, PartialEq)]
pub(crate) struct Meaning {
    /// A part of the place's name, folded.
    pub(crate) name: Option<String>,
    pub(crate) countries: Option<BTreeSet<&'static str>>,
}

/// As a name, as a country, and as a name and then a country. A text with no letter or digit has none.
pub(crate) fn meanings(text: &str) -> Vec<Meaning> {
    let whole = folded(text);
    if whole.is_empty() {
        return Vec::new();
    }
    let mut meanings = vec![Meaning { name: Some(whole.clone()), countries: None }];
    let divisions = whole.match_indices(' ').map(|(at, _)| (Some(&whole[..at]), &whole[at + 1..]));
    for (name, country) in [(None, whole.as_str())].into_iter().chain(divisions) {
        let countries = countries_called(country);
        if !countries.is_empty() {
            meanings.push(Meaning { name: name.map(String::from), countries: Some(countries) });
        }
    }
    meanings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_leaves_plain_words() {
        let names = ["Tromsø", "ŁÓDŹ", "Gießen", "Iğdır", "İzmir", "Aure\u{300}re", " St. John’s ", "Foc-Foc", "50%_"];
        let plain = ["tromso", "lodz", "giessen", "igdir", "izmir", "aurere", "st johns", "foc foc", "50"];
        assert_eq!(names.map(folded), plain);
    }

    #[test]
    fn a_whole_name_means_one_country_and_a_start_may_mean_several() {
        let called = |text: &str| Vec::from_iter(countries_called(&folded(text))).join(" ");
        let texts = ["Niger", "Nige", "Oman", "U.K.", "Korea", "turkiye", "Turkey", "reunion", "kw", "ku"];
        assert_eq!(texts.map(called), ["NE", "NE NG", "OM", "GB", "KP KR", "TR", "TR", "RE", "KW", ""]);
    }

    #[test]
    fn every_other_name_is_of_a_country() {
        assert!(OTHER_NAMES.iter().all(|(code, _)| region::country_name(code).is_some()));
    }
}
