//! The published verdicts as an Atom feed.

use super::Answer;
use crate::{Gateway, problem};
use actix_web::{HttpRequest, HttpResponse, web};
use contracts::{Announcement, Announcements, Effect, Nothing, Page, Record};
use maud::{PreEscaped, html};
use phrasebook::{Phrase, phrase};
use platform::Result;
use presentation::words::{self, RegionNames};

fn title(verdict: &Announcement, record: &Record, names: &RegionNames) -> Phrase {
    if !verdict.superseded {
        return words::headline(record, names);
    }
    let headline = phrase!("atom-earlier", title = words::title(record), kind = words::kind_in_sentence(record));
    if verdict.revoked_since { phrase!("atom-revoked-since", headline) } else { phrase!("atom-superseded", headline) }
}

fn summary(verdict: &Announcement, record: &Record, names: &RegionNames) -> Phrase {
    let effect = match verdict.effect() {
        Effect::Recognises | Effect::Unspecified => phrase!("atom-recognises"),
        Effect::Rejects => phrase!("atom-rejects"),
        Effect::Confirms => phrase!("atom-confirms"),
        Effect::Amends => phrase!("atom-amends"),
        Effect::Revokes => phrase!("atom-revokes"),
    };
    let regions = &record.recognised_for;
    let scope = (!regions.is_empty())
        .then(|| phrase!("atom-scope", kind = words::kind(record), regions = names.of_all(regions)));
    let synthetic = record.synthetic.then(|| phrase!("words-caution-synthetic"));
    let flags = record.flags_phrases().into_iter().map(|flag| phrase!("atom-flag", flag));
    Phrase::sentences([effect].into_iter().chain(scope).chain(synthetic).chain(flags))
}

async fn latest(gateway: &Gateway) -> Result<String> {
    let mut archive = gateway.deployment.peers.archive("");
    let verdicts = archive.page_verdicts(Page::default()).await?.into_inner();
    let names = RegionNames(archive.list_regions(Nothing {}).await?.into_inner().items);
    let settings = &gateway.deployment.settings;
    Ok(gateway.language.speak(|| atom(&settings.public_url(), &settings.title, &verdicts, &names)))
}

pub(super) async fn feed(gateway: web::Data<Gateway>, request: HttpRequest) -> HttpResponse {
    match latest(&gateway).await {
        Ok(feed) => Answer::new("application/atom+xml; charset=utf-8", feed, None).public(&request),
        Err(error) => problem::of(error),
    }
}

/// XML 1.0, section 2.2. Not even a character reference can stand for these.
fn is_forbidden(letter: char) -> bool {
    (letter < ' ' && !matches!(letter, '\t' | '\n' | '\r')) || matches!(letter, '\u{fffe}' | '\u{ffff}')
}

fn atom(site: &str, archive: &str, verdicts: &Announcements, names: &RegionNames) -> String {
    let Announcements { items, total, .. } = verdicts;
    let feed = html! {
        (PreEscaped("<?xml version=\"1.0\" encoding=\"utf-8\"?>"))
        feed xmlns="http://www.w3.org/2005/Atom" {
            id { (site) "/feed.atom" }
            title { (phrase!("atom-title", archive)) }
            @if verdicts.next.is_some() { subtitle { (phrase!("atom-latest", shown = items.len(), total)) } }
            updated { (items.first().map_or("1970-01-01T00:00:00Z", |latest| &latest.at)) }
            author { name { (archive) } }
            link rel="self" href={(site) "/feed.atom"} {}
            link rel="alternate" href={(site) "/verdicts"} {}
            @for (verdict, record) in items.iter().filter_map(|verdict| Some((verdict, verdict.record.as_ref()?))) {
                entry {
                    id { "urn:uuid:" (contracts::ids::derived(&[&record.id, &verdict.entry.to_string()])) }
                    title { (title(verdict, record, names)) }
                    updated { (verdict.at) }
                    link href={(site) "/records/" (record.id)} {}
                    summary { (summary(verdict, record, names)) }
                }
            }
        }
    };
    feed.into_string().replace(is_forbidden, "\u{fffd}")
}
