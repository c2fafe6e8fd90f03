//! Who has held a category. On each day that is every record with the best score of those that were recognised then.

use std::ops::Range;

/// The days that no record has been found to hold yet. Records are offered in the order of their ranking.
pub(crate) struct Vacancies {
    /// Those that no better score than the last holds, in order.
    open_to_equals: Vec<Range<i64>>,
    /// The same, less what the last score holds.
    open: Vec<Range<i64>>,
    last_score: f64,
}

impl Vacancies {
    pub(crate) fn before(end: i64) -> Self {
        let all = vec![Range { start: 0, end }];
        Self { open_to_equals: all.clone(), open: all, last_score: f64::MIN }
    }

    /// A record that was first recognised on this day or later cannot hold any.
    pub(crate) fn end(&self) -> i64 {
        self.open_to_equals.last().map_or(0, |last| last.end)
    }

    /// Gives the days that a record holds, of those on which it was recognised.
    pub(crate) fn offer(&mut self, score: f64, valid: &Range<i64>) -> Vec<Range<i64>> {
        if score > self.last_score {
            (self.open_to_equals, self.last_score) = (self.open.clone(), score);
        }
        let around = |days: &Range<i64>| [days.start..days.end.min(valid.start), days.start.max(valid.end)..days.end];
        self.open = self.open.iter().flat_map(around).filter(|days| !days.is_empty()).collect();
        let within = |days: &Range<i64>| days.start.max(valid.start)..days.end.min(valid.end);
        self.open_to_equals.iter().map(within).filter(|days| !days.is_empty()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equals_share_their_days_and_a_lesser_record_holds_what_they_leave() {
        let mut vacancies = Vacancies::before(100);
        let mut offer =
            |score, valid| Vec::from_iter(vacancies.offer(score, &valid).iter().map(|days| (days.start, days.end)));
        assert_eq!(offer(1.0, 20..60), [(20, 60)]);
        assert_eq!(offer(1.0, 50..70), [(50, 70)]);
        assert_eq!(offer(2.0, 10..100), [(10, 20), (70, 100)]);
        assert_eq!(offer(3.0, 15..100), []);
        assert_eq!(vacancies.end(), 10);
    }
}
