//! Writing down as a layout how a table is read.

use super::gauge::Gauge;
use super::outline::choice_of;
use super::planning::Sketch;
use crate::observations::{Elements, Layout, Options, Sense, file, read_details};
use crate::table::{Column, IN_ANY_UNIT, Table, by_number, key, unit_text, zone};
use crate::{DateOrder, Result, Source};
use std::hash::{DefaultHasher, Hash, Hasher};
use toml::Value;

/// A key with its value, as a line of TOML. Nothing if there is no value.
fn line(key: &str, value: Option<impl Into<Value>>) -> String {
    value.map(|value| format!("{key} = {}\n", value.into())).unwrap_or_default()
}

fn section(name: &str, lines: &[String]) -> String {
    if lines.concat().is_empty() { String::new() } else { format!("\n{name}\n{}", lines.concat()) }
}

/// What a layout calls a column. A unit or a zone that is understood may be another in the next file.
fn name(table: &Table, column: &Column) -> String {
    let is_understood =
        |unit: &str| unit_text::whole(unit).is_some() || matches!(zone::in_text(unit), Some(zone::Stated::Zone(_)));
    let is_unique = |text: fn(&Column) -> &str| {
        !key(text(column)).is_empty()
            && table.columns.iter().filter(|other| key(text(other)) == key(text(column))).count() == 1
    };
    let has_its_unit_in_the_title = column.name != column.title && column.unit.as_deref().is_some_and(is_understood);
    if has_its_unit_in_the_title && is_unique(|column| &column.name) {
        format!("{}{IN_ANY_UNIT}", column.name)
    } else if is_unique(|column| &column.title) && !column.title.contains(['{', '}']) {
        column.title.clone()
    } else {
        by_number(column.index)
    }
}

/// The scale of a gauge, unless its unit is written with that.
fn own_scale(gauge: &Gauge) -> Option<f64> {
    let written = gauge.column.unit.as_deref().map_or(1.0, |unit| unit_text::factor(unit).0);
    Some(gauge.basis.scale).filter(|&scale| scale != written)
}

/// A title by which the header is known: not a column's number, and not in any unit if a scale goes with this one.
fn in_the_header(table: &Table, sketch: &Sketch, column: &Column) -> String {
    let is_scaled = sketch.gauges.iter().any(|gauge| gauge.column.index == column.index && own_scale(gauge).is_some());
    match name(table, column) {
        name if (is_scaled || name == by_number(column.index)) && !key(&column.title).is_empty() => {
            column.title.clone()
        }
        name => name,
    }
}

/// What the user has said about the whole table, as the keys of a layout: each with its section.
fn settings(options: &Options) -> Vec<(&'static str, &'static str, Option<Value>)> {
    let dialect = &options.dialect;
    let order = dialect.date_order.map(|order| if order == DateOrder::DayFirst { "dmy" } else { "mdy" });
    let mut settings = vec![
        ("table", "decimal", dialect.decimal.map(|mark| mark.to_string().into())),
        ("table", "encoding", dialect.encoding.clone().map(Value::from)),
        ("table", "sheet", dialect.sheet.clone().map(Value::from)),
        ("time", "zone", options.zone.clone().map(Value::from)),
        ("time", "date_order", order.map(Value::from)),
        ("time", "century", dialect.century.map(|century| i64::from(century).into())),
    ];
    for sense in [Sense::Missing, Sense::Trace, Sense::Zero, Sense::Accumulated] {
        let cells: Vec<&str> =
            options.codes.iter().filter(|code| code.sense == sense).map(|code| &*code.cell).collect();
        settings.push(("", sense.name(), (!cells.is_empty()).then(|| cells.into())));
    }
    settings
}

/// A layout that knows more than a draft could, with the user's settings put in.
fn amended(layout: &Layout, options: &Options) -> String {
    let settings: Vec<_> =
        settings(options).into_iter().filter_map(|(part, key, value)| Some((part, key, value?))).collect();
    let (Ok(mut whole), false) = (layout.text().parse::<toml::Table>(), settings.is_empty()) else {
        return layout.text().into();
    };
    for (part, key, value) in settings {
        let part = if part.is_empty() {
            Some(&mut whole)
        } else {
            whole.entry(part).or_insert(toml::Table::new().into()).as_table_mut()
        };
        let Some(part) = part else { continue };
        match (part.get_mut(key), value) {
            (Some(Value::Array(cells)), Value::Array(more)) => cells.extend(more),
            (_, value) => drop(part.insert(key.into(), value)),
        }
        if key == "zone" {
            part.retain(|key, _| key != "local" && key != "before");
        }
    }
    whole.to_string()
}

fn values(table: &Table, sketch: &Sketch, options: &Options) -> String {
    let mut text = String::new();
    // The elements of a long table are found by their names.
    for gauge in sketch.gauges.iter().filter(|gauge| !gauge.is_one_of_many || gauge.station.is_some()) {
        let choice = choice_of(table, gauge);
        let period = choice.period.or(options.period).filter(|_| !super::period::is_reading(gauge.element));
        let unit = match choice.unit {
            Some(unit) => line("unit", Some(unit.symbol())),
            None => {
                format!("# The file does not state the unit.\n# {}", line("unit", Some(gauge.element.unit().symbol())))
            }
        };
        let lines = [
            line("column", Some(name(table, &gauge.column))),
            line("element", Some(gauge.element.name())),
            line("station", gauge.station.clone()),
            unit,
            line("scale", own_scale(gauge)),
            line("period", period.map(super::period::written)),
        ];
        text += &section("[[value]]", &lines);
    }
    text
}

