//! Synthetic cases that between them reach every kind of finding.

use super::FrozenCase;
use super::builder::{HERE, Values, day, highest, minute, noise, sample, station, summers};
use climatology::Element::{
    Precipitation, SeaLevelPressure, SolarRadiation, Temperature, TemperatureMax, TemperatureMin, WindGust, WindSpeed,
};
use climatology::reanalysis::{Level, Quantity, Sample};
use climatology::series::{Flag, Measurement, Span};
use contracts::{
    AssumedUnit, Credit, DecodedGrids, DecodedSeriesFile, DecodedStation, DecodedStationList, DecodedTrackFile,
    ElementDefinition, Fix, GridExtent, GridTimes, Instrument, Likeness, MatchedStation, Neighbour, Reduction, Shield,
    ShieldFit, Situation, Slice, Surface, Ventilation, WeatherEvent,
};

pub(super) fn all() -> Vec<FrozenCase> {
    [
        particulars(),
        events(),
        cyclones(),
        days(),
        own_series(),
        minutes(),
        rain(),
        wind_and_pressure(),
        files(),
        network(),
        reanalysis(),
        radiation(),
    ]
    .concat()
}

fn heat(name: &str, value: f64) -> FrozenCase {
    highest(name, "temperature", value)
}

fn maxima(stations: usize, years: i64) -> Values {
    summers(TemperatureMax, 35.0, stations, years)
}

fn particulars() -> Vec<FrozenCase> {
    let spot = |elevation_m| Neighbour { name: "There".into(), value: Some(52.0), elevation_m, ..Neighbour::default() };
    let text = |text: &str| Some(text.to_owned());
    let documented = Instrument {
        range_low: Some(-10.0),
        range_high: Some(65.0),
        resolution: Some(0.1),
        height_m: Some(2.0),
        shield: "Screen".into(),
        in_service_from: text("2013-05"),
        certificate: "17".into(),
        certificate_valid_until: text("2019"),
        ..Instrument::default()
    };
    let faulty = Instrument {
        range_high: Some(50.0),
        resolution: Some(0.5),
        height_m: Some(0.3),
        shield: "none".into(),
        certificate_valid_until: None,
        ..documented.clone()
    };
    let identified = |name, wmo_id: &str, wigos_id: &str, (latitude, longitude)| {
        heat(name, 53.9).station(|station| {
            station.wmo_id = wmo_id.into();
            station.wigos_id = wigos_id.into();
            station.latitude = Some(latitude);
            station.longitude = Some(longitude);
        })
    };

    vec![
        heat("nothing is stated", 53.9).station(|station| station.country.clear()),
        identified("all is stated", "40551", "0-414-0-1", (29.8, 47.3))
            .station(|station| {
                station.wmo_region = Some(2);
                station.opened_on = text("2006");
                station.closed_on = text("2021");
                station.siting_class = Some(1);
            })
            .instrument(documented)
            .claim(|claim| claim.neighbours = vec![spot(Some(20.0))])
            .claim(|claim| {
                claim.synoptic =
                    Some(Situation { pressure_hpa: Some(998.0), dew_point: Some(45.0), ..Default::default() })
            }),
        identified("all is wrong", "405", "405", (-29.8, 47.3))
            .station(|station| {
                station.wmo_region = Some(7);
                station.siting_class = Some(4);
            })
            .instrument(faulty)
            .claim(|claim| claim.neighbours = vec![spot(None)]),
        identified("another station's identifier", "72386", "0-20000-0-40551", (29.8, -47.3)),
        identified("another country's identifier", "", "0-586-0-1", (-29.8, -47.3)),
        identified("no country's identifier", "", "0-999-0-1", (47.3, 29.8)),
        identified("at sea", "40551", "0-22000-0-1", (29.8, 47.3)).station(|station| station.country.clear()),
        highest("waves", "wave_height", 19.0).claim(|claim| claim.neighbours = vec![spot(None)]),
        highest("snow", "snow_depth", 2500.0),
    ]
}

