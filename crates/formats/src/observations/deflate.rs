//! Deflate (RFC 1951) for blocks of values, which may be very many and very short.

use flate2::{Compression, read::DeflateDecoder, write::DeflateEncoder};
use std::borrow::Cow;
use std::io::{Read, Write};

/// So few bytes get no shorter, and setting up a compressor for them would take most of the time.
const STORED_UP_TO: usize = 48;

/// That of a last block which is not compressed: a flag, the length, and the length's complement (section 3.2.4).
fn header_of_stored(length: u16) -> [u8; 5] {
    let [low, high] = length.to_le_bytes();
    [1, low, high, !low, !high]
}

/// One compressor for many blocks. A new one for each would leave holes in the heap that the next cannot use.
#[derive(Default)]
pub(super) struct Deflater(Option<DeflateEncoder<Vec<u8>>>);

impl Deflater {
    pub(super) fn pack(&mut self, bytes: &[u8]) -> Vec<u8> {
        if bytes.len() <= STORED_UP_TO {
            return [&header_of_stored(bytes.len() as u16), bytes].concat();
        }
        let encoder = self.0.get_or_insert_with(|| DeflateEncoder::new(Vec::new(), Compression::new(3)));
        encoder.write_all(bytes).and_then(|()| encoder.reset(Vec::new())).expect("memory takes any bytes")
    }
}

/// At most `limit` bytes. `None` if they are damaged.
pub(super) fn unpack(packed: &[u8], limit: u64) -> Option<Cow<'_, [u8]>> {
    if let Some((header, bytes)) = packed.split_first_chunk()
        && bytes.len() <= STORED_UP_TO
        && *header == header_of_stored(bytes.len() as u16)
    {
        return Some(bytes.into());
    }
    let mut bytes = Vec::new();
    DeflateDecoder::new(packed).take(limit).read_to_end(&mut bytes).ok()?;
    Some(bytes.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_and_long_bytes_come_back_here_and_with_any_decoder() {
        let mut deflater = Deflater::default();
        for length in [0, 1, STORED_UP_TO, STORED_UP_TO + 1, 1000, 500] {
            let bytes = vec![7; length];
            let packed = deflater.pack(&bytes);
            assert_eq!(packed, Deflater::default().pack(&bytes));
            let mut decoded = Vec::new();
            DeflateDecoder::new(&packed[..]).read_to_end(&mut decoded).unwrap();
            assert_eq!((&decoded[..], &unpack(&packed, 1000).unwrap()[..]), (&bytes[..], &bytes[..]));
        }
    }
}
