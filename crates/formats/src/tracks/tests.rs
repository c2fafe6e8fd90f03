//! Every storm here is synthetic.

use super::*;
use climatology::cyclone::Track;

const HURDAT: &str = "\
AL012001,            ALPHA,      1,
20010601, 0000,  , TD, 10.0N,  40.0W,  25, -999,    0,
AL022001,             BETA,      4,
20010801, 0000,  , TD, 10.0N, 179.0W,  30, 1008,    0,
20010801, 0600,  , TS, 10.0N, 180.0W,  45, 1000,    0,
20010801, 1230, L, HU, 10.0N, 179.0E,  70,  980,    0,
20010801, 1800,  , EX, 10.0N, 178.0E,  60,  985,    0,
";
const IBTRACS: &str = "\
SID,SEASON,NAME,ISO_TIME,NATURE,LAT,LON,WMO_WIND,WMO_PRES,TRACK_TYPE,USA_WIND,USA_PRES
 ,Year, , , ,degrees_north,degrees_east,kts,mb, ,kts,mb
2001213N10181,2001,BETA,2001-08-01 00:00:00,TS,10.0,181.0,30,1008,main,35,1007
2001213N10181,2001,BETA,2001-08-01 06:00:00,TS,10.0,180.0,45,1000,main,50,999
2001213N10181,2001,BETA,2001-08-01 09:00:00,TS,10.0,179.5, , ,main,65,990
2001213N10181,2001,BETA,2001-08-01 09:00:00,TS,12.0,179.5, , ,spur-other,65,990
2001213N10181,2001,BETA,2001-08-01 12:30:00,TS,10.0,179.0,70,980,main,80,975
2001213N10181,2001,BETA,2001-08-01 18:00:00,ET,10.0,178.0,60,985,main,60,985
2001250N10100,2001,GAMMA,2001-09-07 00:00:00,NR,10.0,100.0, , ,PROVISIONAL,40,995
";

fn storms(text: &str, called: Option<&str>) -> std::result::Result<Vec<Storm>, String> {
    read(&Source::memory("tracks.txt", text), &Dialect::default(), called).map_err(|fault| fault.to_string())
}

#[test]
fn both_formats_give_the_same_storm_also_after_a_spreadsheet() {
    let from_a_spreadsheet =
        HURDAT.replace(' ', "").replace(",0000,", ",0,").replace(",0600,", ",600,").replace(',', ";");
    for text in [HURDAT, IBTRACS, &from_a_spreadsheet] {
        let [beta] = &storms(text, Some("Hurricane Beta")).unwrap()[..] else { panic!("{text}") };
        let track = Track(&beta.fixes);
        let strength = track.at_storm_strength().unwrap();
        assert_eq!((strength.days, strength.kilometres.round()), (0.5, 219.0));
        assert_eq!((track.highest_wind_kt(), track.lowest_pressure_hpa()), (Some(70.0), Some(980.0)));
        assert_eq!(beta.fixes[0].longitude, -179.0);
    }
}

#[test]
fn a_storm_has_the_winds_of_one_agency_and_says_whose() {
    let all = storms(IBTRACS, None).unwrap();
    assert!(all[0].source.contains("WMO") && all[1].source.contains("United States"));
    assert_eq!(storms(HURDAT, Some("al012001")).unwrap()[0].fixes[0].pressure_hpa, None);
}

#[test]
fn a_damaged_track_is_refused_with_its_line() {
    for (text, cause) in [
        (
            HURDAT.rsplit_once("20010801, 1800").unwrap().0,
            "line 3: the heading of AL022001 announces \"4\" fixes, and 3 follow",
        ),
        (&HURDAT.replace("179.0E", "179.0"), "line 6: \"179.0\" does not end in E or W"),
        (&HURDAT.replace("1230", "0600"), "two different fixes for 2001-08-01T06:00:00Z"),
        (&IBTRACS.replace(",980,", ",98,"), "line 7: a pressure of 98 hPa is not possible"),
        ("date,tmax\n2001-08-01,30\n", "neither HURDAT2 nor IBTrACS"),
    ] {
        let refusal = storms(text, None).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
    assert!(storms(HURDAT, Some("Bet")).unwrap_err().contains("no storm whose name or identifier is in \"Bet\""));
}
