//! Times and values as `Display` writes them, but faster: for a long table, that is most of the work of printing.

use climatology::series::Time;
use std::io::{self, Write};

/// Up to this many digits, only one shortest spelling of a number exists.
const EXACT_DIGITS: usize = 15;

pub fn write_value(out: &mut impl Write, value: f64) -> io::Result<()> {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format(value);
    if text.len() > EXACT_DIGITS || text.bytes().any(|byte| byte == b'e') {
        return write!(out, "{value}");
    }
    out.write_all(text.strip_suffix(".0").unwrap_or(text).as_bytes())
}

/// Remembers the date of the last time.
#[derive(Default)]
pub struct Times {
    day: Option<i64>,
    date: String,
}

impl Times {
    pub fn write(&mut self, out: &mut impl Write, time: Time) -> io::Result<()> {
        let second = match time {
            Time::Instant(instant) if instant.subsec_nanosecond() == 0 => instant.as_second().rem_euclid(86_400),
            _ => return write!(out, "{time}"),
        };
        let day = time.utc_day();
        if self.day != Some(day) {
            self.day = Some(day);
            self.date = Time::Day(day).to_string();
        }
        let mut clock = *b"T00:00:00Z";
        for (at, number) in [(1, second / 3600), (4, second / 60 % 60), (7, second % 60)] {
            clock[at] += (number / 10) as u8;
            clock[at + 1] += (number % 10) as u8;
        }
        out.write_all(self.date.as_bytes())?;
        out.write_all(&clock)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use jiff::Timestamp;

    #[test]
    fn a_value_is_written_as_display_writes_it() {
        let hundredths = (-20_000..20_000).map(|number| f64::from(number) / 100.0);
        let converted = (-2_000..2_000).map(|number| (f64::from(number) / 10.0 - 32.0) / 1.8);
        let powers = (-70..70).flat_map(|power| [2f64.powi(power), 1.0 + 2f64.powi(power), 10f64.powi(power)]);
        for value in hundredths.chain(converted).chain(powers).chain([-0.0, f64::NAN, f64::NEG_INFINITY]) {
            let mut written = Vec::new();
            write_value(&mut written, value).unwrap();
            assert_eq!(String::from_utf8(written).unwrap(), value.to_string());
        }
    }

    #[test]
    fn a_time_is_written_as_display_writes_it() {
        let around_the_epoch = (-200_000..200_000).step_by(37);
        let centuries = (-12_000_000_000..33_000_000_000).step_by(9_999_991);
        let whole = around_the_epoch.chain(centuries).map(|second| Timestamp::from_second(second).unwrap());
        let fractions = [-1, 1500].map(|millisecond| Timestamp::from_millisecond(millisecond).unwrap());
        let mut times = Times::default();
        for time in whole.chain(fractions).map(Time::Instant).chain([Time::Day(-1)]) {
            let mut written = Vec::new();
            times.write(&mut written, time).unwrap();
            assert_eq!(String::from_utf8(written).unwrap(), time.to_string());
        }
    }
}
