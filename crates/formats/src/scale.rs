//! The unit that a certificate is written in, which also says what it is a certificate of.

use climatology::{Element, Unit};
use metrology::Quantity;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Scale {
    pub(crate) quantity: Quantity,
    written: Unit,
    own: Unit,
}

impl Scale {
    pub(crate) const CELSIUS: Self =
        Self { quantity: Quantity::Temperature, written: Unit::Celsius, own: Unit::Celsius };

    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let lower = text.trim().to_lowercase();
        let depth = ["/h", "/hr", " h-1"].into_iter().find_map(|hourly| lower.strip_suffix(hourly));
        if let Some(written @ (Unit::Millimetre | Unit::Inch)) = depth.and_then(|depth| depth.parse().ok()) {
            return Ok(Self { quantity: Quantity::RainIntensity, written, own: Unit::Millimetre });
        }
        let written = text.parse::<Unit>().map_err(|cause| format!("{cause}, mm/h"))?;
        let measured = [
            (Quantity::Temperature, Element::Temperature),
            (Quantity::Pressure, Element::SeaLevelPressure),
            (Quantity::WindSpeed, Element::WindGust),
            (Quantity::RainDepth, Element::Precipitation),
        ];
        let (quantity, element) = measured
            .into_iter()
            .find(|&(_, element)| written.measuring(element).is_ok())
            .ok_or_else(|| format!("{written} is no unit of a thermometer, barometer, anemometer or rain gauge"))?;
        Ok(Self { quantity, written, own: element.unit() })
    }

    /// Another unit of the same quantity. Where none is written, it is this one.
    pub(crate) fn or_written(self, text: &str) -> Result<Self, String> {
        if text.is_empty() {
            return Ok(self);
        }
        let other = Self::parse(text)?;
        if other.quantity != self.quantity {
            return Err(format!("{text} is not a unit of {}", self.quantity.name()));
        }
        Ok(other)
    }

    pub(crate) fn is_in_kelvins(self) -> bool {
        self.written == Unit::Kelvin
    }

    pub(crate) fn needs_converting(self) -> bool {
        self.written != self.own
    }

    pub(crate) fn value(self, number: f64) -> f64 {
        self.written.convert(number, self.own)
    }

    pub(crate) fn difference(self, number: f64) -> f64 {
        self.written.convert_difference(number, self.own)
    }
}
