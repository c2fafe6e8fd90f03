//! The fields of a claim: those that its element needs, and any other that already has a value.

use super::form::{Field, Form, Options, countries, options, plain_options};
use catalogue::Definition;
use climatology::Element;
use contracts::Means;
use maud::{Markup, html};
use presentation::words;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    Station,
    Event,
}

pub(super) struct ClaimFields<'f> {
    pub(super) form: &'f Form<'f>,
    /// Where the claim is within the request.
    pub(super) prefix: &'f str,
    pub(super) element: &'f Definition,
    pub(super) subject: Subject,
}

impl ClaimFields<'_> {
    pub(super) fn all(&self) -> Markup {
        let is_at_a_station = self.subject == Subject::Station;
        let has_series = is_at_a_station && self.element.has_series();
        let is_reduced = is_at_a_station && self.is(Element::SeaLevelPressure);
        html! {
            (self.observation())
            @if is_at_a_station { (self.station()) } @else { (self.event()) }
            @if is_at_a_station || self.has("instrument.") { (self.instrument()) }
            @if is_reduced { (self.reduction()) }
            @if has_series || self.has("neighbours.") { (self.neighbours()) }
            @if has_series || self.has("synoptic.") { (self.situation()) }
        }
    }

    fn name(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    fn has(&self, name: &str) -> bool {
        self.form.has(&self.name(name))
    }

    fn is(&self, element: Element) -> bool {
        self.element.measured() == Some(element)
    }

    fn is_temperature(&self) -> bool {
        self.element.measured().is_some_and(Element::is_temperature)
    }

    fn text(&self, name: &str, label: &str) -> Field<'_> {
        self.form.text(&self.name(name), label)
    }

    fn select(&self, name: &str, label: &str, options: Options) -> Field<'_> {
        self.form.select(&self.name(name), label, options)
    }

    /// There is nothing to ask where there is only one.
    fn choice(&self, name: &str, label: &str, options: Options) -> Markup {
        let given = self.form.value(&self.name(name));
        match &options[..] {
            [(only, _)] if given.is_empty() || given == only => {
                html! { input type="hidden" name=(self.name(name)) value=(only); }
            }
            _ => html! { (self.select(name, label, options).required()) },
        }
    }

    fn observation(&self) -> Markup {
        let element = self.element;
        let extremes = element.extremes.iter().map(|name| (name.clone(), words::capitalised(name))).collect();
        let qualifiers = element.qualifiers.iter().map(|name| (name.clone(), words::qualifier(name))).collect();
        let durations: Vec<String> = element.durations.iter().map(|iso| words::duration(iso)).collect();
        let durations = if element.any_duration {
            "As you would say it: 10 minutes, 48 hours, 12 months.".into()
        } else {
            format!("One of: {}.", durations.join(", "))
        };
        let value = if element.other_units.is_empty() { format!("Value ({})", element.unit) } else { "Value".into() };
        let when = match self.subject {
            Subject::Event => "Its start: 2016-07-21 15:00, a date or a month.",
            Subject::Station if element.has_durations() => "The end of the period: 2016-07-21 15:00, or the day.",
            Subject::Station => "2016-07-21 15:00, or the date alone.",
        };
        html! { fieldset { legend { "The observation" }
            input type="hidden" name=(self.name("element")) value=(element.name);
            (self.choice("extreme", "Extreme", extremes))
            (self.text("value", &value).hint("Exactly as it was read.").required())
            (self.choice("unit", "Unit", plain_options(element.scales().map(|scale| scale.symbol))))
            @if element.has_durations() { (self.text("duration", "Duration").hint(durations).required()) }
            @if !element.qualifiers.is_empty() {
                (self.select("qualifier", "Qualifier", qualifiers).hint("Each has categories of its own."))
            }
            (self.text("observed_at", "When").hint(when).required())
            (self.form.zone())
            @if !element.has_series() || self.has("expanded_uncertainty") {
                (self.text("expanded_uncertainty", "Uncertainty").hint("At about 95 %, in the same unit."))
            }
            (self.select("observed_by", "Observed by", options::<Means>()))
            (self.text("kept_since", "Such records are kept since").hint("A year."))
            (self.text("source", "Source").hint("A publication or an address."))
            (self.form.area(&self.name("description"), "Description").hint("It is published if the record is."))
            (self.form.check(&self.name("synthetic"), "This case is made up, for teaching or testing"))
        } }
    }

    fn event(&self) -> Markup {
        html! { fieldset { legend { "The event" }
            (self.text("event.name", "Name of the event").required())
            (self.text("event.ended_at", "Its end").hint("A time, a date or a month."))
            (self.select("event.country", "Country", countries()).hint("None at sea."))
            p.wide { small {
                "Give its place, or the places of its track in order. South and west are negative. Saving a draft \
                 gives more rows."
            } }
            @for row in 0..(self.form.rows(&self.name("event.track")) + 2).clamp(3, 100) { .row.wide {
                (self.text(&format!("event.track.{row}.latitude"), &format!("Latitude {}", row + 1)))
                (self.text(&format!("event.track.{row}.longitude"), &format!("Longitude {}", row + 1)))
            } }
        } }
    }

    fn station(&self) -> Markup {
        let regions = (1..=6).map(|number| (number.to_string(), words::region(&format!("ra-{number}")))).collect();
        html! { fieldset { legend { "The station" }
            (self.text("station.name", "Station name").required())
            (self.select("station.country", "Country", countries()).hint("None at sea."))
            (self.text("station.latitude", "Latitude").hint("In degrees; south is negative.").required())
            (self.text("station.longitude", "Longitude").hint("In degrees; west is negative.").required())
            (self.text("station.elevation_m", "Elevation (m)")) (self.text("station.wmo_id", "WMO number"))
            (self.text("station.wigos_id", "WIGOS identifier"))
            (self.select("station.wmo_region", "WMO Region", regions))
            (self.text("station.opened_on", "Opened").hint("A year is enough."))
            (self.text("station.closed_on", "Closed"))
            @if self.element.has_series() || self.has("station.siting_class") {
                (self.select("station.siting_class", "Siting class", plain_options(1..=5)))
            }
        } }
    }

    fn instrument(&self) -> Markup {
        let is_measured = self.element.measured().is_some();
        let has_height = self.is_temperature() || self.is(Element::WindGust) || self.is(Element::Precipitation);
        let fields = [
            (true, "model", "Make and model"),
            (true, "serial", "Serial number"),
            (is_measured, "range_low", "Range, from"),
            (is_measured, "range_high", "Range, to"),
            (is_measured, "resolution", "Resolution"),
            (has_height, "height_m", "Height above ground (m)"),
            (self.is_temperature(), "shield", "Shield or screen"),
            (is_measured, "logger", "Logger"),
            (self.is_temperature(), "current_ma", "Measuring current (mA)"),
            (is_measured, "in_service_from", "In service from"),
            (is_measured, "in_service_until", "In service until"),
            (is_measured, "certificate", "Calibration certificate"),
            (is_measured, "calibrated_on", "Calibrated on"),
            (is_measured, "certificate_valid_until", "Certificate valid until"),
        ];
        html! { fieldset { legend { "The instrument" }
            @if is_measured { p.wide { small { "The range and the resolution are in the unit of the reading." } } }
            @for (needed, name, label) in fields {
                @let name = format!("instrument.{name}");
                @if needed || self.has(&name) { (self.text(&name, label)) }
            }
            @if self.is(Element::Precipitation) {
                (self.text("intensity_mm_h", "Intensity (mm/h)")
                    .hint("For a tipping bucket: the rate at which most fell."))
            }
        } }
    }

    fn reduction(&self) -> Markup {
        html! { fieldset { legend { "The reduction to sea level" }
            (self.text("reduction.station_pressure_hpa", "Station pressure (hPa)"))
            (self.text("reduction.temperature_c", "Air temperature (°C)"))
            (self.text("reduction.vapour_pressure_hpa", "Vapour pressure (hPa)"))
            (self.text("reduction.height_gpm", "Barometer's height (gpm)").hint("By default, from the elevation."))
        } }
    }

    fn neighbours(&self) -> Markup {
        html! { fieldset { legend { "Neighbouring stations on the day" }
            p.wide {
                small { "Whole series tell more: attach them once the case is filed. Saving a draft gives more rows." }
            }
            @for row in 0..(self.form.rows(&self.name("neighbours")) + 2).clamp(3, 100) { .row.wide {
                (self.text(&format!("neighbours.{row}.name"), &format!("Neighbour {}", row + 1)))
                (self.text(&format!("neighbours.{row}.value"), "Its value"))
                (self.text(&format!("neighbours.{row}.elevation_m"), "Its elevation (m)"))
                (self.text(&format!("neighbours.{row}.note"), "Note"))
            } }
        } }
    }

    fn situation(&self) -> Markup {
        html! { fieldset { legend { "The synoptic situation" }
            (self.text("synoptic.pressure_hpa", "Pressure (hPa)")) (self.text("synoptic.wind_speed", "Mean wind (m/s)"))
            (self.text("synoptic.relative_humidity", "Relative humidity (%)"))
            (self.text("synoptic.dew_point", "Dew point (°C)"))
            (self.text("synoptic.height_500_hpa", "500 hPa height (gpm)"))
            (self.form.area(&self.name("synoptic.description"), "The situation in words"))
        } }
    }
}
