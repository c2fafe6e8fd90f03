//! What the names in a layout stand for in one table.

use crate::observations::layout::{Condition, Definition, Pattern, Texts};
use crate::table::{Column, Piece, Table, Template, joined, key, keys_of, wanted_key};
use std::collections::BTreeMap;

pub(super) struct Names {
    columns: Vec<Titled>,
    preamble: BTreeMap<String, String>,
}

pub(super) struct Titled {
    pub(super) column: Column,
    keys: [String; 3],
    pub(super) station: Option<String>,
}

pub(super) fn lines_of_preamble(table: &Table) -> Vec<String> {
    table.preamble.iter().map(|cells| joined(cells, " ")).collect()
}

impl Names {
    pub(super) fn of(table: &Table, definition: &Definition) -> Self {
        let titled = |column: &Column| {
            let mut title = column.title.clone();
            let mut station = None;
            if definition.table.stations_above {
                title.extend(table.subtitles.iter().filter_map(|row| row.get(column.index)));
                station = table.preamble.last().and_then(|row| row.get(column.index)).filter(|name| !name.is_empty());
            }
            let [_, in_any_unit, by_number] = keys_of(column);
            Titled {
                column: column.clone(),
                keys: [key(&title), in_any_unit, by_number],
                station: station.map(str::to_owned),
            }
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

    /// Case and punctuation count only where they tell two columns apart, as in MM and mm.
    pub(super) fn titled(&self, title: &str) -> Vec<&Titled> {
        let wanted = wanted_key(title);
        let mut found: Vec<&Titled> = self.columns.iter().filter(|titled| titled.keys.contains(&wanted)).collect();
        if found.iter().any(|titled| titled.column.title == title)
            && found.iter().all(|titled| titled.station.is_none())
        {
            found.retain(|titled| titled.column.title == title);
        }
        found
    }

    pub(super) fn resolve(&self, name: &str) -> Option<Piece> {
        let from_preamble = self.preamble.get(name).cloned().map(Piece::Text);
        from_preamble.or_else(|| Some(Piece::Cell(self.titled(name).first()?.column.clone())))
    }

    pub(super) fn template(&self, texts: &Texts) -> Template {
        Template::new(&texts.0, |name| self.resolve(name))
    }

    /// For each, `None` if the table lacks what it is about.
    pub(super) fn conditions(&self, conditions: &BTreeMap<String, Pattern>) -> Vec<Option<Condition>> {
        let bound = |(name, pattern): (&String, &Pattern)| {
            Some(Condition { subject: Template::of(self.resolve(name)?), pattern: pattern.clone() })
        };
        conditions.iter().map(bound).collect()
    }
}
