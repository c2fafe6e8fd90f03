//! A stretch of a measure's ranking in memory. A long page finds its ties there, and not by a query for each record.

use sea_orm::FromQueryResult;

/// These keep a difference that is exactly at the limit from being lost to rounding. The second is for its square.
pub(super) const SLACK: f64 = 1e-6;
pub(super) const SLACK_OF_SQUARES: f64 = 1e-9;

#[derive(Clone, FromQueryResult)]
pub(super) struct Neighbour {
    pub(super) id: String,
    pub(super) score: f64,
    pub(super) position: i64,
    uncertainty: f64,
}

impl Neighbour {
    fn ties_with(&self, other: &Self) -> bool {
        let difference = (self.score - other.score).abs();
        difference * difference <= other.uncertainty.powi(2) + (self.uncertainty.powi(2) + SLACK_OF_SQUARES)
            && difference <= self.uncertainty.hypot(other.uncertainty) + SLACK
    }
}

pub(super) struct Stretch {
    /// In the ranking's order, with all that lie within `reach` of the page's records.
    pub(super) neighbours: Vec<Neighbour>,
    /// The largest difference that can be a tie.
    pub(super) reach: f64,
}

impl Stretch {
    /// The nearest ties of one of the page's records, `most` on each side. `None` if it is not in the stretch.
    pub(super) fn ties(&self, score: f64, position: i64, most: usize) -> Option<Vec<Neighbour>> {
        let place = self.neighbours.partition_point(|other| (other.score, other.position) < (score, position));
        let (above, rest) = self.neighbours.split_at(place);
        let (own, below) = rest.split_first().filter(|(own, _)| own.position == position)?;
        let is_within_reach = |other: &&Neighbour| (other.score - score).abs() <= self.reach;
        let is_a_tie = |other: &&Neighbour| own.ties_with(other);
        let above = above.iter().rev().take_while(is_within_reach).filter(is_a_tie).take(most);
        let below = below.iter().take_while(is_within_reach).filter(is_a_tie).take(most);
        Some(above.chain(below).cloned().collect())
    }
}
