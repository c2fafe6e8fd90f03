//! The groups of one METAR, with the remarks of the United States' Federal Meteorological Handbook No. 1, chapter 12.

use crate::observations::bulletins::{Value, seconds};
use crate::observations::groups::{digits, signed_tenths};
use climatology::series::{Span, Time};
use climatology::{Element, Unit};
use jiff::Timestamp;

/// How long before its report a peak wind may have blown, in seconds. An earlier one is a slip of the pen.
const EARLIEST_PEAK: i64 = 3 * 3600;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Routine,
    Special,
    /// A TAF, which opens in the same way.
    Forecast,
}

#[derive(Default)]
pub(super) struct Decoded {
    /// Each with the unit in which it was reported.
    pub(super) values: Vec<(Value, Unit)>,
    pub(super) note: Option<String>,
}

/// QNH is an altimeter's setting, and not sea-level pressure.
pub(super) fn decode(station: &str, time: Time, kind: Kind, groups: &[&str]) -> Decoded {
    let is_validity = |group: &&str| group.len() == 9 && digits(group, 0..4).and(digits(group, 5..9)).is_some();
    if kind == Kind::Forecast || groups.first().is_some_and(is_validity) {
        return Decoded::default();
    }
    let ends_the_observation =
        |group: &&str| matches!(*group, "RMK" | "BECMG" | "TEMPO" | "INTER" | "NOSIG") || group.starts_with("FM");
    let body = groups.split(ends_the_observation).next().unwrap_or_default();
    let remarks = &groups[groups.iter().position(|group| starts_the_remarks(group)).unwrap_or(groups.len())..];

    let mut report = Report { time, values: Vec::new() };
    report.add(Element::Temperature, temperature(body, remarks), Unit::Celsius, Span::Instant);
    report.add(Element::SeaLevelPressure, sea_level_pressure(body, remarks), Unit::Hectopascal, Span::Instant);
    let mut note = None;
    match body.iter().find_map(|group| gust(group)) {
        Some(Gust::Of(speed, unit)) => report.add(Element::WindGust, Some(speed), unit, Span::minutes(10)),
        Some(Gust::Above(speed, unit)) => {
            note = Some(format!("a gust above {speed} {unit} is not read, since the report does not say how far above"))
        }
        None => {}
    }
    // Other countries put other things, and other units, into groups that look the same.
    let american = ["K", "PA", "PH", "PG", "TJ"].iter().any(|start| station.starts_with(start))
        || remarks.iter().any(|group| matches!(*group, "AO1" | "AO2" | "AO2A"));
    if american {
        report.american_remarks(remarks, kind);
    }
    Decoded { values: report.values, note }
}

/// `RMK` may come late or not at all, and these groups can be nothing but remarks.
fn starts_the_remarks(group: &str) -> bool {
    matches!(group, "RMK" | "AO1" | "AO2" | "AO2A" | "PK")
        || (group.len() == 6 && group.starts_with("SLP"))
        || (group.len() == 9 && group.starts_with('T') && digits(group, 1..9).is_some())
}

struct Report {
    time: Time,
    values: Vec<(Value, Unit)>,
}

impl Report {
    fn add(&mut self, element: Element, value: Option<f64>, unit: Unit, span: Span) {
        if let Some(value) = value {
            self.values.push((Value::new(self.time, element, unit.convert(value, element.unit()), span), unit));
        }
    }

    /// In hundredths of an inch. Without precipitation there is no group, so 0 is a trace.
    fn add_precipitation(&mut self, group: &str, span: Span) {
        match digits(group, 1..5) {
            Some(0) => self.values.push((Value::trace(self.time, span), Unit::Inch)),
            amount => self.add(Element::Precipitation, amount.map(|n| f64::from(n) / 100.0), Unit::Inch, span),
        }
    }

    /// `dddff(f)/(hh)mm`, at the time that it states. Without one it is the highest of `span`.
    fn add_peak_wind(&mut self, group: &str, span: Span) {
        let Some((wind, clock)) = group.split_once('/').filter(|(wind, _)| (5..=6).contains(&wind.len())) else {
            return;
        };
        let Some(knots) = digits(wind, 3..wind.len()) else { return };
        let (time, span) = time_of_peak(self.time, clock).map_or((self.time, span), |time| (time, Span::Instant));
        let speed = Unit::Knot.convert(knots.into(), Unit::MetrePerSecond);
        self.values.push((Value::new(time, Element::WindGust, speed, span), Unit::Knot));
    }

