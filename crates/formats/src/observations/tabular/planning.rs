//! From a table's header to the plan by which its rows are read. What stays unsettled is among the table's lacks.

use super::by_layout::Fitted;
use super::by_titles::Clues;
use super::companions::{self, Companions};
use super::gauge::Gauge;
use super::legend::Legend;
use super::period::Rhythm;
use super::plan::{Particulars, Plan, Whose};
use super::repeats::Repeats;
use super::unread::Unread;
use super::{choices, conclusion, counters, coverage, hints};
use crate::observations::layout::Condition;
use crate::observations::{Layout, Options, Origin, Station};
use crate::table::timing::Timing;
use crate::table::{Column, Lack, Table, Template, lack, toa5};
use crate::{Result, quoted};
use climatology::Element;
use climatology::series::Time;
use std::collections::BTreeSet;

/// A plan as far as it goes.
pub(super) struct Sketch {
    pub(super) timing: Option<Timing>,
    pub(super) whose: Whose,
    pub(super) gauges: Vec<Gauge>,
    pub(super) unread_columns: Vec<Column>,
    rhythm: Rhythm,
    label: Option<Column>,
    particulars: Particulars,
    listed: Vec<Station>,
    only: Vec<Condition>,
    unread: Unread,
    /// Nobody has said how its stations are told apart.
    may_hide_stations: bool,
    infers: bool,
}

fn whose(table: &Table, fitted: Option<&Fitted>, companions: &Companions, options: &Options) -> Whose {
    let by_the_layout = fitted.map(Fitted::station).filter(|id| !id.is_empty() && options.station.is_none());
    let logger =
        toa5::station(&table.preamble).filter(|_| options.station_id.is_none() && fitted.is_none_or(Fitted::infers));
    match (by_the_layout, &companions.station, logger) {
        (Some(id), ..) => Whose::Stated(id),
        (None, Some(column), _) => Whose::Stated(Template::cell(Some(column.clone()))),
        (None, None, Some(logger)) => Whose::named(logger),
        (None, None, None) => Whose::unnamed(table, options),
    }
}

/// The columns that have a title or a cell, without these.
fn columns_but<'c>(table: &Table, taken: impl Iterator<Item = &'c Column>) -> Vec<Column> {
    let taken: BTreeSet<usize> = taken.map(|column| column.index).collect();
    let is_there =
        |column: &&Column| !column.title.is_empty() || table.sample().any(|row| !row.text(column).is_empty());
    table.columns.iter().filter(|column| !taken.contains(&column.index)).filter(is_there).cloned().collect()
}

impl Sketch {
    pub(super) fn of(table: &mut Table, layout: Option<&Layout>, options: &Options) -> Result<Self> {
        let fitted = layout.map(|layout| Fitted::to(table, layout));
        let fitted = fitted.as_ref();
        let infers = fitted.is_none_or(Fitted::infers);
        let timing = match fitted {
            Some(fitted) => fitted.timing(table, options)?,
            None => Timing::attempt(table, &options.time, options.zone.as_deref())?,
        };
        let station = options.station.as_deref().map(|title| table.required(&[title])).transpose()?;
        let companions = if infers { Companions::find(table, station)? } else { Companions::only_the_station(station) };
        let whose = whose(table, fitted, &companions, options);
        let rhythm = timing.as_ref().map(|timing| Rhythm::of(table, timing, &whose.template())).unwrap_or_default();
        table.lacks.extend(rhythm.lack_if_longer_than_days(options));
        let codes = fitted.map(Fitted::codes).unwrap_or_default();
        let mut clues = Clues { legend: Legend::of(table), companions, rhythm, codes, options };

        let particulars = match fitted {
            Some(fitted) if fitted.describes_stations() || !infers => fitted.particulars(),
            _ => companions::particulars(table),
        };
        let only = fitted.map(Fitted::only).unwrap_or_default();
        let of_the_time = timing.iter().flat_map(|timing| timing.columns().into_iter().chain(timing.zone_column()));
        let station = whose.template();
        let taken: Vec<Column> =
            clues.companions.columns().chain(of_the_time).chain(station.columns()).cloned().collect();

        let by_titles = fitted.is_none_or(|fitted| !fitted.names_values());
        let gauges = match fitted.filter(|_| !by_titles) {
            Some(fitted) => fitted.gauges(table, &clues)?,
            None => {
                let mut titled = columns_but(table, taken.iter());
                titled.retain(|column| !column.title.is_empty());
                clues.gauges(table, &titled)?
            }
        };
        let mut gauges = choices::apply(table, gauges, &clues)?;
        // A column "element" says nothing about columns that have theirs from elsewhere.
        if !by_titles || !gauges.iter().all(|gauge| gauge.is_one_of_many) {
            clues.companions.element = None;
        }
        gauges.iter_mut().for_each(|gauge| gauge.codes.add_all(&options.codes));
        hints::weigh(table, &mut gauges, options)?;
        let of_values =
            gauges.iter().flat_map(Gauge::columns).chain(only.iter().flat_map(|condition| condition.subject.columns()));
        let unread_columns = columns_but(table, taken.iter().chain(of_values));
        let mut undescribed = unread_columns.clone();
        undescribed.retain(|column| particulars.columns().all(|used| used.index != column.index));
        let known = fitted.map(Fitted::elements_of_columns).unwrap_or_default();
        let read: Vec<Element> = gauges.iter().map(|gauge| gauge.element).collect();
        let unread = Unread::of(table, &undescribed, &clues, &known, &read);

        let counting = match timing.as_ref().filter(|_| clues.companions.element.is_none()) {
            Some(timing) => counters::find(table, &gauges, timing, &whose, &clues)?,
            None => Vec::new(),
        };
        let had_gauges = !gauges.is_empty();
        let mut notes = coverage::settle(table, &mut gauges, &clues, timing.as_ref(), &counting)?;
        let mut lacks = choices::lacks(table, &gauges, &clues);
        if !had_gauges {
            lacks.push(
                fitted.filter(|_| !by_titles).map_or_else(|| unread.lack(), |fitted| fitted.lack_of_values(table)),
            );
        } else if gauges.is_empty() {
            lacks.extend(notes.drain(..).map(Lack::new));
        }
        let has_a_row_for_each_element = gauges.iter().any(|gauge| gauge.is_one_of_many && gauge.station.is_none());
        if let Some(timing) =
            timing.as_ref().filter(|_| infers && !has_a_row_for_each_element && matches!(whose, Whose::Stated(_)))
        {
            lacks.extend(lack_of_a_clock(table, timing, &clues.rhythm, options));
        }
        table.lacks.append(&mut lacks);
        notes.extend(notes_on_units(&gauges));
        table.notes.extend(notes.into_iter().chain(notes_on_scales(&gauges, options)));

        let is_settled =
            options.station.is_some() || options.station_id.is_some() || toa5::station(&table.preamble).is_some();
        Ok(Self {
            infers,
            may_hide_stations: infers && !is_settled,
            listed: fitted.map(|fitted| fitted.listed(table)).unwrap_or_default(),
            rhythm: clues.rhythm,
            label: clues.companions.element,
            timing,
            whose,
            gauges,
            unread_columns,
            particulars,
            only,
            unread,
        })
    }

