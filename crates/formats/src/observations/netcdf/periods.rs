//! The time of each of a variable's values, and the period that it covers.

use super::columns::{Column, says_any, words};
use super::sites::Sites;
use super::values::Values;
use super::{is_a_time, shape};
use crate::grids::Fallible;
use crate::grids::netcdf::cause;
use crate::grids::netcdf::clock::{Clock, MONTH};
use crate::grids::netcdf::variables::{method, text};
use crate::quoted;
use climatology::Element;
use climatology::series::{Flag, Span, Time};
use jiff::Timestamp;
use netcdf_reader::{NcFile, NcVariable};

/// Rain that has begun goes on so many times without ever getting less only in a running counter.
const RISES_OF_A_COUNTER: usize = 3;

/// Fails with the reason for passing the variable over.
pub(super) fn time_of<'f>(file: &'f NcFile, variable: &NcVariable, sites: &Sites) -> Fallible<&'f NcVariable> {
    let fits = |time: &&NcVariable| {
        is_a_time(time) && time.ndim() > 0 && time.dimensions.iter().all(|own| shape::has(variable, &own.name))
    };
    let candidates: Vec<&NcVariable> = file.variables().map_err(cause)?.iter().filter(fits).collect();
    let coordinates = text(variable, "coordinates");
    let is_its_own = |time: &&&NcVariable| {
        time.is_coordinate_variable() || coordinates.split_whitespace().any(|name| name == time.name)
    };
    let time = (candidates.iter().find(is_its_own))
        .or_else(|| candidates.iter().find(|time| text(time, "standard_name") == "time"))
        .or_else(|| candidates.first().filter(|_| candidates.len() == 1))
        .ok_or("it has no time, or several")?;
    Clock::of(time)?;
    let is_known = |name: &String| shape::has(time, name) || sites.dimension.as_ref() == Some(name);
    if let Some(other) = variable.dimensions.iter().find(|own| own.size > 1 && !is_known(&own.name)) {
        return Err(format!("its dimension {} is neither time nor station", quoted(&other.name)));
    }
    if !sites.own(variable) {
        return Err("nothing says at which station it is".into());
    }
    Ok(time)
}

pub(super) struct Row {
    pub(super) station: usize,
    instant: Timestamp,
    /// By the time's bounds.
    period: Option<(Time, Span)>,
    pub(super) value: f64,
    pub(super) flag: Option<Flag>,
}

pub(super) struct Rows {
    /// By station and then by time.
    pub(super) all: Vec<Row>,
    clock: Clock,
    /// That of the times, whether or not they have values.
    step_of_the_axis: Option<Span>,
    /// Values that have no time or no station.
    unplaced: usize,
}

/// Such as the 24 hours of "Rain in the last 24 hours".
fn described_span(variable: &NcVariable) -> Option<Span> {
    let words = words(variable);
    let counted = words.windows(2).filter_map(|pair| match (pair[0].parse::<u16>().ok()?, pair[1].as_str()) {
        (count, "min" | "minute" | "minutes") => Some(Span::minutes(count)),
        (count, "h" | "hr" | "hour" | "hours" | "hourly") => Some(Span::hours(count)),
        _ => None,
    });
    let named = |word: &str, span: Span| words.iter().any(|own| own == word).then_some(span);
    counted.chain(named("daily", Span::DAY)).max().or_else(|| named("hourly", Span::hours(1)))
}

impl Rows {
    pub(super) fn of(
        file: &NcFile,
        variable: &NcVariable,
        time: &NcVariable,
        sites: &Sites,
        values: &Values,
    ) -> Fallible<Self> {
        let clock = Clock::of(time)?;
        let instants: Vec<Option<Timestamp>> =
            shape::numbers(file, time)?.into_iter().map(|number| clock.instant(number)).collect();
        let periods = clock.periods(file, time)?.unwrap_or_default();
        let row = |(at, value): (usize, &Option<(f64, Option<Flag>)>)| {
            let (value, flag) = (*value)?;
            let place = shape::place_in(time, variable, at);
            let (station, instant) = (sites.of_value(variable, at)?, (*instants.get(place)?)?);
            Some(Row { station, instant, period: periods.get(place).copied(), value, flag })
        };
        let mut all: Vec<Row> = values.iter().enumerate().filter_map(row).collect();
        all.sort_by_key(|row| (&sites.stations[row.station].id, row.instant));
        // A file of reports names its station again in each.
        for at in 1..all.len() {
            if sites.stations[all[at].station].id == sites.stations[all[at - 1].station].id {
                all[at].station = all[at - 1].station;
            }
        }
        let steps = instants.windows(2).filter_map(|pair| Some(pair[1]?.as_second() - pair[0]?.as_second()));
        let step_of_the_axis = Span::of_steps(steps.filter(|&step| step > 0).collect());
        Ok(Self { unplaced: values.iter().flatten().count() - all.len(), all, clock, step_of_the_axis })
    }

