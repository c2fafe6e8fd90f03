//! Published verdicts, and the claims that await one.

use super::records::{station, value};
use crate::pages::prelude::*;
use contracts::{Announcement, Effect, PendingClaim};

fn outcome(verdict: &Announcement, names: &RegionNames) -> Markup {
    let holds = verdict.record.as_ref().map_or(&[][..], |record| &record.holds);
    let effect = match verdict.effect() {
        Effect::Recognises | Effect::Unspecified => phrase!("page-verdicts-recognised"),
        Effect::Rejects => phrase!("page-verdicts-rejected"),
        Effect::Confirms => phrase!("page-verdicts-confirmed"),
        Effect::Amends => phrase!("page-verdicts-amended"),
        Effect::Revokes => phrase!("page-verdicts-revoked"),
    };
    let stands = !matches!(verdict.effect(), Effect::Rejects | Effect::Revokes);
    html! {
        (effect)
        @if verdict.revoked_since {
            br; small { (phrase!("page-verdicts-revoked-since")) }
        } @else if verdict.superseded {
            br; small { (phrase!("page-verdicts-superseded")) }
        } @else if !holds.is_empty() {
            br; small { (phrase!("page-verdicts-record-for", regions = names.in_sentence(holds))) }
        } @else if stands {
            br; small { (phrase!("page-verdicts-no-record")) }
        }
    }
}

pub(crate) fn list(context: &Context, caption: Phrase, verdicts: &[Announcement], names: &RegionNames) -> Markup {
    let columns = [
        Text(phrase!("page-verdicts-claim")),
        Number(phrase!("page-records-value")),
        Text(phrase!("page-records-place-or-event")),
        Text(phrase!("page-verdicts-verdict")),
        Text(phrase!("page-verdicts-published")),
    ];
    let row = |verdict: &Announcement| {
        let record = verdict.record.as_ref()?;
        let day = html! { span.date { (verdict.at.get(..10).unwrap_or_default()) } };
        Some([html! { (words::kind(record)) }, value(record), station(context, record), outcome(verdict, names), day])
    };
    table(caption, &columns, verdicts.iter().filter_map(row))
}

pub(crate) fn pending(claims: &[PendingClaim]) -> Markup {
    html! {
        @if !claims.is_empty() {
            h2 { (phrase!("page-verdicts-pending")) }
            p {
                (phrase!("page-verdicts-pending-count", count = claims.len())) " "
                a href=(Route::ApiEvaluations) { "JSON" }
            }
            ul {
                @for claim in claims {
                    li {
                        (presentation::unbroken::figures(&html! { (words::pending(claim)) }))
                        @if claim.synthetic { " " span.badge.notice { (phrase!("page-records-synthetic")) } }
                        @let date = claim.announced_at.get(..10).unwrap_or_default();
                        " " small.date { (phrase!("page-verdicts-announced", date)) }
                    }
                }
            }
        }
    }
}
