//! Units as people write them, and conversion to an element's own.

use crate::{Element, Error};
use phrasebook::{Phrase, phrase};
use std::{fmt, str::FromStr};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    Celsius,
    Fahrenheit,
    Kelvin,
    Millimetre,
    Centimetre,
    Inch,
    Foot,
    Metre,
    MetrePerSecond,
    KilometrePerHour,
    Knot,
    MilePerHour,
    Hectopascal,
    Pascal,
    Kilopascal,
    InchOfMercury,
    MillimetreOfMercury,
    Kilogram,
    Gram,
    Pound,
    WattPerSquareMetre,
}

struct Definition {
    unit: Unit,
    symbol: &'static str,
    /// In lower case, without spaces or degree signs.
    spellings: &'static str,
    base: Unit,
    /// How many of `base` one of it is.
    size: f64,
}

const fn unit(unit: Unit, symbol: &'static str, spellings: &'static str, base: Unit, size: f64) -> Definition {
    Definition { unit, symbol, spellings, base, size }
}

const UNITS: [Definition; 21] = {
    use Unit::*;
    [
        unit(Celsius, "°C", "c celsius centigrade ℃ oc с 攝氏度 摄氏度", Celsius, 1.0),
        unit(Fahrenheit, "°F", "f fahrenheit ℉", Celsius, 1.0 / 1.8),
        unit(Kelvin, "K", "k kelvin kelvins", Celsius, 1.0),
        unit(Millimetre, "mm", "mm millimetre millimetres millimeter millimeters l/m2 l/m² мм 毫米", Millimetre, 1.0),
        unit(Centimetre, "cm", "cm centimetre centimetres centimeter centimeters см", Millimetre, 10.0),
        unit(Inch, "in", "in inch inches", Millimetre, 25.4),
        unit(Foot, "ft", "ft feet", Millimetre, 304.8),
        unit(Metre, "m", "m metre metres meter meters", Millimetre, 1000.0),
        unit(
            MetrePerSecond,
            "m/s",
            "m/s ms ms-1 m.s-1 m/sec mps meters/second metrepersecond metrespersecond meterspersecond м/с",
            MetrePerSecond,
            1.0,
        ),
        unit(KilometrePerHour, "km/h", "km/h km/hr kmh kmh-1 kph kmph км/ч", MetrePerSecond, 1.0 / 3.6),
        unit(Knot, "kt", "kt kn kts knot knots knoten nudos noeuds nœuds", MetrePerSecond, 1852.0 / 3600.0),
        unit(MilePerHour, "mph", "mph mi/h mp/h milesperhour", MetrePerSecond, 0.44704),
        unit(Hectopascal, "hPa", "hpa hectopascal hectopascals mb mbar millibar millibars гпа", Hectopascal, 1.0),
        unit(Pascal, "Pa", "pa pascal pascals", Hectopascal, 0.01),
        unit(Kilopascal, "kPa", "kpa", Hectopascal, 10.0),
        unit(InchOfMercury, "inHg", "inhg inchesofmercury", Hectopascal, 33.863_89),
        unit(MillimetreOfMercury, "mmHg", "mmhg ммрт.ст.", Hectopascal, 1.333_224),
        unit(Kilogram, "kg", "kg", Kilogram, 1.0),
        unit(Gram, "g", "g", Kilogram, 0.001),
        unit(Pound, "lb", "lb lbs", Kilogram, 0.453_592_37),
        unit(WattPerSquareMetre, "W/m²", "w/m² w/m2 w/m^2 wm-2 wm2 w.m-2 watts/meter^2", WattPerSquareMetre, 1.0),
    ]
};

impl Unit {
    fn definition(self) -> &'static Definition {
        UNITS.iter().find(|definition| definition.unit == self).expect("every unit is in the table")
    }

    pub fn symbol(self) -> &'static str {
        self.definition().symbol
    }

    /// What this unit reads at 0 °C.
    fn zero(self) -> f64 {
        match self {
            Self::Fahrenheit => 32.0,
            Self::Kelvin => 273.15,
            _ => 0.0,
        }
    }

    /// The units in which an element can be stated, its own first.
    pub fn of(element: Element) -> Vec<Self> {
        let own = element.unit();
        let others = UNITS.iter().filter(|d| d.base == own.definition().base && d.unit != own).map(|d| d.unit);
        std::iter::once(own).chain(others).collect()
    }

    /// Refuses a unit of another quantity.
    pub fn measuring(self, element: Element) -> Result<Self, Error> {
        if self.definition().base == element.unit().definition().base {
            return Ok(self);
        }
        Err(Error(phrase!("unit-of-another-quantity", unit = self, element, known = Phrase::commas(Self::of(element)))))
    }

    /// Converts a value. Digits beyond the ninth decimal are the noise of binary arithmetic, and go.
    pub fn convert(self, value: f64, to: Self) -> f64 {
        if self == to {
            value
        } else {
            ((self.convert_difference(value - self.zero(), to) + to.zero()) * 1e9).round() / 1e9
        }
    }

    /// Converts a difference or an uncertainty, which has no offset.
    pub fn convert_difference(self, difference: f64, to: Self) -> f64 {
        if self == to { difference } else { difference * self.definition().size / to.definition().size }
    }
}

impl FromStr for Unit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bare = text.to_lowercase().replace(['°', 'º', '˚', 'â', '_'], "").replace(char::is_whitespace, "");
        let degrees = ["degrees", "degree", "degrés", "deg", "graden", "grados", "grad"];
        let bare = degrees.iter().find_map(|word| bare.strip_prefix(word)).unwrap_or(&bare);
        let found = UNITS.iter().find(|definition| definition.spellings.split(' ').any(|spelling| spelling == bare));
        found.map(|definition| definition.unit).ok_or_else(|| {
            // As one text, which is quickly made: the readers try every title as a unit.
            let known = UNITS.map(|definition| definition.symbol).join(", ");
            Error(phrase!("not-a-unit", text, known))
        })
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.symbol())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_have_an_offset_and_uncertainties_have_none() {
        assert_eq!("deg F".parse::<Unit>().unwrap().convert(129.2, Unit::Celsius), 54.0);
        assert_eq!(Unit::Kelvin.convert(327.15, Unit::Celsius), 54.0);
        assert_eq!(Unit::Celsius.convert(53.9, Unit::Fahrenheit), 129.02);
        assert!((Unit::Celsius.convert_difference(0.4, Unit::Fahrenheit) - 0.72).abs() < 1e-12);
    }

    #[test]
    fn a_unit_of_another_quantity_is_refused() {
        let refusal = Unit::Millimetre.measuring(Element::Temperature).unwrap_err();
        assert_eq!(refusal.to_string(), "mm is not a unit of temperature; use °C, °F, K");
    }
}
