//! Zips of other files.

use super::*;
use crate::grids::{self, Grids, synthetic::grid};
use zip::write::SimpleFileOptions;

pub(super) fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in members {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Changes the unpacked size that the directory states for each member.
fn stating(size: u32, mut zip: Vec<u8>) -> Vec<u8> {
    for at in memchr::memmem::find_iter(&zip.clone(), b"PK\x01\x02") {
        zip[at + 24..at + 28].copy_from_slice(&size.to_le_bytes());
    }
    zip
}

#[test]
fn a_zip_gives_each_of_its_formats_and_names_what_it_passes_over() {
    let read = details(zip(&[
        ("notes.txt", b"These data are made up."),
        ("b/north.csv.gz", &gzip(CLEAN.as_bytes())),
        ("south.xlsx", &workbook()),
        ("one.bufr", &bufr::synop()),
        ("__MACOSX/._one.bufr", b"\0"),
    ]));
    let stations: Vec<&str> = read.rows.iter().map(|row| row.split(' ').next().unwrap()).collect();
    assert_eq!(stations[..5], ["north", "north", "south", "south", "99001"]);
    assert!(read.notes().contains("notes.txt is not read") && !read.notes().contains("MACOSX"));
}

#[test]
fn a_fault_in_one_member_refuses_the_zip() {
    let faulty = CLEAN.replace("37.4", "3O");
    assert!(
        refusal(zip(&[("a.csv", CLEAN.as_bytes()), ("b.csv", faulty.as_bytes())])).starts_with("s.csv/b.csv, line 2")
    );
    assert!(refusal(zip(&[("notes.txt", b"None.")])).contains("holds no observations"));
}

#[test]
fn a_grid_with_no_field_that_is_read_does_not_refuse_its_zip() {
    let hours = "hours since 2020-07-15";
    let (rain, air) = (grid("tp", &[("units", "m")], hours, 1.0), grid("t2m", &[("units", "K")], hours, 1.0));
    let read = |file: &[u8]| details_with(file, |options| options.at = Some((10.0, 0.0)));
    let opened =
        |file: &[u8]| grids::for_each_within(&Source::memory("s", file), |member| Grids::open(member).map(drop));

    let download = zip(&[("accum.nc", &rain), ("instant.nc", &air)]);
    let found = read(&download).unwrap();
    assert!(found.rows.len() == 2 && found.notes().contains("accum.nc is not read"), "{found:?}");
    assert_eq!(opened(&download), Ok(()));
    for refused in [zip(&[("accum.nc", &rain)]), zip(&[("accum.nc", &rain[..60]), ("instant.nc", &air)])] {
        assert!(read(&refused).unwrap_err().contains("accum.nc") && opened(&refused).is_err());
    }
}

#[test]
fn a_zip_with_two_files_of_one_name_is_refused() {
    let mut twice = zip(&[("2015.csv", CLEAN.as_bytes()), ("2016.csv", CLEAN.as_bytes())]);
    for at in memchr::memmem::find_iter(&twice.clone(), b"2016.csv") {
        twice[at..at + 4].copy_from_slice(b"2015");
    }
    assert!(refusal(twice).contains("two files of one name"));
}

#[test]
fn a_zip_past_the_limit_is_refused_before_it_is_unpacked() {
    let members: Vec<(&str, &[u8])> = ["a", "b", "c", "d", "e"].map(|name| (name, CLEAN.as_bytes())).into();
    assert!(refusal(stating(300 << 20, zip(&members[..1]))).contains("limit of 1 GiB in all and 256 MiB a file"));
    assert!(refusal(stating(250 << 20, zip(&members))).contains("limit of 1 GiB"));
    let understated = refusal(stating(10, zip(&[("a.csv", CLEAN.repeat(10_000).as_bytes())])));
    assert!(
        understated.contains("more than it states") || understated.contains("cannot read the zip"),
        "{understated}"
    );
}
