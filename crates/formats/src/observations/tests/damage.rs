//! Every reader, on files that are damaged at random.

use super::*;
use proptest::{prelude::*, test_runner::RngSeed};

proptest! {
    #![proptest_config(ProptestConfig { cases: 2400, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_reader_panics_on_damaged_input(
        kind in 0..21usize,
        damage in prop::collection::vec((any::<prop::sample::Index>(), 0..4u8, prop::sample::select(&b"09-+.,;:/=\" \n\t#eT<>[]\0\xb0\xe2\xff"[..])), 1..6),
    ) {
        let mut bytes: Vec<u8> = match kind {
            0 => CLEAN.into(),
            1 => TOA5.into(),
            2 => SYNOP.into(),
            3 => dly().into(),
            4 => workbook(),
            5 => gzip(CLEAN.as_bytes()),
            6 => crate::dcc::tests::synthetic("\\degreecelsius").into(),
            7 => "model = 'x^2'\n[[input]]\nname = 'x'\nreadings = [1.0, 2e3]\n".into(),
            8 => bulletins::METAR.into(),
            9 => bulletins::isd().into(),
            10 => bufr::synop(),
            11 => zips::zip(&[("a.csv", CLEAN.as_bytes())]),
            12 => layouts::MIDAS.into(),
            13 => layouts::JMA.into(),
            14 => "Year: 2001,Element: tmax\nDay,Jan,Feb\n1,1.5,2.5\n30,3.5,\nSum,5,2.5\n".into(),
            15 => "Time zone: UTC+1\n           Hi\n Date  Time  Temp  Rain\n31/01/21 9:00  1.5  0.2\n31/01/21 9:10       0.4\n".into(),
            16 => "X = Rainfall (in 0.1 mm)\nAño;Mes;Dia;hh;mm;X;tz\n;;;;;mm;\n99;1;2;3;4;5;CET\n".into(),
            17 => "1.5 2020-01-01 3\n2.5 2020-01-02 4\n".into(),
            18 => bulletins::OGIMET.into(),
            19 => netcdf::hill(&[netcdf::READINGS]),
            _ => "station,date,element,value,latitude,longitude,reference,indication,U\nA,1/2/2020 1:00 pm,TMAX,3,4,5,6,7,8\n".into(),
        };
        for (place, how, byte) in damage {
            let at = place.index(bytes.len().max(1)).min(bytes.len());
            match how {
                0 => bytes.insert(at, byte),
                1 if at < bytes.len() => bytes[at] = byte,
                2 if at < bytes.len() => drop(bytes.remove(at)),
                _ => bytes.truncate(at.max(bytes.len() * 3 / 4)),
            }
        }
        let source = Source::memory("damaged", &bytes);
        let dialect = Dialect::default();
        let mut finite = true;
        let faults = [
            read_details(std::slice::from_ref(&source), &Options { month: Some("2021-03".into()), ..Options::default() }, |o| finite &= o.value.is_finite()).err(),
            crate::certificate::read_in_unit(&source, &dialect, None, None, &[], jiff::Timestamp::UNIX_EPOCH).err(),
            draft_layout(&source, &Options::default()).err(),
            crate::budget::read(&source).err(),
            crate::lists::sites(&source, &dialect).err(),
            crate::lists::claims_over(&source, &dialect).err(),
            crate::lists::listed_records(&source).err(),
            crate::calibration::reports(&source, &dialect, "").err(),
        ];
        prop_assert!(finite && faults.iter().flatten().all(|fault| fault.file == "damaged" && !fault.cause.is_empty()));
    }
}
