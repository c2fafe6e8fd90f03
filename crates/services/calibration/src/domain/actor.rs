//! Who gives a command, as far as the rules care.

use contracts::ids::Organisation;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Actor {
    pub(crate) organisation: Organisation,
    pub(crate) is_rapporteur: bool,
}

impl Actor {
    /// The rapporteur may take back what any laboratory has done.
    pub(crate) fn may_act_for(&self, laboratory: &Organisation) -> bool {
        self.is_rapporteur || self.organisation == *laboratory
    }
}
