//! What visitors, feed readers, reference managers and search engines get.

use crate::harness::{Cast, System, claim, extrema};
use serde_json::{Value, json};

fn between<'t>(text: &'t str, start: &str, end: &str) -> &'t str {
    text.split_once(start)
        .and_then(|(_, rest)| rest.split_once(end))
        .unwrap_or_else(|| panic!("no {start} in {text}"))
        .0
}

fn recognised(cast: &Cast, claim: Value) -> String {
    let case = cast.submitter.post("cases", claim).id();
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["ra-2"]);
    cast.published(&case);
    case
}

#[test]
fn a_citation_a_preview_and_the_feed_have_the_region_and_the_cautions_whatever_the_name_holds() {
    let system = System::embedded(&["--licence=CC-BY-4.0"]);
    let cast = Cast::of(&system);
    let mut odd = claim("A {b} & </script>\u{ffff}", 54.0);
    odd["synthetic"] = true.into();
    let case = recognised(&cast, odd);
    cast.rapporteur.put(&format!("records/{case}/write-up"), json!({"doi": "10.5555/synthetic"})).ok();
    let headline = "Synthetic, and not a real observation. Highest temperature, Region II (Asia): 54.0 °C at A ";

    let cited = |format: &str| cast.public.get(&format!("records/{case}/citation?format={format}"));
    assert!(cited("bibtex").text().contains(&format!("{headline}\\textbraceleft{{}}b\\textbraceright{{}} \\& ")));
    let ris = cited("ris").text();
    assert!(ris.starts_with("TY  - DATA\r\n") && ris.contains(headline) && ris.ends_with("ER  - \r\n"), "{ris}");
    assert_eq!(cited("csl").ok()[0]["DOI"], "10.5555/synthetic");
    cited("word").refused(400, "field-not-among");

    let page = cast.public.get(&format!("/records/{case}")).text();
    assert!(between(&page, "og:title\" content=\"", "\"").starts_with(headline));
    let linked: Value = serde_json::from_str(between(&page, "application/ld+json\">", "</script>")).unwrap();
    assert!(linked["name"].as_str().unwrap().contains("</script>"));
    assert_eq!(linked["license"], "https://spdx.org/licenses/CC-BY-4.0.html");
    let picture = between(&page, "og:image\" content=\"", "\"").replace(system.url(), "");
    assert!(cast.public.get(&picture).bytes.starts_with(b"\x89PNG"));

    let titles = || {
        let feed = cast.public.get("/feed.atom").text();
        let feed = roxmltree::Document::parse(&feed).unwrap();
        let titles = feed.descendants().filter(|node| node.has_tag_name("title")).skip(1);
        Vec::from_iter(titles.map(|title| title.text().unwrap().to_owned()))
    };
    assert!(titles()[0].starts_with(headline));
    cast.reopen(&case);
    cast.decide(&case, "reject", &[]);
    cast.public.awaits("verdicts", |all| all["total"] == 2);
    assert!(titles()[0].contains("Revoked: 54.0 °C") && titles()[1].starts_with("Since revoked."));
    assert!(cited("ris").text().contains("Revoked: 54.0 °C"));
}

#[test]
fn a_page_passes_over_an_unknown_parameter_and_keeps_its_filters_in_its_form_links_and_downloads() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let page =
        cast.public.get("/records?region=world&unit=%C2%B0F,mph,in&as_of=2010&limit=2&ref=newsletter&format=x").text();
    for words in [
        "136.4 °F",
        "name=\"as_of\" value=\"2010\"",
        "name=\"region\" value=\"world\" checked",
        "of which this page shows 2",
    ] {
        assert!(page.contains(words), "{words}: {page}");
    }
    let total: usize = between(&page, "class=\"count\"><strong>", " ").parse().unwrap();
    let download = format!("/api/v1/records{}", between(&page, "href=\"/api/v1/records", "\"").replace("&amp;", "&"));
    let table = cast.public.get(&download).text();
    assert!(table.starts_with('\u{feff}') && table.contains("253.2") && table.lines().count() == total + 1, "{table}");

    let record = format!("/records/{}", between(&page, "<a href=\"/records/", "\"").replace("&amp;", "&"));
    let record = cast.public.get(&record).prose();
    assert!(record.contains("<p class=\"value\">136.4 °F") && record.contains("/highest/world?as_of=2010&amp;unit="));

    let refused = cast.public.get("/records?q=Athens&from=soon");
    assert!(refused.status == 400 && refused.text().contains("value=\"Athens\""));
}

#[test]
fn a_country_has_a_page_with_all_its_records_and_a_beaten_record_does_not_call_itself_verified() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let australia = cast.public.get("/regions/AU").text();
    assert!(["Oodnadatta", "Charlotte Pass", "Barrow Island"].iter().all(|name| australia.contains(name)));
    assert!(cast.public.get("/regions").text().contains("href=\"/regions/GR\""));

    let id = cast.record_at("Athens");
    let athens = cast.public.get(&format!("/records/{id}")).prose();
    assert!(athens.contains("for Continental Europe from 1977-07-10 until 2024-01-30. It was beaten by 0.8 °C"));
    assert!(athens.contains("not evaluated here") && !athens.contains("is verified"));
    let revoked = cast.public.get(&format!("/records/{}", cast.record_at("Azizia"))).prose();
    assert!(revoked.contains("from 1922-09-13 until 2012."), "{revoked}");

    let sitemap = cast.public.get("/sitemap.xml").text();
    assert_eq!(sitemap.matches("/records/").count(), 21);
    assert!(
        roxmltree::Document::parse(&sitemap).is_ok() && sitemap.contains(&format!("{}/records/{id}<", system.url()))
    );
    assert!(cast.public.get("/robots.txt").text().contains("/sitemap.xml"));
    assert_eq!(cast.public.get("/sitemaps/1").status, 404);
}

#[test]
fn an_unpacked_dossier_verifies_until_a_file_of_it_is_changed_added_or_removed() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = recognised(&cast, claim("Unpacked", 54.0));
    let zip = cast.public.get(&format!("records/{case}/dossier.zip")).bytes;
    let folder = tempfile::tempdir().unwrap();
    let verify = || extrema(["verify", folder.path().to_str().unwrap()]);
    verify().fails(1, &["not an unpacked dossier"]);
    zip::ZipArchive::new(std::io::Cursor::new(zip)).unwrap().extract(&folder).unwrap();
    std::fs::write(folder.path().join(".DS_Store"), "Finder's").unwrap();
    assert_eq!(verify().text(), system.verify_dossier(&case));

    let (report, stray) = (folder.path().join("report.html"), folder.path().join("stray.txt"));
    std::fs::write(&stray, "x").unwrap();
    verify().fails(1, &["stray.txt", "not a part of the dossier"]);
    std::fs::rename(&stray, &report).unwrap();
    verify().fails(1, &["report.html", "SHA-256"]);
    std::fs::remove_file(&report).unwrap();
    verify().fails(1, &["report.html", "not in the folder"]);
}
