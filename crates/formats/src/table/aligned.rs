//! Columns that stand in line under their titles, so that a blank cell is known by its place.

use super::{content, number};
use csv::StringRecord;
use std::ops::Range;

const MOST_LINES_OF_TITLES: usize = 3;
/// In bytes. Each title is held against each column.
const LONGEST_LINE: usize = 8192;

/// With its place in the line, in characters.
struct Word<'l> {
    place: Range<usize>,
    text: &'l str,
}

pub(super) struct Alignment {
    columns: Vec<Range<usize>>,
    /// The lines of titles and units, each with its cells.
    headings: Vec<(String, StringRecord)>,
    /// The first line of data.
    first_line: u64,
}

fn words(line: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut start = 0;
    for text in line.split(' ') {
        let end = start + text.chars().count();
        if !text.is_empty() {
            words.push(Word { place: start..end, text });
        }
        start = end + 1;
    }
    words
}

fn is_rule(line: &str) -> bool {
    line.chars().all(|c| matches!(c, ' ' | '-' | '=' | '_' | '+' | '#'))
}

fn is_row(line: &str) -> bool {
    let is_value = |word: &&str| content::is_data(word) || number::is_missing(word);
    let words = || line.split_whitespace();
    words().any(content::is_data) && words().filter(is_value).count() * 2 >= words().count()
}

fn is_padded(line: &str) -> bool {
    line.trim().contains("  ")
}

fn overlap(a: &Range<usize>, b: &Range<usize>) -> usize {
    a.end.min(b.end).saturating_sub(a.start.max(b.start))
}

/// The longest run of rows of data, as positions among the lines.
fn body(lines: &[&str]) -> Option<Range<usize>> {
    let mut longest: Option<Range<usize>> = None;
    let mut start = None;
    for (at, line) in lines.iter().enumerate().filter(|(_, line)| !is_rule(line)) {
        if !is_row(line) {
            start = None;
            continue;
        }
        let run = *start.get_or_insert(at)..at + 1;
        if longest.as_ref().is_none_or(|longest| run.len() >= longest.len()) {
            longest = Some(run);
        }
    }
    longest
}

/// The stretches in which any of these places lies.
fn merged(mut places: Vec<Range<usize>>, gap: usize) -> Vec<Range<usize>> {
    places.sort_by_key(|place| place.start);
    let mut stretches: Vec<Range<usize>> = Vec::new();
    for place in places {
        match stretches.last_mut() {
            Some(last) if place.start <= last.end + gap => last.end = last.end.max(place.end),
            _ => stretches.push(place),
        }
    }
    stretches
}

/// The places of a line's titles, if those of several words have one space between them.
fn phrases(line: &str) -> Vec<Range<usize>> {
    merged(words(line).into_iter().map(|word| word.place).collect(), 1)
}

impl Alignment {
    /// From the start of a file.
    pub(super) fn of(head: &str) -> Option<Self> {
        let lines: Vec<&str> = head.lines().map(str::trim_end).collect();
        let body = body(&lines)?;
        let rows: Vec<&str> = lines[body.clone()].iter().copied().filter(|line| !is_rule(line)).collect();
        let is_blank_or_rule = |line: &&&str| is_rule(line);
        let mut above = lines[..body.start].iter().rev().skip_while(is_blank_or_rule).take_while(|line| !is_rule(line));
        let nearest = above.next().copied();
        let is_padded_anywhere = rows.iter().copied().chain(nearest).any(is_padded);
        if !is_padded_anywhere
            || lines.iter().any(|line| line.len() > LONGEST_LINE)
            || rows.iter().any(|row| row.contains(['"', '\t']))
        {
            return None;
        }
        let columns = merged(rows.iter().flat_map(|row| words(row)).map(|word| word.place).collect(), 0);
        let mut alignment = Self { columns, headings: Vec::new(), first_line: body.start as u64 + 1 };
        if !rows.iter().all(|row| alignment.place(row).is_some()) {
            return None;
        }
        let Some(nearest) = nearest else { return Some(alignment) };
        alignment.make_room_for_empty_columns(&uncommented(nearest))?;
        let width = alignment.columns.len();
        let is_heading = |line: &&str| is_padded(line) || words(&uncommented(line)).len() == width;
        for line in [nearest].into_iter().chain(above.copied().take_while(is_heading)).take(MOST_LINES_OF_TITLES) {
            alignment.headings.push((line.into(), alignment.titles(&uncommented(line))));
        }
        Some(alignment)
    }

