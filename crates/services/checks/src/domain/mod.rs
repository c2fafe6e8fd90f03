//! What a case's screening adds to its method, and when it takes the place of the last. No I/O.

pub(crate) mod calibration;
pub(crate) mod lack;
pub(crate) mod latest;
pub(crate) mod radiation;
pub(crate) mod rivals;
