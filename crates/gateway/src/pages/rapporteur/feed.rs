//! Whether the live feed is alive, and what it has refused.

use crate::pages::parts::next_page;
use crate::pages::prelude::*;
use contracts::{FeedStatus, Nothing, Reject, RejectCount, Rejects, time};
use jiff::{SignedDuration, Timestamp};

/// Most stations report every hour.
const LONG_SILENCE: SignedDuration = SignedDuration::from_mins(90);

pub(super) fn roughly(seconds: f64) -> Phrase {
    let whole = |number: f64| number.round_ties_even() as i64;
    match seconds {
        ..120.0 => phrase!("page-feed-seconds", count = whole(seconds)),
        ..7200.0 => phrase!("page-feed-minutes", count = whole(seconds / 60.0)),
        ..172_800.0 => phrase!("page-feed-hours", count = whole(seconds / 3600.0)),
        _ => phrase!("page-feed-days", count = whole(seconds / 86_400.0)),
    }
}

/// The state of the feed, which the page of candidates shows too.
pub(super) struct VitalSigns {
    status: FeedStatus,
    /// Since its last message, if it has had one.
    silence: Option<SignedDuration>,
}

impl VitalSigns {
    pub(super) async fn load(visit: &Visit) -> Result<Self> {
        let status = visit.peers().watch(visit.token()?).get_feed_status(Nothing {}).await?.into_inner();
        let last = status.last_message_at.as_deref().and_then(|at| time::read(at).ok());
        let silence = last.map(|last| Timestamp::now().duration_since(last).max(SignedDuration::ZERO));
        Ok(Self { status, silence })
    }

    #[cfg(test)]
    pub(super) fn sample(any: &mut Sampler) -> Self {
        Self {
            status: any.message(),
            silence: any.maybe(|any| SignedDuration::from_mins(any.one_of(&[1, 60, 600, 6000]))),
        }
    }

    fn connection(&self) -> Markup {
        let Self { status, silence } = self;
        let refused: u64 = status.rejects.iter().map(|rejects| rejects.count).sum();
        let state = if status.connected { phrase!("page-feed-connected") } else { phrase!("page-feed-down") };
        let last_message = match silence {
            Some(silence) => phrase!("page-feed-ago", time = roughly(silence.as_secs_f64())),
            None => phrase!("page-feed-none-yet"),
        };
        html! {
            @if !status.connected {
                p.note.warning { (phrase!("page-feed-is-down", fault = status.fault_phrase().unwrap_or_default())) }
            } @else if silence.is_some_and(|silence| silence > LONG_SILENCE) {
                p.note.warning { (phrase!("page-feed-is-silent")) }
            }
            (facts(&[
                (phrase!("page-feed-state"), state.text()),
                (phrase!("page-feed-last-message"), last_message.text()),
                (phrase!("page-feed-lag"), status.lag_seconds.map(roughly).unwrap_or_default().text()),
                (phrase!("page-feed-waiting"), status.waiting.to_string()),
                (phrase!("page-feed-refused"), refused.to_string()),
            ]))
        }
    }

    pub(super) fn markup(&self) -> Markup {
        html! {
            @if self.status.broker.is_empty() {
                p.note { (markup!("page-feed-is-off", flag = html! { code { "--wis2" } })) }
            } @else {
                (self.connection())
            }
            @if self.status.missed_gaps > 0 {
                p.note.warning { (phrase!("page-feed-missed", count = self.status.missed_gaps)) }
            }
            p { a href=(Route::Gaps) { (phrase!("page-feed-gaps")) } }
        }
    }
}

pub(crate) struct FeedView {
    signs: VitalSigns,
    rejects: Rejects,
}

pub(crate) async fn load(visit: &Visit) -> Result<FeedView> {
    let signs = VitalSigns::load(visit).await?;
    let rejects = visit.peers().watch(visit.token()?).list_rejects(visit.page()).await?.into_inner();
    Ok(FeedView { signs, rejects })
}

fn particulars(status: &FeedStatus) -> Markup {
    html! {
        .quoted {
            (facts(&[
                (phrase!("page-feed-broker"), status.broker.clone()),
                (phrase!("page-feed-messages-used"), status.used.to_string()),
                (phrase!("page-feed-duplicates"), status.duplicates.to_string()),
                (phrase!("page-feed-unplaced"), status.unplaced.to_string()),
                (phrase!("page-feed-kept-for"), phrase!("page-feed-days", count = status.keep_days).text()),
            ]))
        }
        @if !status.topics.is_empty() {
            details.quoted {
                summary { (phrase!("page-feed-topics", count = status.topics.len())) }
                @for topic in &status.topics { p { code { (topic) } } }
            }
        }
    }
}

fn causes(counts: &[RejectCount]) -> Markup {
    let row = |rejects: &RejectCount| [words::label(rejects.cause()).text(), rejects.count.to_string()];
    table(
        phrase!("page-feed-causes"),
        &[Text(phrase!("page-feed-cause")), Number(phrase!("page-feed-messages"))],
        counts.iter().filter(|rejects| rejects.count > 0).map(row),
    )
}

fn row(reject: &Reject) -> [Markup; 3] {
    [
        html! { (words::time(&reject.at)) },
        html! { (words::label(reject.cause())) },
        html! {
            .quoted {
                (words::sentence(&reject.reason_phrase().unwrap_or_default().text()))
                details {
                    summary { (phrase!("page-feed-message")) }
                    p { code { (reject.topic) } }
                    p { code { (reject.notification) } }
                }
            }
        },
    ]
}

impl View for FeedView {
    fn render(&self, context: &Context) -> Page {
        let columns =
            [Text(phrase!("page-feed-when")), Text(phrase!("page-feed-cause")), Text(phrase!("page-feed-reason"))];
        let body = html! {
            (self.signs.markup())
            (particulars(&self.signs.status))
            h2 { (phrase!("page-feed-refused-messages")) }
            @if self.rejects.items.is_empty() {
                p { (phrase!("page-feed-none-refused")) }
            } @else {
                (causes(&self.signs.status.rejects))
                (table(phrase!("page-feed-refused-messages"), &columns, self.rejects.items.iter().map(row)))
            }
            (next_page(context, &self.rejects.next))
        };
        Page::new(phrase!("page-feed-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { signs: VitalSigns::sample(any), rejects: any.message() }
    }
}
