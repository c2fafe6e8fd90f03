//! The plan for a table from its publisher's layout.

use super::gauge::{Codes, Gauge};
use super::period::Rhythm;
use super::plan::{Particulars, Plan, Whose};
use super::system;
use super::units::Basis;
use crate::observations::layout::{Condition, Definition, Pattern, Texts, ValueColumn};
use crate::observations::{Layout, Options, Origin, Station};
use crate::table::timing::{Clocks, Timing};
use crate::table::{Column, Draft, Found, Joining, Piece, Row, Table, Template, key};
use crate::{Result, quoted};
use climatology::{Element, Unit};
use std::collections::BTreeMap;

/// The layout that the user names, or else the shipped one that the table shows and that knows the user's columns.
pub(super) fn choose<'l>(draft: &Draft, options: &'l Options) -> Result<Option<(&'l Layout, Found)>> {
    if let Some(layout) = &options.layout {
        return locate_named(draft, layout).map(|found| Some((layout, found)));
    }
    let shown = |layout: &'l Layout| {
        let definition = layout.definition();
        let found = locate(draft, definition).filter(|_| layout.is_recognisable())?;
        let holds = |(title, pattern): (&String, &Pattern)| {
            draft.first_cells(&found, title).is_none_or(|cells| cells.iter().any(|cell| pattern.matches(cell)))
        };
        let present = |value: &&ValueColumn| value.column.0.iter().any(|title| draft.has_title(&found, title));
        let wanted: Vec<&ValueColumn> =
            definition.values.iter().filter(present).filter(|value| options.wants(value.element.0)).collect();
        let known =
            |name: &String| wanted.iter().any(|value| value.column.0.iter().any(|title| key(title) == key(name)));
        let fits =
            definition.recognise.cells.iter().all(holds) && !wanted.is_empty() && options.value.iter().all(known);
        fits.then_some((layout, found))
    };
    // Of several, the one that asks for most.
    let shown = Layout::shipped().iter().rev().filter_map(shown);
    Ok(shown.max_by_key(|(layout, _)| layout.definition().recognise.columns.len()))
}

fn locate(draft: &Draft, definition: &Definition) -> Option<Found> {
    if !definition.table.titles.is_empty() {
        return draft.rows_under(&definition.table.titles);
    }
    let mut wanted: Vec<&[String]> = definition.recognise.columns.iter().map(|titles| &titles.0[..]).collect();
    let any_value: Vec<String> = definition.values.iter().flat_map(|value| value.column.0.clone()).collect();
    if wanted.is_empty() {
        wanted.push(&any_value);
    }
    draft.header_with(&wanted)
}

fn locate_named(draft: &Draft, layout: &Layout) -> Result<Found> {
    let definition = layout.definition();
    locate(draft, definition).ok_or_else(|| {
        let titles = |texts: &Texts| texts.0.iter().map(|title| quoted(title)).collect::<Vec<_>>().join(" or ");
        let lack = match (&definition.table.titles[..], &definition.recognise.columns[..]) {
            ([], []) => format!("header with {}", titles(&definition.values[0].column)),
            ([], columns) => format!("header with {}", columns.iter().map(titles).collect::<Vec<_>>().join(", ")),
            (all, _) => format!("rows of {} cells", all.len()),
        };
        draft.source.error(format!("the layout {} does not fit: found no {lack}", layout.name()))
    })
}

/// What the names in a layout stand for in one table.
struct Names {
    columns: Vec<Titled>,
    preamble: BTreeMap<String, String>,
}

struct Titled {
    column: Column,
    key: String,
    station: Option<String>,
}

fn lines_of_preamble(table: &Table) -> Vec<String> {
    let joined = |line: &csv::StringRecord| line.iter().filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join(" ");
    table.preamble.iter().map(joined).collect()
}

