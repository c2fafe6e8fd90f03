//! Who has a part in a case.

use crate::domain::{Addressee, Case, Refusal};
use contracts::{Envelope, Role};
use platform::{Aggregate, Caller, Node, Result};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    /// A member or the rapporteur.
    Committee,
    /// Those, the submitter, or a laboratory that was asked in.
    Any,
}

pub(super) fn sits(case: &Case, caller: &Caller) -> bool {
    let is_member = caller.is(Role::Member) && case.members().contains(&caller.person());
    is_member || caller.is(Role::Rapporteur)
}

/// Whose requests on this case are to the caller.
pub(crate) fn speaks_for(case: &Case, caller: &Caller) -> Vec<Addressee> {
    let organisation = caller.works_for();
    let mut addressees = Vec::new();
    if caller.is(Role::Submitter) && case.filed_by() == Some(&organisation) {
        addressees.push(Addressee::Submitter);
    }
    if caller.is(Role::Laboratory) && case.laboratories().any(|asked| *asked == organisation) {
        addressees.push(Addressee::Laboratory(organisation));
    }
    addressees
}

/// The events of a case, if the caller has such a part in it.
pub(crate) async fn visible(node: &Node, caller: &Caller, id: &str, part: Part) -> Result<Vec<Envelope>> {
    let mut events = node.db().stream(id).await?;
    let mut case = Case::of(&events)?;
    if case.submitter.is_none() || case.is_closed() {
        // It may have been filed, or put under review, a moment ago. A closed case can be shown without knowing.
        let heard = node.catch_up("submissions").await;
        if case.submitter.is_none() {
            heard?;
        }
        events = node.db().stream(id).await?;
        case = Case::of(&events)?;
    }
    let is_party = part == Part::Any && !speaks_for(&case, caller).is_empty();
    if case.submitter.is_none() || !(is_party || sits(&case, caller)) {
        return Err(Refusal::NoSuchCase.into());
    }
    Ok(events)
}
