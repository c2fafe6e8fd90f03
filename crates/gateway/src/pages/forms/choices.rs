//! What a select or a group of buttons offers.

use contracts::Named;
use phrasebook::Phrase;
use presentation::words;

/// Each value with what it is shown as, in the present language.
pub(crate) type Options = Vec<(String, String)>;

/// Every value of an enum.
pub(crate) fn of<E: Named>() -> Options {
    let values = E::NAMES.iter().filter_map(|(number, _)| E::try_from(*number).ok());
    values.map(|value| (value.name().into(), words::label(value).text())).collect()
}

/// Values that are shown as they are, such as units and names.
pub(crate) fn plain(values: impl IntoIterator<Item: ToString>) -> Options {
    values.into_iter().map(|value| (value.to_string(), value.to_string())).collect()
}

pub(crate) fn worded<const N: usize>(values: [(&str, Phrase); N]) -> Options {
    values.map(|(value, phrase)| (value.into(), phrase.text())).into()
}

pub(crate) fn countries() -> Options {
    climatology::region::countries().into_iter().map(|(code, _)| (code.into(), words::region(code))).collect()
}