    /// Reads the first rows for the faults that the next run would meet.
    fn refusal(mut self, table: &Table, advice: &[String]) -> crate::Error {
        for row in table.sample() {
            let label = self.label.as_ref().map(|label| super::plan::element_of(row.text(label)));
            for gauge in self
                .gauges
                .iter_mut()
                .filter(|gauge| gauge.applies_to(&row) && label.is_none_or(|own| own == Some(gauge.element)))
            {
                drop(gauge.read(&row, "", Time::Day(0)));
            }
        }
        let mut lacks = table.lacks.clone();
        let first_fault =
            table.sample().next().zip(self.timing.as_ref()).and_then(|(row, timing)| timing.local(&row).err());
        lacks.extend(first_fault.map(|fault| Lack::new(fault.cause).on_line(fault.line.unwrap_or_default())));
        let lacks = conclusion::lacks(table, lacks, &self.gauges);
        lack::refuse(table.source, &lacks, advice).err().unwrap_or_else(|| table.error("no column of dates"))
    }

    pub(super) fn into_plan(mut self, table: &mut Table, options: &Options) -> Result<Plan> {
        let mut advice = self.unread.advice();
        if self.timing.as_ref().is_some_and(|timing| timing.assumes_utc) {
            advice.insert(0, "the times state no zone and are taken as UTC; --zone names another".into());
            table.notes.push(advice[0].clone());
        }
        let Some(timing) = self.timing.take_if(|_| table.lacks.is_empty()) else {
            return Err(self.refusal(table, &advice));
        };
        // Whoever names the columns to read knows of the others.
        if options.value.is_empty() && (options.columns.is_empty() || options.other_columns_too) {
            table.notes.extend(self.unread.advice());
        }
        let on_request = self.unread.on_request.iter().map(|&(_, element)| element);
        Ok(Plan {
            timing,
            repeats: self.may_hide_stations.then(|| Repeats::new(table, &self.unread_columns)),
            passed_over: on_request.filter(|element| Element::ACCOMPANYING.contains(element)).collect(),
            rhythm: self.rhythm,
            whose: self.whose,
            particulars: self.particulars,
            listed: self.listed,
            only: self.only,
            label: self.label,
            gauges: self.gauges,
            advice,
            infers: self.infers,
        })
    }
}

/// A correction may repeat a day, but not so often.
const ROWS_THAT_ARE_NO_DAY: usize = 3;

fn lack_of_a_clock(table: &Table, timing: &Timing, rhythm: &Rhythm, options: &Options) -> Option<Lack> {
    let rows =
        Some(rhythm.most_rows_in_a_day).filter(|&rows| rows >= ROWS_THAT_ARE_NO_DAY && options.period.is_none())?;
    let lack = Lack::new(format!(
        "one station has {rows} rows for one date; name their time of day with --time, or if each is the day's, say so \
         with --period P1D"
    ));
    let date = if options.time.is_empty() { timing.columns() } else { Vec::new() };
    Some(
        date.into_iter()
            .fold(lack, |lack, column| lack.mended_by("--time", table.handle(column)))
            .mended_by("--time", "COLUMN"),
    )
}

/// Of the units that no title shows.
fn notes_on_units(gauges: &[Gauge]) -> BTreeSet<String> {
    let is_from_a_remark = |gauge: &&Gauge| {
        gauge.basis.origin == Origin::File && gauge.column.unit.is_none() && gauge.basis.unit != gauge.element.unit()
    };
    let unit = |gauge: &Gauge| format!("{} is in {}, as the file says", quoted(&gauge.column.title), gauge.basis.unit);
    gauges.iter().filter(is_from_a_remark).map(unit).collect()
}

fn notes_on_scales(gauges: &[Gauge], options: &Options) -> BTreeSet<String> {
    let is_the_files =
        |gauge: &&Gauge| matches!(gauge.basis.origin, Origin::File | Origin::Assumed) && gauge.period.is_open;
    let scaled = gauges.iter().filter(is_the_files).filter(|gauge| gauge.basis.scale != 1.0 && options.scale.is_none());
    scaled
        .map(|gauge| format!("{} is scaled by {}, as the file says", quoted(&gauge.column.title), gauge.basis.scale))
        .collect()
}
