//! The archive's own regions are regions like any other.

use crate::harness::{Cast, System};
use serde_json::json;

#[test]
fn a_province_has_its_name_everywhere_and_only_the_stations_of_its_country() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.rapporteur.post("regions", json!({"code": "kw-jah", "name": "Al Jara"})).ok();
    cast.rapporteur.post("regions", json!({"code": "ca-qc", "name": "Québec", "country": "ca"})).ok();
    let list = |region: &str| {
        format!(
            "element,extreme,value,unit,observed_on,station,country,latitude,longitude,recognised_for\n\
             temperature,highest,51.3,°C,2010-06-15,Synthetic Oasis,KW,29.3,47.6,{region}\n"
        )
    };
    cast.import(&list("ca-qc")).refused_saying(400, "import-row-refused", "Québec is in CA");
    cast.import(&list("kw-jah")).ok();
    let change = |country: &str| {
        cast.rapporteur.put("regions/kw-jah", json!({"name": "Al Jahra Governorate", "country": country}))
    };
    change("CA").refused_saying(409, "region-has-foreign-record", "Synthetic Oasis competes in it");
    change("KW").ok();

    let case = cast.file("Provincial", 54.0);
    let screening = cast.screened(&case);
    let margin = json!({
        "region": "kw-jah", "title": "Al Jahra Governorate (if the station lies there)",
        "record": 51.3, "station": "Synthetic Oasis", "margin": 2.7,
    });
    assert_eq!(screening["margins"], json!({"unit": "°C", "items": [margin]}));
    assert!(screening.to_string().contains("there): 54.0 °C would beat the record of 51.3 °C at Synthetic Oasis."));
    assert!(!screening.to_string().contains("Québec"));
    cast.convene(&case);
    cast.carry(&case, "accept_observed");
    let page = cast.rapporteur.visit(&format!("/cases/{case}")).text();
    assert!(
        page.contains("Synthetic Oasis") && page.contains("Al Jahra Governorate, July") && !page.contains("Québec")
    );
    let decide = |region: &str| {
        let verdict = json!({"decision": "accept_observed", "recognised_for": [region]});
        cast.rapporteur.post(&format!("cases/{case}/verdicts"), verdict)
    };
    decide("ca-qc@07").refused_saying(400, "region-in-another-country", "Québec is in CA");
    decide("kw-jah").ok();
    cast.published(&case);
    system.verify_dossier(&case);
    for path in ["/", "/records", "/records/ID", "/records/ID/report", "/categories/temperature/highest/kw-jah"] {
        let page = cast.public.get(&path.replace("ID", &case)).text();
        assert!(page.contains("Al Jahra Governorate") && !page.contains("Kw jah"), "{path}");
    }
    let zip = cast.public.get(&format!("records/{case}/dossier.zip")).bytes;
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(zip)).unwrap();
    assert!(std::io::read_to_string(zip.by_name("report.html").unwrap()).unwrap().contains("Al Jahra Governorate"));
}
