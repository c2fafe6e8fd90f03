//! The published verdicts as an Atom feed.

use super::Answer;
use crate::{Gateway, problem};
use actix_web::{HttpRequest, HttpResponse, web};
use contracts::{Announcement, Effect, Nothing, Record};
use maud::{PreEscaped, html};
use phrasebook::{Phrase, phrase};
use presentation::words;

fn summary(effect: Effect, record: &Record) -> Phrase {
    let effect = match effect {
        Effect::Recognises | Effect::Unspecified => phrase!("atom-recognises"),
        Effect::Rejects => phrase!("atom-rejects"),
        Effect::Confirms => phrase!("atom-confirms"),
        Effect::Amends => phrase!("atom-amends"),
        Effect::Revokes => phrase!("atom-revokes"),
    };
    let flags = record.flags_phrases().into_iter().map(|flag| phrase!("atom-flag", flag));
    Phrase::sentences([phrase!("atom-summary", effect, kind = words::kind(record))].into_iter().chain(flags))
}

pub(super) async fn feed(gateway: web::Data<Gateway>, request: HttpRequest) -> HttpResponse {
    let verdicts = match gateway.deployment.peers.archive("").list_verdicts(Nothing {}).await {
        Ok(verdicts) => verdicts.into_inner().items,
        Err(status) => return problem::of(status.into()),
    };
    let settings = &gateway.deployment.settings;
    let feed = gateway.language.speak(|| atom(&settings.public_url(), &settings.title, &verdicts));
    Answer::new("application/atom+xml; charset=utf-8", feed, None).public(&request)
}

fn atom(site: &str, title: &str, verdicts: &[Announcement]) -> String {
    let feed = html! {
        (PreEscaped("<?xml version=\"1.0\" encoding=\"utf-8\"?>"))
        feed xmlns="http://www.w3.org/2005/Atom" {
            id { (site) "/feed.atom" }
            title { (phrase!("atom-title", archive = title)) }
            updated { (verdicts.first().map_or("1970-01-01T00:00:00Z", |latest| &latest.at)) }
            author { name { (title) } }
            link rel="self" href={(site) "/feed.atom"} {}
            @for (verdict, record) in verdicts.iter().filter_map(|verdict| Some((verdict, verdict.record.as_ref()?))) {
                entry {
                    id { "urn:uuid:" (contracts::ids::derived(&[&record.id, &verdict.entry.to_string()])) }
                    title { (words::title(record)) }
                    updated { (verdict.at) }
                    link href={(site) "/records/" (record.id)} {}
                    summary { (summary(verdict.effect(), record)) }
                }
            }
        }
    };
    feed.into_string()
}
