//! Reading the rows of a table, once it is known what its columns hold.

use super::gauge::Gauge;
use super::period::Rhythm;
use super::repeats::Repeats;
use super::sequence::RepeatedHour;
use super::titles;
use super::{asides, conclusion};
use crate::observations::bulletins::seconds;
use crate::observations::intake::Intake;
use crate::observations::layout::Condition;
use crate::observations::unnamed::Extent;
use crate::observations::{Options, Station};
use crate::table::timing::{Local, Timing};
use crate::table::{Column, Row, Table, Template, Undated, lack, number};
use crate::{Result, quoted};
use climatology::Element;
use climatology::series::{Span, Time};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

const MAX_LABELS: usize = 50;

pub(super) struct Plan {
    pub(super) timing: Timing,
    pub(super) rhythm: Rhythm,
    pub(super) whose: Whose,
    pub(super) particulars: Particulars,
    /// Those that the lines above the header list.
    pub(super) listed: Vec<Station>,
    /// The rows that count.
    pub(super) only: Vec<Condition>,
    /// In a long table without a layout, the column that names each row's element.
    pub(super) label: Option<Column>,
    /// Of several for one station, element and period, a row uses the first that has a value.
    pub(super) gauges: Vec<Gauge>,
    pub(super) repeats: Option<Repeats>,
    /// The accompanying elements that have a column and no gauge.
    pub(super) passed_over: BTreeSet<Element>,
    /// What another run could read too, for a refusal.
    pub(super) advice: Vec<String>,
    /// It goes by what the file states, and not by a layout alone.
    pub(super) infers: bool,
}

/// The station of a row, where its gauge has none.
pub(super) enum Whose {
    Stated(Template),
    /// The file's name, or the station of the case.
    Guessed(String),
}

impl Whose {
    /// For a table that does not name its station.
    pub(super) fn unnamed(table: &Table, options: &Options) -> Self {
        match &options.station_id {
            Some(id) => Self::named(id),
            None => Self::Guessed(options.presumed_station.as_deref().unwrap_or(table.source.stem()).into()),
        }
    }

    pub(super) fn named(id: &str) -> Self {
        Self::Stated(Template::of(crate::table::Piece::Text(id.into())))
    }

    pub(super) fn of<'t>(&'t self, row: &Row<'t>) -> Result<Cow<'t, str>> {
        match self {
            Self::Stated(template) => template.fill(row).ok_or_else(|| row.error("the station is missing")),
            Self::Guessed(id) => Ok(id.into()),
        }
    }

    pub(super) fn template(&self) -> Template {
        match self {
            Self::Stated(template) => template.clone(),
            Self::Guessed(_) => Template::default(),
        }
    }
}

/// What a row says about its station, beside the identifier.
#[derive(Default)]
pub(super) struct Particulars {
    pub(super) name: Template,
    pub(super) latitude: Template,
    pub(super) longitude: Template,
    pub(super) elevation: Template,
}

impl Particulars {
    pub(super) fn columns(&self) -> impl Iterator<Item = &Column> {
        [&self.name, &self.latitude, &self.longitude, &self.elevation].into_iter().flat_map(Template::columns)
    }

    fn of(&self, row: &Row, id: &str) -> Station {
        let number = |template: &Template| template.fill(row)?.replace(',', ".").replace('−', "-").parse::<f64>().ok();
        Station {
            id: id.into(),
            name: self.name.fill(row).unwrap_or_default().into(),
            position: number(&self.latitude).zip(number(&self.longitude)),
            elevation: number(&self.elevation).filter(|&metres| !(metres < 0.0 && number::is_sentinel(metres))),
        }
    }
}

/// What is kept from row to row.
struct Progress {
    repeated_hour: RepeatedHour,
    undated: Undated,
    dated_rows: u64,
    excluded_rows: u64,
    /// The last station that was described, with its latitude.
    described: Option<(String, Option<String>)>,
    last_label: (String, Option<Element>),
    unknown_labels: BTreeSet<String>,
    passed_over: BTreeSet<Element>,
    /// The first and last time of each element, under a guessed station.
    extents: BTreeMap<Element, (i64, i64)>,
    /// For each gauge, whether another is of the same element and station.
    has_a_twin: Vec<bool>,
    /// Those of them that have given a value in this row, with its span.
    filled: Vec<(usize, Span)>,
}

