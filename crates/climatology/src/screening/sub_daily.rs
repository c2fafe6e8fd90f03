//! The claim against the minutes and hours around it.

use super::{Nature, Subject, median};
use crate::series::DAY;
use crate::{Element, Extreme, Finding, Outcome, stated};

/// Readings in a stretch that cannot recur by chance.
const STRETCH: usize = 30;

pub(super) type Reading = (i64, f32);

fn element_of_readings(subject: &Subject) -> Element {
    if subject.element.is_temperature() { Element::Temperature } else { subject.element }
}

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let Some(around) = Around::of(subject) else {
        return vec![Finding::no_data("sub_daily", stated!("none", "check-sub-daily-none"))];
    };
    let Around { day, interval, .. } = around;
    let element = element_of_readings(subject);
    let gap = around.gap();
    // Hours that are missing may hold the rest of a total.
    let part_of_a_total = element == Element::Precipitation && day.len() as f64 * interval < DAY as f64;
    let mut findings = vec![
        around.extreme().softened(gap.outcome != Outcome::Passed || part_of_a_total),
        gap.softened(true),
        around.flat_line(),
        around.repeat(),
    ];
    if let Nature::Field { scale } = subject.nature {
        findings.extend([around.spike(scale), around.step(scale)]);
    }
    findings
}

/// The most extreme reading of the claim's day, among the station's others.
pub(super) struct Around<'a> {
    subject: &'a Subject<'a>,
    pub(super) all: &'a [Reading],
    day: &'a [Reading],
    /// In `all`.
    pub(super) peak: usize,
    /// In seconds.
    pub(super) interval: f64,
    pub(super) sign: f64,
}

/// The largest credible change in °C: 3 in a minute, growing to about 10 in an hour.
fn credible_change(seconds: f64) -> f64 {
    3.0 * (seconds / 60.0).max(1.0).powf(0.3)
}

impl<'a> Around<'a> {
    /// `None` with fewer than four readings on the day.
    pub(super) fn of(subject: &'a Subject<'a>) -> Option<Self> {
        let element = element_of_readings(subject);
        let all = subject.station.sub_daily.get(&element)?;
        let start = match subject.claim.when.instant {
            Some(instant) if element == Element::Precipitation => instant.as_second() - DAY + 1,
            Some(instant) => instant.as_second() - DAY / 2,
            None => subject.day * DAY - subject.station.solar_offset(),
        };
        let first = all.partition_point(|reading| reading.0 < start);
        let day = &all[first..all.partition_point(|reading| reading.0 < start + DAY)];
        let interval = median(day.windows(2).map(|pair| (pair[1].0 - pair[0].0) as f64)).filter(|_| day.len() >= 4)?;
        let sign = match (subject.element, subject.claim.extreme) {
            (Element::TemperatureMax, _) => 1.0,
            (Element::TemperatureMin, _) => -1.0,
            (_, extreme) => extreme.map_or(subject.sign, Extreme::sign),
        };
        let peak =
            (0..day.len()).max_by(|&a, &b| (sign * f64::from(day[a].1)).total_cmp(&(sign * f64::from(day[b].1))))?;
        Some(Self { subject, all, day, peak: first + peak, interval, sign })
    }

    /// An hour on each side of the peak, or three readings if that is longer.
    fn reach(&self) -> i64 {
        (3.0 * self.interval).max(3600.0) as i64
    }

    fn near(&self) -> &[Reading] {
        let at = self.all[self.peak].0;
        &self.all[self.all.partition_point(|r| r.0 < at - self.reach())
            ..self.all.partition_point(|r| r.0 <= at + self.reach())]
    }

