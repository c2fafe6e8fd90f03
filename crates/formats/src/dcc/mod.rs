//! Digital Calibration Certificates (PTB's DCC, schema 3) of thermometers, barometers and anemometers.

mod signed;
mod units;

use crate::points::{Fallible, StatedPoint, points};
use crate::signature::Intact;
use metrology::Quantity;
use metrology::certificate::{Certificate, Medium, Standard};
use metrology::resistance::CallendarVanDusen;
use roxmltree::{Document, Node, ParsingOptions};
use units::Unit;

const MAX_DEPTH: usize = 64;

fn parse(text: &str) -> Fallible<Document<'_>> {
    if text.contains("<!DOCTYPE") || text.contains("<!ENTITY") {
        return Err("XML with a document type or entities is not accepted; a DCC has none".into());
    }
    if depth(text) > MAX_DEPTH {
        return Err(format!("the XML is nested more than {MAX_DEPTH} deep").into());
    }
    Ok(Document::parse_with_options(text.trim_start(), ParsingOptions { nodes_limit: 500_000, ..Default::default() })?)
}

pub(crate) fn read(text: &str, readout: Option<&str>) -> Fallible<(Certificate, Option<Intact>)> {
    let document = parse(text)?;
    let signature = signed::signature(&document)?;
    let mut certificate = stated(parse(&signed::content(&document))?.root_element(), readout)?;
    let carries = match (&signature, all(document.root_element(), "Signature").next()) {
        (Some(_), _) => "a digital signature, which is intact",
        (None, Some(_)) => "a signature that is no XML signature, and has not been verified",
        (None, None) => "no digital signature",
    };
    certificate.notes.push(format!("The certificate carries {carries}."));
    Ok((certificate, signature))
}

fn stated<'a>(root: Node<'a, 'a>, readout: Option<&str>) -> Fallible<Certificate> {
    if root.tag_name().name() != "digitalCalibrationCertificate"
        || !root.attribute("schemaVersion").is_some_and(|v| v.starts_with("3."))
    {
        return Err("this XML is not a Digital Calibration Certificate of schema 3".into());
    }
    let mut certificate = Certificate::default();
    let earlier = |list: &Node| {
        let status = |node: Node| {
            child(node, "status").map(content).into_iter().chain(node.attribute("refType").map(Into::into))
        };
        list.ancestors()
            .flat_map(status)
            .any(|status: String| status.contains("beforeAdjustment") || status.contains("beforeRepair"))
    };
    let mut before = Vec::new();
    let mut after = Vec::new();
    for list in all(root, "list").filter(|&list| quantity(list, "basic_referenceValue").is_some()) {
        let (quantity, stated) = table(list)?;
        if quantity != certificate.quantity && !(before.is_empty() && after.is_empty()) {
            return Err("the certificate has tables for several quantities".into());
        }
        certificate.quantity = quantity;
        (if earlier(&list) { &mut before } else { &mut after }).push(stated);
    }
    if after.len() != 1 || before.len() > 1 {
        return Err(format!(
            "expected one table of results with a basic_referenceValue, and found {}",
            after.len().max(before.len())
        )
        .into());
    }
    certificate.points = points(&after[0], certificate.quantity, readout, &mut certificate.notes)?;
    certificate.before_adjustment = points(&before.concat(), certificate.quantity, readout, &mut certificate.notes)?;
    certificate.sensor_curve = sensor_curve(root);
    describe(root, &mut certificate)?;
    Ok(certificate)
}

/// An upper bound, found before the parser can recurse.
fn depth(text: &str) -> usize {
    let step = |(depth, deepest): (usize, usize), tag: &str| match tag.as_bytes().first() {
        Some(b'/') => (depth.saturating_sub(1), deepest),
        Some(b'!' | b'?') => (depth, deepest),
        _ if self_closing(tag) => (depth, deepest),
        _ => (depth + 1, deepest.max(depth + 1)),
    };
    // What stands in a comment, a character section or an instruction closes nothing.
    let mut markup = String::new();
    let mut rest = text;
    while let Some(at) = rest.find('<') {
        let skip = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
            .into_iter()
            .find(|(open, _)| rest[at..].starts_with(open));
        markup.push_str(&rest[..at + usize::from(skip.is_none())]);
        rest = skip.map_or(&rest[at + 1..], |(open, close)| {
            rest[at + open.len()..].split_once(close).map_or("", |(_, after)| after)
        });
    }
    (markup + rest).split('<').skip(1).fold((0, 0), step).1
}

