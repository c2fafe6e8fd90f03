//! The lists that records are ranked in.

use climatology::Period;
use contracts::{Category, Record};
use jiff::civil::Date;

/// Later than any day.
pub(crate) const FOR_EVER: i64 = 99_999_999;

/// A day as the number that the tables hold.
pub(crate) fn day(date: Date) -> i64 {
    i64::from(date.year()) * 10_000 + i64::from(date.month()) * 100 + i64::from(date.day())
}

/// A year or a month alone counts from its first day.
pub(crate) fn first_day(period: &str) -> i64 {
    period.parse::<Period>().map_or(0, |period| day(period.first_day))
}

pub(crate) fn written(day: i64) -> String {
    format!("{:04}-{:02}-{:02}", day / 10_000, day / 100 % 100, day % 100)
}

/// Lower is more extreme.
pub(crate) fn score(record: &Record) -> f64 {
    (if record.extreme == "highest" { -record.value } else { record.value }) + 0.0
}

/// Among the records of one element and direction.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'a> {
    All,
    Country(&'a str),
    /// Those that can tie.
    Duration(&'a str),
    /// A duration and a region.
    Category(&'a str, &'a str),
}

pub(crate) fn list(element: &str, extreme: &str, scope: Scope) -> String {
    match scope {
        Scope::All => format!("{element} {extreme}"),
        Scope::Country(country) => format!("{element} {extreme} from {country}"),
        Scope::Duration(duration) => format!("{element} {extreme} over {duration}"),
        Scope::Category(duration, region) => format!("{element} {extreme} over {duration} in {region}"),
    }
}

pub(crate) fn list_of(category: &Category) -> String {
    list(&category.element, &category.extreme, Scope::Category(&category.duration, &category.region))
}

pub(crate) fn categories(record: &Record) -> impl Iterator<Item = Category> {
    let category = |region: &String| Category {
        element: record.element.clone(),
        extreme: record.extreme.clone(),
        duration: record.duration.clone(),
        region: region.clone(),
    };
    record.recognised_for.iter().map(category)
}

/// A revoked record can still be listed, but competes and ties with none.
pub(crate) fn lists(record: &Record) -> Vec<String> {
    let of = |scope| list(&record.element, &record.extreme, scope);
    let mut lists =
        vec![of(Scope::All), of(Scope::Country(record.station.as_ref().map_or("", |station| &station.country)))];
    if !record.revoked {
        lists.push(of(Scope::Duration(&record.duration)));
        lists.extend(categories(record).map(|category| list_of(&category)));
    }
    lists
}
