//! Until when the feed has been followed without a break, and when a gap begins and ends.

use super::gap::{self, Backlog, Event, Outage};
use contracts::ids::GapId;
use jiff::Timestamp;
use phrasebook::Phrase;

/// What the subscriber knows of its connections, in one replica's turn.
#[derive(Debug, Clone, Default)]
pub(crate) struct Connection {
    pub(crate) is_subscribed: bool,
    /// The connections that have failed or ended, and why the last did. A short break shows in nothing else.
    pub(crate) failures: u64,
    pub(crate) last_failure: Option<Phrase>,
    /// The broker had the session still when the last connection began.
    pub(crate) has_resumed: bool,
    /// The broker has granted or used QoS 0.
    pub(crate) has_qos_zero: bool,
    /// All that the broker had sent by then is stored.
    pub(crate) heard_at: Option<Timestamp>,
}

/// How a replica has come to hold the lease, by which it alone follows the broker.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Lease {
    Taken,
    Renewed,
    /// It was renewed only after it had run out.
    Lapsed,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Coverage {
    /// `None` for an archive that has never followed a broker.
    pub(crate) until: Option<Timestamp>,
    /// The id of the gap that has yet to end.
    pub(crate) gap: Option<GapId>,
    /// Those of the connection, as they were last seen.
    pub(crate) failures: u64,
    pub(crate) had_qos_zero: bool,
}

impl Coverage {
    fn outage(&self, lease: Lease, connection: &Connection) -> Option<Outage> {
        match lease {
            Lease::Taken => Some(Outage::Stopped),
            _ if connection.failures != self.failures => {
                Some(Outage::Disconnected { error: connection.last_failure.clone() })
            }
            Lease::Lapsed => Some(Outage::Stalled),
            Lease::Renewed => None,
        }
    }

    /// Brings it up to `now`. Gives the events of gaps, each with the id of its gap.
    pub(crate) fn advance(&mut self, lease: Lease, connection: &Connection, now: Timestamp) -> Vec<(GapId, Event)> {
        let mut events = Vec::new();
        let outage = self.outage(lease, connection);
        let has_kept_its_connection = outage == Some(Outage::Stalled) && self.gap.is_none();
        if let (None, Some(from), Some(outage)) = (&self.gap, self.until, outage) {
            let id = gap::id(from, now);
            events.push((id.clone(), Event::Begun { from, outage }));
            self.gap = Some(id);
        }
        self.failures = connection.failures;
        self.had_qos_zero |= connection.has_qos_zero;
        let until = self.until.get_or_insert(now);
        if !connection.is_subscribed {
            return events;
        }
        let Some(id) = self.gap.take() else {
            *until = connection.heard_at.map_or(*until, |heard_at| heard_at.max(*until));
            return events;
        };
        // The clocks of two replicas may differ.
        *until = now.max(*until);
        let backlog = if !connection.has_resumed && !has_kept_its_connection {
            Backlog::SessionLost
        } else if self.had_qos_zero {
            Backlog::QosZero
        } else {
            Backlog::Limited
        };
        events.push((id, Event::Ended { until: *until, backlog: Some(backlog) }));
        self.had_qos_zero = connection.has_qos_zero;
        events
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(second: i64) -> Timestamp {
        Timestamp::from_second(second).unwrap()
    }

    fn subscribed(heard_at: i64) -> Connection {
        Connection { is_subscribed: true, heard_at: Some(at(heard_at)), ..Connection::default() }
    }

    /// It was last heard from at second 10.
    fn following() -> Coverage {
        let mut coverage = Coverage::default();
        assert_eq!(coverage.advance(Lease::Taken, &Connection::default(), at(0)), []);
        assert_eq!(coverage.advance(Lease::Renewed, &subscribed(10), at(12)), []);
        coverage
    }

    fn events(coverage: &mut Coverage, lease: Lease, connection: &Connection, now: i64) -> Vec<Event> {
        coverage.advance(lease, connection, at(now)).into_iter().map(|(_, event)| event).collect()
    }

    fn begun(outage: Outage) -> Event {
        Event::Begun { from: at(10), outage }
    }

    fn ended(until: i64, backlog: Backlog) -> Event {
        Event::Ended { until: at(until), backlog: Some(backlog) }
    }

    #[test]
    fn a_gap_runs_from_the_last_word_of_the_broker_through_any_number_of_failures() {
        let mut coverage = following();
        assert_eq!(events(&mut coverage, Lease::Taken, &Connection::default(), 100), [begun(Outage::Stopped)]);
        assert_eq!(
            events(&mut coverage, Lease::Renewed, &Connection { failures: 3, ..Connection::default() }, 110),
            []
        );
        assert_eq!(events(&mut coverage, Lease::Taken, &Connection::default(), 120), []);
        assert_eq!(events(&mut coverage, Lease::Renewed, &subscribed(129), 130), [ended(130, Backlog::SessionLost)]);
    }

    #[test]
    fn a_break_between_two_looks_is_a_gap() {
        let connection = Connection { failures: 1, has_resumed: true, ..subscribed(13) };
        let expected = [begun(Outage::Disconnected { error: None }), ended(14, Backlog::Limited)];
        assert_eq!(events(&mut following(), Lease::Renewed, &connection, 14), expected);
    }

    #[test]
    fn standing_still_is_a_gap_that_loses_no_session() {
        let expected = [begun(Outage::Stalled), ended(30, Backlog::Limited)];
        assert_eq!(events(&mut following(), Lease::Lapsed, &subscribed(29), 30), expected);
    }
}