fn twins(gauges: &[Gauge]) -> Vec<bool> {
    let mut counts = BTreeMap::<_, usize>::new();
    for gauge in gauges {
        *counts.entry((gauge.element, &gauge.station)).or_default() += 1;
    }
    gauges.iter().map(|gauge| counts[&(gauge.element, &gauge.station)] > 1).collect()
}

impl Plan {
    /// Gives the notes.
    pub(super) fn read(mut self, table: &Table, intake: &mut Intake) -> Result<Vec<String>> {
        let mut progress = Progress {
            repeated_hour: RepeatedHour::new(self.rhythm.newest_first),
            undated: Undated::default(),
            dated_rows: 0,
            excluded_rows: 0,
            described: None,
            last_label: (String::new(), None),
            unknown_labels: BTreeSet::new(),
            passed_over: std::mem::take(&mut self.passed_over),
            extents: BTreeMap::new(),
            has_a_twin: twins(&self.gauges),
            filled: Vec::new(),
        };
        std::mem::take(&mut self.listed).into_iter().for_each(|station| intake.describe(station));
        table.for_each(|row| self.read_row(&row, &mut progress, intake))?;

        intake
            .account
            .passed_over
            .extend(progress.passed_over.iter().filter(|one| Element::ACCOMPANYING.contains(one)));
        progress.repeated_hour.finish()?;
        let last_rows = progress.undated.finish(progress.dated_rows)?;
        let of_stations =
            self.repeats.as_ref().and_then(|repeats| repeats.lack(table, self.whose.template().only_cell()));
        let mut lacks = Vec::from_iter(of_stations);
        if self.infers {
            lacks.extend(asides::lacks(table, &self.gauges, &self.timing, matches!(self.whose, Whose::Guessed(_))));
        }
        lack::refuse(table.source, &conclusion::lacks(table, lacks, &self.gauges), &self.advice)?;
        let mut notes = conclusion::notes(table, &self.gauges, intake);
        notes.extend(last_rows);
        if progress.excluded_rows > 0 {
            notes.push(format!("{} row(s) hold another element or do not count by the layout", progress.excluded_rows));
        }
        notes.extend(self.repeats.and_then(Repeats::finish));
        if !progress.unknown_labels.is_empty() {
            notes.push(format!("elements not read: {}", Vec::from_iter(progress.unknown_labels).join(", ")));
        }
        if let Whose::Guessed(station) = &self.whose
            && !progress.extents.is_empty()
        {
            notes.push(guess_note(station));
            for (element, (first, last)) in progress.extents {
                let file = table.source.name().into();
                intake.extents.push(Extent {
                    file,
                    station: station.clone(),
                    element,
                    step: self.rhythm.step,
                    first,
                    last,
                });
            }
        }
        Ok(notes)
    }

    fn passes_over(&self, element: Element) -> bool {
        !Element::ALL.contains(&element) && self.gauges.iter().all(|gauge| gauge.element != element)
    }

