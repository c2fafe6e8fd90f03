//! A span in which messages may have been missed, and what has been done about it.

use crate::network::domain::report::{HOUR, Report};
use contracts::ids::{self, GapId};
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};

/// In seconds. What is published in a gap was mostly observed a little before.
const USUAL_DELAY: i64 = 3 * HOUR;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Refusal {
    Unknown,
    Ongoing,
    Dismissed,
    NotDismissed,
    EndsBeforeItBegins,
    EndsInTheFuture,
}

impl From<Refusal> for Phrase {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Unknown => phrase!("no-such-gap"),
            Refusal::Ongoing => phrase!("gap-ongoing"),
            Refusal::Dismissed => phrase!("gap-already-dismissed"),
            Refusal::NotDismissed => phrase!("gap-not-dismissed"),
            Refusal::EndsBeforeItBegins => phrase!("gap-ends-before-it-begins"),
            Refusal::EndsInTheFuture => phrase!("gap-ends-in-future"),
        }
    }
}

/// Why there is a gap.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Outage {
    /// The broker could not be reached, or the connection was lost.
    Disconnected { error: Option<Phrase> },
    /// The server that followed the feed was stopped, or ran without it.
    Stopped,
    /// The server or its database stood still.
    Stalled,
    /// The rapporteur says so.
    Declared { reason: String },
}

/// What the broker could keep during a gap.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Backlog {
    /// It had the session still, and queued as many messages as it does.
    Limited,
    SessionLost,
    /// Nothing of what it relays at QoS 0, as it was seen to.
    QosZero,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Recovery {
    Ongoing,
    Missed,
    /// Files have brought reports of its time, though perhaps not all.
    Filled,
    Dismissed,
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) struct ReportCounts {
    pub(crate) all: u64,
    /// With a value that was observed in the gap, or shortly before it.
    pub(crate) of_its_time: u64,
    /// Of stations without a position.
    pub(crate) unplaced: u64,
}

