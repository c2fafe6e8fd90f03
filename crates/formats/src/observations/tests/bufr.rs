//! BUFR messages that are written here bit by bit. `tests/outside/test_bufr.py` compares real ones with ecCodes.

use super::*;
use proptest::{prelude::*, test_runner::RngSeed};

/// A value and its width in bits.
type Field = (u64, u32);

const IDENTITY: [u32; 4] = [301001, 301011, 301012, 301023];

/// Station 99001 at noon on 5 March 2021, at 10° N 20° E.
fn identity() -> Vec<Field> {
    vec![(99, 7), (1, 10), (2021, 12), (3, 4), (5, 6), (12, 5), (0, 6), (10_000, 15), (20_000, 16)]
}

fn section(content: &[u8]) -> Vec<u8> {
    [&(content.len() as u32 + 3).to_be_bytes()[1..], content].concat()
}

#[derive(Clone, Copy)]
struct Header {
    edition: u8,
    category: u8,
    update: u8,
    version: u8,
    subsets: u16,
    compressed: bool,
}

const PLAIN: Header = Header { edition: 4, category: 0, update: 0, version: 30, subsets: 1, compressed: false };

fn message(header: Header, descriptors: &[u32], fields: &[Field]) -> Vec<u8> {
    let Header { edition, category, update, version, subsets, compressed } = header;
    let mut identification = vec![0; 19];
    let places = if edition == 3 { [3, 5, 7] } else { [5, 7, 10] };
    for (at, byte) in places.into_iter().zip([update, category, version]) {
        identification[at] = byte;
    }
    let mut description = [&[0][..], &subsets.to_be_bytes(), &[if compressed { 0xc0 } else { 0x80 }]].concat();
    for code in descriptors {
        description.extend([(code / 100_000 * 64 + code / 1000 % 100) as u8, (code % 1000) as u8]);
    }
    let bits: Vec<u8> =
        fields.iter().flat_map(|&(value, width)| (0..width).rev().map(move |bit| (value >> bit & 1) as u8)).collect();
    let bytes = bits.chunks(8).map(|byte| byte.iter().zip((0..8).rev()).map(|(bit, place)| bit << place).sum());
    let data: Vec<u8> = [0].into_iter().chain(bytes).collect();
    let sections = [section(&identification), section(&description), section(&data)].concat();
    [b"BUFR", &(sections.len() as u32 + 12).to_be_bytes()[1..], &[edition], &sections, b"7777"].concat()
}

fn report(header: Header, descriptors: &[u32], fields: &[Field]) -> Vec<u8> {
    message(header, &[&IDENTITY, descriptors].concat(), &[&identity(), fields].concat())
}

/// A temperature, a trace in six hours, a maximum that ended an hour ago, and a grass minimum.
pub(super) fn synop() -> Vec<u8> {
    report(
        PLAIN,
        &[12101, 4024, 13011, 4024, 4024, 12111, 7032, 12112],
        &[(30_315, 16), (2048 - 6, 12), (0, 14), (2048 - 13, 12), (2048 - 1, 12), (30_415, 16), (5, 16), (27_000, 16)],
    )
}

#[test]
fn a_period_and_a_height_hold_for_what_follows() {
    let read = details([b"ISMD01 XXXX 051200\r\r\n".to_vec(), synop()].concat());
    assert_eq!(
        read.rows,
        [
            "99001 2021-03-05T12:00:00Z temperature 30",
            "99001 2021-03-05T11:00:00Z temperature_max 31 PT12H",
            "99001 2021-03-05T12:00:00Z precipitation 0 PT6H trace",
        ]
    );
    assert_eq!(read.account.stations[0].position, Some((10.0, 20.0)));
}

#[test]
fn a_message_that_cannot_be_read_is_named_and_the_others_are_read() {
    let local = report(PLAIN, &[12250], &[(1, 16)]);
    let sounding = report(Header { category: 2, ..PLAIN }, &[12101], &[(20_000, 16)]);
    let misfit = report(PLAIN, &[12101], &[(20_000, 16), (0xabcdef, 24)]);
    let read = details([&local, &synop()[..40], &sounding, &misfit, &synop()].concat());
    assert_eq!(read.rows, details(synop()).rows);
    for words in
        ["1 is skipped: its local descriptor 012250", "2 is skipped: it is cut short", "category is 2", "go on after"]
    {
        assert!(read.notes().contains(words), "{}", read.notes());
    }
    assert!(refusal(local).contains("no BUFR message can be read"));
}

#[test]
fn operators_change_widths_and_add_flags() {
    let read = details(report(
        Header { edition: 3, ..PLAIN },
        &[206005, 12250, 204002, 31021, 201130, 202129, 12101, 202000, 201000, 204000, 207001, 10051, 207000],
        &[(9, 5), (2, 6), (2, 2), (253_150, 18), (101_325, 18)],
    ));
    assert_eq!(
        read.rows,
        ["99001 2021-03-05T12:00:00Z temperature -20 suspect", "99001 2021-03-05T12:00:00Z sea_level_pressure 1013.25"]
    );
}

#[test]
fn a_correction_replaces_the_report_in_any_order() {
    let corrected = report(Header { update: 1, ..PLAIN }, &[12101], &[(27_315, 16)]);
    for file in [[synop(), corrected.clone()], [corrected, synop()]] {
        assert_eq!(details(file.concat()).rows, ["99001 2021-03-05T12:00:00Z temperature 0"]);
    }
}