    fn extreme(&self) -> Finding {
        let day = self.day;
        let Subject { value, unit, element, .. } = *self.subject;
        let (word, logged, limit) = match self.subject.nature {
            Nature::Burst { .. } if element == Element::Precipitation => {
                ("add up to", day.iter().map(|r| f64::from(r.1)).sum(), (0.1 * value).max(1.0))
            }
            Nature::Field { scale } => {
                ("reach", f64::from(self.all[self.peak].1), scale * credible_change(self.interval) / 3.0)
            }
            Nature::Burst { .. } => ("reach", f64::from(self.all[self.peak].1), 1.0),
        };
        let excess = self.sign * (value - logged);
        let said =
            stated!("compared", "check-sub-daily-extreme-compared", count = day.len(), word, logged, unit, limit);
        // A claim that falls short of the log is odd, but does not overstate.
        Finding::measured("sub_daily_extreme", excess.abs(), limit, said).softened(excess < 0.0)
    }

    fn gap(&self) -> Finding {
        let at = self.all[self.peak].0;
        let times: Vec<i64> =
            [at - self.reach()].into_iter().chain(self.near().iter().map(|r| r.0)).chain([at + self.reach()]).collect();
        let longest = times.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or(0) as f64 / 60.0;
        let usual = self.interval / 60.0;
        let said = stated!("longest", "check-sub-daily-gap-longest", longest, usual);
        Finding::measured("sub_daily_gap", longest, 2.5 * usual, said)
    }

    fn spike(&self, scale: f64) -> Finding {
        let (at, peak) = self.all[self.peak];
        let sides: Vec<&Reading> =
            [self.peak.wrapping_sub(1), self.peak + 1].iter().filter_map(|&side| self.all.get(side)).collect();
        let jump = sides.iter().map(|side| self.sign * f64::from(peak - side.1)).fold(f64::MAX, f64::min).max(0.0);
        let limit =
            scale * credible_change(sides.iter().map(|side| (side.0 - at).abs()).max().unwrap_or(0) as f64) * 2.0 / 3.0;
        let unit = self.subject.unit;
        let said = stated!("jump", "check-sub-daily-spike-jump", jump, unit, limit);
        Finding::measured("sub_daily_spike", jump, limit, said)
    }

    fn step(&self, scale: f64) -> Finding {
        let step = |pair: &[Reading]| {
            (f64::from(pair[1].1 - pair[0].1).abs(), scale * credible_change((pair[1].0 - pair[0].0) as f64))
        };
        let Some((change, limit)) = self.near().windows(2).map(step).max_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)))
        else {
            return Finding::no_data("sub_daily_step", stated!("alone", "check-sub-daily-step-alone"));
        };
        let unit = self.subject.unit;
        let said = stated!("sharpest", "check-sub-daily-step-sharpest", change, unit, limit);
        Finding::measured("sub_daily_step", change, limit, said)
    }

    fn flat_line(&self) -> Finding {
        let same = |reading: &&Reading| reading.1 == self.all[self.peak].1;
        let count = self.all[..self.peak].iter().rev().take_while(same).count()
            + self.all[self.peak..].iter().take_while(same).count();
        let minutes = (count - 1) as f64 * self.interval / 60.0;
        let limit = (5.0 * self.interval / 60.0).max(60.0);
        let said = stated!("unchanged", "check-sub-daily-flat-line-unchanged", minutes, limit);
        Finding::measured("sub_daily_flat_line", minutes, limit, said).softened(self.all[self.peak].1 == 0.0)
    }

    fn repeat(&self) -> Finding {
        const CHECK: &str = "sub_daily_repeat";
        let start = self.peak.saturating_sub(STRETCH / 2);
        let varied =
            |stretch: &&[Reading]| stretch.windows(2).filter(|pair| pair[0].1 != pair[1].1).count() >= STRETCH / 2;
        let Some(stretch) = self.all.get(start..start + STRETCH).filter(varied) else {
            return Finding::no_data(CHECK, stated!("too_few", "check-sub-daily-repeat-too-few"));
        };
        let copies = self
            .all
            .windows(STRETCH)
            .filter(|other| other.iter().zip(stretch).all(|(a, b)| a.1 == b.1))
            .count()
            .saturating_sub(1);
        Finding::measured(
            CHECK,
            copies as f64,
            0.0,
            stated!("copies", "check-sub-daily-repeat-copies", readings = STRETCH, copies),
        )
    }
}
