//! A claimed total of rain against the station's own series and its neighbours'.

use super::gauge::{Gauge, Total};
use super::geographic::rain_limit;
use super::{Claim, Network, Station, climate, envelope, neighbours};
use crate::series::{DAY, day_number};
use crate::{Duration, Element, Finding, Outcome, further_sentence, stated};
use jiff::SignedDuration;
use phrasebook::{Phrase, phrase};

/// No series is searched further than this on each side of a claim.
const LONGEST_DAYS: i64 = 40_000;
/// Days in common, beside the claim's, from which two stations' usual ratio is taken.
const OVERLAP: usize = 30;

pub(super) struct Subject<'a> {
    network: &'a Network,
    claim: &'a Claim,
    station: &'a Station,
    duration: Duration,
    /// The longest that the duration can be: months differ.
    seconds: i64,
    /// The station's own, the finest first.
    gauges: Vec<Gauge>,
}

pub(super) fn envelope(subject: &Subject) -> Vec<Finding> {
    vec![envelope::check(subject.claim.value, subject.duration)]
}

pub(super) fn recomputed(subject: &Subject) -> Vec<Finding> {
    vec![subject.recomputed()]
}

pub(super) fn other_durations(subject: &Subject) -> Vec<Finding> {
    subject.gauges.iter().filter_map(|gauge| subject.against_other_duration(gauge)).collect()
}

pub(super) fn neighbours(subject: &Subject) -> Vec<Finding> {
    vec![subject.against_neighbours()]
}

fn step_in_words(gauge: &Gauge) -> Phrase {
    Duration::Fixed(SignedDuration::from_secs(gauge.step)).phrase()
}

impl<'a> Subject<'a> {
    pub(super) fn of(network: &'a Network, claim: &'a Claim, duration: Duration) -> Self {
        let seconds = match duration {
            Duration::Months(months) => (f64::from(months) * 30.5).ceil() as i64 * DAY,
            Duration::Fixed(_) => (duration.hours() * 3600.0).round() as i64,
        };
        let station = network.station_or_blank(&claim.station);
        let seconds = seconds.min(LONGEST_DAYS * DAY);
        let mut subject = Self { network, claim, station, duration, seconds, gauges: Vec::new() };
        subject.gauges.extend(Gauge::sub_daily(station, claim.when));
        subject.gauges.extend(subject.daily_gauge(station));
        subject
    }

    fn days(&self) -> i64 {
        (self.seconds + DAY - 1) / DAY
    }

    fn daily_gauge(&self, station: &Station) -> Option<Gauge> {
        Gauge::daily(station, self.claim.when, self.days() + 2)
    }

    /// For rounding, in mm.
    fn tolerance(&self) -> f64 {
        (0.01 * self.claim.value).max(1.0)
    }

    /// The steps that hold the whole of the claim, wherever between two readings it began.
    fn covering(&self, gauge: &Gauge) -> Option<Total> {
        gauge.greatest((self.seconds + gauge.step - 1) / gauge.step + 1)
    }

    fn recomputed(&self) -> Finding {
        const CHECK: &str = "total";
        let fitting = self.gauges.iter().filter(|gauge| self.seconds % gauge.step == 0);
        let totals = fitting.filter_map(|gauge| Some((gauge, gauge.greatest(self.seconds / gauge.step)?)));
        let Some((gauge, total)) = totals.min_by_key(|(gauge, total)| total.missing * gauge.step) else {
            let said = stated!("no_series", "check-total-no-series", duration = self.duration.phrase());
            return Finding::no_data(CHECK, said);
        };
        let excess = self.claim.value - total.depth;
        let covered = self.covering(gauge).is_some_and(|wider| self.claim.value <= wider.depth + self.tolerance());
        let remark = if excess <= self.tolerance() {
            None
        } else if total.missing > 0 {
            Some(phrase!("check-total-values-missing"))
        } else if covered {
            Some(phrase!("check-total-between-readings"))
        } else {
            None
        };
        let is_excused = remark.is_some();
        let said = stated!(
            "compared",
            "check-total-compared",
            step = step_in_words(gauge),
            total = total.depth,
            duration = self.duration.phrase(),
            missing = total.missing,
            limit = self.tolerance(),
            remark = further_sentence(remark)
        );
        // A claim that falls short of the series is odd, but does not overstate.
        Finding::measured(CHECK, excess.abs(), self.tolerance(), said).softened(excess < 0.0 || is_excused)
    }