#[test]
fn of_oceanographic_data_only_a_platforms_waves_are_read() {
    let ocean = Header { category: 31, ..PLAIN };
    let waves = report(ocean, &[22070], &[(1234, 13)]);
    assert_eq!(details(&waves).rows, ["99001 2021-03-05T12:00:00Z wave_height 12.34"]);
    assert!(BufrHeader::of(&waves).unwrap().is_marine);

    let no_waves = report(ocean, &[12101], &[(28_000, 16)]);
    let no_platform = message(ocean, &[301011, 301012, 301023, 22070], &[&identity()[2..], &[(1234, 13)]].concat());
    for file in [no_waves, no_platform] {
        assert!(refusal(file).contains("oceanographic data, and no waves"));
    }
    assert!(refusal(message(Header { version: 14, ..ocean }, &[308015], &[])).contains("still a draft"));
}

/// The template 3 07 091 with nothing but the intensity of precipitation, at its full width, and then a maximum.
fn automatic_station(version: u8, width_of_intensity: u32) -> Vec<u8> {
    let missing = |width: u32| vec![(1, 1); width as usize];
    let absent = |parts: u32| vec![(0, parts)];
    let fields = [
        missing(40),
        identity()[..2].into(),
        missing(162),
        identity()[2..7].into(),
        missing(85 + 5 + 122 + 42 + 14 + 17 + 67),
        absent(2),
        missing(28),
        absent(4),
        vec![(1, 1)],
        missing(5 + 12 + width_of_intensity + 7 + 5),
        absent(1),
        missing(28 + 17 + 21 + 5 + 2 * 33 + 12 + 18 + 28),
        vec![(2048 - 60, 12), (30_315, 16)],
        missing(16 + 16 + 12 + 16 + 12),
        absent(1),
        missing(16),
        absent(5),
        missing(33),
    ];
    message(Header { version, ..PLAIN }, &[307091], &fields.concat())
}

#[test]
fn a_template_is_read_as_its_version_of_the_tables_had_it() {
    for file in [automatic_station(15, 8), automatic_station(16, 16)] {
        assert_eq!(details(file).rows, ["99001 2021-03-05T12:00:00Z temperature_max 30 PT1H"]);
    }
}

#[test]
fn a_months_statistics_are_not_taken_for_a_reading() {
    let climat = report(PLAIN, &[4023, 8023, 12101], &[(1024 + 31, 11), (4, 6), (28_000, 16)]);
    assert!(refusal(climat).contains("a month's values"));
}

#[test]
fn a_message_that_expands_past_the_limit_is_refused() {
    let compressed = message(Header { subsets: 65_535, compressed: true, ..PLAIN }, &[101100, 12101], &[(0, 22); 100]);
    let empty_loops = message(PLAIN, &[104255, 103255, 102255, 101255, 201000], &[]);
    for bomb in [compressed, empty_loops] {
        assert!(refusal(bomb).contains("expands past the limit of 4000000 values"));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(12), failure_persistence: None, ..Default::default() })]

    #[test]
    fn compression_changes_no_value(temperatures in prop::collection::vec(prop::option::of(20_000..33_000u64), 1..20)) {
        let header = Header { subsets: temperatures.len() as u16, ..PLAIN };
        let descriptors = [&IDENTITY[..], &[12101]].concat();
        let mut plain = Vec::new();
        for (station, temperature) in (0..).zip(&temperatures) {
            plain.extend([&[(99, 7), (station, 10)], &identity()[2..], &[(temperature.unwrap_or(0xffff), 16)]].concat());
        }
        let mut packed = vec![(99, 7), (0, 6), (0, 10), (5, 6)];
        packed.extend((0..temperatures.len() as u64).map(|station| (station, 5)));
        packed.extend(identity()[2..].iter().flat_map(|&field| [field, (0, 6)]));
        packed.extend([(20_000, 16), (14, 6)]);
        packed.extend(temperatures.iter().map(|temperature| (temperature.map_or(0x3fff, |t| t - 20_000), 14)));

        let expected = details(message(header, &descriptors, &plain)).rows;
        prop_assert_eq!(expected.len(), temperatures.iter().flatten().count());
        prop_assert_eq!(details(message(Header { compressed: true, ..header }, &descriptors, &packed)).rows, expected);
    }

    #[test]
    fn no_descriptors_and_no_bits_cause_a_panic(
        descriptors in prop::collection::vec(prop::sample::select(vec![
            12101u32, 13011, 4024, 4001, 1015, 31001, 31021, 101000, 102003, 201255, 201001, 202255, 202001, 203010, 203255,
            204008, 204000, 205004, 206255, 207009, 208001, 222000, 307080, 307075,
        ]), 1..12),
        bits in prop::collection::vec(any::<u64>(), 0..40),
        compressed: bool,
    ) {
        let fields: Vec<Field> = bits.into_iter().map(|bits| (bits, 64)).collect();
        match details_with(report(Header { compressed, ..PLAIN }, &descriptors, &fields), |_| {}) {
            Ok(read) => prop_assert!(read.rows.iter().all(|row| !row.contains("inf") && !row.contains("NaN"))),
            Err(refusal) => prop_assert!(refusal.starts_with("s.csv: ")),
        }
    }
}
