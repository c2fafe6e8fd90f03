//! The spans in which the live feed may have missed messages.

use super::feed::roughly;
use crate::pages::parts::{badge, next_page};
use crate::pages::prelude::*;
use contracts::{Gap, GapQuery, Gaps, Named, NewGap, Outage, Recovery, Role, time};

pub(crate) struct GapsView {
    listed: Gaps,
    /// Only those in one state are listed.
    is_filtered: bool,
}

pub(crate) async fn load(visit: &Visit) -> Result<GapsView> {
    let state = Recovery::named(visit.param(Param::State));
    let query =
        GapQuery { state: state.unwrap_or_default().into(), cursor: visit.param(Param::Cursor).into(), limit: None };
    let listed = visit.peers().watch(visit.token()?).list_gaps(query).await?.into_inner();
    Ok(GapsView { listed, is_filtered: state.is_some() })
}

pub(super) fn cause(gap: &Gap) -> Phrase {
    match gap.cause() {
        Outage::Disconnected => phrase!("page-gaps-disconnected"),
        Outage::Stopped => phrase!("page-gaps-stopped"),
        Outage::Stalled => phrase!("page-gaps-stalled"),
        Outage::Declared | Outage::Unspecified => phrase!("page-gaps-declared"),
    }
}

pub(super) fn length(gap: &Gap) -> Phrase {
    let until = gap.until.as_deref().and_then(|until| time::read(until).ok());
    let length = until.zip(time::read(&gap.from).ok()).map(|(until, from)| until.duration_since(from));
    length.map_or(phrase!("page-gaps-not-ended"), |length| roughly(length.as_secs_f64().ceil()))
}

fn row(gap: &Gap) -> [Markup; 3] {
    [
        html! { a href=(Route::Gap(&gap.id)) { (words::time(&gap.from)) } br; small { (length(gap)) } },
        html! { (cause(gap)) },
        badge(gap.state()),
    ]
}

fn declaration(context: &Context) -> Markup {
    let form = Form::new(context, calls::DeclareGap).then(Route::Gap(ID));
    let fields = html! {
        (form.text(NewGap::FROM, phrase!("page-gaps-from")).hint(phrase!("page-gaps-from-hint")).required())
        (form.text(NewGap::UNTIL, phrase!("page-gaps-until")).required())
        (form.text(NewGap::REASON, phrase!("page-gaps-reason")).required())
    };
    form.folded(phrase!("page-gaps-declare"), fields, phrase!("page-gaps-declare-button"))
}

impl View for GapsView {
    fn render(&self, context: &Context) -> Page {
        let link = html! { a href=(Route::Feed) { (phrase!("page-gaps-live-feed")) } };
        let columns =
            [Text(phrase!("page-gaps-from")), Text(phrase!("page-gaps-cause")), Text(phrase!("page-gaps-state"))];
        let body = html! {
            p { (markup!("page-gaps-introduction", link)) }
            nav.buttons aria-label=(phrase!("page-gaps-others")) {
                @if self.is_filtered {
                    a href=(Route::Gaps) { (phrase!("page-gaps-all")) }
                } @else {
                    a href=(Route::Gaps.with([(Param::State, Recovery::Missed.name())])) {
                        (phrase!("page-gaps-missed"))
                    }
                }
            }
            @if self.listed.items.is_empty() {
                p { (phrase!("page-gaps-empty")) }
            } @else {
                (table(phrase!("page-gaps-caption"), &columns, self.listed.items.iter().map(row)))
            }
            (next_page(context, &self.listed.next))
            @if context.visitor.is(Role::Rapporteur) { (declaration(context)) }
        };
        Page::new(phrase!("page-gaps-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { listed: any.message(), is_filtered: any.flag() }
    }
}
