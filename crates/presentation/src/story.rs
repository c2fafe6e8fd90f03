//! What a record has held, what it beat and how it ranks, in sentences that can be quoted.

use crate::words::{self, RegionNames};
use contracts::{Record, RecordPlacing, Reign, Story};
use maud::{Markup, html};
use phrasebook::{markup, phrase};

/// Shows another record within a sentence.
pub type Mention<'a> = &'a dyn Fn(&Record) -> Markup;

/// The archive counts a year or a month from its first day, which is not to be shown as if it were known.
fn as_known<'a>(day: &'a str, of: &'a Record) -> &'a str {
    let known = [of.revoked_on(), of.decided_on(), &of.observed_on];
    known.into_iter().find(|period| !period.is_empty() && day.starts_with(period)).unwrap_or(day)
}

fn held(record: &Record, reign: &Reign, regions: &str) -> Markup {
    let kind = words::kind_in_sentence(record);
    // Of the fall of the record before it, no more than the year may be known.
    let from =
        if reign.margin() < 0.0 { reign.from.get(..4).unwrap_or_default() } else { as_known(&reign.from, record) };
    let sentence = match &reign.until {
        Some(until) => {
            let until = as_known(until, reign.beaten_by.as_ref().unwrap_or(record));
            phrase!("story-held", kind, regions, from, until)
        }
        None if from.is_empty() => phrase!("story-holds", kind, regions),
        None => phrase!("story-holds-since", kind, regions, from),
    };
    html! { (sentence) }
}

fn reign(record: &Record, reign: &Reign, regions: &str, mention: Mention) -> Markup {
    let by = |margin: f64| words::value(margin, None, &record.unit);
    let began = reign.before.as_ref().map(mention).map(|other| match reign.margin() {
        ..0.0 => markup!("story-stepped-in", other),
        0.0 => markup!("story-equalled", other),
        margin if reign.tied => markup!("story-beat-within-uncertainty", other, margin = by(margin)),
        margin => markup!("story-beat", other, margin = by(margin)),
    });
    let ended = |next: &Record| markup!("story-beaten", other = mention(next), margin = by(reign.beaten_margin()));
    html! {
        (held(record, reign, regions))
        @for sentence in began.into_iter().chain(reign.beaten_by.as_ref().map(ended)) { " " (sentence) }
        @if reign.amended { " " (phrase!("story-amended")) }
    }
}

/// A record that ran the same course in several regions has one paragraph for them.
fn reigns(record: &Record, all: &[Reign], names: &RegionNames, mention: Mention) -> Vec<Markup> {
    let mut alike: Vec<(Reign, Vec<String>)> = Vec::new();
    for one in all {
        let course = Reign { region: String::new(), ..one.clone() };
        match alike.iter_mut().find(|(known, _)| *known == course) {
            Some((_, regions)) => regions.push(one.region.clone()),
            None => alike.push((course, vec![one.region.clone()])),
        }
    }
    alike.sort_by_key(|(course, _)| course.until.is_some());
    alike.iter().map(|(course, regions)| reign(record, course, &names.in_sentence(regions), mention)).collect()
}

pub(crate) fn place(number: u64) -> String {
    phrase!("story-place", number).text()
}

fn rank(record: &Record, placing: &RecordPlacing, mention: Mention) -> Markup {
    let (kind, total, extreme) = (words::kind_in_sentence(record), placing.total, &record.extreme);
    let among = if placing.worldwide {
        phrase!("story-among-the-world", kind, total)
    } else {
        phrase!("story-among-its-own", kind, total)
    };
    let ranks = match placing.with_ties.filter(|_| placing.joint) {
        Some(joint) => {
            phrase!("story-ranks-with-ties", among, place = place(placing.by_value), joint = place(joint))
        }
        None => phrase!("story-ranks", among, place = place(placing.by_value)),
    };
    let since = match (placing.last_beyond.as_ref().map(mention), placing.next_beyond.as_ref().map(mention)) {
        (Some(last), None) => Some(markup!("story-nothing-beyond-since", extreme, last)),
        (Some(last), Some(next)) => Some(markup!("story-nothing-beyond-between", extreme, last, next)),
        (None, Some(next)) => Some(markup!("story-nothing-beyond-until", extreme, next)),
        (None, None) => None,
    };
    html! { (ranks) @if let Some(since) = since { " " (since) } }
}

/// Its paragraphs. `record` is the story's own, or the one that it is a preview for.
pub fn told(record: &Record, story: &Story, names: &RegionNames, mention: Mention) -> Markup {
    let has_stood = |code: &String| story.reigns.iter().any(|reign| reign.region == *code);
    let never: Vec<String> = record.recognised_for.iter().filter(|code| !has_stood(code)).cloned().collect();
    html! {
        @for paragraph in reigns(record, &story.reigns, names, mention) { p { (paragraph) } }
        @if !never.is_empty() && !record.revoked {
            p { (phrase!("story-never-held", regions = names.in_sentence(&never))) }
        }
        @if record.recognised_for.is_empty() && !record.rejected { p { (phrase!("story-in-no-region")) } }
        @if let Some(placing) = story.placing.as_ref().filter(|placing| placing.total > 1) {
            p { (rank(record, placing, mention)) }
        }
    }
}

/// Without a link.
pub fn by_title(other: &Record) -> Markup {
    html! { (words::title(other)) @if other.synthetic { " " (phrase!("story-synthetic")) } }
}
