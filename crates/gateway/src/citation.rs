//! How a record is cited: as a sentence, and for reference managers.

use contracts::{Record, WriteUp};
use jiff::civil::Date;
use phrasebook::{Phrase, phrase};
use presentation::words::{self, RegionNames};
use serde_json::json;

pub(crate) struct Citation {
    id: String,
    archive: String,
    title: String,
    /// That of the verdict. A record that was taken over from another list may have none.
    year: Option<u16>,
    address: String,
    doi: Option<String>,
    note: Option<String>,
}

fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// BibTeX counts even a brace that has a backslash before it, so those go by their names.
fn latex(text: &str) -> String {
    let escaped = |letter: char| match letter {
        '\\' => "\\textbackslash{}".into(),
        '{' => "\\textbraceleft{}".into(),
        '}' => "\\textbraceright{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '&' | '%' | '$' | '#' | '_' => format!("\\{letter}"),
        // LaTeX knows no minus sign outside mathematics.
        '−' => "\\textminus{}".into(),
        _ => letter.to_string(),
    };
    text.chars().map(escaped).collect()
}

impl Citation {
    pub(crate) fn of(
        archive: &str,
        site: &str,
        record: &Record,
        write_up: Option<&WriteUp>,
        names: &RegionNames,
    ) -> Self {
        Self {
            id: record.id.clone(),
            archive: one_line(archive),
            title: one_line(&words::headline(record, names).text()),
            year: record.decided_on().get(..4).and_then(|year| year.parse().ok()),
            address: format!("{site}/records/{}", record.id),
            doi: write_up.and_then(|written| contracts::present(written.doi.clone())),
            note: record.inherited.then(|| words::inherited().text()),
        }
    }

    pub(crate) fn text(&self) -> Phrase {
        let Self { archive, title, address, .. } = self;
        match self.year {
            Some(year) => phrase!("citation-text", archive, year = year.to_string(), title, address),
            None => phrase!("citation-text-undated", archive, title, address),
        }
    }

    pub(crate) fn bibtex(&self, today: Date) -> String {
        // Double braces keep a name whole, and a title's capitals.
        let fields = [
            ("author", Some(format!("{{{}}}", latex(&self.archive)))),
            ("title", Some(format!("{{{}}}", latex(&self.title)))),
            ("year", self.year.map(|year| year.to_string())),
            ("doi", self.doi.as_ref().map(|doi| doi.replace('{', "%7B").replace('}', "%7D").replace('\\', "%5C"))),
            ("url", Some(self.address.clone())),
            ("urldate", Some(today.to_string())),
            ("note", self.note.as_deref().map(latex)),
        ];
        let lines = fields.into_iter().filter_map(|(name, value)| Some(format!("  {name} = {{{}}},\n", value?)));
        format!("@misc{{record-{},\n{}}}\n", self.id, lines.collect::<String>())
    }

    pub(crate) fn ris(&self, today: Date) -> String {
        let tags = [
            ("TY", Some("DATA".into())),
            ("AU", Some(self.archive.clone())),
            ("TI", Some(self.title.clone())),
            ("PY", self.year.map(|year| year.to_string())),
            ("PB", Some(self.archive.clone())),
            ("DO", self.doi.clone()),
            ("UR", Some(self.address.clone())),
            ("Y2", Some(today.strftime("%Y/%m/%d").to_string())),
            ("N1", self.note.clone()),
            ("ER", Some(String::new())),
        ];
        tags.into_iter().filter_map(|(tag, value)| Some(format!("{tag}  - {}\r\n", value?))).collect()
    }

    /// CSL-JSON is a list of items.
    pub(crate) fn csl(&self, today: Date) -> String {
        let mut item = json!({
            "id": self.id,
            "type": "dataset",
            "author": [{"literal": self.archive}],
            "title": self.title,
            "publisher": self.archive,
            "issued": self.year.map(|year| json!({"date-parts": [[year]]})),
            "accessed": {"date-parts": [[today.year(), today.month(), today.day()]]},
            "DOI": self.doi,
            "URL": self.address,
            "note": self.note,
        });
        if let Some(fields) = item.as_object_mut() {
            fields.retain(|_, value| !value.is_null());
        }
        json!([item]).to_string()
    }
}