fn self_closing(tag: &str) -> bool {
    let mut quote = None;
    let end = tag.find(|c| {
        match (quote, c) {
            (None, '"' | '\'') => quote = Some(c),
            (Some(open), _) if open == c => quote = None,
            _ => {}
        }
        quote.is_none() && c == '>'
    });
    end.is_some_and(|end| tag[..end].ends_with('/'))
}

fn all<'a>(node: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |found| found.tag_name().name() == name)
}

fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|found| found.tag_name().name() == name)
}

fn typed(node: Node, wanted: &str) -> bool {
    node.attribute("refType").is_some_and(|types| types.split_whitespace().any(|found| found == wanted))
}

fn quantity<'a>(list: Node<'a, 'a>, wanted: &str) -> Option<Node<'a, 'a>> {
    list.children().find(|&node| typed(node, wanted))
}

/// A node's text, in English where it has several languages.
fn content(node: Node) -> String {
    let chosen = all(node, "content")
        .find(|found| found.attribute("lang") == Some("en"))
        .or_else(|| all(node, "content").next());
    chosen.unwrap_or(node).text().unwrap_or_default().trim().into()
}

fn first_text(node: Node, names: &[&str]) -> Option<String> {
    node.descendants().find(|found| names.contains(&found.tag_name().name())).map(content)
}

/// The values of a quantity in one unit, with U and k where it has them. A list of one stands for all the rows.
struct Values {
    unit: Unit,
    written: String,
    values: Vec<f64>,
    expanded: Vec<f64>,
    k: Vec<f64>,
}

impl Values {
    fn of(quantity: Node) -> Fallible<Self> {
        let holder = child(quantity, "hybrid").unwrap_or(quantity);
        let mut found = Vec::new();
        for real in holder.children().filter(|node| matches!(node.tag_name().name(), "realListXMLList" | "real")) {
            let numbers = |names: &[&str]| -> Fallible<Vec<f64>> {
                let number = |word: &str| {
                    word.parse()
                        .ok()
                        .filter(|x: &f64| x.is_finite())
                        .ok_or_else(|| format!("{} is not a number", crate::quoted(word)))
                };
                Ok(first_text(real, names)
                    .unwrap_or_default()
                    .split_whitespace()
                    .map(number)
                    .collect::<Result<_, _>>()?)
            };
            let written = first_text(real, &["unitXMLList", "unit"]).unwrap_or_default();
            let first = written.split_whitespace().next().unwrap_or_default();
            if written.split_whitespace().any(|other| other != first) {
                return Err("a list in mixed units is not supported".into());
            }
            found.push(Self {
                unit: units::parse(first)?,
                written: first.into(),
                values: numbers(&["valueXMLList", "value"])?,
                expanded: numbers(&["uncertaintyXMLList", "valueExpandedMUXMLList", "uncertainty", "valueExpandedMU"])?,
                k: numbers(&["coverageFactorXMLList", "coverageFactor"])?,
            });
        }
        Ok(found
            .into_iter()
            .min_by_key(|values| (values.expanded.is_empty(), values.unit != Unit::Celsius))
            .ok_or("a quantity has no D-SI values")?)
    }

    /// What its unit measures, and the size of that in the quantity's own.
    fn measure(&self) -> Fallible<(Quantity, f64)> {
        match self.unit {
            Unit::Celsius => Ok((Quantity::Temperature, 1.0)),
            Unit::Kelvin(size) => Ok((Quantity::Temperature, size)),
            Unit::Pascal(size) => Ok((Quantity::Pressure, size / 100.0)),
            Unit::MetrePerSecond => Ok((Quantity::WindSpeed, 1.0)),
            Unit::Ohm(_) | Unit::Ampere(_) | Unit::Other => Err(format!(
                "the certificate is for another quantity: its unit {} is not one of temperature, pressure or speed",
                self.written
            )
            .into()),
        }
    }