fn events() -> Vec<FrozenCase> {
    let of_an_event =
        |name, element, value, event| highest(name, element, value).claim(|claim| claim.event = Some(event));
    let track =
        [30.0, 33.0].map(|latitude| Fix { latitude: Some(latitude), longitude: Some(47.0), ..Fix::default() }).into();
    let known = WeatherEvent { ended_at: Some("2020-08-20".into()), track, ..WeatherEvent::default() };
    let rime = ElementDefinition { name: "rime".into(), unit: "cm".into(), ..ElementDefinition::default() };
    vec![
        of_an_event("a storm's days", "cyclone_duration", 36.0, known.clone()),
        of_an_event("a storm without an end", "cyclone_duration", 36.0, WeatherEvent::default()),
        of_an_event("a path that is too short", "tornado_path", 300.0, known),
        of_an_event("a path without a track", "tornado_path", 300.0, WeatherEvent::default()),
        highest("an archive's own element", "snow_depth", 20.0).observed(|observed| {
            observed.element = "rime".into();
            observed.definition = Some(rime);
        }),
    ]
}

fn cyclones() -> Vec<FrozenCase> {
    let fix = |step: i64| Fix {
        latitude: Some(15.0),
        longitude: Some(60.0 + step as f64),
        time: Some(minute(step * 360).to_string()),
        wind_kt: Some(30.0 + 5.0 * step as f64),
        pressure_hpa: Some(1005.0 - 4.0 * step as f64),
        status: None,
    };
    let track: Vec<Fix> = [0, 1, 2, 3, 4, 5, 12].map(fix).into();
    let of_a_storm = |element, value| {
        let event = WeatherEvent { track: track.clone(), ..WeatherEvent::default() };
        highest("a cyclone's own track", element, value).claim(|claim| claim.event = Some(event))
    };
    let mut with_files =
        highest("best tracks", "cyclone_wind", 46.0).claim(|claim| claim.event = Some(WeatherEvent::default()));
    with_files.inputs.track_files = vec![
        DecodedTrackFile { fixes: track.clone(), ..Default::default() },
        DecodedTrackFile { refusal: Some("it has no storm".into()), ..Default::default() },
    ];
    vec![
        of_a_storm("cyclone_duration", 1.0),
        of_a_storm("cyclone_track", 300.0),
        of_a_storm("cyclone_wind", 60.0),
        of_a_storm("cyclone_deepening", 16.0).over("PT24H"),
        of_a_storm("sea_level_pressure", 957.0).lowest(),
        of_a_storm("cyclone_eye", 40.0),
        with_files,
        of_a_storm("cyclone_wind", 46.0).observed(|observed| observed.on = "1950".into()),
    ]
}

