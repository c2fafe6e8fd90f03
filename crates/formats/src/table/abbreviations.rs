//! The abbreviations of time zones.

/// Those that mean one thing, in minutes ahead of UTC.
pub(super) const NAMED: [(&str, i32); 19] = [
    ("CET", 60),
    ("MEZ", 60),
    ("CEST", 120),
    ("MESZ", 120),
    ("EET", 120),
    ("EEST", 180),
    ("SAST", 120),
    ("MSK", 180),
    ("HKT", 480),
    ("AWST", 480),
    ("JST", 540),
    ("KST", 540),
    ("ACST", 570),
    ("AEST", 600),
    ("AEDT", 660),
    ("NZST", 720),
    ("NZDT", 780),
    ("norsk normaltid", 60),
    ("svensk normaltid", 60),
];

/// Of a zone, as nearly all are in English.
pub(super) fn is_an_abbreviation(word: &str) -> bool {
    (3..=4).contains(&word.len()) && word.ends_with('T') && word.bytes().all(|byte| byte.is_ascii_uppercase())
}

/// Seconds ahead of UTC, if the abbreviation has one meaning.
pub(super) fn offset_of(abbreviation: &str) -> Option<i32> {
    NAMED.iter().find(|(name, _)| *name == abbreviation).map(|(_, minutes)| minutes * 60)
}