/// The columns of numbers that are not read, as comments to fill in.
fn further_values(table: &Table, sketch: &Sketch) -> String {
    const MOST: usize = 40;
    let holds_numbers =
        |column: &&Column| table.sample().take(100).any(|row| matches!(row.quantity(column), Ok(Some(_))));
    let columns: Vec<&Column> = sketch.unread_columns.iter().filter(holds_numbers).collect();
    let mut text = String::new();
    for column in columns.iter().take(MOST) {
        let title = Value::from(name(table, column).replace(char::is_control, " "));
        text += &format!("\n# [[value]]\n# column = {title}\n# element = \"\"\n# unit = \"\"\n");
    }
    if columns.len() > MOST {
        text += &format!("\n# {} more columns hold numbers.\n", columns.len() - MOST);
    }
    text
}

/// The text of a layout that reads a table as these options do. What is not settled yet stands in comments.
pub fn draft_layout(source: &Source, options: &Options) -> Result<String> {
    if !file::is_table(source) {
        return Err(source.error("a layout describes a table, and this file is none"));
    }
    let mut options = Options { elements: Elements::All, ..options.clone() };
    let (_, layout) = super::open(source, &options)?;
    if let Some(layout) = layout.cloned() {
        let definition = layout.definition();
        if !definition.infer
            || !definition.flags.is_empty()
            || !definition.preamble.is_empty()
            || Layout::named(layout.name()).is_ok()
        {
            return Ok(amended(&layout, &options));
        }
        options.dialect = definition.dialect(&options.dialect);
        options.codes.splice(..0, definition.codes());
    }
    let (mut table, layout) = super::open(source, &options)?;
    let sketch = Sketch::of(&mut table, layout, &options)?;
    let mut options = options.clone();
    options.zone = options.zone.or(table.usual_zone.clone());
    // The next file's dates may not show their order.
    options.dialect.date_order = table.dates.order.filter(|_| table.lacks.is_empty()).or(options.dialect.date_order);

    let settings = settings(&options);
    let set = |wanted: &str| -> String {
        settings.iter().filter(|(part, ..)| *part == wanted).map(|(_, key, value)| line(key, value.clone())).collect()
    };
    let names =
        |columns: Vec<&Column>| Some(columns.into_iter().map(|column| name(&table, column)).collect::<Vec<_>>());
    let all = || table.columns.iter().filter(|column| !column.title.is_empty()).collect();
    let header: Vec<String> = table
        .columns
        .iter()
        .filter(|column| !column.title.is_empty())
        .map(|column| in_the_header(&table, &sketch, column))
        .collect();
    let has_header = table.header_line.is_some();
    let time = sketch.timing.as_ref().and_then(|timing| names(timing.columns()));
    let station = sketch.whose.template().only_cell().map(|column| format!("{{{}}}", name(&table, column)));
    let unsettled =
        table.lacks.iter().map(|lack| format!("# Not settled: {}\n", lack.cause().replace(char::is_control, " ")));
    let parts = [
        unsettled.collect(),
        "# What is not said here is found as in a table without a layout.\ninfer = true\n".into(),
        set(""),
        section(
            "[recognise]",
            &[line("columns", has_header.then_some(header)), line("exact", has_header.then_some(true))],
        ),
        section("[table]", &[line("titles", names(all()).filter(|_| !has_header)), set("table")]),
        section("[station]", &[line("id", station)]),
        section("[time]", &[line("columns", time), set("time")]),
        values(&table, &sketch, &options),
        further_values(&table, &sketch),
    ];
    Ok(parts.concat())
}

/// The number of values, and a hash of them in any order.
fn fingerprint(source: &Source, options: &Options) -> Result<(u64, u64)> {
    let (mut count, mut sum) = (0, 0u64);
    read_details(std::slice::from_ref(source), options, |measurement| {
        let mut hasher = DefaultHasher::new();
        format!("{measurement:?}").hash(&mut hasher);
        count += 1;
        sum = sum.wrapping_add(hasher.finish());
    })?;
    Ok((count, sum))
}

/// The [draft](draft_layout), if it gives exactly the values that the options give.
pub fn exact_layout(source: &Source, options: &Options) -> Result<Layout> {
    let wanted = fingerprint(source, options)?;
    let layout = Layout::read(&Source::memory("draft", draft_layout(source, options)?))?;
    let by_the_layout = Options {
        layout: Some(layout.clone()),
        station_id: options.station_id.clone(),
        presumed_station: options.presumed_station.clone(),
        elements: options.elements,
        periods_hidden: options.periods_hidden,
        ..Options::default()
    };
    match fingerprint(source, &by_the_layout) {
        Ok(found) if found == wanted => Ok(layout),
        Ok(_) => Err(source.error("a layout cannot say all that these choices do, and would give other values")),
        Err(fault) => Err(source.error(format!("a layout cannot say all that these choices do: {}", fault.cause))),
    }
}