    fn american_remarks(&mut self, remarks: &[&str], kind: Kind) {
        let nearest_hour = (seconds(self.time) + 1800).div_euclid(3600);
        // A special report counts from the routine one before it, whenever that was.
        let since_the_last_hourly = if kind == Kind::Routine { Span::hours(1) } else { Span::Unstated };
        for (at, &group) in remarks.iter().enumerate() {
            match (group.as_bytes()[0], group.len()) {
                (b'1', 5) => self.add(Element::TemperatureMax, signed_tenths(group, 1), Unit::Celsius, Span::hours(6)),
                (b'2', 5) => self.add(Element::TemperatureMin, signed_tenths(group, 1), Unit::Celsius, Span::hours(6)),
                (b'4', 9) => {
                    self.add(Element::TemperatureMax, signed_tenths(group, 1), Unit::Celsius, Span::DAY);
                    self.add(Element::TemperatureMin, signed_tenths(group, 5), Unit::Celsius, Span::DAY);
                }
                (b'P', 5) => self.add_precipitation(group, since_the_last_hourly),
                (b'6', 5) if nearest_hour % 6 == 0 => self.add_precipitation(group, Span::hours(6)),
                (b'6', 5) if nearest_hour % 3 == 0 => self.add_precipitation(group, Span::hours(3)),
                (b'7', 5) => self.add_precipitation(group, Span::DAY),
                _ if remarks[..at].ends_with(&["PK", "WND"]) => self.add_peak_wind(group, since_the_last_hourly),
                _ => {}
            }
        }
    }
}

/// The last time up to the report's at which a clock showed `hhmm`, or `mm`.
fn time_of_peak(report: Time, clock: &str) -> Option<Time> {
    let minutes = |at: usize| digits(clock, at..at + 2).filter(|&minutes| minutes < 60);
    let (shown, cycle) = match clock.len() {
        2 => (minutes(0)?, 3600),
        4 => (digits(clock, 0..2).filter(|&hours| hours < 24)? * 60 + minutes(2)?, 86_400),
        _ => return None,
    };
    let ago = (seconds(report) - i64::from(shown) * 60).rem_euclid(cycle);
    Timestamp::from_second(seconds(report) - ago).ok().filter(|_| ago <= EARLIEST_PEAK).map(Time::Instant)
}

/// The tenths of the remarks, where they agree with the whole degrees of `M05/M13`.
fn temperature(body: &[&str], remarks: &[&str]) -> Option<f64> {
    let degrees = |text: &str| {
        let size = text.strip_prefix('M').unwrap_or(text);
        let sign = if size.len() < text.len() { -1.0 } else { 1.0 };
        digits(size, 0..2).filter(|_| size.len() == 2).map(|size| sign * f64::from(size) + 0.0)
    };
    let whole = body.iter().find_map(|group| {
        let (air, dew_point) = group.split_once('/')?;
        degrees(air).filter(|_| matches!(dew_point, "" | "//" | "M" | "XX") || degrees(dew_point).is_some())
    });
    let in_tenths = |group: &&&str| group.starts_with('T') && matches!(group.len(), 5 | 9);
    let tenths = remarks.iter().filter(in_tenths).find_map(|group| signed_tenths(group, 1));
    tenths.filter(|tenths| whole.is_none_or(|whole| (tenths - whole).abs() <= 1.0)).or(whole)
}

/// `SLPppp` leaves out the hundreds. They are those that bring it nearest to the altimeter's setting.
fn sea_level_pressure(body: &[&str], remarks: &[&str]) -> Option<f64> {
    let tenths = remarks.iter().find_map(|group| digits(group.strip_prefix("SLP").filter(|p| p.len() == 3)?, 0..3))?;
    let setting = body.iter().filter(|group| group.len() == 5).find_map(|group| match group.as_bytes()[0] {
        b'A' => Some(Unit::InchOfMercury.convert(f64::from(digits(group, 1..5)?) / 100.0, Unit::Hectopascal)),
        b'Q' => digits(group, 1..5).map(f64::from),
        _ => None,
    });
    let distance = |pressure: &f64| (pressure - setting.unwrap_or(1000.0)).abs();
    [9000, 10_000]
        .map(|base| f64::from(base + tenths) / 10.0)
        .into_iter()
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

enum Gust {
    Of(f64, Unit),
    Above(f64, Unit),
}

/// From `18013G21KT` or `12080GP99KT`.
fn gust(group: &str) -> Option<Gust> {
    let units = [("KT", Unit::Knot), ("MPS", Unit::MetrePerSecond), ("KMH", Unit::KilometrePerHour)];
    let (wind, unit) = units.into_iter().find_map(|(name, unit)| Some((group.strip_suffix(name)?, unit)))?;
    let (mean, speed) = wind.split_once('G')?;
    let figures = speed.strip_prefix('P').unwrap_or(speed);
    let well_formed = (5..=7).contains(&mean.len()) && (2..=3).contains(&figures.len());
    let size = digits(figures, 0..figures.len()).filter(|_| well_formed)?.into();
    Some(if figures == speed { Gust::Of(size, unit) } else { Gust::Above(size, unit) })
}