    /// `None` if the titles neither match the columns in number nor stand in line with them.
    fn make_room_for_empty_columns(&mut self, titles: &str) -> Option<()> {
        let phrases = phrases(titles);
        let places: Vec<Range<usize>> = words(titles).into_iter().map(|word| word.place).collect();
        if self.go_in_order(&places, titles) || self.go_in_order(&phrases, titles) {
            return Some(());
        }
        is_padded(titles).then_some(())?;
        let has_no_values = |phrase: &Range<usize>| self.columns.iter().all(|column| overlap(column, phrase) == 0);
        let empty: Vec<Range<usize>> = phrases.into_iter().filter(has_no_values).collect();
        self.columns.extend(empty);
        self.columns.sort_by_key(|column| column.start);
        Some(())
    }

    /// There is a title for each column, and that is no chance: they do not stand in line with other columns.
    fn go_in_order(&self, titles: &[Range<usize>], line: &str) -> bool {
        let is_flush =
            |title: &Range<usize>, column: &Range<usize>| title.start == column.start || title.end == column.end;
        let stands_over_another = |(at, title): (usize, &Range<usize>)| {
            overlap(title, &self.columns[at]) == 0 && self.columns.iter().any(|column| is_flush(title, column))
        };
        titles.len() == self.columns.len() && !(is_padded(line) && titles.iter().enumerate().any(stands_over_another))
    }

    fn titles(&self, line: &str) -> StringRecord {
        let (words, phrases) = (words(line), phrases(line));
        let places: Vec<Range<usize>> = words.iter().map(|word| word.place.clone()).collect();
        let (by_words, by_phrases) = (self.go_in_order(&places, line), self.go_in_order(&phrases, line));
        let mut titles = vec![Vec::new(); self.columns.len()];
        for (at, word) in words.iter().enumerate() {
            let distance = |column: &Range<usize>| {
                column.start.saturating_sub(word.place.end).max(word.place.start.saturating_sub(column.end))
            };
            let nearness =
                |&at: &usize| (overlap(&self.columns[at], &word.place), usize::MAX - distance(&self.columns[at]));
            let column = if by_words {
                Some(at)
            } else if by_phrases {
                phrases.iter().position(|phrase| phrase.contains(&word.place.start))
            } else {
                (0..titles.len()).max_by_key(nearness)
            };
            titles[column.unwrap_or_default()].push(word.text);
        }
        titles.iter().map(|words| words.join(" ")).collect()
    }

    /// `None` if a word stands under no column or under two, or two values stand under one.
    fn place(&self, row: &str) -> Option<StringRecord> {
        let mut cells = vec![String::new(); self.columns.len()];
        for word in words(row) {
            let at = self.columns.partition_point(|column| column.end <= word.place.start);
            let is_under = |at: usize| self.columns.get(at).is_some_and(|column| overlap(column, &word.place) > 0);
            if !is_under(at) || is_under(at + 1) {
                return None;
            }
            if !cells[at].is_empty() {
                (!content::is_data(&cells[at]) || !content::is_data(word.text)).then_some(())?;
                cells[at].push(' ');
            }
            cells[at].push_str(word.text);
        }
        Some(cells.into())
    }

    /// What is neither a heading nor in line with the columns is split at every space.
    pub(super) fn split(&self, number: u64, line: &str) -> StringRecord {
        let line = line.trim_end();
        if let Some((_, cells)) = self.headings.iter().find(|(heading, _)| heading == line) {
            return cells.clone();
        }
        if number < self.first_line {
            return line.split_whitespace().collect();
        }
        if !line.split_whitespace().any(content::is_data) {
            return [line.trim_start()].into_iter().collect();
        }
        self.place(line).unwrap_or_else(|| line.split_whitespace().collect())
    }
}

fn uncommented(line: &str) -> String {
    match line.strip_prefix('#') {
        Some(rest) => format!(" {rest}"),
        None => line.into(),
    }
}
