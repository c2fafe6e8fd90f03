//! Dates and times as people write them.

use super::abbreviations;
use crate::quoted;
use jiff::civil::Date;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

impl std::str::FromStr for DateOrder {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_lowercase().as_str() {
            "dmy" => Ok(Self::DayFirst),
            "mdy" => Ok(Self::MonthFirst),
            _ => Err("the date order is dmy or mdy".into()),
        }
    }
}

/// How one table writes its dates.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct DateStyle {
    pub(crate) order: Option<DateOrder>,
    /// Also where it has two digits.
    pub(crate) year_first: bool,
    /// The first of the hundred years in which those of two digits lie.
    pub(crate) first_year: Option<i16>,
    /// A workbook's serial numbers count from 1904.
    pub(crate) from_1904: bool,
    /// The numbers are seconds since 1970.
    pub(crate) unix: bool,
}

impl DateStyle {
    pub(super) fn stated(dialect: &super::Dialect, from_1904: bool) -> Self {
        Self { order: dialect.date_order, year_first: false, first_year: dialect.century, from_1904, unix: false }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Moment {
    pub(crate) date: Date,
    pub(crate) clock: Option<Clock>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Clock {
    /// Since the start of the day, up to and including 24:00.
    pub(crate) seconds: i32,
    /// Seconds ahead of UTC, if written.
    pub(crate) offset: Option<i32>,
}

const YEARS: std::ops::Range<i16> = 1600..3000;
const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// The three parts of a date, whether dots separate them, and the text after it.
pub(super) fn split(text: &str) -> Option<([&str; 3], bool, &str)> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    // No month has such a number, and so it is the century.
    if digits == 8 && matches!(&text[4..6], "18" | "19" | "20") {
        return Some(([&text[..2], &text[2..4], &text[4..8]], false, &text[8..]));
    }
    if matches!(digits, 8 | 10 | 12 | 14) {
        return Some(([&text[..4], &text[4..6], &text[6..8]], false, &text[8..]));
    }
    let mut parts = [""; 3];
    let mut rest = text;
    for part in &mut parts {
        rest = rest.trim_start_matches(['-', '/', '.', ' ', ',']);
        let numeric = rest.as_bytes().first()?.is_ascii_digit();
        (*part, rest) = rest.split_at(
            rest.bytes().take_while(|b| if numeric { b.is_ascii_digit() } else { b.is_ascii_alphabetic() }).count(),
        );
    }
    let dotted = text[..text.len() - rest.len()].contains('.');
    (text.starts_with(char::is_alphanumeric) && parts.iter().all(|part| !part.is_empty()))
        .then_some((parts, dotted, rest))
}

pub(crate) fn month_named(name: &str) -> Option<i8> {
    let named =
        |month: &&str| name.len() >= 3 && month.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name));
    MONTHS.iter().position(named).map(|at| at as i8 + 1)
}

/// The first two numbers of a date that could be in either order. With dots it is day first, by every convention.
fn either_order(text: &str) -> Option<(i8, i8)> {
    let ([first, second, _], ..) = split(text).filter(|(parts, dotted, _)| !dotted && parts[0].len() <= 2)?;
    first.parse().ok().zip(second.parse().ok())
}

pub(super) fn needs_order(text: &str) -> bool {
    either_order(text).is_some()
}

pub(super) fn evident_order(text: &str) -> Option<DateOrder> {
    match either_order(text)? {
        (13.., ..=12) => Some(DateOrder::DayFirst),
        (..=12, 13..) => Some(DateOrder::MonthFirst),
        _ => None,
    }
}

/// Whether a cell is meant as a date or a time, valid or not.
pub(crate) fn looks_like_one(text: &str) -> bool {
    let part = |part: &&str| part.len() <= 4 && part.as_bytes()[0].is_ascii_digit() || month_named(part).is_some();
    let punctuated = !text.bytes().all(|b| b.is_ascii_digit() || b == b' ' || b == b',');
    split(text).is_some_and(|(parts, _, rest)| {
        punctuated && parts.iter().all(part) && (rest.is_empty() || clock(rest).is_some())
    }) || (text.contains(':') && clock(text).is_some())
}

