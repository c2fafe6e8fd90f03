//! The holders of a category, up to a day.

use super::day::{Day, Rank, Ranked};
use crate::domain::category::List;
use crate::domain::succession::Vacancies;
use crate::tables::iso_date;
use contracts::Tenure;
use platform::Result;
use std::ops::Range;

/// Versions to a query. Each query passes over all that came too late to hold a day, so few are read.
const AT_ONCE: usize = 16;

pub(super) struct Held {
    pub(super) holder: Ranked,
    pub(super) days: Range<i64>,
}

impl Held {
    /// `None` while it lasts.
    pub(super) fn until(&self, day: &Day<'_>) -> Option<String> {
        (self.days.end <= day.day).then(|| iso_date(self.days.end))
    }
}

/// The earliest first. A record that was confirmed has a new version, and the same tenure.
pub(super) async fn of(day: &Day<'_>, list: &List) -> Result<Vec<Held>> {
    let mut vacancies = Vacancies::before(day.day + 1);
    let mut pieces = Vec::new();
    let mut after = Some(Rank::BEFORE_ALL);
    while let Some(rank) = after {
        let found = day.ranked_before(vacancies.end(), list, rank, AT_ONCE).await?;
        after = found.get(AT_ONCE - 1).map(|last| last.rank);
        for ranked in found {
            let held = vacancies.offer(ranked.rank.score, &ranked.valid);
            pieces.extend(held.into_iter().map(|days| Held { holder: ranked.clone(), days }));
        }
    }
    pieces.sort_by_key(|piece| (piece.days.start, piece.holder.rank.position));

    let mut tenures: Vec<Held> = Vec::new();
    for piece in pieces {
        let is_continued = |earlier: &&mut Held| {
            let (before, after) = (&earlier.holder.record, &piece.holder.record);
            earlier.days.end == piece.days.start && before.id == after.id && before.value == after.value
        };
        match tenures.iter_mut().rfind(is_continued) {
            Some(earlier) => *earlier = Held { days: earlier.days.start..piece.days.end, holder: piece.holder },
            None => tenures.push(piece),
        }
    }
    Ok(tenures)
}

pub(super) async fn tenures(day: &Day<'_>, list: &List) -> Result<Vec<Tenure>> {
    let tenure = |held: Held| Tenure {
        from: iso_date(held.days.start),
        until: held.until(day),
        record: Some(day.converted(held.holder.body)),
    };
    Ok(of(day, list).await?.into_iter().map(tenure).collect())
}
