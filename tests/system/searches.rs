//! Finding and counting records. Every record here is synthetic, but for the examples.

use crate::harness::{Actor, Cast, System, each};
use serde_json::{Value, json};

const PLACES: &str = "\
element,extreme,value,unit,observed_on,station,country,latitude,longitude,recognised_for,revoked_on
temperature,highest,58,°C,1922-09-13,Fallen,KW,29.5,47.5,world KW,2012
temperature,highest,54,°C,2016-07-21,Mitribah,KW,29.8,47.4,world KW,
temperature,highest,49,°C,2016-07,Şırnak,TR,37.5,42.5,world TR,
temperature,highest,48,°C,2016,Death Valley,US,36.5,-116.9,world US,
temperature,highest,40,°C,2015-12-31,Łódź,PL,51.8,19.5,world PL,
temperature,highest,37,°C,2017-01-01,Labasa,FJ,-16.4,179.4,world FJ,
temperature,highest,35,°C,1990-02-01,Nukuʻalofa,TO,-21.1,-175.2,world TO,
temperature,lowest,-18,°C,1966-02-01,Tromsø,NO,69.7,18.9,world NO,
";

/// The ids on all pages of a search, each of which must give their number as its total.
#[track_caller]
fn paged(public: &Actor, query: &str) -> Vec<String> {
    let (mut ids, mut totals) = (Vec::new(), Vec::new());
    let mut cursor = Some(String::new());
    while let Some(from) = cursor {
        let page = public.get(&format!("records?{query}&limit=1&cursor={from}")).ok();
        ids.extend(each(&page["items"], "/id"));
        totals.push(page["total"].clone());
        cursor = page["next"].as_str().map(Into::into);
    }
    assert!(totals.iter().all(|total| *total == ids.len()), "{query}: {totals:?} for {} records", ids.len());
    ids
}

pub(crate) fn a_search_finds_by_name_country_box_and_period(system: System) {
    let cast = Cast::of(&system);
    cast.import(PLACES).ok();
    for (query, names) in [
        ("q=kuwait", "Mitribah"),
        ("q=++Mitribah,+Kuwait+", "Mitribah"),
        ("q=Mitribah,+Norway", ""),
        ("q=SIRNAK", "Şırnak"),
        ("q=Türkiye", "Şırnak"),
        ("q=lodz", "Łódź"),
        ("q=Trömso", "Tromsø"),
        ("q=nukualofa", "Nukuʻalofa"),
        ("q=valley+usa", "Death Valley"),
        ("q=%25", ""),
        ("q=kuwait&include_revoked=true", "Fallen; Mitribah"),
        ("region=KW&include_revoked=true", "Fallen; Mitribah"),
        ("region=world&country=no", "Tromsø"),
        ("bbox=42.5,29,48,37.5", "Mitribah; Şırnak"),
        ("bbox=170,-30,-170,0", "Labasa; Nukuʻalofa"),
        ("bbox=-170,-30,170,0", ""),
        ("from=2016&to=2016", "Mitribah; Şırnak; Death Valley"),
        ("from=2016-07-31&to=2016-07-31", "Şırnak; Death Valley"),
        ("from=2016-12-31", "Death Valley; Labasa"),
        ("to=2015-12&extreme=highest", "Łódź; Nukuʻalofa"),
        ("holds=any&bbox=0,50,20,90", "Łódź; Tromsø"),
        ("holds=world", "Mitribah; Tromsø"),
        ("holds=world&q=norway&to=1966", "Tromsø"),
        ("holds=any&country=PL", "Łódź"),
    ] {
        assert_eq!(cast.names(query).join("; "), names, "{query}");
        assert_eq!(paged(&cast.public, query), each(&cast.public.records(query), "/id"), "{query}");
    }
    for (query, code, field) in [
        ("bbox=1,2,3", "bbox-not-four-numbers", "bbox"),
        ("bbox=0,0,181,1", "bbox-off-the-map", "bbox"),
        ("bbox=0,NaN,1,1", "bbox-off-the-map", "bbox"),
        ("bbox=0,2,1,1", "bbox-upside-down", "bbox"),
        ("from=July", "not-a-date-month-or-year", "from"),
        ("to=2016-13", "not-a-date-month-or-year", "to"),
        ("from=2017&to=2016", "period-backwards", "to"),
    ] {
        assert_eq!(cast.public.get(&format!("records?{query}")).refused(400, code)["field"], field);
    }
    assert_eq!(cast.public.get("records?skip_total=true").ok()["total"], Value::Null);
}