/// A word or nothing: no date, however badly written.
pub(crate) fn could_not_be_one(text: &str) -> bool {
    !text.contains(|c: char| c.is_numeric())
}

/// The day that a spreadsheet gives this number, where it does not count a 29 February 1900.
pub(crate) fn day_of_serial(days: i64, from_1904: bool) -> Option<Date> {
    let start = if from_1904 { jiff::civil::date(1904, 1, 1) } else { jiff::civil::date(1899, 12, 30) };
    let date = start.checked_add(jiff::Span::new().try_days(days).ok()?).ok()?;
    YEARS.contains(&date.year()).then_some(date)
}

/// A spreadsheet's count of days, for 1927 to 2050. Fewer digits could be a year.
pub(crate) fn serial(text: &str, style: DateStyle) -> Option<Moment> {
    let (days, fraction) = text.split_at_checked(5)?;
    let fraction = match fraction.strip_prefix(['.', ',']) {
        None if fraction.is_empty() => None,
        Some(digits) if digits.bytes().all(|byte| byte.is_ascii_digit()) => format!("0.{digits}").parse::<f64>().ok(),
        _ => return None,
    };
    let days = days.parse::<i64>().ok().filter(|days| (10_000..55_000).contains(days))?;
    // The digits that were saved seldom hold the second.
    let clock = fraction.map(|fraction| Clock { seconds: (fraction * 1440.0).round() as i32 * 60, offset: None });
    Some(Moment { date: day_of_serial(days, style.from_1904)?, clock })
}

/// Seconds since 1970, from 1973 on.
pub(super) fn unix(text: &str) -> Option<Moment> {
    let seconds = text.parse::<u32>().ok().filter(|_| matches!(text.len(), 9 | 10))?;
    let date = day_of_serial(25_569 + i64::from(seconds / 86_400), false)?;
    Some(Moment { date, clock: Some(Clock { seconds: (seconds % 86_400) as i32, offset: Some(0) }) })
}

/// A year and the number of a day in it, as `2016 day 203`.
fn ordinal(text: &str) -> Option<Moment> {
    let (year, rest) = text.split_once(" day ")?;
    let (day, time) = rest.split_once(' ').unwrap_or((rest, ""));
    let new_year = Date::new(year.parse().ok().filter(|year| YEARS.contains(year))?, 1, 1).ok()?;
    let date = new_year.with().day_of_year(day.parse().ok()?).build().ok()?;
    Some(Moment { date, clock: if time.is_empty() { None } else { Some(clock(time)?) } })
}

/// `2016-07-21 13:05:00`, perhaps with a T or a Z or without the seconds, which is how long tables have it.
fn in_the_usual_spelling(text: &str) -> Option<Moment> {
    let (text, offset) = text.strip_suffix('Z').map_or((text, None), |text| (text, Some(0)));
    let bytes = text.as_bytes();
    let pair = |at: usize| match bytes[at..at + 2] {
        [tens @ b'0'..=b'9', ones @ b'0'..=b'9'] => Some(((tens - b'0') * 10 + (ones - b'0')) as i8),
        _ => None,
    };
    let second = match bytes.get(16..)? {
        [] => 0,
        [b':', _, _] => pair(17)?,
        _ => return None,
    };
    if !matches!([bytes[4], bytes[7], bytes[10], bytes[13]], [b'-', b'-', b' ' | b'T', b':']) {
        return None;
    }
    let year = i16::from(pair(0)?) * 100 + i16::from(pair(2)?);
    let date = Date::new(year, pair(5)?, pair(8)?).ok().filter(|_| YEARS.contains(&year))?;
    let time = jiff::civil::Time::new(pair(11)?, pair(14)?, second, 0).ok()?;
    let seconds = i32::from(time.hour()) * 3600 + i32::from(time.minute()) * 60 + i32::from(second);
    Some(Moment { date, clock: Some(Clock { seconds, offset }) })
}

