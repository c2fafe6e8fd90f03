//! What a record has held, what it beat and what beat it, and its rank.

use super::day::{Day, Filter, Ranked, is_tied_with};
use super::stretch::is_a_tie;
use super::succession::{self, Held};
use crate::domain::category::Category;
use crate::domain::record::Record;
use crate::tables::{iso_date, ranking, version};
use contracts::{self as wire, Prospect, RecordId, RecordPlacing, Reign, Story};
use metrology::rounding::round_to;
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result};
use sea_orm::ColumnTrait;

/// With more records beyond it than this, a record's ties and the time since those are news to nobody.
const MOST_COMPARED: u64 = 1000;

fn are_tied(one: &Record, other: &Record) -> bool {
    is_a_tie(one.value - other.value, one.margin(), other.margin())
}

/// A reign of `own`, whose value is `shown` in the reader's unit.
fn following(day: &Day<'_>, own: &Record, shown: f64, before: Option<&Ranked>) -> Reign {
    let Some(before) = before else { return Reign::default() };
    let earlier = day.converted(before.body.clone());
    Reign {
        margin: Some(round_to(own.measure.kind.extreme.sign() * (shown - earlier.value), 6) + 0.0),
        tied: are_tied(own, &before.record),
        before: Some(earlier),
        ..Reign::default()
    }
}

async fn reigns(day: &Day<'_>, present: &Record, category: Category) -> Result<Vec<Reign>> {
    let tenures = succession::of(day, &category.list()).await?;
    let (own, others): (Vec<Held>, Vec<Held>) =
        tenures.into_iter().partition(|held| held.holder.record.id == present.id);
    let shown = |held: &Held| day.converted(held.holder.body.clone());
    let mut reigns = Vec::new();
    // A verdict that amends the value does not end the reign.
    for unbroken in own.chunk_by(|earlier, later| earlier.days.end == later.days.start) {
        let (first, last) = (&unbroken[0], &unbroken[unbroken.len() - 1]);
        let start = first.days.start;
        let before = others.iter().find(|other| other.days.start < start && start <= other.days.end);
        let beats_it =
            |other: &&Held| other.days.start == last.days.end && other.holder.rank.score < last.holder.rank.score;
        let beaten_by = others.iter().find(beats_it).map(shown);
        reigns.push(Reign {
            region: category.region.to_string(),
            from: iso_date(start),
            until: last.until(day),
            beaten_margin: beaten_by.as_ref().map(|next| round_to((next.value - shown(last).value).abs(), 6)),
            beaten_by,
            amended: unbroken.iter().any(|held| held.holder.record.value != present.value),
            ..following(day, &first.holder.record, shown(first).value, before.map(|held| &held.holder))
        });
    }
    Ok(reigns)
}

/// `others` is the number of records of its kind beside it.
async fn placing(day: &Day<'_>, own: &Record, observed_on: &str, others: u64) -> Result<RecordPlacing> {
    let lists = [own.measure.list()];
    let is_beyond = [ranking::Column::Score.lt(own.score()), version::Column::Id.ne(own.id.as_str())];
    let filter = Filter { conditions: &is_beyond, ..Filter::default() };
    let count = day.count(&lists, filter).await?;
    let world = Category { measure: own.measure.clone(), region: "world".into() };
    let worldwide =
        own.categories().any(|category| category == world) || day.count(&[world.list()], Filter::default()).await? > 0;
    let by_value = RecordPlacing { by_value: count + 1, total: others + 1, worldwide, ..RecordPlacing::default() };
    if count >= MOST_COMPARED {
        return Ok(by_value);
    }
    let mut beyond = day.ranked(&lists[0], filter, count as usize).await?;
    let clearly = beyond.iter().filter(|other| !are_tied(own, &other.record)).count();
    beyond.sort_by(|a, b| a.body.observed_on.cmp(&b.body.observed_on));
    // One of the same month or year, where that is all that is known of either, may be the later.
    let is_earlier =
        |other: &&Ranked| *other.body.observed_on < *observed_on && !observed_on.starts_with(&other.body.observed_on);
    let shown = |other: &Ranked| day.converted(other.body.clone());
    Ok(RecordPlacing {
        with_ties: Some(clearly as u64 + 1),
        last_beyond: beyond.iter().rfind(is_earlier).map(shown),
        next_beyond: beyond.iter().find(|other| !is_earlier(other)).map(shown),
        ..by_value
    })
}

pub(crate) async fn get(node: &Node, _: &Caller, query: RecordId) -> Result<Story> {
    let mut day = Day::new(node.db(), &query.as_of, &query.unit).await?;
    let found = day.version(&query.id).await?.ok_or_else(|| Error::not_found(phrase!("no-such-record")))?;
    let record = day.complete(found.clone()).await?;
    let mut story = Story::default();
    for category in found.record.categories() {
        story.reigns.extend(reigns(&day, &found.record, category).await?);
    }
    if found.record.competes() {
        let others = day.count(&[found.record.measure.list()], Filter::default()).await?.saturating_sub(1);
        let placing = placing(&day, &found.record, &record.observed_on, others).await?;
        story.placing = Some(RecordPlacing { joint: !record.tied_with.is_empty(), ..placing });
    }
    Ok(Story { record: Some(record), ..story })
}

/// It has no record, and its reigns have no dates.
pub(crate) async fn preview(node: &Node, _: &Caller, prospect: Prospect) -> Result<Story> {
    let wire::Category { element, extreme, duration, qualifier, .. } = prospect.category.unwrap_or_default();
    let Prospect { id, value, expanded_uncertainty, observed_on, recognised_for, .. } = prospect;
    let body = wire::Record {
        id,
        element,
        extreme,
        duration,
        qualifier,
        value,
        expanded_uncertainty,
        observed_on,
        recognised_for,
        station: Some(wire::Place::default()),
        ..wire::Record::default()
    };
    let own = Record::try_from(&body)?;
    let day = Day::new(node.db(), "", "").await?;
    let is_another = [version::Column::Id.ne(&body.id)];
    let others = Filter { conditions: &is_another, ..Filter::default() };
    let mut reigns = Vec::new();
    for category in own.categories() {
        let best = day.ranked(&category.list(), others, 1).await?.pop();
        if best.as_ref().is_none_or(|best| own.score() <= best.rank.score) {
            reigns.push(Reign { region: category.region.into(), ..following(&day, &own, own.value, best.as_ref()) });
        }
    }
    let others = day.count(&[own.measure.list()], others).await?;
    let placing = placing(&day, &own, &body.observed_on, others).await?;
    let ties = [is_another[0].clone(), is_tied_with(&own)];
    let joint = day.count(&[own.measure.list()], Filter { conditions: &ties, ..Filter::default() }).await? > 0;
    Ok(Story { record: None, reigns, placing: Some(RecordPlacing { joint, ..placing }) })
}