    fn size_as(&self, wanted: Quantity) -> Fallible<f64> {
        let (quantity, size) = self.measure()?;
        if quantity != wanted {
            return Err(format!("a table of {} has a column in {}", wanted.name(), self.written).into());
        }
        Ok(size)
    }

    fn value_as(&self, wanted: Quantity, row: usize) -> Fallible<f64> {
        let zero = if matches!(self.unit, Unit::Kelvin(_)) { 273.15 } else { 0.0 };
        Ok(self.values[row] * self.size_as(wanted)? - zero)
    }
}

fn table(list: Node) -> Fallible<(Quantity, Vec<StatedPoint>)> {
    let column = |name| quantity(list, name).map(Values::of).transpose();
    let reference = column("basic_referenceValue")?.ok_or("the table has no reference values")?;
    let measured = column("basic_measuredValue")?;
    let error = column("basic_measurementError")?;
    let (calibrated, _) = reference.measure()?;
    let rows = reference.values.len();
    let columns: Vec<&Values> = [error.as_ref(), measured.as_ref(), Some(&reference)].into_iter().flatten().collect();
    if columns
        .iter()
        .any(|c| c.values.len() != rows || [&c.expanded, &c.k].iter().any(|list| list.len() > 1 && list.len() != rows))
    {
        return Err("the lists of the table are not equally long".into());
    }
    let uncertain =
        columns.iter().find(|column| !column.expanded.is_empty()).ok_or("the table states no expanded uncertainty")?;
    let point = |row: usize| -> Fallible<StatedPoint> {
        let at = |list: &[f64]| list.get(row).or(list.first()).copied();
        let mut point = StatedPoint {
            reference: Some(reference.value_as(calibrated, row)?),
            k: at(&uncertain.k),
            ..StatedPoint::default()
        };
        match &measured {
            Some(Values { unit: Unit::Ohm(size), values, .. }) => point.resistance_ohm = Some(values[row] * size),
            other => {
                point.indication = other.as_ref().map(|measured| measured.value_as(calibrated, row)).transpose()?
            }
        }
        if let Some(error) = error.as_ref().filter(|_| point.resistance_ohm.is_none()) {
            point.error = Some(error.values[row] * error.size_as(calibrated)?);
        }
        match (uncertain.unit, at(&uncertain.expanded).unwrap_or_default()) {
            (Unit::Ohm(size), expanded) => point.expanded_uncertainty_ohm = Some(expanded * size),
            (_, expanded) => point.expanded_uncertainty = Some(expanded * uncertain.size_as(calibrated)?),
        }
        Ok(point)
    };
    Ok((calibrated, (0..rows).map(point).collect::<Fallible<_>>()?))
}

fn sensor_curve(root: Node) -> Option<CallendarVanDusen> {
    let result = all(root, "result").find(|&result| typed(result, "gp_coefficients"))?;
    let labelled = |label: &str| {
        first_text(
            all(result, "real").find(|&real| child(real, "label").map(content).as_deref() == Some(label))?,
            &["value"],
        )?
        .parse()
        .ok()
    };
    Some(CallendarVanDusen {
        r0: labelled("R0")?,
        a: labelled("A")?,
        b: labelled("B")?,
        c: labelled("C").unwrap_or(0.0),
    })
}

