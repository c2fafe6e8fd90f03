//! Pixels to paint on, and their PNG.

use flate2::write::ZlibEncoder;
use flate2::{Compression, Crc};
use std::io::Write;
use zeno::{Fill, Mask};

/// As Open Graph recommends.
pub(super) const WIDTH: u32 = 1200;
pub(super) const HEIGHT: u32 = 630;

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// Eight bits each of red, green and blue, deflated and not interlaced (PNG, the IHDR chunk).
const FORMAT: [u8; 5] = [8, 2, 0, 0, 0];
const UNFILTERED: u8 = 0;

/// Red, green and blue.
pub(super) type Colour = [u8; 3];

/// Row by row.
pub(super) struct Canvas(Vec<Colour>);

fn blend(pixel: &mut Colour, colour: Colour, opacity: f64) {
    for (below, above) in pixel.iter_mut().zip(colour) {
        *below = (f64::from(*below) * (1.0 - opacity) + f64::from(above) * opacity).round() as u8;
    }
}

fn chunk(kind: &[u8; 4], data: &[u8]) -> Vec<u8> {
    let mut crc = Crc::new();
    crc.update(kind);
    crc.update(data);
    [&(data.len() as u32).to_be_bytes(), kind, data, &crc.sum().to_be_bytes()].concat()
}

impl Canvas {
    pub(super) fn filled_with(colour: Colour) -> Self {
        Self(vec![colour; (WIDTH * HEIGHT) as usize])
    }

    /// `path` is an SVG path, which is filled by the even-odd rule.
    pub(super) fn fill(&mut self, path: &str, colour: Colour, opacity: f64) {
        let (coverage, _) = Mask::new(path).style(Fill::EvenOdd).size(WIDTH, HEIGHT).render();
        for (pixel, covered) in self.0.iter_mut().zip(coverage) {
            if covered > 0 {
                blend(pixel, colour, opacity * f64::from(covered) / 255.0);
            }
        }
    }

    pub(super) fn disc(&mut self, (x, y): (f64, f64), radius: f64, colour: Colour, opacity: f64) {
        let around = |middle: f64, length: u32| (middle - radius) as u32..((middle + radius).ceil() as u32).min(length);
        for row in around(y, HEIGHT) {
            for column in around(x, WIDTH) {
                let distance = (f64::from(column) + 0.5 - x).hypot(f64::from(row) + 0.5 - y);
                let covered = (radius + 0.5 - distance).clamp(0.0, 1.0);
                blend(&mut self.0[(row * WIDTH + column) as usize], colour, opacity * covered);
            }
        }
    }

    pub(super) fn png(&self) -> Vec<u8> {
        let mut rows = Vec::new();
        for row in self.0.chunks(WIDTH as usize) {
            rows.push(UNFILTERED);
            rows.extend_from_slice(row.as_flattened());
        }
        let mut deflater = ZlibEncoder::new(Vec::new(), Compression::new(4));
        let deflated = deflater.write_all(&rows).and_then(|()| deflater.finish()).expect("memory takes any bytes");
        let header = [&WIDTH.to_be_bytes()[..], &HEIGHT.to_be_bytes(), &FORMAT].concat();
        [SIGNATURE.into(), chunk(b"IHDR", &header), chunk(b"IDAT", &deflated), chunk(b"IEND", &[])].concat()
    }

    #[cfg(test)]
    pub(super) fn colour_at(&self, x: u32, y: u32) -> Colour {
        self.0[(y * WIDTH + x) as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use flate2::read::ZlibDecoder;
    use std::io::Read;

    #[test]
    fn a_png_has_its_header_its_rows_and_its_end() {
        let png = Canvas::filled_with([1, 2, 3]).png();
        assert!(png.starts_with(b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\x04\xb0\0\0\x02\x76\x08\x02\0\0\0"));
        assert!(png.ends_with(b"\0\0\0\0IEND\xae\x42\x60\x82"));

        let data = png.windows(4).position(|kind| kind == b"IDAT").unwrap() + 4;
        let mut rows = Vec::new();
        ZlibDecoder::new(&png[data..]).read_to_end(&mut rows).unwrap();
        assert!(rows == [vec![0], [1, 2, 3].repeat(1200)].concat().repeat(630));
    }
}