pub(crate) fn parse(text: &str, style: DateStyle) -> Result<Moment, String> {
    in_the_usual_spelling(text).map_or_else(|| in_any_spelling(text, style), Ok)
}

/// The year, the month and the day among the three parts of a date.
fn in_order([a, b, c]: [&str; 3], dotted: bool, style: DateStyle) -> Option<[&str; 3]> {
    Some(if month_named(a).is_some() {
        [c, a, b]
    } else if a.len() == 4 || style.year_first {
        [a, b, c]
    } else if month_named(b).is_some() {
        [c, b, a]
    } else if style.order == Some(DateOrder::MonthFirst) {
        [c, a, b]
    } else if style.order.is_none() && !dotted && a.trim_start_matches('0') != b.trim_start_matches('0') {
        return None;
    } else {
        [c, b, a]
    })
}

/// The year of a date that has it with two digits.
pub(super) fn short_year(text: &str, style: DateStyle) -> Option<i16> {
    let (parts, ..) = split(text)?;
    let [year, ..] = in_order(parts, true, style)?;
    year.parse().ok().filter(|_| year.len() == 2)
}

pub(super) fn lacks_order(text: &str, style: DateStyle) -> Option<String> {
    let (parts, dotted, _) = split(text).filter(|_| needs_order(text))?;
    in_order(parts, dotted, style).is_none().then(|| {
        format!("{} could be day or month first; say which with --date-order dmy or --date-order mdy", quoted(text))
    })
}

pub(super) fn lacks_century(text: &str) -> String {
    format!("{} does not say its century; give it with --century 1900 or --century 2000", quoted(text))
}

fn in_any_spelling(text: &str, style: DateStyle) -> Result<Moment, String> {
    if let Some(moment) = serial(text, style).or_else(|| ordinal(text)).or_else(|| unix(text).filter(|_| style.unix)) {
        return Ok(moment);
    }
    let unreadable = || format!("{} is not a date; write it as 2016-07-21 or 2016-07-21 12:00", quoted(text));
    let (parts, dotted, rest) = split(text).ok_or_else(unreadable)?;
    let [year, month, day] =
        in_order(parts, dotted, style).ok_or_else(|| lacks_order(text, style).unwrap_or_else(unreadable))?;
    let year = match (year.parse::<i16>().map_err(|_| unreadable())?, style.first_year) {
        (short, Some(first)) if year.len() == 2 => first + (short - first).rem_euclid(100),
        (_, None) if year.len() == 2 => return Err(lacks_century(text)),
        (whole, _) => whole,
    };
    let date = || {
        let month = month.parse().ok().or_else(|| month_named(month))?;
        Date::new(year, month, day.parse().ok()?).ok().filter(|_| YEARS.contains(&year))
    };
    let clock = if rest.is_empty() { None } else { Some(clock(rest).ok_or_else(unreadable)?) };
    Ok(Moment { date: date().ok_or_else(unreadable)?, clock })
}

/// Whether a word says that a time is in the afternoon, if it says either.
pub(super) fn is_afternoon(word: &str) -> Option<bool> {
    match word.to_lowercase().replace('.', "").as_str() {
        "am" | "a" => Some(false),
        "pm" | "p" => Some(true),
        _ => None,
    }
}

