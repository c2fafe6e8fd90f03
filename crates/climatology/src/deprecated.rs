//! What earlier releases offered, and something newer has taken the place of.

use crate::series::{Observation, Observations};

impl Observations {
    #[deprecated(note = "an `Observation` does not say what time it covers; use `record`")]
    pub fn add(&mut self, observation: Observation) {
        self.record(observation.into());
    }
}

/// Makes a [`Statement`](crate::Statement) from its kind, a format, and each term of the format by name.
#[deprecated(note = "its sentence is English alone; use `stated!`, which takes a message of the catalogue")]
#[macro_export]
macro_rules! say {
    ($kind:expr, $format:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        match ($(&$crate::term_of!($name $($value)?),)*) {
            ($($name,)*) => {
                // What `concat!` gives captures no variable by itself.
                let sentence = ::std::fmt::format(format_args!(concat!($format) $(, $name = $name)*));
                $crate::Statement::new($kind, sentence)$(.with(stringify!($name), $name))*
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! term_of {
    ($name:ident) => {
        $name
    };
    ($name:ident $value:expr) => {
        $value
    };
}

#[cfg(test)]
mod tests {
    #[test]
    #[expect(deprecated)]
    fn a_format_still_makes_a_statement() {
        let unit = crate::Unit::Celsius;
        let said = say!("short", "It is {by:.1} {unit} short.", by = 0.25 + 1.01, unit);
        assert_eq!((said.sentence.as_str(), said.numbers[0].value), ("It is 1.3 °C short.", 1.26));
        assert_eq!(said.phrase.english(), said.sentence);
    }
}
