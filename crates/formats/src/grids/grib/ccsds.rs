//! CCSDS packing (template 5.42). It compresses the whole numbers of simple packing, which the decoder then scales.

use crate::grids::index::Fallible;
use grib_reader::data::{bitmap_payload, decode_field};
use grib_reader::sections::{SectionRef, index_fields};
use grib_reader::{CcsdsFlags, CcsdsPackingParams, DataRepresentation, Message};
use tensogram_szip as aec;

/// A section's length and its number.
const HEADER: usize = 5;

/// In the order in which they are held.
pub(super) fn values(field: &Message, ccsds: &CcsdsPackingParams) -> Fallible<Vec<f64>> {
    let (columns, rows) = field.grid_shape();
    let mut simple = ccsds.packing().clone();
    let message = field.raw_bytes();
    let sections = index_fields(message).ok().and_then(|fields| fields.get(field.index()).copied());
    let sections = sections.filter(|_| simple.encoded_values <= columns * rows).ok_or("it is damaged")?;
    let bytes = |section: SectionRef| message.get(section.offset..section.offset + section.length).unwrap_or_default();
    let (header, packed) = bytes(sections.data).split_at_checked(HEADER).ok_or("it is damaged")?;

    let mut data = header.to_vec();
    if simple.bits_per_value == 0 {
        // ecCodes holds a constant field's value as it is.
        simple.decimal_scale = 0;
    } else {
        let width = simple.bits_per_value.div_ceil(8);
        let size = simple.encoded_values * usize::from(width);
        data.extend(aec::aec_decompress(packed, size, &parameters(ccsds)?).map_err(|cause| cause.to_string())?);
        simple.bits_per_value = 8 * width;
    }
    let bitmap = sections.bitmap.map_or(Ok(None), |section| bitmap_payload(bytes(section)));
    bitmap
        .and_then(|bitmap| decode_field(&data, &DataRepresentation::SimplePacking(simple), bitmap, columns * rows))
        .map_err(|cause| cause.to_string())
}

/// Each number comes in the fewest whole bytes, with the most significant first.
fn parameters(ccsds: &CcsdsPackingParams) -> Fallible<aec::AecParams> {
    let rare = [CcsdsFlags::SIGNED, CcsdsFlags::RESTRICTED, CcsdsFlags::PAD_RSI];
    if rare.into_iter().any(|flag| ccsds.flags().contains(flag)) {
        return Err(format!("its CCSDS options {} are not read; {}", ccsds.flags().bits(), super::REPACK));
    }
    let preprocessing = if ccsds.flags().contains(CcsdsFlags::PREPROCESS) { aec::AEC_DATA_PREPROCESS } else { 0 };
    Ok(aec::AecParams {
        bits_per_sample: ccsds.packing().bits_per_value.into(),
        block_size: ccsds.block_size().samples().into(),
        rsi: ccsds.reference_sample_interval().into(),
        flags: aec::AEC_DATA_MSB | aec::AEC_DATA_3BYTE | preprocessing,
    })
}
