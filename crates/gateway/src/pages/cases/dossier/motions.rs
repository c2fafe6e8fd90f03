//! What a ballot or a verdict can be for.

use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use contracts::{Motion, Named};
use presentation::judgement;

/// With the value that it would accept. None if there is no such value.
pub(super) fn worded(view: &CaseView, motion: Motion) -> Option<Phrase> {
    let observed = view.observed();
    let (value, uncertainty) = match motion {
        Motion::AcceptObserved => catalogue::claim::as_observed(view.case.claim.as_ref()?, &observed),
        Motion::AcceptAdjusted => {
            view.proceedings.adjusted.map(|adjusted| (adjusted.value, Some(adjusted.expanded_uncertainty)))?
        }
        Motion::Reject => return Some(judgement::motion(motion)),
        Motion::Unspecified => return None,
    };
    let value = words::value(value, uncertainty, &observed.unit);
    Some(phrase!("page-motion-with-value", motion = judgement::motion(motion), value))
}

pub(super) fn options(view: &CaseView) -> Options {
    let option = |motion: Motion| Some((motion.name().into(), worded(view, motion)?.text()));
    [Motion::AcceptAdjusted, Motion::AcceptObserved, Motion::Reject].into_iter().filter_map(option).collect()
}