    /// Each row with the next of its station.
    fn successive(&self) -> impl Iterator<Item = (&Row, &Row)> {
        self.all.windows(2).map(|pair| (&pair[0], &pair[1])).filter(|(row, next)| row.station == next.station)
    }

    fn steps(&self) -> impl Iterator<Item = i64> {
        self.successive().map(|(row, next)| next.instant.as_second() - row.instant.as_second())
    }

    /// A counter falls only when it is reset.
    fn look_like_a_counter(&self) -> bool {
        let after_rain = || self.successive().filter(|(row, _)| row.value > 0.0);
        let falls = after_rain().filter(|(row, next)| next.value < row.value).count();
        let others = after_rain().count() - falls;
        others >= RISES_OF_A_COUNTER && others >= 9 * falls
    }

    /// What a total or an extreme covers where the times have no bounds. One that comes more rarely than the times
    /// covers an unknown period.
    fn implied_span(&self, variable: &NcVariable, notes: &mut Vec<String>) -> Span {
        let step = Span::of_steps(self.steps().collect());
        match (described_span(variable), step) {
            (Some(described), _) if step.is_none_or(|step| step <= described) => {
                notes.push(format!("by its description, each value is taken to cover the {described} up to its time"));
                described
            }
            (None, Some(step)) if self.step_of_the_axis.is_none_or(|axis| axis == step) => {
                notes.push(format!("each value is taken to cover the step of {step}; --period says otherwise"));
                step
            }
            _ => {
                notes.push("nothing says what each value covers; give it with --period".into());
                Span::Unstated
            }
        }
    }

    /// One for each row. Fails with the reason for passing the variable over.
    pub(super) fn periods(
        &self,
        column: &Column,
        told: Option<Span>,
        notes: &mut Vec<String>,
    ) -> Fallible<Vec<(Time, Span)>> {
        let Column { variable, element, .. } = column;
        let method = method(variable);
        if self.steps().min().is_some_and(|step| step >= MONTH) {
            return Err("its values are a month or more apart, and so most likely a month's".into());
        }
        if *element == Element::Precipitation && method.is_none() && told.is_none() && self.look_like_a_counter() {
            return Err("it hardly ever falls, as a running counter does; if these are totals, give --period".into());
        }
        if self.unplaced > 0 {
            notes.push(format!("{} value(s) without a time or a station are left out", self.unplaced));
        }
        let bounded: Option<Vec<(Time, Span)>> = self.all.iter().map(|row| row.period).collect();
        let is_of_an_instant = Span::implied(*element, Time::Instant(Timestamp::UNIX_EPOCH)) == Span::Instant;
        let span = match (is_of_an_instant, told, bounded) {
            (true, _, Some(periods)) if method.is_some() && periods.iter().all(|(_, span)| *span >= Span::DAY) => {
                return Ok(periods);
            }
            (true, ..) => self.span_of_a_reading(variable, notes),
            (false, Some(told), _) => told,
            (false, None, Some(periods)) if self.bounds_fit(variable, &periods) => return Ok(periods),
            (false, None, _) => self.implied_span(variable, notes),
        };
        let are_dates = span == Span::DAY
            && self.all.iter().all(|row| self.clock.is_midnight(row.instant))
            && !says_any(variable, &["last", "past", "previous", "preceding"]);
        if are_dates {
            notes.push("its times are midnights, and each is taken as the date of the day that it starts".into());
        }
        let time = |row: &Row| if are_dates { self.clock.date(row.instant) } else { Time::Instant(row.instant) };
        Ok(self.all.iter().map(|row| (time(row), span)).collect())
    }

    /// All variables share the bounds, and one may be described as covering more.
    fn bounds_fit(&self, variable: &NcVariable, periods: &[(Time, Span)]) -> bool {
        described_span(variable).is_none_or(|described| periods.iter().all(|&(_, span)| span >= described))
    }

    /// A day's mean has its date, and a shorter mean counts as a reading at its time.
    fn span_of_a_reading(&self, variable: &NcVariable, notes: &mut Vec<String>) -> Span {
        let is_a_mean = method(variable).is_some() || says_any(variable, &["mean", "average"]);
        let is_a_mean = is_a_mean && !text(variable, "long_name").to_lowercase().contains("mean sea");
        if is_a_mean && Span::of_steps(self.steps().collect()) == Some(Span::DAY) {
            return Span::DAY;
        }
        if is_a_mean {
            notes.push("it is a mean over each step, and is taken as the value at its time".into());
        }
        Span::Instant
    }
}
