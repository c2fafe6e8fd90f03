//! A claim among the days and the stations around it.

use crate::Figure;
use crate::chart::{Chart, NEIGHBOURS, Range};
use crate::map::regional;
use climatology::screening::{Claim, Prediction, Screening, Track};
use contracts::{Marker, Tone};
use phrasebook::{Phrase, phrase};

fn name(track: &Track) -> Phrase {
    match &track.site {
        Some(site) => Phrase::verbatim(if site.name.is_empty() { &site.id } else { &site.name }),
        None => phrase!("plot-station"),
    }
}

/// Those of the three plots that the data allow.
pub fn figures(claim: &Claim, screening: &Screening) -> Vec<Figure> {
    let predicted = screening.prediction.as_ref().map(|prediction| predicted(claim, prediction));
    [days(claim, &screening.tracks), anomalies(claim, &screening.tracks), predicted].into_iter().flatten().collect()
}

fn predicted(claim: &Claim, prediction: &Prediction) -> Figure {
    let days = &prediction.nearest_days;
    let Range(left, right) = Range::around(days.iter().map(|day| day.0).chain([prediction.value]));
    // With room for the claim's number.
    let across = Range(left, right + (right - left) / 12.0);
    let upwards =
        Range::around(days.iter().map(|day| day.1).chain([claim.value, prediction.limit, across.0, across.1]));
    let mut chart = Chart::new(across.titled(phrase!("plot-predicted")), upwards.titled(Phrase::verbatim("°C")));
    chart.line([across.0, across.1].map(|value| Some((value, value))), Tone::Guide, 1.5);
    chart.dots(days.iter().copied(), Tone::Subject, 1.6);
    let width = (across.1 - across.0) / 40.0;
    chart.line([-width, width].map(|step| Some((prediction.value + step, prediction.limit))), Tone::Result, 3.0);
    chart.reading(prediction.value, claim.value);
    chart.key(phrase!("plot-other-days"), Tone::Subject);
    chart.key(phrase!("plot-claim"), Tone::Alert);
    chart.key(phrase!("plot-limit"), Tone::Result);
    chart.finish("prediction", phrase!("plot-prediction", shown = days.len(), days = prediction.days))
}

fn days(claim: &Claim, tracks: &[Track]) -> Option<Figure> {
    let values = || tracks.iter().flat_map(|track| track.values.iter().chain([&track.recorded]).flatten().copied());
    let (own, neighbours) = tracks.split_first().filter(|_| values().count() > 1)?;
    let mut chart = Chart::new(
        Range(-10.5, 10.5).titled(phrase!("plot-days-from", date = claim.when.date.to_string())),
        Range::around(values()).titled(Phrase::verbatim(claim.element.unit().symbol())),
    );
    let points = |track: &Track| {
        // The line is the series, and the claim stands beside it where the two differ.
        let on = |day: i32, value: Option<f64>| if day == 0 { track.recorded.or(value) } else { value };
        (-10..).zip(&track.values).map(|(day, &value)| Some((f64::from(day), on(day, value)?))).collect::<Vec<_>>()
    };
    chart.key(name(own), Tone::Subject);
    for (track, tone) in neighbours.iter().zip(NEIGHBOURS) {
        chart.line(points(track), tone, 1.5);
        chart.key(name(track), tone);
    }
    chart.line(points(own), Tone::Subject, 2.5);
    chart.reading(0.0, claim.value);
    let title = if neighbours.is_empty() { phrase!("plot-days") } else { phrase!("plot-days-with-neighbours") };
    Some(chart.finish("days", title))
}

fn anomalies(claim: &Claim, tracks: &[Track]) -> Option<Figure> {
    let marker = |(at, track): (usize, &Track)| {
        let site = track.site.as_ref()?;
        let anomaly = track.anomaly?;
        let rounded = (anomaly * 10.0).round() / 10.0;
        let label = if rounded < 0.0 {
            phrase!("plot-below-usual", station = name(track), by = rounded.abs())
        } else {
            phrase!("plot-above-usual", station = name(track), by = rounded.abs())
        };
        Some(Marker {
            latitude: site.latitude,
            longitude: site.longitude,
            label: Some(label),
            weight: anomaly,
            emphasised: at == 0,
            link: None,
        })
    };
    let markers: Vec<Marker> = tracks.iter().enumerate().filter_map(marker).collect();
    let title = phrase!("plot-anomalies", unit = claim.element.unit().symbol());
    (markers.len() > 1).then(|| regional(title, markers, 1.0))
}
