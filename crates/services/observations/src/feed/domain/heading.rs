//! The abbreviated heading that a bulletin from the GTS starts with, such as `ISMD01 OKPR 211200 CCA`.

/// In bytes. Only a length, a start of heading and a number come before it.
const REACH: usize = 128;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Heading {
    /// 0 for the original, and 1, 2, … for CCA, CCB, …
    pub(super) correction: u8,
    /// It says only that there is nothing to report.
    pub(super) is_nil: bool,
    /// Its reports are SHIP as text.
    pub(super) is_ship_text: bool,
}

fn is_a_heading(words: &[&[u8]]) -> bool {
    let [kind, centre, time] = words else { return false };
    let all = |word: &[u8], test: fn(&u8) -> bool| word.iter().all(test);
    (kind.len(), centre.len(), time.len()) == (6, 4, 6)
        && all(&kind[..4], u8::is_ascii_uppercase)
        && all(&kind[4..], u8::is_ascii_digit)
        && all(time, u8::is_ascii_digit)
}

impl Heading {
    /// The default, if the data have none.
    pub(super) fn of(data: &[u8]) -> Self {
        let start = &data[..data.len().min(REACH)];
        let words: Vec<&[u8]> = start.split(|byte| !byte.is_ascii_graphic()).filter(|word| !word.is_empty()).collect();
        let Some(at) = words.windows(3).position(is_a_heading) else { return Self::default() };
        let (correction, text) = match &words[at + 3..] {
            [[b'C', b'C', letter @ b'A'..=b'Z'], text @ ..] => (letter - b'A' + 1, text),
            [[b'R', b'R', _] | [b'A', b'A', _], text @ ..] | text => (0, text),
        };
        Self {
            correction,
            is_nil: data.len() <= REACH && matches!(text, [b"NIL" | b"NIL="] | [b"NIL" | b"NIL=", b"NNNN"]),
            is_ship_text: matches!(text, [b"BBXX", ..]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_says_which_correction_it_is_and_whether_anything_follows() {
        let of = |rest: &str| Heading::of(format!("\x01\r\r\n123\r\r\nISMD01 XXXX 211200{rest}\r\r\n\x03").as_bytes());
        assert_eq!(of(" CCB\r\r\nBUFR"), Heading { correction: 2, ..Heading::default() });
        assert_eq!(of(" RRA\r\r\nNIL="), Heading { is_nil: true, ..Heading::default() });
        assert_eq!(of("\r\r\nBBXX\r\r\nSHIP"), Heading { is_ship_text: true, ..Heading::default() });
        assert_eq!(of("\r\r\nAAXX 21121\r\r\n99001 NIL="), Heading::default());
        assert_eq!(Heading::of(b"station,time\nCCA"), Heading::default());
    }
}
