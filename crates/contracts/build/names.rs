//! The names of calls and fields, as items of Rust.

use crate::Result;
use protox::prost_reflect::DescriptorPool;

pub(crate) fn code(_: &DescriptorPool) -> Result<String> {
    Ok(String::new())
}
