//! What earlier releases offered and something else has replaced. Each is re-exported at the path that it had.
#![allow(deprecated)]

pub(crate) mod certificate {
    use crate::certificate::read_in_unit;
    use crate::signature::{Authority, Signature};
    use crate::{Dialect, Result, Source};
    use jiff::Timestamp;
    use metrology::certificate::Certificate;

    #[deprecated(note = "use `read_in_unit`, which also gives the signature")]
    pub fn read(source: &Source, dialect: &Dialect, readout: Option<&str>) -> Result<Certificate> {
        Ok(read_in_unit(source, dialect, readout, None, &[], Timestamp::UNIX_EPOCH)?.0)
    }

    #[deprecated(note = "use `read_in_unit`, with no unit")]
    pub fn read_signed(
        source: &Source,
        dialect: &Dialect,
        readout: Option<&str>,
        trusted: &[Authority],
        now: Timestamp,
    ) -> Result<(Certificate, Signature)> {
        read_in_unit(source, dialect, readout, None, trusted, now)
    }
}

pub(crate) mod lists {
    use crate::lists::{Listed, listed_records, read_claims};
    use crate::table::Table;
    use crate::{Dialect, Result, Source};
    use climatology::screening::Claim;
    use climatology::{Element, Extreme, Unit};

    /// Does not look at a column `duration`, so it takes a table in which that is at fault.
    #[deprecated(note = "use `claims_over`, which also gives each claim's duration")]
    pub fn claims(source: &Source, dialect: &Dialect) -> Result<Vec<Claim>> {
        read_claims(Table::open(source, dialect)?, |claim, _| Ok(claim))
    }

    /// A record of one of the elements that [`Element`] has. [`Listed`] holds any.
    #[derive(Debug, Clone, PartialEq)]
    #[non_exhaustive]
    #[deprecated(note = "use `Listed`, which holds a record of any element")]
    pub struct Inherited {
        pub line: u64,
        pub element: Element,
        pub extreme: Extreme,
        pub duration: String,
        /// In the element's own unit.
        pub value: f64,
        pub expanded_uncertainty: Option<f64>,
        pub observed_on: String,
        pub station: String,
        pub country: String,
        pub latitude: f64,
        pub longitude: f64,
        pub recognised_for: Vec<String>,
        pub decided_on: Option<String>,
        pub revoked_on: Option<String>,
    }

    #[deprecated(note = "use `listed_records`, which reads records of any element")]
    pub fn records(source: &Source) -> Result<Vec<Inherited>> {
        let inherited = |row: Listed| {
            let fault = |column: &str, cause| source.error_at(row.line, format!("column \"{column}\": {cause}"));
            let element: Element = row.element.parse().map_err(|cause| fault("element", cause))?;
            let unit = row.unit.parse().and_then(|unit: Unit| unit.measuring(element));
            let unit = unit.map_err(|cause| fault("unit", cause))?;
            Ok(Inherited {
                line: row.line,
                element: element.ranked_as(row.extreme),
                extreme: row.extreme,
                duration: row.duration,
                value: unit.convert(row.value, element.unit()),
                expanded_uncertainty: row.expanded_uncertainty.map(|u| unit.convert_difference(u, element.unit())),
                observed_on: row.observed_on,
                station: row.station,
                country: row.country,
                latitude: row.latitude,
                longitude: row.longitude,
                recognised_for: row.recognised_for,
                decided_on: row.decided_on,
                revoked_on: row.revoked_on,
            })
        };
        listed_records(source)?.into_iter().map(inherited).collect()
    }
}

pub(crate) mod observations {
    use crate::observations::{Account, Options, read_details};
    use crate::{Result, Source};
    use climatology::series::Observation;

    #[deprecated(note = "use `read_details`, with `Options::periods_hidden` to leave out the same values")]
    pub fn read(sources: &[Source], options: &Options, mut sink: impl FnMut(Observation)) -> Result<Vec<Account>> {
        let options = Options { periods_hidden: true, ..options.clone() };
        read_details(sources, &options, |measurement| sink(measurement.into()))
    }
}

#[cfg(test)]
mod tests {
    use crate::signature::Status;
    use crate::{Dialect, Source, certificate, lists, observations};
    use climatology::Element;

    #[test]
    fn a_certificate_is_read_with_or_without_its_signature() {
        let source = Source::memory("synthetic", "reference,indication,U\n49.8,50,0.1\n");
        let plain = certificate::read(&source, &Dialect::default(), None).unwrap();
        let (signed, signature) =
            certificate::read_signed(&source, &Dialect::default(), None, &[], jiff::Timestamp::UNIX_EPOCH).unwrap();
        assert_eq!((plain.points[0].reference, signed.points[0].reference), (49.8, 49.8));
        assert_eq!(signature.status, Status::None);
    }

    #[test]
    fn claims_are_read_whatever_their_duration_says() {
        let source = Source::memory("synthetic", "station,date,element,value,duration\nA,2020-01-13,TMAX,41,long\n");
        assert_eq!(lists::claims(&source, &Dialect::default()).unwrap()[0].value, 41.0);
        assert!(lists::claims_over(&source, &Dialect::default()).is_err());
    }

    #[test]
    fn a_record_comes_in_its_elements_own_unit() {
        let read = |element: &str| {
            let titles = "element,extreme,value,unit,observed_on,station,recognised_for,latitude,longitude";
            lists::records(&Source::memory(
                "synthetic",
                format!("{titles}\n{element},highest,122,°F,1990,A,world,1,2\n"),
            ))
        };
        let record = &read("temperature_max").unwrap()[0];
        assert_eq!(record.element.unit(), Element::TemperatureMax.unit());
        assert!((record.value - 50.0).abs() < 1e-9);
        assert!(read("hail").unwrap_err().cause.starts_with("column \"element\""));
    }

    #[test]
    fn observations_over_several_days_are_left_out() {
        let source = Source::memory("synthetic.csv", "date,rain,days\n2020-01-03,30,3\n2020-01-04,2,1\n");
        let mut values = Vec::new();
        observations::read(&[source], &Default::default(), |observation| values.push(observation.value)).unwrap();
        assert_eq!(values, [2.0]);
    }
}
