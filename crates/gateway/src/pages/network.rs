//! The loads of the reference network.

use super::form::Form;
use super::layout::Page;
use super::visit::Visit;
use contracts::{Load, Named, Nothing, Phase};
use maud::{Markup, html};
use platform::Result;
use presentation::{table, words};

fn is_the_feed(load: &Load) -> bool {
    load.number == 0
}

fn row(load: &Load) -> [Markup; 5] {
    let origin = load.origin.clone().unwrap_or_default();
    let content = load.content.clone().unwrap_or_default();
    let count = |count: u64| html! { @if load.content.is_some() { (count) } };
    [
        html! {
            (origin.source) @if origin.restricted { " " span.badge { "Restricted" } }
            br; small { "Licence: " (if origin.licence.is_empty() { "not stated" } else { &origin.licence }) }
        },
        html! { (words::time(&load.begun_at)) },
        html! {
            @if is_the_feed(load) { a href="/feed" { "Live" } } @else { (words::capitalised(load.state().name())) }
            @if load.state() == Phase::Begun { br; small { "Run its command again to finish it." } }
            @if load.state() == Phase::Withdrawn { br; small { (load.withdrawn_because) } }
            @if content.unplaced > 0 { br; small { (content.unplaced) " station(s) have no position." } }
        },
        count(content.stations),
        count(content.values),
    ]
}

fn withdrawal(visit: &Visit, loads: &[Load]) -> Markup {
    let choice = |load: &Load| {
        let source = load.origin.as_ref().map_or("", |origin| &origin.source);
        (load.id.clone(), format!("{source}, {}", words::time(&load.begun_at)))
    };
    let choices: Vec<_> =
        loads.iter().filter(|load| load.state() != Phase::Withdrawn && !is_the_feed(load)).map(choice).collect();
    if choices.is_empty() {
        return html! {};
    }
    let form = Form::new(visit, "WithdrawLoad");
    let fields = html! {
        (form.select("id", "Load", choices).required())
        (form.area("reason", "Reason").hint("Its series are deleted. Cases keep the slices that they have.").required())
    };
    form.folded("Withdraw a load", fields, "Withdraw")
}

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    let loads = visit.peers().observations(visit.token()?).list_loads(Nothing {}).await?.into_inner().items;
    let url = visit.gateway.deployment.settings.public_url();
    let body = html! {
        p { "Every new case is screened against its station's history and its neighbours in these series." }
        @if loads.is_empty() { p.note { "Nothing is loaded yet." } } @else {
            (table("Loads", &["Source", "Begun", "State", "#Stations", "#Values"], loads.iter().map(row)))
        }
        (withdrawal(visit, &loads))
        h2 { "Loading series" }
        p { "With a token from " a href="/account" { "your account" } ":" }
        pre tabindex="0" {
            "extrema network load FOLDER --stations stations.csv \\\n  --source NAME --licence TEXT \\\n  --url " (url)
            " --token TOKEN"
        }
    };
    Ok(Page::new("Reference network", body))
}
