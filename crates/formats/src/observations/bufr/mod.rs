//! FM 94 BUFR, editions 3 and 4 (WMO-No. 306, volume I.2), from land stations, ships and buoys.

mod bits;
mod decoder;
mod message;
mod report;
mod station;
mod tables;

use super::intake::Intake;
use crate::{Result, Source};
use climatology::{Element, Unit};
use message::{LAND, Message, OCEAN, SEA};

/// How far into a file its first message may start. A bulletin has a heading before it.
pub(super) const REACH: u64 = 1024;
/// The file is held in memory.
const MAX_SIZE: u64 = 256 << 20;
/// With compression and replication, a few bytes can stand for any number of values.
const MAX_VALUES_IN_A_MESSAGE: u64 = 4_000_000;
/// A file has the limit of one message, and this many more for each of its bytes.
const MAX_VALUES_FOR_A_BYTE: u64 = 50;

/// Why a message is not read.
#[derive(Debug, PartialEq)]
enum Fault {
    /// The others may be.
    Skipped(String),
    TooLarge,
}

type Outcome<T> = std::result::Result<T, Fault>;

fn skipped<T>(cause: impl Into<String>) -> Outcome<T> {
    Err(Fault::Skipped(cause.into()))
}

/// What a BUFR message says about itself.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct BufrHeader {
    /// 0 for the original, and higher for each correction.
    pub update: u8,
    /// Its reports are from ships or buoys.
    pub is_marine: bool,
}

impl BufrHeader {
    /// That of the first whole message, if the bytes are read as BUFR.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        if !recognises(&bytes[..bytes.len().min(REACH as usize)]) {
            return None;
        }
        let message = message::starts(bytes).find_map(|start| Message::parse(&bytes[start..]).ok())?;
        Some(Self { update: message.update, is_marine: matches!(message.category, SEA | OCEAN) })
    }
}

pub(super) fn recognises(start: &[u8]) -> bool {
    // A zip may hold a message as it is.
    !start.starts_with(b"PK") && message::starts(start).next().is_some()
}

pub(super) fn read(source: &Source, intake: &mut Intake) -> Result<()> {
    let bytes = source.raw(MAX_SIZE + 1)?;
    if bytes.len() as u64 > MAX_SIZE {
        return Err(source.error(format!("larger than the limit of {} MiB for BUFR; split it", MAX_SIZE >> 20)));
    }
    let mut room = MAX_VALUES_IN_A_MESSAGE + MAX_VALUES_FOR_A_BYTE * bytes.len() as u64;
    let mut first_fault = None;
    let mut any_read = false;
    let mut number = 0;
    let mut end_of_the_last = 0;
    for start in message::starts(&bytes) {
        if start < end_of_the_last {
            continue;
        }
        number += 1;
        let outcome = Message::parse(&bytes[start..]).and_then(|message| {
            end_of_the_last = start + message.length;
            read_message(&message, &mut room, intake)
        });
        match outcome {
            Ok(()) => any_read = true,
            Err(Fault::Skipped(cause)) => {
                let note = format!("message {number} is skipped: {cause}");
                intake.note_fault(&note);
                first_fault.get_or_insert(note);
            }
            Err(Fault::TooLarge) => {
                return Err(source.error(format!(
                    "message {number} expands past the limit of {MAX_VALUES_IN_A_MESSAGE} values for a message, or \
                     takes the file past {MAX_VALUES_FOR_A_BYTE} more for each of its bytes"
                )));
            }
        }
    }
    match first_fault {
        Some(fault) if !any_read => Err(source.error(format!("no BUFR message can be read; {fault}"))),
        _ => Ok(()),
    }
}

fn read_message(message: &Message, room: &mut u64, intake: &mut Intake) -> Outcome<()> {
    if !matches!(message.category, LAND | SEA | OCEAN) {
        return skipped(format!("its data category is {}, and not surface data from land or sea", message.category));
    }
    let granted = MAX_VALUES_IN_A_MESSAGE.min(*room);
    let mut left = granted;
    let subsets = decoder::decode(message, &mut left);
    *room -= granted - left;

    let mut first_fault = None;
    let mut unread = 0;
    let subsets = subsets?;
    for items in &subsets {
        match report::interpret(items, message) {
            Ok((station, reports)) => {
                for report in reports {
                    for value in report.values.iter() {
                        intake.used_standard(value.element, unit_of(value.element));
                    }
                    intake.put_report(report);
                }
                intake.describe(station);
            }
            Err(cause) => {
                unread += 1;
                first_fault.get_or_insert(cause);
            }
        }
    }
    match first_fault {
        Some(cause) if unread == subsets.len() => return skipped(cause),
        Some(cause) => intake.note_fault(format!("{unread} report(s) of a message are skipped: {cause}")),
        None => {}
    }
    Ok(())
}

/// A kilogram of water on a square metre is a millimetre.
fn unit_of(element: Element) -> Unit {
    match element {
        Element::SeaLevelPressure => Unit::Pascal,
        Element::Temperature | Element::TemperatureMax | Element::TemperatureMin => Unit::Kelvin,
        _ => element.unit(),
    }
}