    /// A total cannot be more than the longer ones around it, nor be made of shorter ones that are impossible.
    fn against_other_duration(&self, gauge: &Gauge) -> Option<Finding> {
        const CHECK: &str = "durations";
        let around = self.covering(gauge)?;
        let step = step_in_words(gauge);
        if self.seconds % gauge.step != 0 {
            let said = stated!("longer", "check-durations-longer", step, total = around.depth);
            let limit = around.depth + self.tolerance();
            return Some(Finding::measured(CHECK, self.claim.value, limit, said).softened(around.missing > 0));
        }
        let wettest = gauge.greatest(self.seconds / gauge.step)?.wettest_step;
        let limit = envelope::limit(gauge.step as f64 / 3600.0);
        let said = stated!("shorter", "check-durations-shorter", step, wettest, limit);
        Some(Finding::measured(CHECK, wettest, limit, said))
    }

    /// How many times as much the station catches as a neighbour on other days. Over days, mountains outweigh chance.
    fn usual_ratio(&self, neighbour: &Station) -> Option<f64> {
        let own = self.station.daily.get(&Element::Precipitation)?;
        let theirs = neighbour.daily.get(&Element::Precipitation)?;
        let day = day_number(self.claim.when.date);
        let beside = (self.days()..self.days() + 3 * 366).flat_map(|away| [day - away, day + away]);
        let pairs: Vec<(f64, f64)> = beside.filter_map(|other| own.on(other).zip(theirs.on(other))).collect();
        let here: f64 = pairs.iter().map(|pair| pair.0).sum();
        let there: f64 = pairs.iter().map(|pair| pair.1).sum();
        (self.days() > 1 && pairs.len() >= OVERLAP && there > 0.0).then(|| (here / there).clamp(1.0, 10.0))
    }

    fn against_neighbours(&self) -> Finding {
        const CHECK: &str = "neighbours";
        let near =
            self.station.site.iter().flat_map(|home| neighbours::nearest(self.network, home, Element::Precipitation));
        let total = |station: &Station| {
            let total = self.daily_gauge(station)?.loosened().greatest(self.days())?;
            (total.missing * 5 <= self.days()).then(|| total.depth * self.usual_ratio(station).unwrap_or(1.0))
        };
        let totals = near.filter_map(|near| Some((near.kilometres, total(near.station)?)));
        let totals: Vec<f64> =
            neighbours::rain_panel(totals, |&(kilometres, _)| kilometres).map(|(_, mm)| mm).collect();
        let Some(largest) = totals.iter().copied().reduce(f64::max) else {
            return Finding::no_data(CHECK, stated!("none", "check-neighbours-total-none"));
        };
        let own = self.station.daily.get(&Element::Precipitation);
        let limit =
            rain_limit(largest, own.and_then(|series| climate::heavy_rain(series, day_number(self.claim.when.date))));
        let said = stated!(
            "largest_total",
            "check-neighbours-largest-total",
            days = self.days(),
            count = totals.len(),
            largest,
            limit
        );
        let finding = Finding::measured(CHECK, self.claim.value, limit, said)
            .detecting(limit - largest, self.claim.value - largest)
            .softened(totals.len() < 3);
        if self.seconds < DAY / 4 && finding.outcome == Outcome::Passed {
            // A whole day at a neighbour can rule a short burst out, but not confirm it.
            return Finding { check: "neighbouring_days", ..finding };
        }
        finding
    }
}
