//! A load is begun, gets its files, is completed, and may be withdrawn and begun again.

use phrasebook::{Phrase, phrase};

/// A load with a higher one overrides one with a lower. Each beginning gets a new one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LoadNumber(pub(crate) i64);

impl LoadNumber {
    /// The live feed has had no quality control, so every load overrides it.
    pub(crate) const FEED: Self = Self(0);
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Refusal {
    Unknown,
    Withdrawn,
    Incomplete { missing_files: usize },
}

impl From<Refusal> for Phrase {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Unknown => phrase!("no-such-load"),
            Refusal::Withdrawn => phrase!("load-withdrawn"),
            Refusal::Incomplete { missing_files } => phrase!("load-incomplete", missing_files),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) enum Load {
    #[default]
    Unknown,
    Begun(LoadNumber),
    Complete(LoadNumber),
    Withdrawn,
}

impl Load {
    /// That of a load whose data are kept.
    pub(crate) fn number(self) -> Result<LoadNumber, Refusal> {
        match self {
            Self::Unknown => Err(Refusal::Unknown),
            Self::Withdrawn => Err(Refusal::Withdrawn),
            Self::Begun(number) | Self::Complete(number) => Ok(number),
        }
    }

    pub(crate) fn completed(&mut self) {
        if let Self::Begun(number) = *self {
            *self = Self::Complete(number);
        }
    }

    /// Whether completing it changes anything.
    pub(crate) fn complete(self, missing_files: usize) -> Result<bool, Refusal> {
        self.number()?;
        if missing_files > 0 {
            return Err(Refusal::Incomplete { missing_files });
        }
        Ok(matches!(self, Self::Begun(_)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_load_is_completed_once_and_only_with_all_its_files() {
        let mut load = Load::Begun(LoadNumber(1));
        assert_eq!(load.complete(2), Err(Refusal::Incomplete { missing_files: 2 }));
        assert_eq!(load.complete(0), Ok(true));
        load.completed();
        assert_eq!(load.complete(0), Ok(false));
        assert_eq!(Load::Withdrawn.complete(0), Err(Refusal::Withdrawn));
    }
}