fn days() -> Vec<FrozenCase> {
    let marked = |name, mark: fn(Measurement<'static>) -> Measurement<'static>| {
        heat(name, 35.0)
            .series([maxima(1, 1), vec![mark(Measurement::new(HERE, day(0), TemperatureMax, 35.0))]].concat())
    };
    let page = |step: i64| 35.0 + (step * step * 7 % 41) as f64 / 10.0;
    let copies = (-8..=8)
        .flat_map(|step| [step, step + 31].map(|at| Measurement::new(HERE, day(at), TemperatureMax, page(step))));

    let mut cases = vec![
        heat("an ordinary day", 34.0).series([maxima(6, 6), summers(TemperatureMin, 20.0, 1, 1)].concat()),
        heat("a cold night", 12.0).lowest().series(summers(TemperatureMin, 20.0, 6, 6)),
        heat("only means", 36.0).series(summers(Temperature, 30.0, 1, 1)),
        heat("a page keyed in twice", page(0)).series(maxima(1, 1).into_iter().chain(copies).collect()),
        marked("a failed check", |value| value.failing(Some('S'))),
        marked("a suspect value", |value| value.flagged(Some(Flag::Suspect))),
        marked("an estimate", |value| value.flagged(Some(Flag::Estimated))),
        marked("three days", |value| value.over(Span::hours(72))),
        marked("several days", |value| value.over(Span::Unstated)),
    ];
    let slips = [("swapped digits", 53.0), ("Fahrenheit", 95.0), ("a lost sign", -35.0), ("a lost point", 350.0)];
    cases.extend(slips.map(|(name, value)| heat(name, value).series(maxima(6, 6))));
    cases
}

fn own_series() -> Vec<FrozenCase> {
    let days = |element, values: &[(i64, f64)]| -> Values {
        values.iter().map(|&(step, value)| Measurement::new(HERE, day(step), element, value)).collect()
    };
    vec![
        heat("one digit of the series", 46.2).series(days(TemperatureMax, &[(0, 41.2)])),
        heat("two digits of the series", 42.1).series(days(TemperatureMax, &[(0, 41.2)])),
        heat("the sign of the series", 4.2).series(days(TemperatureMax, &[(0, -4.2)])),
        heat("the unit of the series", 50.0).series(days(TemperatureMax, &[(0, 10.0)])),
        heat("the day before the series ends", 44.0).series(days(TemperatureMax, &[(-1, 44.0)])),
        highest("ten times the series", "precipitation", 470.0).over("PT24H").series(days(Precipitation, &[(0, 47.0)])),
        highest("parts of two days", "precipitation", 60.0)
            .over("PT24H")
            .series(days(Precipitation, &[(0, 47.0), (1, 20.0)])),
    ]
}

fn minutes() -> Vec<FrozenCase> {
    let reading = |at: i64| {
        let value = 45.0 - ((at - 840) as f64 / 200.0).powi(2) + noise(at) / 5.0;
        Measurement::new(HERE, minute(at), Temperature, (value * 10.0).round() / 10.0)
    };
    let with_a_bump = |station: &'static str, bump: f64| -> Values {
        let bumped = |at: i64| {
            Measurement::new(station, minute(at), Temperature, reading(at).value + if at == 841 { bump } else { 0.0 })
        };
        (1..1440).step_by(10).map(bumped).collect()
    };
    vec![
        heat("an excursion", 51.0).series(with_a_bump(HERE, 6.0)),
        heat("an unshared excursion", 51.0).series([with_a_bump(HERE, 6.0), with_a_bump("N1", 0.0)].concat()),
        heat("a shared excursion", 51.0).series([with_a_bump(HERE, 6.0), with_a_bump("N1", 4.0)].concat()),
        heat("an excursion that only the attached neighbours share", 51.0)
            .series([with_a_bump(HERE, 6.0), with_a_bump("N1", 4.0)].concat())
            .network(Slice::default(), maxima(6, 1)),
        heat("every ten minutes", 45.1).series((1..1440).step_by(10).map(reading).collect()),
        heat("every hour", 49.0).series((1..1440).step_by(60).map(reading).collect()),
        heat("a lone peak", 45.0).series([1, 2, 3, 4, 840].map(reading).into()),
    ]
}

fn rain() -> Vec<FrozenCase> {
    let rain = |name, value, duration| highest(name, "precipitation", value).over(duration);
    let hourly = |hours: &mut dyn Iterator<Item = i64>| -> Values {
        let hour = |at: i64| Measurement::new(HERE, minute(at * 60 + 60), Precipitation, 10.0).over(Span::hours(1));
        hours
            .map(hour)
            .chain(summers(Precipitation, 80.0, 6, 1).into_iter().filter(|value| value.station != HERE))
            .collect()
    };
    vec![
        rain("a day's rain", 240.0, "PT24H").series(hourly(&mut (0..24))),
        rain("rain after a missing day", 80.0, "PT24H")
            .series(summers(Precipitation, 8.0, 1, 1).into_iter().filter(|value| value.time != day(-1)).collect()),
        rain("two days' rain", 480.0, "PT48H").series(hourly(&mut (-24..72))),
        rain("two days with a gap", 480.0, "PT48H")
            .series(hourly(&mut (0..48).filter(|hour| !(20..30).contains(hour)))),
        rain("a little more than two days", 488.0, "PT48H").series(hourly(&mut (-24..72))),
        rain("ten minutes", 60.0, "PT10M").series(hourly(&mut (0..24))),
        rain("two days with no series", 480.0, "PT48H"),
        rain("the driest year", 0.0, "P12M").lowest(),
    ]
}

