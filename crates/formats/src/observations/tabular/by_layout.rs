//! What a publisher's layout says about one table.

use super::by_titles::Clues;
use super::gauge::Gauge;
use super::names::{Names, Titled, lines_of_preamble};
use super::plan::Particulars;
use super::system;
use super::units::{Basis, Doubt};
use crate::observations::layout::{Condition, Definition, UNKNOWN_UNIT, ValueColumn};
use crate::observations::{Code, Layout, Options, Origin, Sense, Station};
use crate::table::timing::{self, Clocks, Timing};
use crate::table::{Column, IN_ANY_UNIT, Joining, Lack, Row, Table, Template, key, zone};
use crate::{Result, quoted};
use climatology::{Element, Unit};

/// A layout, with its names bound to a table's columns.
pub(super) struct Fitted<'l> {
    definition: &'l Definition,
    names: Names,
}

impl<'l> Fitted<'l> {
    pub(super) fn to(table: &mut Table, layout: &'l Layout) -> Self {
        let definition = layout.definition();
        if !definition.preamble.is_empty() || definition.table.stations_above {
            table.joining = Joining::Refused;
        }
        table.notes.insert(0, format!("read by the layout {}", definition.name));
        table.notes.extend(definition.remark.clone());
        Self { definition, names: Names::of(table, definition) }
    }

    pub(super) fn infers(&self) -> bool {
        self.definition.infer
    }

    pub(super) fn codes(&self) -> Vec<Code> {
        self.definition.codes()
    }

    pub(super) fn names_values(&self) -> bool {
        !self.definition.values.is_empty()
    }

    pub(super) fn station(&self) -> Template {
        self.names.template(&self.definition.station.id)
    }

    pub(super) fn describes_stations(&self) -> bool {
        let fields = &self.definition.station;
        !fields.name.0.is_empty() || !fields.latitude.0.is_empty()
    }

    pub(super) fn particulars(&self) -> Particulars {
        let fields = &self.definition.station;
        Particulars {
            name: self.names.template(&fields.name),
            latitude: self.names.template(&fields.latitude),
            longitude: self.names.template(&fields.longitude),
            elevation: self.names.template(&fields.elevation),
        }
    }

    /// The stations that the lines above the header list.
    pub(super) fn listed(&self, table: &Table) -> Vec<Station> {
        let Some(pattern) = &self.definition.station.listed else { return Vec::new() };
        let station = |line: &String| {
            let number = |name: &str| pattern.named(line, name)?.parse::<f64>().ok();
            Some(Station {
                id: pattern.named(line, "id")?.into(),
                name: pattern.named(line, "name").unwrap_or_default().into(),
                position: number("latitude").zip(number("longitude")),
                elevation: number("elevation"),
            })
        };
        lines_of_preamble(table).iter().filter_map(station).collect()
    }

    /// The rows that count.
    pub(super) fn only(&self) -> Vec<Condition> {
        self.names.conditions(&self.definition.table.only).into_iter().flatten().collect()
    }

