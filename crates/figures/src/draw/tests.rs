use super::*;
use crate::map::world;
use crate::raster::{COLUMNS, ROWS};
use contracts::{
    Arrow, Axis, Bar, Bars, Chart, LegendKey, MapView, Marker, MarkerMap, Raster, Series, WeatherMap, Wind,
};
use phrasebook::{Language, phrase};
use proptest::collection::vec;
use proptest::num;
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Ordinary ones, and all that a double can hold.
fn numbers() -> impl Strategy<Value = f64> {
    prop_oneof![3 => -200.0..200.0, 1 => num::f64::ANY]
}

fn texts() -> impl Strategy<Value = String> {
    prop_oneof![Just("\"><script>\u{0}".to_owned()), any::<String>()]
}

fn phrases() -> impl Strategy<Value = Option<Phrase>> {
    option::of(prop_oneof![texts().prop_map(Phrase::verbatim), texts().prop_map(Phrase::unchecked)])
}

prop_compose! {
    fn axes()(title in phrases(), low in numbers(), high in numbers(), names in vec(texts(), 0..3)) -> Axis {
        Axis { title, low, high, names }
    }
}

prop_compose! {
    fn series()(
        mark in -1..7, tone in -1..11, weight in numbers(),
        x in vec(numbers(), 0..6), y in vec(numbers(), 0..6), reach in vec(numbers(), 0..6), breaks in vec(0..8u32, 0..4),
    ) -> Series {
        Series { mark, tone, weight, x, y, reach, breaks }
    }
}

prop_compose! {
    fn charts()(
        x in option::of(axes()), y in option::of(axes()), series in vec(series(), 0..5), keys in vec((phrases(), -1..11), 0..8),
    ) -> Shape {
        let legend = keys.into_iter().map(|(label, tone)| LegendKey { label, tone }).collect();
        Shape::Chart(Chart { x, y, series, legend })
    }
}

prop_compose! {
    fn bars()(bars in vec((phrases(), numbers()), 0..5)) -> Shape {
        Shape::Bars(Bars { bars: bars.into_iter().map(|(label, share)| Bar { label, share }).collect() })
    }
}

prop_compose! {
    fn markers()(
        latitude in numbers(), longitude in numbers(), label in phrases(), weight in numbers(),
        emphasised in any::<bool>(), link in option::of(texts().prop_map(|text| format!("/{text}"))),
    ) -> Marker {
        Marker { latitude, longitude, label, weight, emphasised, link }
    }
}

prop_compose! {
    fn marker_maps()(markers in vec(markers(), 0..5), least_span in option::of(numbers())) -> Shape {
        Shape::Markers(MarkerMap { markers, least_span })
    }
}

prop_compose! {
    fn rasters()(
        low in numbers(), high in numbers(), step in numbers(),
        changes in vec(prop_oneof![50 => -2..4, 1 => any::<i32>()], 0..4 * COLUMNS),
    ) -> Raster {
        Raster { low, high, step, changes }
    }
}

prop_compose! {
    fn arrows()(x in any::<u32>(), y in any::<u32>(), eastward in num::f32::ANY, northward in num::f32::ANY) -> Arrow {
        Arrow { x, y, eastward, northward }
    }
}

prop_compose! {
    fn weather_maps()(
        view in option::of([numbers(), numbers(), numbers(), numbers()]), raster in option::of(rasters()), unit in texts(),
        palette in -1..4, arrows in option::of(vec(arrows(), 0..4)), station in option::of(markers()),
    ) -> Shape {
        let view = view.map(|[latitude, longitude, across, down]| MapView { latitude, longitude, across, down });
        Shape::Weather(WeatherMap { view, raster, unit, palette, wind: arrows.map(|arrows| Wind { arrows }), station })
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(25), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_plot_is_drawn_with_its_texts_escaped(
        title in phrases(),
        shape in option::weighted(0.98, prop_oneof![charts(), bars(), marker_maps(), weather_maps()]),
    ) {
        let plot = Plot { title, shape };
        let svg = svg(&plot);
        prop_assert!(svg.ends_with("</svg>") && svg.matches("<svg").count() == 1);
        for drawn in [svg, html(&plot).into_string()] {
            prop_assert!(drawn.len() < 1_000_000 && !drawn.contains("<script") && !drawn.contains(char::is_control));
        }
    }
}

#[test]
fn a_raster_of_noise_is_drawn_within_bounds() {
    let changes = (0..ROWS * COLUMNS + 9).map(|at| if at % 2 == 0 { 5 } else { -4 - i32::from(at > 1) }).collect();
    let raster = Raster { low: 0.0, high: 1.0, step: 0.25, changes };
    let map = WeatherMap { raster: Some(raster), ..WeatherMap::default() };
    assert!(svg(&Plot { title: None, shape: Some(Shape::Weather(map)) }).len() < 1_000_000);
}

#[test]
fn a_list_without_end_is_cut() {
    let map = world(Phrase::default(), vec![Marker::default(); 2 * MOST_ITEMS]);
    assert_eq!(map.svg().matches("<circle").count(), MOST_ITEMS);
}

#[test]
fn a_marker_links_only_to_this_site() {
    let links = ["/records/1", "javascript:void(0)", "//example.org", "/\\example.org", "https://example.org"];
    let markers = links.map(|link| Marker { link: Some(link.into()), ..Marker::default() });
    assert_eq!(world(Phrase::default(), markers).svg().matches("<a href").count(), 1);
}

#[test]
fn a_figure_is_stored_without_words_and_worded_in_english_for_the_api() {
    let figure = world(phrase!("plot-station"), [Marker::default()]);
    assert!(!Language::pseudo().speak(|| figure.svg()).contains("The station"));

    let mut stored = contracts::Figure::from(figure);
    assert_eq!((stored.title.as_str(), stored.svg.as_str()), ("", ""));
    Language::pseudo().speak(|| crate::word(&mut stored));
    assert!(stored.title == "The station" && stored.svg.contains("aria-label=\"The station\""));
}

#[test]
fn a_page_has_a_wide_and_a_narrow_drawing_but_what_is_large_only_once() {
    let raster = Raster { low: 0.0, high: 1.0, step: 0.25, changes: vec![1] };
    let weather = Shape::Weather(WeatherMap { raster: Some(raster), ..WeatherMap::default() });
    let region = Shape::Markers(MarkerMap { markers: vec![Marker::default()], least_span: Some(1.0) });
    for shape in [Shape::Chart(Chart::default()), Shape::Bars(Bars::default()), region, weather] {
        let plot = Plot { title: None, shape: Some(shape) };
        let page = html(&plot).into_string();
        assert!(page.contains("\"for-wide\" viewBox=\"0 0 512 ") && page.contains("\"for-narrow\" viewBox=\"0 0 304 "));
        assert_eq!(page.matches("evenodd").count(), svg(&plot).matches("evenodd").count());
    }
    let world = world(Phrase::default(), [Marker::default()]);
    assert!(world.html().into_string().len() <= world.svg().len());
}

#[test]
fn a_narrow_chart_keeps_every_word_of_its_legend() {
    let keys = [phrase!("plot-linear-interval"), phrase!("plot-other-days"), phrase!("plot-correction-band")];
    let legend = keys.iter().map(|label| LegendKey { label: Some(label.clone()), tone: 0 }).collect();
    let narrow = chart::draw(&Chart { legend, ..Chart::default() }, NARROW).content.into_string();
    assert!(keys.iter().all(|key| narrow.contains(&key.text())), "{narrow}");
}