pub(crate) fn the_count_follows_verdicts_corrections_and_the_date(system: System) {
    let cast = Cast::of(&system);
    let counted_in = |code: &str| {
        let countries = cast.public.get("countries").ok();
        let found = countries["items"].as_array().unwrap().iter().find(|country| country["code"] == code).cloned();
        found.map(|country| country["records"].as_u64().unwrap())
    };
    let counts = || {
        ["", "include_revoked=true", "as_of=2000", "region=world", "region=world&include_revoked=true", "country=KW"]
            .map(|query| paged(&cast.public, query).len())
    };
    cast.import(PLACES).ok();
    assert_eq!((counts(), counted_in("KW")), ([7, 8, 3, 7, 8, 1], Some(1)));

    let case = cast.file("Challenger", 57.0);
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["world"]);
    cast.published(&case);
    assert_eq!((counts(), counted_in("KW")), ([8, 9, 3, 8, 9, 2], Some(2)));

    cast.reopen(&case);
    cast.decide(&case, "reject", &[]);
    cast.public.awaits(&format!("records/{case}"), |record| record["revoked"] == true);
    assert_eq!((counts(), counted_in("KW")), ([7, 9, 3, 7, 9, 1], Some(1)));

    let correction = json!({"reason": "A slip in the year.", "observed_on": "1916"});
    cast.rapporteur.post(&format!("records/{}/corrections", cast.record_at("Death Valley")), correction).ok();
    assert_eq!((counts(), counted_in("US"), counted_in("FR")), ([7, 9, 4, 7, 9, 1], Some(1), None));
    assert_eq!(cast.names("from=1916&to=1916"), ["Death Valley"]);
    system.is_sound();
}

/// It runs north-east across the antimeridian, and then south-east.
pub(crate) fn publish_a_track(cast: &Cast) -> String {
    let fixes = [(170, 10), (-170, 20), (-160, 10)].map(|(east, north)| json!({"longitude": east, "latitude": north}));
    let claim = json!({
        "element": "cyclone_duration", "extreme": "highest", "value": 36, "unit": "d", "observed_at": "2023-02-04",
        "synthetic": true, "event": {"name": "Cyclone Synthetic", "ended_at": "2023-03-12", "track": fixes},
    });
    let case = cast.submitter.post("cases", claim).id();
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["world"]);
    cast.published(&case);
    case
}

pub(crate) fn a_track_is_found_where_it_passes(system: System) {
    let cast = Cast::of(&system);
    publish_a_track(&cast);
    for (query, count) in [
        ("bbox=175,12,177,14", 1),
        ("bbox=179,14,-179,16", 1),
        ("bbox=-166,14,-164,16", 1),
        ("bbox=171,14,173,15", 0),
        ("bbox=-169,11,-167,13", 0),
        ("bbox=-162,18,-160,20", 0),
        ("bbox=-10,10,10,20", 0),
        ("from=2023-03-12", 1),
        ("from=2023-03-13", 0),
        ("to=2023-02-03", 0),
    ] {
        assert_eq!(paged(&cast.public, query).len(), count, "{query}");
    }
}

#[test]
fn each_record_takes_the_first_of_the_units_that_it_can() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import(
        "element,extreme,duration,qualifier,value,expanded_uncertainty,unit,observed_on,station,latitude,longitude,recognised_for\n\
         temperature,highest,,,56.7,0.2,°C,1913,Hot,0,0,world\n\
         precipitation,highest,PT24H,,1825,5,mm,1966,Wet,0,0,world\n\
         wind_gust,highest,,,113.2,1,m/s,1996,Windy,0,0,world\n\
         sea_level_pressure,lowest,,,870,,hPa,1979,Deep,0,0,world\n",
    )
    .ok();
    let shown = |record: &Value| format!("{} ± {} {}", record["value"], record["expanded_uncertainty"], record["unit"]);
    let records = cast.public.records("unit=°F,mph,+in,kt");
    assert_eq!(
        Vec::from_iter(records.as_array().unwrap().iter().map(shown)),
        [r#"134.1 ± 0.4 "°F""#, r#"71.85 ± 0.197 "in""#, r#"253.2 ± 2.2 "mph""#, r#"870.0 ± null "hPa""#]
    );
    assert_eq!(cast.public.get("records?unit=°F,furlongs").status, 400);
}