fn describe(root: Node, certificate: &mut Certificate) -> Fallible<()> {
    let named = |node: Option<Node>| node.and_then(|node| all(node, "name").next()).map(content).unwrap_or_default();
    let date = |text: Option<String>| text.map(|text| text.get(..10).unwrap_or(&text).parse()).transpose();
    let item = all(root, "item").next();
    certificate.id = first_text(root, &["uniqueIdentifier"]).unwrap_or_default();
    certificate.laboratory = named(all(root, "calibrationLaboratory").next());
    certificate.instrument = named(item);
    let by_maker = |node: &Node| child(*node, "issuer").map(content).as_deref() == Some("manufacturer");
    certificate.serial =
        item.and_then(|item| first_text(all(item, "identification").find(by_maker)?, &["value"])).unwrap_or_default();
    certificate.calibrated_on = date(first_text(root, &["endPerformanceDate"]))?;
    certificate.issued_on = date(first_text(root, &["issueDate"]))?;
    certificate.valid_until = date(
        all(root, "statement")
            .find(|&node| typed(node, "basic_recalibration"))
            .and_then(|node| first_text(node, &["date"])),
    )?;
    for equipment in all(root, "measuringEquipment")
        .filter(|&node| typed(node, "basic_normalUsed") || child(node, "certificate").is_some())
    {
        let cited = child(equipment, "certificate").and_then(|node| first_text(node, &["referralID"]));
        certificate.standards.push(Standard {
            name: named(Some(equipment)),
            certificate: cited.unwrap_or_default(),
            laboratory: String::new(),
        });
    }
    for condition in all(root, "influenceCondition") {
        let name = named(Some(condition)).to_lowercase();
        certificate.medium = certificate.medium.or(name.contains("bath").then_some(Medium::Liquid));
        match all(condition, "quantity").next().and_then(|quantity| Values::of(quantity).ok()) {
            Some(Values { unit: Unit::Ampere(size), values, .. }) => {
                certificate.current_ma = values.first().map(|current| current * size * 1e3)
            }
            Some(Values { unit: Unit::MetrePerSecond, values, .. }) if name.contains("air") => {
                certificate.air_speed = values.first().copied();
                certificate.medium = Some(Medium::Air);
            }
            _ => {}
        }
    }
    Ok(())
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    fn read(text: &str, readout: Option<&str>) -> Fallible<Certificate> {
        Ok(super::read(text, readout)?.0)
    }

    pub(crate) fn synthetic(unit: &str) -> String {
        let quantity = |kind: &str, values: &str, unit: &str, rest: &str| {
            format!(
                r#"<quantity refType="basic_{kind}"><realListXMLList><valueXMLList>{values}</valueXMLList><unitXMLList>{unit}</unitXMLList>{rest}</realListXMLList></quantity>"#
            )
        };
        let list = |errors: &str| {
            let stated = "<expandedUncXMLList><uncertaintyXMLList>50</uncertaintyXMLList><coverageFactorXMLList>2</coverageFactorXMLList></expandedUncXMLList>";
            format!(
                "<list>{}{}</list>",
                quantity("referenceValue", "0 50", unit, ""),
                quantity("measurementError", errors, "\\milli\\kelvin", stated)
            )
        };
        format!(
            r#"<digitalCalibrationCertificate schemaVersion="3.1.1"><uniqueIdentifier>Synthetic</uniqueIdentifier><influenceCondition><status>beforeAdjustment</status>{}</influenceCondition><result>{}</result><Signature/></digitalCalibrationCertificate>"#,
            list("300 400"),
            list("10 -20")
        )
    }

    #[test]
    fn errors_become_corrections_and_the_two_states_stay_apart() {
        let certificate = read(&synthetic("\\degreecelsius"), None).unwrap();
        let corrections =
            |points: &[metrology::certificate::Point]| points.iter().map(|point| point.correction).collect::<Vec<_>>();
        assert_eq!(
            (corrections(&certificate.points), corrections(&certificate.before_adjustment)),
            (vec![-0.01, 0.02], vec![-0.3, -0.4])
        );
        assert_eq!(certificate.points[0].expanded_uncertainty, 0.05);
        assert!(certificate.notes[0].contains("has not been verified"));
    }

    #[test]
    fn a_barometers_pascals_become_hectopascals() {
        let text = synthetic("\\kilo\\pascal").replace("0 50<", "80 100<").replace("\\milli\\kelvin", "\\pascal");
        let certificate = read(&text, None).unwrap();
        let point = certificate.points[1];
        assert_eq!(certificate.quantity, Quantity::Pressure);
        assert_eq!((point.reference, point.correction, point.expanded_uncertainty), (1000.0, 0.2, 0.5));
    }

    #[test]
    fn hostile_and_foreign_files_are_refused_with_the_cause() {
        for (text, cause) in [
            (synthetic("\\volt"), "another quantity"),
            (synthetic("\\hecto\\pascal"), "a table of pressure has a column in \\milli\\kelvin"),
            (synthetic("\\furlong"), "unknown unit"),
            ("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>".into(), "entities"),
            ("<a>".repeat(100_000), "nested more than 64"),
            ("<a b='/>'><!-- </a> -->".repeat(100_000), "nested more than 64"),
            ("<html/>".into(), "not a Digital Calibration Certificate"),
        ] {
            let message = read(&text, None).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
