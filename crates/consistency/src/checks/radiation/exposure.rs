//! How a thermometer was exposed, and how much more or less than the published shield that lets the sun warm it.
//!
//! The factors are reasoned and not measured. `docs/methods.md` says from what.

use climatology::{Finding, Outcome, stated};
use contracts::{Instrument, Shield, Surface, Ventilation};
use phrasebook::{Phrase, phrase};

const CHECK: &str = "shield";

pub(super) struct Exposure {
    shield: Shield,
    ventilation: Ventilation,
    surface: Surface,
    /// The claim's own words for the shield.
    described: String,
}

/// Whether a description has one of these, as whole words.
fn says(description: &str, any_of: &[&str]) -> bool {
    let words = description.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let spaced = format!(" {} ", words.collect::<Vec<_>>().join(" ").to_lowercase());
    any_of.iter().any(|words| spaced.contains(&format!(" {words} ")))
}

/// Words with a denial among them make no shield a good one, since what is denied cannot be told.
fn shield_in(description: &str) -> Shield {
    let is_a_bare_denial = ["none", "no"].contains(&description.trim().to_lowercase().as_str());
    if is_a_bare_denial || says(description, &["unshielded", "no shield", "no screen"]) {
        Shield::None
    } else if says(description, &["improvised", "home made", "homemade", "makeshift", "diy"]) {
        Shield::Improvised
    } else if says(description, &["no", "not", "non", "without", "instead", "unlike"]) {
        Shield::Unspecified
    } else if says(description, &["stevenson", "louvred", "louvered"]) {
        Shield::Screen
    } else if says(description, &["multiplate", "multi plate", "gill"]) {
        Shield::Multiplate
    } else {
        Shield::Unspecified
    }
}

impl Exposure {
    /// What the claim does not state is taken from its words for the shield. A fan never is, since it lessens the error.
    pub(super) fn of(instrument: &Instrument) -> Self {
        let described = instrument.shield.clone();
        let is_closed = says(&described, &["unventilated", "no ventilation", "not ventilated", "non ventilated"]);
        Self {
            shield: match instrument.shield_kind() {
                Shield::Unspecified => shield_in(&described),
                stated => stated,
            },
            ventilation: match instrument.ventilation() {
                Ventilation::Unspecified if is_closed => Ventilation::None,
                stated => stated,
            },
            surface: instrument.surface(),
            described,
        }
    }

    /// The least and the greatest factor on the published shield's error.
    pub(super) fn of_the_shield(&self) -> (f64, f64) {
        match (self.shield, self.ventilation) {
            (Shield::None, _) => (2.0, 10.0),
            (Shield::Improvised, Ventilation::Forced) => (0.0, 2.0),
            (Shield::Improvised, _) | (_, Ventilation::None) => (1.0, 6.0),
            (_, Ventilation::Forced) => (0.0, 0.2),
            (Shield::Screen | Shield::Multiplate, _) => (0.3, 1.5),
            (Shield::Unspecified, _) => (0.0, 2.0),
        }
    }

    /// The least and the greatest factor on the irradiance, for what the ground reflects beyond what grass does.
    pub(super) fn of_the_surface(&self) -> (f64, f64) {
        match self.surface {
            Surface::Grass => (1.0, 1.0),
            Surface::Water => (0.8, 1.0),
            Surface::Bare | Surface::Paved | Surface::Unspecified => (1.0, 1.5),
            Surface::Ice => (1.1, 2.0),
            Surface::Snow => (1.4, 3.5),
        }
    }

    pub(super) fn shield_in_words(&self) -> Phrase {
        match (self.shield, self.ventilation) {
            (Shield::None, _) => phrase!("check-exposure-unshielded"),
            (Shield::Improvised, _) => phrase!("check-exposure-improvised"),
            (_, Ventilation::None) => phrase!("check-exposure-unventilated"),
            (_, Ventilation::Forced) => phrase!("check-exposure-aspirated"),
            (Shield::Screen, _) => phrase!("check-exposure-screen"),
            (Shield::Multiplate, _) => phrase!("check-exposure-multiplate"),
            (Shield::Unspecified, _) => phrase!("check-exposure-unknown-shield"),
        }
    }

    pub(super) fn surface_in_words(&self) -> Phrase {
        match self.surface {
            Surface::Grass => phrase!("check-exposure-grass"),
            Surface::Water => phrase!("check-exposure-water"),
            Surface::Bare | Surface::Paved => phrase!("check-exposure-bare"),
            Surface::Ice => phrase!("check-exposure-ice"),
            Surface::Snow => phrase!("check-exposure-snow"),
            Surface::Unspecified => phrase!("check-exposure-unknown-surface"),
        }
    }

    /// Whether the shield is one that a record can be measured in.
    pub(super) fn finding(&self) -> Finding {
        let shield = self.shield_in_words();
        let (outcome, said) = match (self.shield, self.ventilation) {
            (Shield::None, _) => (Outcome::Suspect, stated!("unshielded", "check-shield-unshielded")),
            (Shield::Improvised, _) | (_, Ventilation::None) => {
                (Outcome::Suspect, stated!("unfit", "check-shield-unfit", shield))
            }
            (Shield::Screen | Shield::Multiplate, _) | (_, Ventilation::Forced) => {
                (Outcome::Passed, stated!("shielded", "check-shield-shielded", shield))
            }
            _ if self.described.is_empty() => (Outcome::NoData, stated!("not_stated", "check-shield-not-stated")),
            _ => (Outcome::NoData, stated!("unknown_kind", "check-shield-unknown-kind", described = self.described)),
        };
        Finding::stated(CHECK, outcome, said)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_alone_pass_only_a_shield_of_a_known_kind() {
        for (described, outcome) in [
            ("Improvised, home-made pipe, unventilated", Outcome::Suspect),
            ("Stevenson screen, unventilated", Outcome::Suspect),
            ("None", Outcome::Suspect),
            ("Stevenson screen, not ventilated", Outcome::Suspect),
            ("A tin can, not a Stevenson screen", Outcome::NoData),
            ("Stevenson screen", Outcome::Passed),
            ("12-plate Gill", Outcome::Passed),
            ("A white bucket from Gillingham", Outcome::NoData),
        ] {
            let instrument = Instrument { shield: described.into(), ..Instrument::default() };
            assert_eq!(Exposure::of(&instrument).finding().outcome, outcome, "{described}");
        }
    }
}
