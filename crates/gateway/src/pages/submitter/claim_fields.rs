//! The fields of a claim: those that its element needs, and any other that already has a value.

use super::element::Subject;
use crate::pages::forms::{Control, carried_fixes};
use crate::pages::prelude::*;
use catalogue::Definition;
use climatology::Element;
use contracts::names::Field;
use contracts::{
    Claim, Fix, Instrument, Means, Neighbour, Reduction, Shield, ShieldFit, Situation, Station, Surface, Ventilation,
    WeatherEvent,
};

pub(super) struct ClaimFields<'f, R> {
    pub(super) form: &'f Form<'f, R>,
    /// Where the claim is within the request.
    pub(super) claim: Field<R, Claim>,
    pub(super) element: &'f Definition,
    pub(super) subject: Subject,
}

impl<R> ClaimFields<'_, R> {
    pub(super) fn all(&self) -> Markup {
        let is_at_a_station = self.subject == Subject::Station;
        let has_series = is_at_a_station && self.element.has_series();
        html! {
            (self.observation())
            @if is_at_a_station { (self.station()) } @else { (self.event()) }
            @if is_at_a_station || self.has(Claim::INSTRUMENT) { (self.instrument()) }
            @if is_at_a_station && self.is_a_temperature() { (self.exposure()) }
            @if is_at_a_station && self.is(Element::SeaLevelPressure) { (self.reduction()) }
            @if has_series || self.has(Claim::NEIGHBOURS) { (self.neighbours()) }
            @if has_series || self.has(Claim::SYNOPTIC) { (self.situation()) }
        }
    }

    fn has<V>(&self, field: Field<Claim, V>) -> bool {
        self.form.has(&self.claim.and(field))
    }

    fn is(&self, element: Element) -> bool {
        self.element.measured() == Some(element)
    }

    fn is_a_temperature(&self) -> bool {
        self.element.measured().is_some_and(Element::is_temperature)
    }

    fn text(&self, field: Field<Claim>, label: Phrase) -> Control<'_> {
        self.form.text(self.claim.and(field), label)
    }

    fn area(&self, field: Field<Claim>, label: Phrase) -> Control<'_> {
        self.form.area(self.claim.and(field), label)
    }

    fn select(&self, field: Field<Claim>, label: Phrase, options: Options) -> Control<'_> {
        self.form.select(self.claim.and(field), label, options)
    }

    /// There is nothing to ask where there is only one.
    fn choice(&self, field: Field<Claim>, label: Phrase, options: Options) -> Markup {
        let field = self.claim.and(field);
        let given = self.form.value(&field);
        match &options[..] {
            [(only, _)] if given.is_empty() || given == only => self.form.fixed(field, only),
            _ => html! { (self.form.select(field, label, options).required()) },
        }
    }

    fn duration_hint(&self) -> Phrase {
        if self.element.any_duration {
            return phrase!("page-claim-any-duration");
        }
        let durations = Phrase::commas(self.element.durations.iter().map(|iso| Phrase::verbatim(words::duration(iso))));
        phrase!("page-claim-durations", durations)
    }

    fn observation(&self) -> Markup {
        let element = self.element;
        let extremes = element.extremes.iter().map(|name| (name.clone(), words::extreme(name))).collect();
        let qualifiers = element.qualifiers.iter().map(|name| (name.clone(), words::qualifier(name))).collect();
        let units = element.scales().map(|scale| (scale.symbol.clone(), words::unit(&scale.symbol))).collect();
        let value = if element.other_units.is_empty() {
            phrase!("page-claim-value-in", unit = words::unit(&element.unit))
        } else {
            phrase!("page-claim-value")
        };
        let when = match self.subject {
            Subject::Event => phrase!("page-claim-when-event"),
            Subject::Station if element.has_durations() => phrase!("page-claim-when-period"),
            Subject::Station => phrase!("page-claim-when-instant"),
        };
        html! {
            fieldset {
                legend { (phrase!("page-claim-observation")) }
                (self.form.fixed(self.claim.and(Claim::ELEMENT), &element.name))
                (self.choice(Claim::EXTREME, phrase!("page-claim-extreme"), extremes))
                (self.text(Claim::VALUE, value).hint(phrase!("page-claim-value-hint")).required())
                (self.choice(Claim::UNIT, phrase!("page-claim-unit"), units))
                @if element.has_durations() {
                    (self.text(Claim::DURATION, phrase!("page-claim-duration")).hint(self.duration_hint()).required())
                }
                @if !element.qualifiers.is_empty() {
                    (self.select(Claim::QUALIFIER, phrase!("page-claim-qualifier"), qualifiers)
                        .hint(phrase!("page-claim-qualifier-hint")))
                }
                (self.text(Claim::OBSERVED_AT, phrase!("page-claim-when")).hint(when).required())
                (self.form.zone())
                @if !element.has_series() || self.has(Claim::EXPANDED_UNCERTAINTY) {
                    (self.text(Claim::EXPANDED_UNCERTAINTY, phrase!("page-claim-uncertainty"))
                        .hint(phrase!("page-claim-uncertainty-hint")))
                }
                (self.select(Claim::OBSERVED_BY, phrase!("page-claim-observed-by"), choices::of::<Means>()))
                (self.text(Claim::KEPT_SINCE, phrase!("page-claim-kept-since"))
                    .hint(phrase!("page-claim-kept-since-hint")))
                (self.text(Claim::SOURCE, phrase!("page-claim-source")).hint(phrase!("page-claim-source-hint")))
                (self.area(Claim::DESCRIPTION, phrase!("page-claim-description"))
                    .hint(phrase!("page-claim-description-hint")))
                (self.form.check(self.claim.and(Claim::SYNTHETIC), phrase!("page-claim-synthetic")))
            }
        }
    }

    fn event(&self) -> Markup {
        let event = Claim::EVENT;
        html! {
            fieldset {
                legend { (phrase!("page-claim-event")) }
                (self.text(event.and(WeatherEvent::NAME), phrase!("page-claim-event-name")).required())
                (self.text(event.and(WeatherEvent::ENDED_AT), phrase!("page-claim-event-end"))
                    .hint(phrase!("page-claim-event-end-hint")))
                (self.select(event.and(WeatherEvent::COUNTRY), phrase!("page-claim-country"), choices::countries())
                    .hint(phrase!("page-claim-country-hint")))
                (self.track())
            }
        }
    }

    fn track(&self) -> Markup {
        let track = self.claim.and(Claim::EVENT.and(WeatherEvent::TRACK));
        let carried = self.form.carried(&track);
        if let Some(count) = carried_fixes(track.path(), carried) {
            return html! {
                p.wide { (phrase!("page-claim-track-stays", count)) }
                input type="hidden" name=(track.path()) value=(carried);
            };
        }
        html! {
            p.wide { small { (phrase!("page-claim-track")) } }
            @for row in 0..(self.form.rows(&track) + 2).clamp(3, 100) {
                @let (fix, number) = (track.at(row), row + 1);
                .row.wide {
                    (self.form.text(fix.and(Fix::LATITUDE), phrase!("page-claim-fix-latitude", number)))
                    (self.form.text(fix.and(Fix::LONGITUDE), phrase!("page-claim-fix-longitude", number)))
                }
            }
        }
    }

    fn station(&self) -> Markup {
        let station = Claim::STATION;
        let regions = (1..=6).map(|number| (number.to_string(), words::region(&format!("ra-{number}")))).collect();
        html! {
            fieldset {
                legend { (phrase!("page-claim-station")) }
                (self.text(station.and(Station::NAME), phrase!("page-claim-station-name")).required())
                (self.select(station.and(Station::COUNTRY), phrase!("page-claim-country"), choices::countries())
                    .hint(phrase!("page-claim-country-hint")))
                (self.text(station.and(Station::LATITUDE), phrase!("page-claim-latitude"))
                    .hint(phrase!("page-claim-latitude-hint"))
                    .required())
                (self.text(station.and(Station::LONGITUDE), phrase!("page-claim-longitude"))
                    .hint(phrase!("page-claim-longitude-hint"))
                    .required())
                (self.text(station.and(Station::ELEVATION_M), phrase!("page-claim-elevation")))
                (self.text(station.and(Station::WMO_ID), phrase!("page-claim-wmo-number")))
                (self.text(station.and(Station::WIGOS_ID), phrase!("page-claim-wigos-identifier")))
                (self.select(station.and(Station::WMO_REGION), phrase!("page-claim-wmo-region"), regions))
                (self.text(station.and(Station::OPENED_ON), phrase!("page-claim-opened"))
                    .hint(phrase!("page-claim-opened-hint")))
                (self.text(station.and(Station::CLOSED_ON), phrase!("page-claim-closed")))
                @if self.element.has_series() || self.has(station.and(Station::SITING_CLASS)) {
                    (self.select(
                        station.and(Station::SITING_CLASS),
                        phrase!("page-claim-siting-class"),
                        choices::plain(1..=5),
                    ))
                }
            }
        }
    }

    fn instrument(&self) -> Markup {
        let is_measured = self.element.measured().is_some();
        let is_temperature = self.is_a_temperature();
        let has_height = is_temperature || self.is(Element::WindGust) || self.is(Element::Precipitation);
        let fields = [
            (true, Instrument::MODEL, phrase!("page-claim-make-and-model")),
            (true, Instrument::SERIAL, phrase!("page-claim-serial-number")),
            (is_measured, Instrument::RANGE_LOW, phrase!("page-claim-range-from")),
            (is_measured, Instrument::RANGE_HIGH, phrase!("page-claim-range-to")),
            (is_measured, Instrument::RESOLUTION, phrase!("page-claim-resolution")),
            (has_height, Instrument::HEIGHT_M, phrase!("page-claim-height")),
            (is_temperature, Instrument::SHIELD, phrase!("page-claim-shield")),
            (is_measured, Instrument::LOGGER, phrase!("page-claim-logger")),
            (is_temperature, Instrument::CURRENT_MA, phrase!("page-claim-current")),
            (is_measured, Instrument::IN_SERVICE_FROM, phrase!("page-claim-in-service-from")),
            (is_measured, Instrument::IN_SERVICE_UNTIL, phrase!("page-claim-in-service-until")),
            (is_measured, Instrument::CERTIFICATE, phrase!("page-claim-calibration-certificate")),
            (is_measured, Instrument::CALIBRATED_ON, phrase!("page-claim-calibrated-on")),
            (is_measured, Instrument::CERTIFICATE_VALID_UNTIL, phrase!("page-claim-certificate-valid-until")),
        ];
        html! {
            fieldset {
                legend { (phrase!("page-claim-instrument")) }
                @if is_measured { p.wide { small { (phrase!("page-claim-instrument-units")) } } }
                @for (is_needed, field, label) in fields {
                    @let field = self.claim.and(Claim::INSTRUMENT).and(field);
                    @if is_needed || self.form.has(&field) { (self.form.text(field, label)) }
                }
                @if self.is(Element::Precipitation) {
                    (self.text(Claim::INTENSITY_MM_H, phrase!("page-claim-intensity"))
                        .hint(phrase!("page-claim-intensity-hint")))
                }
            }
        }
    }

    fn exposure(&self) -> Markup {
        let of = |field| Claim::INSTRUMENT.and(field);
        let fitted = |field| Claim::INSTRUMENT.and(Instrument::SHIELD_FIT).and(field);
        html! {
            fieldset {
                legend { (phrase!("page-claim-exposure")) }
                (self.select(of(Instrument::SHIELD_KIND), phrase!("page-claim-shield-kind"), choices::of::<Shield>()))
                (self.select(of(Instrument::VENTILATION), phrase!("page-claim-ventilation"), choices::of::<Ventilation>()))
                (self.select(of(Instrument::SURFACE), phrase!("page-claim-surface"), choices::of::<Surface>()))
                p.wide { small { (phrase!("page-claim-shield-fit")) } }
                (self.text(fitted(ShieldFit::C0), phrase!("page-claim-shield-c0")))
                (self.text(fitted(ShieldFit::C1), phrase!("page-claim-shield-c1")))
                (self.text(fitted(ShieldFit::RESIDUAL_DEVIATION), phrase!("page-claim-shield-scatter")))
                (self.text(fitted(ShieldFit::LARGEST_FORCING), phrase!("page-claim-shield-forcing")))
            }
        }
    }

    fn reduction(&self) -> Markup {
        let reduction = Claim::REDUCTION;
        html! {
            fieldset {
                legend { (phrase!("page-claim-reduction")) }
                (self.text(reduction.and(Reduction::STATION_PRESSURE_HPA), phrase!("page-claim-station-pressure")))
                (self.text(reduction.and(Reduction::TEMPERATURE_C), phrase!("page-claim-air-temperature")))
                (self.text(reduction.and(Reduction::VAPOUR_PRESSURE_HPA), phrase!("page-claim-vapour-pressure")))
                (self.text(reduction.and(Reduction::HEIGHT_GPM), phrase!("page-claim-barometer-height"))
                    .hint(phrase!("page-claim-barometer-height-hint")))
            }
        }
    }

    fn neighbours(&self) -> Markup {
        let neighbours = self.claim.and(Claim::NEIGHBOURS);
        html! {
            fieldset {
                legend { (phrase!("page-claim-neighbours")) }
                p.wide { small { (phrase!("page-claim-neighbours-advice")) } }
                @for row in 0..(self.form.rows(&neighbours) + 2).clamp(3, 100) {
                    @let (one, number) = (neighbours.at(row), row + 1);
                    .row.wide {
                        (self.form.text(one.and(Neighbour::NAME), phrase!("page-claim-neighbour", number)))
                        (self.form.text(one.and(Neighbour::VALUE), phrase!("page-claim-neighbour-value")))
                        (self.form.text(one.and(Neighbour::ELEVATION_M), phrase!("page-claim-neighbour-elevation")))
                        (self.form.text(one.and(Neighbour::NOTE), phrase!("page-claim-neighbour-note")))
                    }
                }
            }
        }
    }

    fn situation(&self) -> Markup {
        let synoptic = Claim::SYNOPTIC;
        html! {
            fieldset {
                legend { (phrase!("page-claim-situation")) }
                (self.text(synoptic.and(Situation::PRESSURE_HPA), phrase!("page-claim-pressure")))
                (self.text(synoptic.and(Situation::WIND_SPEED), phrase!("page-claim-wind")))
                @if self.is_a_temperature() || self.has(synoptic.and(Situation::SOLAR_RADIATION)) {
                    (self.text(synoptic.and(Situation::SOLAR_RADIATION), phrase!("page-claim-irradiance")))
                }
                (self.text(synoptic.and(Situation::RELATIVE_HUMIDITY), phrase!("page-claim-humidity")))
                (self.text(synoptic.and(Situation::DEW_POINT), phrase!("page-claim-dew-point")))
                (self.text(synoptic.and(Situation::HEIGHT_500_HPA), phrase!("page-claim-height-500-hpa")))
                (self.area(synoptic.and(Situation::DESCRIPTION), phrase!("page-claim-situation-in-words")))
            }
        }
    }
}
