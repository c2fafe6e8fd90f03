pub(crate) mod case;
pub(crate) mod claim;
