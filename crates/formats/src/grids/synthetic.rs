//! NetCDF 3 and GRIB 2 for the tests, written byte by byte.

fn word(number: usize) -> Vec<u8> {
    (number as u32).to_be_bytes().into()
}

fn text(text: &str) -> Vec<u8> {
    [word(text.len()), text.into(), vec![0; text.len().next_multiple_of(4) - text.len()]].concat()
}

/// One that is a number is written as a number.
pub(crate) type Attributes<'a> = &'a [(&'a str, &'a str)];
/// Its name, the names of its dimensions, its attributes and its values.
pub(crate) type Variable<'a> = (&'a str, &'a str, Attributes<'a>, &'a [f32]);

fn attributes(all: Attributes) -> Vec<u8> {
    let attribute = |(name, value): &(&str, &str)| match value.parse::<f32>() {
        Ok(number) => [text(name), word(5), word(1), number.to_be_bytes().into()].concat(),
        Err(_) => [text(name), word(2), text(value)].concat(),
    };
    let tag = if all.is_empty() { 0 } else { 12 };
    [word(tag), word(all.len()), all.iter().flat_map(attribute).collect()].concat()
}

pub(crate) fn netcdf(dimensions: &[(&str, usize)], global: Attributes, variables: &[Variable]) -> Vec<u8> {
    let place = |name: &str| word(dimensions.iter().position(|(known, _)| *known == name).unwrap());
    let header = |mut offset: usize| {
        let mut bytes = [b"CDF\x01".to_vec(), word(0), word(10), word(dimensions.len())].concat();
        bytes.extend(dimensions.iter().flat_map(|&(name, size)| [text(name), word(size)].concat()));
        bytes.extend([attributes(global), word(11), word(variables.len())].concat());
        for (name, dimensions, own, values) in variables {
            bytes.extend([text(name), word(dimensions.split_whitespace().count())].concat());
            bytes.extend(dimensions.split_whitespace().flat_map(place));
            bytes.extend([attributes(own), word(5), word(4 * values.len()), word(offset)].concat());
            offset += 4 * values.len();
        }
        bytes
    };
    let data = variables.iter().flat_map(|variable| variable.3).flat_map(|value| value.to_be_bytes());
    header(header(0).len()).into_iter().chain(data).collect()
}

/// Two times on a grid of two by two. `attributes` are the variable's, and `time` is its axis's unit.
pub(crate) fn grid(name: &str, attributes: Attributes, time: &str, step: f32) -> Vec<u8> {
    let values = [300.0, 301.0, 302.0, 303.0, 304.0, 305.0, 306.0, 9.969_21e36];
    netcdf(
        &[("time", 2), ("lat", 2), ("lon", 2)],
        &[],
        &[
            ("time", "time", &[("units", time)], &[0.0, step]),
            ("lat", "lat", &[("units", "degrees_north")], &[10.0, 11.0]),
            ("lon", "lon", &[("units", "degrees_east")], &[359.0, 0.0]),
            (name, "time lat lon", attributes, &values),
        ],
    )
}

/// A field of 15 July 2020 at noon, from 10° N to 11° N and from 20° E to 22° E in steps of a degree.
#[derive(Clone, Copy)]
pub(super) struct Grib {
    /// The category and the number.
    pub(super) parameter: [u8; 2],
    /// Of the six hours before, by code table 4.10.
    pub(super) statistic: Option<u8>,
    pub(super) scanning: u8,
    pub(super) decimals: u8,
    pub(super) ccsds: bool,
    pub(super) values: [u16; 6],
}

impl Grib {
    pub(super) fn bytes(self) -> Vec<u8> {
        let section =
            |number: u8, parts: &[&[u8]]| [word(parts.concat().len() + 5), vec![number], parts.concat()].concat();
        let ends = |mut ends: [usize; 2], is_reversed: bool| {
            ends.rotate_left(is_reversed.into());
            ends.map(|degrees| word(degrees * 1_000_000))
        };
        let (north, east) = (ends([11, 10], self.scanning & 0x40 != 0), ends([20, 22], self.scanning & 0x80 != 0));
        let (noon, step) = ([7, 228, 7, 15, 12, 0, 0], word(1_000_000));
        let corners = [&north[0][..], &east[0], &[48], &north[1], &east[1], &step, &step, &[self.scanning]].concat();
        let grid = section(3, &[&[0], &word(6), &[0; 4], &[6], &[0; 15], &word(3), &word(2), &[0; 8], &corners]);

        let surface = if self.parameter == [0, 0] { [103, 0, 0, 0, 0, 2] } else { [1, 0, 0, 0, 0, 0] };
        let period = |statistic| [&noon[..], &[1, 0, 0, 0, 0, statistic, 2, 1], &word(6), &[255, 0, 0, 0, 0]].concat();
        let (template, period) = self.statistic.map_or((0, Vec::new()), |statistic| (8, period(statistic)));
        let product =
            section(4, &[&[0, 0, 0, template], &self.parameter, &[0; 6], &[1], &word(0), &surface, &[255; 6], &period]);

        let mut data: Vec<u8> = self.values.into_iter().flat_map(u16::to_be_bytes).collect();
        let (template, options) = if self.ccsds { (42, &[14, 32, 0, 128][..]) } else { (0, &[][..]) };
        if self.ccsds {
            let parameters = tensogram_szip::AecParams { bits_per_sample: 16, block_size: 32, rsi: 128, flags: 14 };
            data = tensogram_szip::aec_compress_no_offsets(&data, &parameters).unwrap();
        }
        let packing = section(5, &[&word(6), &[0, template], &[0; 7], &[self.decimals, 16, 0], options]);

        let identification = section(1, &[&[0, 98, 0, 0, 4, 0, 0], &noon, &[0, 0]]);
        let body = [identification, grid, product, packing, section(6, &[&[255]]), section(7, &[&data])].concat();
        [b"GRIB\0\0\0\x02", &word(0)[..], &word(body.len() + 20), &body, b"7777"].concat()
    }
}
