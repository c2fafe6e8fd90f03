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

/// Whether two values differ by no more than √(U₁² + U₂²).
pub(super) fn is_a_tie(difference: f64, own: f64, other: f64) -> bool {
    difference * difference <= other.powi(2) + (own.powi(2) + SLACK_OF_SQUARES)
        && difference.abs() <= own.hypot(other) + SLACK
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
        let ties_with_it = |other: &&Neighbour| is_a_tie(own.score - other.score, own.uncertainty, other.uncertainty);
        let above = above.iter().rev().take_while(is_within_reach).filter(ties_with_it).take(most);
        let below = below.iter().take_while(is_within_reach).filter(ties_with_it).take(most);
        Some(above.chain(below).cloned().collect())
    }
}
