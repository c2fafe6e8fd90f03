//! The loads of the reference network.

use crate::pages::prelude::*;
use contracts::{Load, Nothing, Phase, Reasoned};

pub(crate) struct NetworkView {
    loads: Vec<Load>,
}

pub(crate) async fn load(visit: &Visit) -> Result<NetworkView> {
    let loads = visit.peers().observations(visit.token()?).list_loads(Nothing {}).await?.into_inner().items;
    Ok(NetworkView { loads })
}

fn is_the_feed(load: &Load) -> bool {
    load.number == 0
}

fn source(load: &Load) -> Phrase {
    load.origin.as_ref().and_then(|origin| origin.source_phrase()).unwrap_or_default()
}

fn state(load: &Load) -> Markup {
    let unplaced = load.content.as_ref().map_or(0, |content| content.unplaced);
    html! {
        @if is_the_feed(load) {
            a href=(Route::Feed) { (phrase!("page-network-live")) }
        } @else {
            (words::label(load.state()))
        }
        @match load.state() {
            Phase::Begun => { br; small { (phrase!("page-network-unfinished")) } },
            Phase::Withdrawn => { br; small { (load.withdrawn_because_phrase().unwrap_or_default()) } },
            Phase::Complete | Phase::Unspecified => {},
        }
        @if unplaced > 0 { br; small { (phrase!("page-network-unplaced", count = unplaced)) } }
    }
}

fn row(load: &Load) -> [Markup; 5] {
    let origin = load.origin.clone().unwrap_or_default();
    let licence = match origin.licence_phrase() {
        Some(licence) => phrase!("page-network-licence", licence),
        None => phrase!("page-network-no-licence"),
    };
    [
        html! {
            (source(load))
            @if origin.restricted { " " span.badge { (phrase!("page-network-restricted")) } }
            br; small { (licence) }
        },
        html! { (words::time(&load.begun_at)) },
        state(load),
        html! { @if let Some(content) = &load.content { (content.stations) } },
        html! { @if let Some(content) = &load.content { (content.values) } },
    ]
}

fn withdrawal(context: &Context, loads: &[Load]) -> Markup {
    let choice = |load: &Load| (load.id.clone(), format!("{}, {}", source(load).text(), words::time(&load.begun_at)));
    let in_use: Options =
        loads.iter().filter(|load| load.state() != Phase::Withdrawn && !is_the_feed(load)).map(choice).collect();
    if in_use.is_empty() {
        return html! {};
    }
    let form = Form::new(context, calls::WithdrawLoad);
    let fields = html! {
        (form.select(Reasoned::ID, phrase!("page-network-load"), in_use).required())
        (form.area(Reasoned::REASON, phrase!("page-network-reason"))
            .hint(phrase!("page-network-reason-hint"))
            .required())
    };
    form.folded(phrase!("page-network-withdraw"), fields, phrase!("page-network-withdraw-button"))
}

impl View for NetworkView {
    fn render(&self, context: &Context) -> Page {
        let columns = [
            Text(phrase!("page-network-source")),
            Text(phrase!("page-network-begun")),
            Text(phrase!("page-network-state")),
            Number(phrase!("page-network-stations")),
            Number(phrase!("page-network-values")),
        ];
        let link = html! { a href=(Route::Account) { (phrase!("page-network-your-account")) } };
        let body = html! {
            p { (phrase!("page-network-introduction")) }
            @if self.loads.is_empty() {
                p.note { (phrase!("page-network-empty")) }
            } @else {
                (table(phrase!("page-network-loads"), &columns, self.loads.iter().map(row)))
            }
            (withdrawal(context, &self.loads))
            h2 { (phrase!("page-network-loading-series")) }
            p { (markup!("page-network-with-token", link)) }
            pre tabindex="0" {
                "extrema network load FOLDER --stations stations.csv \\\n"
                "  --source NAME --licence TEXT \\\n"
                "  --url " (context.site_url) " --token TOKEN"
            }
        };
        Page::new(phrase!("page-network-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { loads: any.messages() }
    }
}
