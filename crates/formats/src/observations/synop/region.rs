//! What differs between WMO's Regions (WMO-No. 306, volume II).

use climatology::Element;
use climatology::series::Span;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Region {
    Four,
    Five,
    Antarctic,
    /// I, II, III and VI, which agree in all that is read.
    Other,
}

impl Region {
    /// By the index number (volume I.1, section D). Malaysia and Singapore have a part of Asia's block 48.
    pub(super) fn of(station: u32) -> Self {
        match station {
            70_000..=79_999 => Self::Four,
            48_600..=48_799 | 90_000..=98_999 => Self::Five,
            89_000..=89_999 => Self::Antarctic,
            _ => Self::Other,
        }
    }

    /// What a maximum or a minimum covers that is reported at this hour.
    pub(super) fn span_of_extreme(self, element: Element, hour: u32) -> Span {
        match (self, hour, element) {
            (Self::Four, 0, Element::TemperatureMin) => Span::hours(18),
            (Self::Four, 6, _) | (Self::Four, 18, Element::TemperatureMin) | (Self::Five, ..) => Span::DAY,
            // That of the previous calendar day, which does not end at the time of the report.
            (Self::Four, 12, Element::TemperatureMax) => Span::Unstated,
            _ => Span::hours(12),
        }
    }
}
