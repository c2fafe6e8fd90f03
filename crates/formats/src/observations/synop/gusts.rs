//! The gusts of section 3, by code table 3778 of WMO-No. 306.

use crate::observations::groups::digits;
use climatology::series::Span;

pub(super) struct Gust {
    /// In the bulletin's unit. `None` if it is 99 or more, and the group that says how much is missing.
    pub(super) speed: Option<u32>,
    pub(super) span: Span,
}

/// Each `910ff`, the highest of the last ten minutes, and each `911ff`, the highest of a period.
pub(super) fn of(groups: &[&str], hour: u32) -> Vec<Gust> {
    let mut gusts = Vec::new();
    let mut announced = None;
    for (at, group) in groups.iter().enumerate() {
        let span = match digits(group, 0..3) {
            Some(907) => {
                announced = Some(period(group));
                continue;
            }
            Some(910) => Span::minutes(10),
            Some(911) => announced.take().unwrap_or_else(|| period_of_the_past_weather(hour)),
            // The announced period may have been this group's alone.
            Some(912..) => {
                announced = announced.and(Some(Span::Unstated));
                continue;
            }
            _ => continue,
        };
        let speed = match digits(group, 3..5) {
            Some(99) => groups.get(at + 1).filter(|next| next.starts_with("00")).and_then(|next| digits(next, 2..5)),
            Some(speed) => Some(speed),
            None => continue,
        };
        gusts.push(Gust { speed, span });
    }
    gusts
}

/// `907tt`, by table 4077.
fn period(group: &str) -> Span {
    match digits(group, 3..5) {
        Some(tenths_of_hours @ 1..=60) => Span::Seconds(tenths_of_hours * 360),
        _ => Span::Unstated,
    }
}

fn period_of_the_past_weather(hour: u32) -> Span {
    match hour % 6 {
        0 => Span::hours(6),
        3 => Span::hours(3),
        _ => Span::hours(1),
    }
}