    /// By the index of each column that the layout knows.
    pub(super) fn elements_of_columns(&self) -> Vec<(usize, Element)> {
        let of_value = |value: &'l ValueColumn| {
            let columns = value.column.0.iter().flat_map(|title| self.names.titled(title));
            columns.map(|titled| (titled.column.index, value.element.0))
        };
        self.definition.values.iter().flat_map(of_value).collect()
    }

    pub(super) fn lack_of_values(&self, table: &Table) -> Lack {
        Lack::new(format!("the layout {} finds nothing to read among {}", self.definition.name, table.column_names()))
    }

    pub(super) fn timing(&self, table: &mut Table, options: &Options) -> Result<Option<Timing>> {
        let time = &self.definition.time;
        let (firm, usual) = if self.infers() { (None, time.zone.clone()) } else { (time.zone.as_deref(), None) };
        let zone = options.zone.as_deref().or(firm);
        table.usual_zone = usual;
        let template = self.names.template(&time.from);
        let lacks_before = table.lacks.len();
        let timing = if !options.time.is_empty() {
            Timing::attempt(table, &options.time, zone)?
        } else if time.from.0.is_empty() {
            let handle = |title: &String| {
                self.names.titled(title).first().map_or(title.clone(), |found| table.handle(&found.column))
            };
            let titles: Vec<String> = time.columns.iter().map(handle).collect();
            Timing::attempt(table, &titles, zone)?
        } else if template.is_empty() {
            let (name, wanted) = (&self.definition.name, time.from.0.join(" or "));
            return Err(table.error(format!("the layout {name} takes the time from {wanted}, which is not there")));
        } else {
            let clocks =
                if time.daily { Some(Clocks::MidnightIsTheDay) } else { (!self.infers()).then_some(Clocks::Count) };
            Some(Timing::by_template(table, template, clocks, zone)?)
        };
        let Some(mut timing) = timing else { return Ok(None) };
        if options.zone.is_some() {
            return Ok(Some(timing));
        }
        let holds = |conditions, row: &Row| {
            self.names.conditions(conditions).iter().flatten().all(|condition| condition.holds(row))
        };
        if let Some(before) =
            time.before.as_ref().filter(|before| table.sample().take(1).any(|row| holds(&before.when, &row)))
        {
            timing.set_earlier_zone(before.date.0, zone::named(&before.zone).map_err(|cause| table.error(cause))?);
            table.notes.push(format!("the times before {} are in {}", before.date.0, before.zone));
        }
        let is_open = (timing.assumes_utc || time.zone.is_some()) && table.lacks.len() == lacks_before;
        let is_local =
            |row: Row| time.local.as_ref().is_some_and(|local| timing.needs_a_zone(&row) && holds(local, &row));
        if is_open && table.sample().any(is_local) {
            table.lacks.push(timing::lack_of_a_zone("the times are the station's own"));
            timing.assumes_utc = false;
        }
        Ok(Some(timing))
    }

    pub(super) fn gauges(&self, table: &mut Table, clues: &Clues) -> Result<Vec<Gauge>> {
        let options = clues.options;
        let mut gauges = Vec::new();
        let mut in_a_system = Vec::new();
        for value in self.definition.values.iter().filter(|value| options.wants(value.element.0)) {
            for gauge in self.gauges_of(table, value, clues)? {
                in_a_system.push(value.unit.is_none());
                gauges.push(gauge);
            }
        }
        if self.definition.systems.is_empty() || gauges.is_empty() {
            return Ok(gauges);
        }
        let system = system::choose(table, &self.definition.systems, &gauges, options)?;
        table.notes[0] += &format!(", in {}", system.name);
        for (gauge, _) in gauges.iter_mut().zip(in_a_system).filter(|(_, in_a_system)| *in_a_system) {
            let is_whole = system.whole.iter().any(|element| element.0 == gauge.element);
            gauge.basis.scale = options.scale.or(system.scale).filter(|_| !is_whole).unwrap_or(1.0);
            let unit = system.units.iter().find_map(|unit| unit.0.measuring(gauge.element).ok());
            if let Some(unit) = unit.filter(|_| gauge.basis.origin == Origin::Layout) {
                gauge.basis.unit = unit;
            }
        }
        Ok(gauges)
    }

    /// One for each station that has the column.
    fn gauges_of(&self, table: &Table, value: &ValueColumn, clues: &Clues) -> Result<Vec<Gauge>> {
        let options = clues.options;
        let asked_for =
            |title: &&String| options.value.is_empty() || options.value.iter().any(|name| key(name) == key(title));
        let title = value.column.0.iter().filter(asked_for).find(|title| !self.names.titled(title).is_empty());
        let when: Option<Vec<Condition>> = self.names.conditions(&value.when).into_iter().collect();
        let (Some(title), Some(when)) = (title, when) else { return Ok(Vec::new()) };
        // A condition on the preamble holds for all rows or for none.
        let never_holds = |condition: &Condition| {
            condition.subject.columns().next().is_none() && !table.sample().take(1).any(|row| condition.holds(&row))
        };
        if when.iter().any(never_holds) {
            return Ok(Vec::new());
        }

        let mut gauges: Vec<Gauge> = Vec::new();
        for Titled { column, station, .. } in self.names.titled(title) {
            if gauges.iter().any(|other| other.station == *station) {
                let cause = format!("there are two columns {} for one station; rename or remove one", quoted(title));
                return Err(table.error(cause));
            }
            let mut gauge = self.gauge(table, value, column, clues)?;
            gauge.station = station.clone().or(value.station.clone());
            gauge.is_one_of_many = gauge.station.is_some() || !when.is_empty();
            gauge.when = when.clone();
            for meanings in &self.definition.flags {
                let flag_title = meanings.column.replace('*', value.flagged_as.as_ref().unwrap_or(title));
                let flags = self.names.titled(&flag_title).into_iter().find(|flags| flags.station == *station);
                gauge.flags.extend(flags.map(|flags| (flags.column.clone(), meanings.clone())));
            }
            gauges.push(gauge);
        }
        Ok(gauges)
    }

    fn gauge(&self, table: &Table, value: &ValueColumn, column: &Column, clues: &Clues) -> Result<Gauge> {
        let (definition, element) = (self.definition, value.element.0);
        let mut gauge = match self.infers() {
            true => clues.gauge(table, column.clone(), element),
            false => Gauge::new(column.clone(), element, basis(table, value, column, clues.options)?),
        };
        let is_in_any_unit = value.column.0.iter().any(|title| title.ends_with(IN_ANY_UNIT));
        let has_an_unknown_unit = is_in_any_unit && gauge.doubt.as_ref().is_some_and(|doubt| doubt.refuses);
        let is_the_titles =
            column.unit.is_some() && value.unit.as_deref().and_then(|unit| unit.parse().ok()) == Some(gauge.basis.unit);
        if gauge.basis.origin == Origin::Assumed && value.unit.is_some() && !has_an_unknown_unit {
            gauge.basis = basis(table, value, column, clues.options)?;
            gauge.doubt = None;
        } else if gauge.basis.scale == 1.0 && (gauge.basis.origin != Origin::File || is_the_titles) && self.infers() {
            // A unit that the file states elsewhere comes with its own scale.
            gauge.basis.scale = clues.options.scale.or(value.scale).unwrap_or(1.0);
        }
        match value.unit.as_ref().filter(|_| gauge.basis.origin == Origin::Layout) {
            Some(unit) if unit == UNKNOWN_UNIT => gauge.doubt = Some(Doubt::unstated(element, "it could be any")),
            Some(unit) if unit.contains('{') => {
                gauge.unit_in_row = Template::new(std::slice::from_ref(unit), |name| self.names.resolve(name));
                gauge.doubt = Some(Doubt::unstated(element, &format!("{unit} is not there")));
            }
            _ => {}
        }
        gauge.number = value.number.clone();
        let of_all_values =
            definition.codes().into_iter().filter(|code| code.sense != Sense::Missing || value.missing.is_none());
        gauge.codes.add_all(&Vec::from_iter(of_all_values));
        gauge.codes.add(Sense::Missing, value.missing.iter().flatten());
        gauge.codes.add(Sense::Trace, &value.trace);
        gauge.period.words = definition.periods.clone();
        if !value.period.0.is_empty() {
            gauge.period.written = self.names.template(&value.period);
            gauge.period.is_open = false;
            gauge.period.stated = super::period::parse(&value.period.0[0]).ok();
        }
        if let Some(period) = clues.options.period {
            gauge.period.fix(period, element);
        }
        Ok(gauge)
    }
}

/// The user's word, then that of a row of units such as a logger writes, and then the layout's.
fn basis(table: &Table, value: &ValueColumn, column: &Column, options: &Options) -> Result<Basis> {
    let element = value.element.0;
    let parsed = |text: Option<&str>| text?.parse::<Unit>().ok();
    let in_file = parsed(column.unit.as_deref()).map(|unit| unit.measuring(element)).transpose();
    let in_file = in_file.map_err(|cause| table.error(format!("column {}: {cause}", quoted(&column.title))))?;
    let (unit, origin) = match (options.unit_of(element), in_file) {
        (Some(unit), _) => (unit, Origin::User),
        (None, Some(unit)) => (unit, Origin::File),
        (None, None) => (parsed(value.unit.as_deref()).unwrap_or(element.unit()), Origin::Layout),
    };
    Ok(Basis { unit, scale: options.scale.or(value.scale).unwrap_or(1.0), origin })
}