    fn read_row(&mut self, row: &Row, progress: &mut Progress, intake: &mut Intake) -> Result<()> {
        if !self.only.iter().all(|condition| condition.holds(row)) {
            progress.excluded_rows += u64::from(!self.timing.is_absent(row));
            return Ok(());
        }
        let is_blank = || self.gauges.iter().all(|gauge| number::is_missing(row.text(&gauge.column)));
        let local = match self.timing.local(row) {
            Ok(local) => local,
            Err(_) if row.table.starts_another(row) && !is_blank() => {
                return Err(row.error("a second table starts; give each its own file, or name this one with --header"));
            }
            // Such as a remark, or 30 February in a register with 31 lines to every month.
            Err(_) if is_blank() => {
                row.set_aside();
                return Ok(());
            }
            Err(fault) if self.timing.is_absent(row) => {
                row.set_aside();
                return progress.undated.hold(row, fault);
            }
            Err(fault) => return progress.undated.a_dated_row_follows().and(Err(fault)),
        };
        progress.undated.a_dated_row_follows()?;
        progress.dated_rows += 1;
        let station = match self.whose.of(row) {
            Err(_) if is_blank() => return Ok(()),
            station => station?,
        };
        let label = row.text_of(&self.label);
        let time = match local {
            Local::Settled(time) if !self.timing.clocks_change() => time,
            local => progress.repeated_hour.settle(format!("{station}\n{label}"), local, row)?,
        };
        if let Some(repeats) = &mut self.repeats {
            repeats.check(row, (&station, label), time);
        }
        // Not an empty text in its place: with AVX-512, comparing two of those takes a fifth of the whole reading.
        let latitude = self.particulars.latitude.fill(row);
        if progress
            .described
            .as_ref()
            .is_none_or(|(id, north)| *id != station || north.as_deref() != latitude.as_deref())
        {
            intake.describe(self.particulars.of(row, &station));
            progress.described = Some((station.to_string(), latitude.map(String::from)));
        }
        let labelled = match &self.label {
            None => None,
            Some(_) => match progress.element_of(label) {
                None => return Ok(()),
                Some(element) if self.passes_over(element) => {
                    if progress.passed_over.insert(element) {
                        progress.unknown_labels.insert(quoted(label));
                    }
                    return Ok(());
                }
                element => element,
            },
        };
        if !self.gauges.iter().any(|gauge| gauge.applies_to(row)) {
            progress.excluded_rows += 1;
        }
        let guessed = matches!(self.whose, Whose::Guessed(_));
        read_values(&mut self.gauges, Place { row, station: &station, guessed, time, labelled }, progress, intake)
    }
}

pub(super) fn guess_note(station: &str) -> String {
    format!("the table names no station, and is taken to be that of {}; --station-id names another", quoted(station))
}

/// What the values of one row share.
struct Place<'p> {
    row: &'p Row<'p>,
    station: &'p str,
    guessed: bool,
    time: Time,
    labelled: Option<Element>,
}

fn read_values(gauges: &mut [Gauge], place: Place, progress: &mut Progress, intake: &mut Intake) -> Result<()> {
    let Place { row, station, guessed, time, labelled } = place;
    let is_total = |gauge: &&Gauge| gauge.element == Element::Precipitation && gauge.station.is_none();
    let several_totals = gauges.iter().filter(is_total).nth(1).is_some();
    progress.filled.clear();
    for at in 0..gauges.len() {
        let gauge = &mut gauges[at];
        if labelled.is_some_and(|element| element != gauge.element) || !gauge.applies_to(row) {
            continue;
        }
        let Some((value, letter)) = gauge.read(row, station, time)? else { continue };
        let gauge = &gauges[at];
        let gave_the_same = |&(other, span): &(usize, Span)| {
            (gauges[other].element, &gauges[other].station, span) == (gauge.element, &gauge.station, value.span)
        };
        if progress.has_a_twin[at] {
            if progress.filled.iter().any(gave_the_same) {
                continue;
            }
            progress.filled.push((at, value.span));
        }
        if guessed && gauge.station.is_none() {
            let second = seconds(time);
            let (first, last) = progress.extents.entry(gauge.element).or_insert((second, second));
            *first = second.min(*first);
            *last = second.max(*last);
        }
        let measurement = value.at(gauge.station.as_deref().unwrap_or(station)).failing(letter);
        if several_totals {
            intake.put_among_totals(measurement);
        } else {
            intake.put(measurement);
        }
    }
    Ok(())
}

/// That which a row of a long table names.
pub(super) fn element_of(label: &str) -> Option<Element> {
    label.parse().ok().or_else(|| titles::element(label, None))
}

impl Progress {
    fn element_of(&mut self, label: &str) -> Option<Element> {
        if self.last_label.0 != label {
            self.last_label = (label.into(), element_of(label));
        }
        if self.last_label.1.is_none() && self.unknown_labels.len() < MAX_LABELS {
            self.unknown_labels.insert(quoted(label));
        }
        self.last_label.1
    }
}
