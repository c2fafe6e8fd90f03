//! A record, as far as ranking it goes. The rest of it is passed along as it was published.

use super::category::{Category, List, Measure};
use contracts::ids::{RecordId, RegionCode};
use jiff::civil::Date;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Status {
    Recognised,
    Revoked {
        on: Date,
    },
    /// It is a claim, and never was a record.
    Rejected,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Record {
    pub(crate) id: RecordId,
    pub(crate) measure: Measure,
    pub(crate) value: f64,
    pub(crate) expanded_uncertainty: Option<f64>,
    pub(crate) station: String,
    pub(crate) country: Option<RegionCode>,
    /// The regions in which it competes.
    pub(crate) recognised_for: Vec<RegionCode>,
    /// Of its verdict, or without one of its observation. A year or a month alone counts from its first day.
    pub(crate) recognised_on: Date,
    pub(crate) status: Status,
}

impl Record {
    /// Lower is more extreme.
    pub(crate) fn score(&self) -> f64 {
        // Adding zero turns −0 into 0, which a database may sort apart from it.
        -self.measure.kind.extreme.sign() * self.value + 0.0
    }

    /// A record whose uncertainty is unknown counts as exact.
    pub(crate) fn margin(&self) -> f64 {
        self.expanded_uncertainty.unwrap_or(0.0)
    }

    pub(crate) fn is_revoked(&self) -> bool {
        matches!(self.status, Status::Revoked { .. })
    }

    pub(crate) fn competes(&self) -> bool {
        self.status == Status::Recognised
    }

    pub(crate) fn categories(&self) -> impl Iterator<Item = Category> {
        self.recognised_for.iter().map(|region| Category { measure: self.measure.clone(), region: region.clone() })
    }

    pub(crate) fn list_by_uncertainty(&self) -> Option<List> {
        (self.margin() > 0.0 && self.status != Status::Rejected)
            .then(|| self.measure.list_as_uncertain_as(self.margin()))
    }

    /// A revoked record can still be listed, but competes and ties with none.
    pub(crate) fn lists(&self) -> Vec<List> {
        if self.status == Status::Rejected {
            return Vec::new();
        }
        let kind = &self.measure.kind;
        let mut lists = vec![kind.list(), kind.list_from(self.country.as_ref())];
        if self.is_revoked() {
            lists.extend(self.categories().map(|category| category.list_of_revoked()));
        } else {
            lists.push(self.measure.list());
            lists.extend(self.list_by_uncertainty());
            lists.extend(self.categories().map(|category| category.list()));
        }
        lists
    }
}
