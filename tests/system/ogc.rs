//! OGC API - Features. tests/outside/test_ogc.py reads it with other people's clients.

use crate::harness::{Cast, System, each, extrema};
use serde_json::Value;

const SITE: &str = "https://archive.example.org";
const ITEMS: &str = "/ogc/collections/records/items";

fn link<'d>(document: &'d Value, relation: &str) -> Option<&'d str> {
    document["links"].as_array()?.iter().find(|link| link["rel"] == relation)?["href"].as_str()
}

#[test]
fn links_lead_from_the_landing_page_to_every_record() {
    let system = System::embedded(&["--public-url", SITE, "--licence", "CC-BY-4.0"]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let follow = |document: &Value, relation: &str| {
        let reply = cast.public.get(link(document, relation)?.strip_prefix(SITE).unwrap());
        assert_eq!(reply.header("access-control-allow-origin"), "*");
        Some(reply.ok())
    };
    let landing = cast.public.get("/ogc").ok();
    assert!(follow(&landing, "conformance").unwrap()["conformsTo"][0].as_str().unwrap().ends_with("/conf/core"));
    assert!(follow(&landing, "service-desc").unwrap()["paths"]["/collections/records/items"].is_object());
    let collection = follow(&landing, "data").unwrap()["collections"][0].take();
    assert_eq!(follow(&collection, "self").unwrap(), collection);
    assert_eq!(
        [&landing, &collection].map(|it| link(it, "license")),
        [Some("https://spdx.org/licenses/CC-BY-4.0.html"); 2]
    );

    let all = each(&cast.public.records(""), "/id");
    assert_eq!(each(&follow(&collection, "items").unwrap()["features"], "/id"), all);
    let mut paged = Vec::new();
    let mut next = Some(cast.public.get(&format!("{ITEMS}?limit=7")).ok());
    while let Some(page) = next {
        let ids = each(&page["features"], "/id");
        assert!(page["numberMatched"] == all.len() && page["numberReturned"] == ids.len() && ids.len() <= 7);
        paged.extend(ids);
        next = follow(&page, "next");
    }
    assert_eq!(paged, all);
    let one = cast.public.get(&format!("{ITEMS}/{}", all[0]));
    assert_eq!(one.header("content-type"), "application/geo+json");
    assert_eq!(follow(&one.ok(), "self").unwrap()["properties"]["station_name"], "Death Valley");
}

#[test]
fn the_standards_parameters_filter_or_are_refused() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let items = |query: &str| cast.public.get(&format!("{ITEMS}?{query}"));
    for (query, name) in [
        ("bbox=8,33,10,34&f=json", "Kebili"),
        ("bbox=8,33,0,10,34,100&limit=99999999999", "Kebili"),
        ("datetime=1931-07-15T12:00:00Z", "Kebili"),
        ("datetime=1931-07-31/1931-08-01T00:00:00%2B02:00", "Kebili"),
        ("datetime=../1913-07-10&country=US", "Death Valley"),
        ("datetime=0000-01-01T00:00:00Z/1913-07-10&q=valley", "Death Valley"),
        ("datetime=1913-07-10/&q=valley", "Death Valley"),
    ] {
        assert_eq!(each(&items(query).ok()["features"], "/properties/station_name"), [name], "{query}");
    }
    for query in [
        "bbox=1,2,3",
        "datetime=yesterday",
        "datetime=2017-01-01/2016-01-01",
        "limit=0",
        "limit=-1",
        "f=html",
        "colour=red",
    ] {
        let refusal = items(query);
        assert_eq!(refusal.refused(400, &refusal.code())["field"], query.split('=').next().unwrap());
        assert_eq!(refusal.header("access-control-allow-origin"), "*");
    }
    let revoked = each(&cast.public.records("include_revoked=true&q=azizia"), "/id").remove(0);
    cast.public.get(&format!("{ITEMS}/{revoked}")).refused(404, "no-such-record");
    cast.public.get("/ogc/collections/stations").refused(404, "no-such-route");
    cast.public.delete(ITEMS).refused(405, "method-not-allowed");
    assert_eq!(link(&cast.public.get("/ogc/").ok(), "license"), None);
}

#[test]
fn a_licence_must_look_like_an_identifier() {
    extrema(["serve", "--licence", "Creative Commons"]).fails(2, &["--licence", "CC-BY-4.0"]);
}