/// "12:00", "1200", "12", "1:05:30.5 PM", with "Z", "UTC" or "+03:00" after it.
pub(crate) fn clock(text: &str) -> Option<Clock> {
    let text = text.trim_start_matches(['T', 't', ' ', ',', '_', ':']);
    let (digits, rest) =
        text.split_at(text.bytes().take_while(|b| b.is_ascii_digit() || matches!(b, b':' | b'.')).count());
    let [mut hour, minute, second] = sexagesimal(digits)?;
    let mut zone = rest.trim_start();
    let (half, after) = zone.split_at(zone.find([' ', '+', '-']).unwrap_or(zone.len()));
    if let Some(afternoon) = is_afternoon(half) {
        hour = (1..=12).contains(&hour).then_some(hour % 12)? + if afternoon { 12 } else { 0 };
        zone = after.trim_start();
    }
    let seconds = hour * 3600 + minute * 60 + second;
    let offset = match offset(zone.strip_suffix(" UTC").unwrap_or(zone)).or_else(|| abbreviations::offset_of(zone)) {
        // The table has to settle what that stands for.
        None if zone.is_empty() || abbreviations::is_an_abbreviation(zone) => None,
        known => Some(known?),
    };
    (seconds <= 86_400).then_some(Clock { seconds, offset })
}

/// "Z", "UTC", "+03:00" or "UTC-5", in seconds.
pub(crate) fn offset(text: &str) -> Option<i32> {
    let named = ["UTC", "GMT", "Z"]
        .iter()
        .find(|name| text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name)));
    let rest = &text[named.map_or(0, |name| name.len())..];
    if rest.is_empty() {
        return named.map(|_| 0);
    }
    let [hours, minutes, _] = sexagesimal(rest.strip_prefix(['+', '-'])?).filter(|parts| parts[0] <= 14)?;
    Some((hours * 3600 + minutes * 60) * if rest.starts_with('-') { -1 } else { 1 })
}

fn sexagesimal(digits: &str) -> Option<[i32; 3]> {
    if !digits.bytes().all(|b| b.is_ascii_digit() || matches!(b, b':' | b'.')) {
        return None;
    }
    let texts = match digits.len() {
        _ if digits.contains(':') => {
            let mut parts = digits.split('.').next()?.splitn(3, ':');
            [parts.next()?, parts.next()?, parts.next().unwrap_or("0")]
        }
        1 | 2 => [digits, "0", "0"],
        length @ (3 | 4) => [&digits[..length - 2], &digits[length - 2..], "0"],
        6 => [&digits[..2], &digits[2..4], &digits[4..]],
        _ => return None,
    };
    let [hour, minute, second] = texts.map(|text| text.parse::<u8>().ok().map(i32::from));
    Some([hour?, minute.filter(|&m| m < 60)?, second.filter(|&s| s < 60)?])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_spellings_of_one_day() {
        for text in ["2016-07-21", "2016/7/21", "20160721", "21.07.2016", "21 Jul 2016", "21-JUL-2016", "July 21, 2016"]
        {
            assert_eq!(
                parse(text, DateStyle::default()),
                Ok(Moment { date: jiff::civil::date(2016, 7, 21), clock: None }),
                "{text}"
            );
        }
        assert!(
            parse("2016-02-30", DateStyle::default()).is_err()
                && parse("21.07.16", DateStyle::default()).unwrap_err().contains("century")
        );
    }

    #[test]
    fn the_short_way_never_differs_from_the_long_one() {
        for usual in ["2016-02-29 23:59:59", "1600-01-01T00:00Z", "2999-12-31 13:05"] {
            assert!(in_the_usual_spelling(usual).is_some());
            for at in 0..usual.len() {
                for other in "0123456789 -:.TZ+é".chars() {
                    let text = format!("{}{other}{}", &usual[..at], &usual[at + 1..]);
                    assert_eq!(
                        parse(&text, DateStyle::default()),
                        in_any_spelling(&text, DateStyle::default()),
                        "{text}"
                    );
                }
            }
        }
    }

    #[test]
    fn the_usual_spellings_of_one_time() {
        for text in [
            "2016-07-21 13:05",
            "2016-07-21T13:05:00.000Z",
            "201607211305",
            "21.7.2016 1:05 pm",
            "2016-07-21 16:05:00+03:00",
        ] {
            let clock = parse(text, DateStyle::default()).unwrap().clock.unwrap();
            assert_eq!(clock.seconds - clock.offset.unwrap_or(0), 13 * 3600 + 300, "{text}");
        }
        assert!(parse("2016-07-21 24:01", DateStyle::default()).is_err());
    }
}