fn wind_and_pressure() -> Vec<FrozenCase> {
    let gust = |name, value| highest(name, "wind_gust", value);
    let pressure =
        |name| highest(name, "sea_level_pressure", 1084.0).station(|station| station.elevation_m = Some(1700.0));
    let barograph =
        (0..24).map(|hour| Measurement::new(HERE, minute(hour * 60), SeaLevelPressure, 1000.0 - hour as f64));
    let reduction = Reduction { station_pressure_hpa: Some(850.0), temperature_c: Some(-40.0), ..Reduction::default() };
    vec![
        gust("a weak gust", 20.0)
            .claim(|claim| claim.synoptic = Some(Situation { wind_speed: Some(12.0), ..Default::default() })),
        gust("knots or km/h", 50.0).series(summers(WindGust, 12.0, 6, 6)),
        gust("a storm", 60.0).series(barograph.collect()),
        pressure("a reduced pressure").claim(|claim| claim.reduction = Some(reduction)),
        pressure("a pressure alone").series(summers(SeaLevelPressure, 1070.0, 6, 1)),
    ]
}

fn files() -> Vec<FrozenCase> {
    let unknown = |name, stations: Vec<DecodedStation>| {
        let values = maxima(1, 1).into_iter().map(|mut value| {
            value.station = "4711";
            value
        });
        heat(name, 35.0).series_of(stations, values.collect())
    };
    let namesake = DecodedStation { name: "Here Airport".into(), ..station("4711", 1) };

    let mut mixed = heat("files of every sort", 35.0);
    let assumed_units = vec![AssumedUnit { element: "temperature_max".into(), unit: "°C".into() }];
    mixed.inputs.series_files = vec![
        DecodedSeriesFile { refusal: Some("notes.txt: it has no date".into()), ..Default::default() },
        DecodedSeriesFile {
            name: "bare.csv".into(),
            notes: vec!["a note".into()],
            assumed_units,
            ..Default::default()
        },
    ];
    mixed.inputs.station_lists =
        vec![DecodedStationList { code_page_warning: Some("a guess".into()), ..Default::default() }];

    let elsewhere = |west: Option<f64>| {
        let extent = GridExtent { south: -10.0, north: 2.5, west, east: west.map(|west| west + 5.0) };
        DecodedGrids { other_place: Some(extent), ..DecodedGrids::default() }
    };
    let other_time = Some(GridTimes { first: "2019-01-01".into(), last: "2019-01-02".into() });
    vec![
        mixed
            .grids(elsewhere(Some(-3.0)))
            .grids(elsewhere(None))
            .grids(DecodedGrids { other_time, ..Default::default() }),
        unknown("a series at the same place", vec![station("4711", 0)]),
        unknown("a series of the same name", vec![namesake]),
        unknown("a series with the same value", Vec::new())
            .observed(|observed| observed.value = maxima(1, 1)[24].value),
        unknown("a series of another station", Vec::new()).observed(|observed| observed.value = 50.0),
    ]
}

fn network() -> Vec<FrozenCase> {
    let station = |by: Likeness| MatchedStation {
        id: HERE.into(),
        by: by.into(),
        kilometres: 0.4,
        elevation_m: Some(100.0),
        ..Default::default()
    };
    let credits = vec![
        Credit { source: "A service".into(), licence: "CC0".into(), ..Credit::default() },
        Credit { source: "Another".into(), assumed: vec!["°C for temperature_max".into()], ..Credit::default() },
    ];
    let matched = |by| Slice { station: Some(station(by)), credits: credits.clone(), ..Slice::default() };
    let out_of_reach = Slice { namesake: Some(station(Likeness::Identifier)), ..Slice::default() };
    vec![
        heat("the network alone", 35.0).network(matched(Likeness::Identifier), maxima(6, 6)),
        heat("series that agree", 35.0).series(maxima(3, 1)).network(matched(Likeness::Position), maxima(6, 1)),
        heat("series that differ", 45.0)
            .series(summers(TemperatureMax, 45.0, 1, 1))
            .network(Slice { restricted: true, shortened: true, ..matched(Likeness::Name) }, maxima(6, 1)),
        heat("a station that the network lacks", 35.0).network(Slice::default(), maxima(6, 1)),
        FrozenCase { slice: Some(out_of_reach), ..heat("no station within reach", 35.0) },
    ]
}

