//! WMO's tables B and D, from the tinybufr crate, with what it lacks and what earlier versions had otherwise.

use super::{Outcome, skipped};
use std::collections::HashMap;
use std::sync::LazyLock;
use tinybufr::tables::{TABLE_B, TABLE_D};

/// A descriptor, as the number FXXYYY.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Code(pub(super) u32);

impl Code {
    fn new(f: u8, x: u8, y: u8) -> Self {
        Self(u32::from(f) * 100_000 + u32::from(x) * 1000 + u32::from(y))
    }

    pub(super) fn from_bytes(high: u8, low: u8) -> Self {
        Self::new(high >> 6, high & 0x3f, low)
    }

    pub(super) fn f(self) -> u32 {
        self.0 / 100_000
    }

    pub(super) fn x(self) -> u32 {
        self.0 / 1000 % 100
    }

    pub(super) fn y(self) -> u32 {
        self.0 % 1000
    }

    fn unknown<T>(self) -> Outcome<T> {
        let kind = if self.x() >= 48 || self.y() >= 192 { "local descriptor" } else { "descriptor" };
        skipped(format!("its {kind} {self} is unknown"))
    }
}

impl std::fmt::Display for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{:06}", self.0)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Quantity,
    /// Of a code table or a flag table, which no operator rescales.
    Figure,
    Text,
}

/// The value is (the bits + `reference`) / 10^`scale`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Coding {
    pub(super) kind: Kind,
    pub(super) scale: i32,
    pub(super) reference: i64,
    pub(super) width: u32,
}

static ELEMENTS: LazyLock<HashMap<Code, Coding>> = LazyLock::new(|| {
    let mut elements = HashMap::new();
    for entry in &TABLE_B {
        let unit = entry.unit.to_lowercase();
        let kind = if unit == "ccitt ia5" {
            Kind::Text
        } else if unit.contains("table") {
            Kind::Figure
        } else {
            Kind::Quantity
        };
        let coding = Coding {
            kind,
            scale: entry.scale.into(),
            reference: entry.reference_value.into(),
            width: entry.bits.into(),
        };
        elements.insert(Code::new(0, entry.xy.x, entry.xy.y), coding);
    }
    // Extended time significance, of version 46.
    elements.insert(Code(8028), Coding { kind: Kind::Figure, scale: 0, reference: 0, width: 10 });
    elements
});

/// Sequences that the crate lacks or has only a part of: SYNOP in Regions II and III, and DAYCLI of version 46.
const MORE_SEQUENCES: [(u32, &[u32]); 3] = [
    (
        307082,
        &[
            301090, 302031, 302035, 302036, 302047, 8002, 302048, 302037, 12121, 12122, 302043, 302044, 101002, 302045,
            302046,
        ],
    ),
    (
        307083,
        &[301090, 302031, 302035, 302036, 302047, 8002, 302048, 302037, 12122, 302043, 302044, 101002, 302045, 302046],
    ),
    (
        307095,
        &[
            301150, 301001, 301021, 7030, 8095, 8096, 8094, 8028, 8025, 26003, 301011, 8028, 301011, 301012, 204008,
            31021, 13013, 204000, 8028, 301014, 204008, 31021, 13060, 204000, 301014, 204008, 31021, 13012, 204000,
            7032, 106003, 301014, 8023, 204008, 31021, 12101, 204000, 8023,
        ],
    ),
];

static SEQUENCES: LazyLock<HashMap<Code, Vec<Code>>> = LazyLock::new(|| {
    let mut sequences = HashMap::new();
    for entry in &TABLE_D {
        let members = entry.elements.iter().map(|member| Code::new(member.f, member.x, member.y));
        sequences.insert(Code::new(3, entry.xy.x, entry.xy.y), members.collect());
    }
    for (code, members) in MORE_SEQUENCES {
        sequences.insert(Code(code), members.iter().copied().map(Code).collect());
    }
    sequences
});

/// Up to version 15: each sequence, some members of today's, and the one that stood in their place.
const CHANGED_IN_VERSION_16: [(u32, &[u32], u32); 2] =
    [(307045, &[301023, 7030, 7031], 301024), (307091, &[302175], 302075)];

static SEQUENCES_UP_TO_VERSION_15: LazyLock<HashMap<Code, Vec<Code>>> = LazyLock::new(|| {
    let earlier = |(code, present, former): (u32, &[u32], u32)| {
        let mut members = SEQUENCES.get(&Code(code))?.clone();
        let at = members.iter().position(|member| member.0 == present[0])?;
        members.splice(at..at + present.len(), [Code(former)]);
        Some((Code(code), members))
    };
    CHANGED_IN_VERSION_16.into_iter().filter_map(earlier).collect()
});

pub(super) fn element(code: Code, version: u8) -> Outcome<Coding> {
    let Some(&current) = ELEMENTS.get(&code) else { return code.unknown() };
    // Version 14 widened radiation, which every SYNOP has, and version 16 the tide.
    Ok(match (code.0, version) {
        (14001..=14004 | 14011..=14014 | 14017 | 14018, ..=13) => {
            Coding { scale: -3, reference: -2048, width: 12, ..current }
        }
        (14028..=14030, 7..=13) => Coding { width: 16, ..current },
        (22039, ..=15) => Coding { width: 12, ..current },
        _ => current,
    })
}

pub(super) fn sequence(code: Code, version: u8) -> Outcome<&'static [Code]> {
    if matches!(
        (code.0, version),
        (302062 | 302063 | 302090 | 306016 | 307092 | 315006, ..=17) | (308015 | 308016, ..=14 | 17)
    ) {
        return skipped(format!("its sequence {code} was still a draft in version {version} of the tables"));
    }
    let earlier = SEQUENCES_UP_TO_VERSION_15.get(&code).filter(|_| version <= 15);
    earlier.or_else(|| SEQUENCES.get(&code)).map_or_else(|| code.unknown(), |members| Ok(members.as_slice()))
}