impl Names {
    fn of(table: &Table, definition: &Definition) -> Self {
        let titled = |column: &Column| {
            let mut title = column.title.clone();
            let mut station = None;
            if definition.table.stations_above {
                title.extend(table.subtitles.iter().filter_map(|row| row.get(column.index)));
                station = table.preamble.last().and_then(|row| row.get(column.index)).filter(|name| !name.is_empty());
            }
            Titled { column: column.clone(), key: key(&title), station: station.map(str::to_owned) }
        };
        let lines = lines_of_preamble(table);
        let found = |(name, pattern): (&String, &Pattern)| {
            Some((name.clone(), lines.iter().find_map(|line| pattern.capture(line))?.to_owned()))
        };
        Self {
            columns: table.columns.iter().map(titled).collect(),
            preamble: definition.preamble.iter().filter_map(found).collect(),
        }
    }

    fn titled(&self, title: &str) -> impl Iterator<Item = &Titled> + use<'_> {
        let wanted = key(title);
        self.columns.iter().filter(move |titled| titled.key == wanted)
    }

    fn resolve(&self, name: &str) -> Option<Piece> {
        let from_preamble = self.preamble.get(name).cloned().map(Piece::Text);
        from_preamble.or_else(|| Some(Piece::Cell(self.titled(name).next()?.column.clone())))
    }

    fn template(&self, texts: &Texts) -> Template {
        Template::new(&texts.0, |name| self.resolve(name))
    }

    /// For each, `None` if the table lacks what it is about.
    fn conditions(&self, conditions: &BTreeMap<String, Pattern>) -> Vec<Option<Condition>> {
        let bound = |(name, pattern): (&String, &Pattern)| {
            Some(Condition { subject: Template::of(self.resolve(name)?), pattern: pattern.clone() })
        };
        conditions.iter().map(bound).collect()
    }
}

pub(super) fn plan(table: &mut Table, layout: &Layout, options: &Options) -> Result<Plan> {
    let definition = layout.definition();
    let names = Names::of(table, definition);
    if !definition.preamble.is_empty() || definition.table.stations_above {
        table.joining = Joining::Refused;
    }
    let timing = timing(table, layout, &names, options)?;
    let fields = &definition.station;
    let id = names.template(&fields.id);
    let whose = match &options.station {
        Some(title) => Whose::Stated(Template::cell(Some(table.required(&[title])?))),
        None if id.is_empty() => Whose::unnamed(table, options),
        None => Whose::Stated(id),
    };
    let rhythm = Rhythm::of(table, &timing, &whose.template());
    rhythm.refuse_months(table, options)?;

    let mut gauges = Vec::new();
    let mut in_a_system = Vec::new();
    for value in definition.values.iter().filter(|value| options.wants(value.element.0)) {
        for gauge in gauges_of(table, definition, value, &names, options)? {
            in_a_system.push(value.unit.is_none());
            gauges.push(gauge);
        }
    }
    if gauges.is_empty() {
        return Err(table.error(format!(
            "the layout {} finds nothing to read among {}",
            layout.name(),
            table.column_names()
        )));
    }
    let mut note = format!("read by the layout {}", layout.name());
    if !definition.systems.is_empty() {
        let system = system::choose(table, &definition.systems, &gauges, options)?;
        note = format!("{note}, in {}", system.name);
        for (gauge, _) in gauges.iter_mut().zip(in_a_system).filter(|(_, in_a_system)| *in_a_system) {
            gauge.basis.scale = options.scale.or(system.scale).unwrap_or(1.0);
            let unit = system.units.iter().find_map(|unit| unit.0.measuring(gauge.element).ok());
            if let Some(unit) = unit.filter(|_| gauge.basis.origin == Origin::Layout) {
                gauge.basis.unit = unit;
            }
        }
    }
    table.notes.insert(0, note);
    table.notes.extend(definition.remark.clone());
    let is_there = |value: &&ValueColumn| value.column.0.iter().any(|title| names.titled(title).next().is_some());
    let present = definition.values.iter().filter(is_there).map(|value| value.element.0);
    let passed_over = present.filter(|element| Element::ACCOMPANYING.contains(element) && !options.wants(*element));
    let passed_over = passed_over.collect();

    Ok(Plan {
        timing,
        rhythm,
        whose,
        particulars: Particulars {
            name: names.template(&fields.name),
            latitude: names.template(&fields.latitude),
            longitude: names.template(&fields.longitude),
            elevation: names.template(&fields.elevation),
        },
        listed: fields.listed.as_ref().map(|pattern| listed(table, pattern)).unwrap_or_default(),
        only: names.conditions(&definition.table.only).into_iter().flatten().collect(),
        label: None,
        gauges,
        repeats: None,
        passed_over,
    })
}