fn reanalysis() -> Vec<FrozenCase> {
    let surface = |days: std::ops::Range<i64>| -> Vec<Sample> {
        let at =
            |hour: i64| sample(Quantity::Surface(Temperature), hour, 40.0 - (hour.rem_euclid(24) - 13).abs() as f64);
        (days.start * 24 + 1..days.end * 24).step_by(3).map(at).collect()
    };
    let ground = vec![sample(Quantity::Orography, 0, 300.0)];
    let aloft = vec![
        sample(Quantity::Temperature(Level::Hpa850), 12, 28.0),
        sample(Quantity::Height(Level::Hpa850), 12, 1500.0),
    ];
    let layer = vec![
        sample(Quantity::Height(Level::Hpa500), 12, 5900.0),
        sample(Quantity::Surface(SeaLevelPressure), 12, 1000.0),
    ];
    let coarse = surface(0..1).into_iter().map(|sample| Sample { spacing: 2.5, ..sample }).collect();
    vec![
        heat("a usual difference", 36.0).series(maxima(1, 1)).samples([surface(-6..1), aloft.clone()].concat()),
        heat("a difference in height", 42.0).samples([surface(0..1), ground.clone(), layer.clone()].concat()),
        heat("an unknown height", 42.0).station(|station| station.elevation_m = None).samples(surface(0..1)),
        heat("a coarse grid", 42.0).samples(coarse),
        heat("a pool of cold air", 10.0).lowest().samples([surface(0..1), ground, aloft].concat()),
        heat("fields of other days", 42.0).samples(surface(-3..-1)),
        heat("no field of temperature", 42.0).samples(layer.clone()),
        highest("rain in a grid", "precipitation", 100.0).over("PT24H").samples(layer),
    ]
}

fn radiation() -> Vec<FrozenCase> {
    let exposed = |shield: Shield, ventilation: Ventilation, surface: Surface| {
        let (shield_kind, ventilation, surface) = (Some(shield.into()), Some(ventilation.into()), Some(surface.into()));
        heat("an exposure", 45.0).instrument(Instrument { shield_kind, ventilation, surface, ..Instrument::default() })
    };
    let fit = ShieldFit { c0: Some(0.1), c1: Some(500.0), residual_deviation: Some(0.1), largest_forcing: Some(0.001) };
    let calm_and_clear = Situation { wind_speed: Some(1.0), solar_radiation: Some(900.0), ..Situation::default() };
    let logged = [(WindSpeed, 2.0), (SolarRadiation, 700.0)];
    vec![
        exposed(Shield::Screen, Ventilation::Natural, Surface::Grass),
        exposed(Shield::Multiplate, Ventilation::Natural, Surface::Snow),
        exposed(Shield::Multiplate, Ventilation::Forced, Surface::Ice),
        exposed(Shield::Improvised, Ventilation::Natural, Surface::Bare),
        exposed(Shield::Screen, Ventilation::None, Surface::Water),
        heat("a shield's own fit", 45.0)
            .instrument(Instrument { shield_fit: Some(fit), ..Instrument::default() })
            .claim(|claim| claim.synoptic = Some(calm_and_clear)),
        heat("a log of the sun and the wind", 45.0)
            .accompanied_by(logged.map(|(element, value)| Measurement::new(HERE, minute(840), element, value)).into()),
        heat("a dead pyranometer and a gusty wind", 45.0).accompanied_by(vec![
            Measurement::new(HERE, minute(840), SolarRadiation, 0.0),
            Measurement::new(HERE, minute(840), WindSpeed, 1.0),
            Measurement::new(HERE, minute(850), WindSpeed, 4.0),
        ]),
        heat("sunshine at midnight", 45.0)
            .claim(|claim| claim.observed_at = minute(1400).to_string())
            .claim(|claim| claim.synoptic = Some(Situation { solar_radiation: Some(900.0), ..Situation::default() })),
        heat("a warm night", 45.0).claim(|claim| claim.observed_at = minute(1400).to_string()),
    ]
}
