pub(crate) mod ranking;
pub(crate) mod record;