fn timing(table: &mut Table, layout: &Layout, names: &Names, options: &Options) -> Result<Timing> {
    let time = &layout.definition().time;
    let zone = options.zone.as_deref().or(time.zone.as_deref());
    let template = names.template(&time.from);
    let timing = if !options.time.is_empty() {
        Timing::find(table, &options.time, zone)?
    } else if template.is_empty() {
        let wanted = time.from.0.join(" or ");
        return Err(
            table.error(format!("the layout {} takes the time from {wanted}, which is not there", layout.name()))
        );
    } else {
        Timing::by_template(table, template, if time.daily { Clocks::MidnightIsTheDay } else { Clocks::Count }, zone)?
    };
    if let Some(local) = time.local.as_ref().filter(|_| options.zone.is_none()) {
        let conditions: Vec<Condition> = names.conditions(local).into_iter().flatten().collect();
        let is_local = |row: &Row| conditions.iter().all(|condition| condition.holds(row));
        if table.sample().any(|row| is_local(&row) && timing.needs_a_zone(&row)) {
            return Err(table.error("the times are the station's own; give their --zone, such as -05:00"));
        }
    }
    Ok(timing)
}

/// One for each station that has the column.
fn gauges_of(
    table: &Table,
    definition: &Definition,
    value: &ValueColumn,
    names: &Names,
    options: &Options,
) -> Result<Vec<Gauge>> {
    let asked_for =
        |title: &&String| options.value.is_empty() || options.value.iter().any(|name| key(name) == key(title));
    let title = value.column.0.iter().filter(asked_for).find(|title| names.titled(title).next().is_some());
    let when: Option<Vec<Condition>> = names.conditions(&value.when).into_iter().collect();
    let (Some(title), Some(when)) = (title, when) else { return Ok(Vec::new()) };
    // A condition on the preamble holds for all rows or for none.
    let never_holds = |condition: &Condition| {
        condition.subject.columns().next().is_none() && !table.sample().take(1).any(|row| condition.holds(&row))
    };
    if when.iter().any(never_holds) {
        return Ok(Vec::new());
    }

    let mut gauges: Vec<Gauge> = Vec::new();
    for Titled { column, station, .. } in names.titled(title) {
        if gauges.iter().any(|other| other.station == *station) {
            return Err(
                table.error(format!("there are two columns {} for one station; rename or remove one", quoted(title)))
            );
        }
        let mut gauge = Gauge::new(column.clone(), value.element.0, basis(table, value, column, options)?);
        gauge.station = station.clone();
        gauge.when = when.clone();
        gauge.number = value.number.clone();
        gauge.codes = Codes::Listed {
            missing: value.missing.clone().unwrap_or_else(|| definition.missing.clone()),
            trace: value.trace.clone(),
        };
        if let Some(unit) = value.unit.as_ref().filter(|unit| unit.contains('{') && gauge.basis.origin != Origin::User)
        {
            gauge.unit_in_row = Template::new(std::slice::from_ref(unit), |name| names.resolve(name));
            gauge.withheld = Some(format!("{unit} is not there"));
        }
        gauge.period.written = names.template(&value.period);
        gauge.period.words = definition.periods.clone();
        if let Some(period) = options.period {
            gauge.period.fix(period, gauge.element);
        }
        for meanings in &definition.flags {
            let flag_title = meanings.column.replace('*', value.flagged_as.as_ref().unwrap_or(title));
            let flags = names.titled(&flag_title).find(|flags| flags.station == *station);
            gauge.flags.extend(flags.map(|flags| (flags.column.clone(), meanings.clone())));
        }
        gauges.push(gauge);
    }
    Ok(gauges)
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

fn listed(table: &Table, pattern: &Pattern) -> Vec<Station> {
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
