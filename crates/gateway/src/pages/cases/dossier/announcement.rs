//! Whether the public is told that the claim is being evaluated, and the rapporteur's forms for that.

use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use contracts::{NewAnnouncement, PendingClaim};

pub(super) fn part(context: &Context, view: &CaseView) -> Markup {
    let present = catalogue::claim::pending(&view.case);
    let announced = view.proceedings.announced.as_ref();
    let is_up_to_date =
        announced.is_some_and(|told| PendingClaim { announced_at: String::new(), ..told.clone() } == present);
    let announce = Form::about(context, calls::AnnounceEvaluation)
        .based_on(NewAnnouncement::BASED_ON, view.case.events.last().map_or("", String::as_str))
        .back_to(Section::Verdict);
    html! {
        @if let Some(told) = announced {
            p { (phrase!("page-announcement-told", claim = words::pending(told))) }
            @if !is_up_to_date { p.note.warning { (phrase!("page-announcement-outdated")) } }
            @if view.is_rapporteur() {
                (Form::about(context, calls::WithdrawAnnouncement)
                    .back_to(Section::Verdict)
                    .button(phrase!("page-announcement-withdraw")))
            }
        }
        @if view.may_preside() && !is_up_to_date && view.proceedings.standing_in.is_empty() {
            (announce.confirming(
                phrase!("page-announcement-announce"),
                phrase!("page-announcement-effect", claim = words::pending(&present)),
                phrase!("page-announcement-announce-button"),
            ))
        }
    }
}
