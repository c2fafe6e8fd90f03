//! The domain's types to and from the messages of `proto/`.

use super::domain::gap::{Backlog, Event, Gap, Outage, Recovery, Refusal, ReportCounts};
use super::domain::rejection::Cause;
use contracts::{GapBegun, GapDismissed, GapEnded, GapReopened, Invalid, required, same_variants, time};
use phrasebook::Phrase;
use platform::Error;

same_variants!(Cause, contracts::Cause, [Malformed, Licence, Host, Download, Size, Time, Hash, Unreadable]);
same_variants!(Backlog, contracts::Backlog, [Limited, SessionLost, QosZero]);
same_variants!(Recovery, contracts::Recovery, [Ongoing, Missed, Filled, Dismissed]);

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Unknown => Self::not_found(refusal),
            Refusal::EndsBeforeItBegins | Refusal::EndsInTheFuture => Self::invalid("until", refusal),
            Refusal::Ongoing | Refusal::Dismissed | Refusal::NotDismissed => Self::conflict(refusal),
        }
    }
}

impl From<ReportCounts> for contracts::ReportCounts {
    fn from(ReportCounts { all, of_its_time, unplaced }: ReportCounts) -> Self {
        Self { all, of_its_time, unplaced }
    }
}

impl From<contracts::ReportCounts> for ReportCounts {
    fn from(contracts::ReportCounts { all, of_its_time, unplaced }: contracts::ReportCounts) -> Self {
        Self { all, of_its_time, unplaced }
    }
}

fn beginning(from: jiff::Timestamp, outage: Outage) -> GapBegun {
    let because_of =
        |cause: contracts::Outage| GapBegun { from: time::write(from), cause: cause.into(), ..GapBegun::default() };
    match outage {
        Outage::Disconnected { error } => {
            GapBegun { detail_phrase: error, ..because_of(contracts::Outage::Disconnected) }
        }
        Outage::Stopped => because_of(contracts::Outage::Stopped),
        Outage::Stalled => because_of(contracts::Outage::Stalled),
        Outage::Declared { reason } => GapBegun { detail: reason, ..because_of(contracts::Outage::Declared) },
    }
}

/// Its detail is the rapporteur's `text` or the connection's `error`, by the cause.
fn outage(cause: contracts::Outage, text: &str, error: Option<Phrase>) -> Result<Outage, Invalid> {
    let outage = match cause {
        contracts::Outage::Disconnected => Some(Outage::Disconnected { error }),
        contracts::Outage::Stopped => Some(Outage::Stopped),
        contracts::Outage::Stalled => Some(Outage::Stalled),
        contracts::Outage::Declared => Some(Outage::Declared { reason: text.into() }),
        contracts::Outage::Unspecified => None,
    };
    required("cause", outage)
}

impl From<Event> for contracts::Event {
    fn from(event: Event) -> Self {
        match event {
            Event::Begun { from, outage } => beginning(from, outage).into(),
            Event::Ended { until, backlog } => {
                GapEnded { until: time::write(until), backlog: backlog.map(i32::from).unwrap_or_default() }.into()
            }
            Event::Dismissed { reason } => GapDismissed { reason }.into(),
            Event::Reopened => GapReopened {}.into(),
        }
    }
}

/// `None` for an event that is not of a gap's own stream.
pub(super) fn gap_event(stored: &contracts::Event) -> Result<Option<Event>, Invalid> {
    Ok(match stored {
        contracts::Event::GapBegun(begun) => Some(Event::Begun {
            from: time::read(&begun.from)?,
            outage: outage(begun.cause(), &begun.detail, begun.detail_phrase())?,
        }),
        contracts::Event::GapEnded(ended) => {
            Some(Event::Ended { until: time::read(&ended.until)?, backlog: ended.backlog.try_into().ok() })
        }
        contracts::Event::GapDismissed(dismissed) => Some(Event::Dismissed { reason: dismissed.reason.clone() }),
        contracts::Event::GapReopened(_) => Some(Event::Reopened),
        _ => None,
    })
}

impl From<Gap> for contracts::Gap {
    fn from(gap: Gap) -> Self {
        let state = gap.recovery().into();
        let GapBegun { from, cause, detail, detail_phrase } = beginning(gap.from, gap.outage);
        Self {
            id: gap.id.into(),
            from,
            until: gap.until.map(time::write),
            cause,
            detail,
            detail_phrase,
            backlog: gap.backlog.map(i32::from).unwrap_or_default(),
            state,
            dismissed_because: gap.dismissed_because,
            files: gap.files,
            reports: Some(gap.reports.into()),
            files_ever: gap.files_ever,
        }
    }
}

impl TryFrom<contracts::Gap> for Gap {
    type Error = Invalid;

    fn try_from(message: contracts::Gap) -> Result<Self, Invalid> {
        Ok(Self {
            outage: outage(message.cause(), &message.detail, message.detail_phrase())?,
            id: message.id.into(),
            from: time::read(&message.from)?,
            until: message.until.as_deref().map(time::read).transpose()?,
            backlog: message.backlog.try_into().ok(),
            dismissed_because: message.dismissed_because,
            files: message.files,
            reports: message.reports.unwrap_or_default().into(),
            files_ever: message.files_ever,
        })
    }
}