impl ReportCounts {
    /// What a file's reports do for the gap between two times.
    pub(crate) fn of(reports: &[Report], from: Timestamp, until: Timestamp) -> Self {
        let its_time = from.as_second() - USUAL_DELAY..=until.as_second();
        let is_of_its_time = |report: &&Report| report.values.iter().any(|value| its_time.contains(&value.end()));
        Self {
            all: reports.len() as u64,
            of_its_time: reports.iter().filter(is_of_its_time).count() as u64,
            unplaced: reports.iter().filter(|report| report.position.is_none()).count() as u64,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Event {
    Begun {
        from: Timestamp,
        outage: Outage,
    },
    /// Nothing is known of the backlog of a gap that was declared.
    Ended {
        until: Timestamp,
        backlog: Option<Backlog>,
    },
    Dismissed {
        reason: String,
    },
    Reopened,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Gap {
    pub(crate) id: GapId,
    pub(crate) from: Timestamp,
    /// `None` while it lasts.
    pub(crate) until: Option<Timestamp>,
    pub(crate) outage: Outage,
    pub(crate) backlog: Option<Backlog>,
    pub(crate) dismissed_because: Option<String>,
    /// Those that it has now, and what they have brought.
    pub(crate) files: u64,
    pub(crate) reports: ReportCounts,
    /// With those that have been withdrawn.
    pub(crate) files_ever: u64,
}

/// They sort by their beginnings. `other` tells apart two with one beginning.
pub(crate) fn id(from: Timestamp, other: Timestamp) -> GapId {
    let hash = ids::derived(&["gap", &from.to_string(), &other.to_string()]);
    format!("{}{:03}-{}", from.strftime("%Y%m%d-%H%M%S"), from.subsec_millisecond(), &hash[..8]).into()
}

pub(crate) fn declare(
    from: Timestamp,
    until: Timestamp,
    reason: String,
    now: Timestamp,
) -> Result<Vec<Event>, Refusal> {
    if until <= from {
        return Err(Refusal::EndsBeforeItBegins);
    }
    if until > now {
        return Err(Refusal::EndsInTheFuture);
    }
    Ok(vec![Event::Begun { from, outage: Outage::Declared { reason } }, Event::Ended { until, backlog: None }])
}

impl Gap {
    pub(crate) fn begun(id: GapId, from: Timestamp, outage: Outage) -> Self {
        let reports = ReportCounts::default();
        Self { id, from, until: None, outage, backlog: None, dismissed_because: None, files: 0, reports, files_ever: 0 }
    }

    pub(crate) fn apply(&mut self, event: Event) {
        match event {
            Event::Begun { from, outage } => *self = Self::begun(self.id.clone(), from, outage),
            Event::Ended { until, backlog } => {
                self.until = Some(until);
                self.backlog = backlog;
            }
            Event::Dismissed { reason } => self.dismissed_because = Some(reason),
            Event::Reopened => self.dismissed_because = None,
        }
    }

    pub(crate) fn file_taken(&mut self, reports: ReportCounts) {
        self.files_ever += 1;
        self.count_file(reports, u64::saturating_add);
    }

    pub(crate) fn file_withdrawn(&mut self, reports: ReportCounts) {
        self.count_file(reports, u64::saturating_sub);
    }

    fn count_file(&mut self, reports: ReportCounts, change: fn(u64, u64) -> u64) {
        self.files = change(self.files, 1);
        self.reports = ReportCounts {
            all: change(self.reports.all, reports.all),
            of_its_time: change(self.reports.of_its_time, reports.of_its_time),
            unplaced: change(self.reports.unplaced, reports.unplaced),
        };
    }

    pub(crate) fn recovery(&self) -> Recovery {
        if self.until.is_none() {
            Recovery::Ongoing
        } else if self.dismissed_because.is_some() {
            Recovery::Dismissed
        } else if self.reports.of_its_time > 0 {
            Recovery::Filled
        } else {
            Recovery::Missed
        }
    }

    pub(crate) fn dismiss(&self, reason: String) -> Result<Event, Refusal> {
        match self.recovery() {
            Recovery::Ongoing => Err(Refusal::Ongoing),
            Recovery::Dismissed => Err(Refusal::Dismissed),
            Recovery::Missed | Recovery::Filled => Ok(Event::Dismissed { reason }),
        }
    }

    pub(crate) fn reopen(&self) -> Result<Event, Refusal> {
        if self.recovery() != Recovery::Dismissed {
            return Err(Refusal::NotDismissed);
        }
        Ok(Event::Reopened)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(second: i64) -> Timestamp {
        Timestamp::from_second(second).unwrap()
    }

    fn ongoing() -> Gap {
        Gap::begun(id(at(0), at(60)), at(0), Outage::Stopped)
    }

    fn ended() -> Gap {
        let mut gap = ongoing();
        gap.apply(Event::Ended { until: at(60), backlog: Some(Backlog::Limited) });
        gap
    }

    #[test]
    fn a_gap_is_filled_while_it_has_a_report_of_its_time() {
        let mut gap = ended();
        gap.file_taken(ReportCounts { all: 3, ..ReportCounts::default() });
        assert_eq!(gap.recovery(), Recovery::Missed);
        let timely = ReportCounts { all: 1, of_its_time: 1, unplaced: 0 };
        gap.file_taken(timely);
        assert_eq!(gap.recovery(), Recovery::Filled);
        gap.file_withdrawn(timely);
        assert_eq!((gap.recovery(), gap.files, gap.files_ever), (Recovery::Missed, 1, 2));
    }

    #[test]
    fn a_gap_is_dismissed_once_it_has_ended_and_that_can_be_taken_back() {
        assert_eq!(ongoing().dismiss("Too late".into()), Err(Refusal::Ongoing));
        let mut gap = ended();
        assert_eq!(gap.reopen(), Err(Refusal::NotDismissed));
        gap.apply(gap.dismiss("Too late".into()).unwrap());
        assert_eq!(gap.dismiss("Too late".into()), Err(Refusal::Dismissed));
        gap.apply(gap.reopen().unwrap());
        assert_eq!(gap, ended());
    }
}
