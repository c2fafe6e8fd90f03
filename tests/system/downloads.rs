//! Lists of records as files. Every record here is synthetic.

use crate::harness::{Cast, System, each, rows};
use crate::searches::publish_a_track;
use serde_json::json;

/// More than two of the archive's pages.
const MANY: usize = 1100;

/// Both extremes, with runs of equal values that lie across the ends of pages, and uncertainties of several sizes.
fn import_many(cast: &Cast) {
    let mut list =
        "element,extreme,value,expanded_uncertainty,unit,observed_on,station,latitude,longitude,recognised_for\n"
            .to_owned();
    for number in 0..MANY {
        let (extreme, sign) = if number % 4 == 0 { ("lowest", "-") } else { ("highest", "") };
        let value = 20.0 + (number / 7) as f64 / 8.0;
        let uncertainty = if number % 97 == 0 { "3" } else { ["", "0.1", "0.02", "", "0.3"][number % 5] };
        list += &format!("temperature,{extreme},{sign}{value},{uncertainty},°C,2000,Synthetic {number},1,2,world\n");
    }
    cast.import(&list).ok();
}

pub(crate) fn a_download_has_every_match_or_breaks_off(system: System) {
    let cast = Cast::of(&system);
    import_many(&cast);
    let (mut records, mut cursor) = (Vec::new(), Some(String::new()));
    while let Some(from) = cursor {
        let page = cast.public.get(&format!("records?cursor={from}")).ok();
        assert_eq!(page["total"], MANY);
        records.extend(page["items"].as_array().unwrap().clone());
        cursor = page["next"].as_str().map(Into::into);
    }
    let ids = each(&records.clone().into(), "/id");
    assert_eq!(ids.len(), MANY);

    for _ in ["first", "again"] {
        let table = cast.public.get("records?format=csv&element=temperature");
        assert_eq!(Vec::from_iter(rows(&table.text()).iter().map(|row| row["id"].clone())), ids);
        assert_eq!(
            ["content-disposition", "access-control-allow-origin", "link", "etag"].map(|name| table.header(name)),
            ["attachment; filename=\"records-temperature.csv\"", "*", "", ""]
        );
    }
    let map = cast.public.get("records?format=geojson").ok();
    assert_eq!((each(&map["features"], "/id"), &map["numberMatched"]), (ids, &json!(MANY)));
    for (feature, record) in map["features"].as_array().unwrap().iter().zip(&records) {
        for (field, value) in record.as_object().unwrap() {
            assert_eq!(feature["properties"][field], *value, "{field} of {}", record["station"]["name"]);
        }
    }
    let one_page = cast.public.get("records?format=csv&limit=7");
    assert_eq!((rows(&one_page.text()).len(), one_page.header("link").contains("cursor=")), (7, true));

    // It is on the second page.
    system.alter_database(
        "UPDATE archive__versions SET body = (SELECT leaf FROM archive__entries LIMIT 1) WHERE name = 'synthetic 1'",
    );
    assert_eq!(cast.public.get("records?format=csv&limit=500").status, 200);
    for format in ["csv", "geojson"] {
        assert!(
            cast.public.attempt("GET", &format!("records?format={format}"), |request| request).is_err(),
            "{format}"
        );
    }
}

#[test]
fn only_the_csv_for_excel_has_a_byte_order_mark() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let plain = cast.public.get("records?format=csv");
    assert!(plain.bytes.starts_with(b"id,") && !plain.header("etag").is_empty());
    assert_eq!(cast.public.get("records?format=csv&excel=true").bytes, [b"\xef\xbb\xbf", &plain.bytes[..]].concat());
    assert_eq!(cast.public.get("records?format=geojson&q=nowhere").ok()["features"], json!([]));
}

#[test]
fn geojson_has_flat_properties_and_a_track_as_lines() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    publish_a_track(&cast);
    let first = |query: &str| cast.public.get(&format!("records?format=geojson&{query}")).ok()["features"][0].take();
    let properties = first("q=Kebili")["properties"].take();
    assert_eq!(
        json!(
            ["station_name", "country", "latitude", "longitude", "holds_text", "observed_year"]
                .map(|name| &properties[name])
        ),
        json!(["Kebili", "TN", 33.7, 9.0, "eastern-hemisphere ra-1", 1931])
    );
    assert_eq!(properties["station"]["name"], "Kebili");
    let lines = json!([[[170.0, 10.0], [180.0, 15.0]], [[-180.0, 15.0], [-170.0, 20.0], [-160.0, 10.0]]]);
    assert_eq!(first("q=cyclone")["geometry"], json!({"type": "MultiLineString", "coordinates": lines}));
}
