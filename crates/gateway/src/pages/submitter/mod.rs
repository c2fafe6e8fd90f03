//! The pages on which a claim is filed or amended: first its element, and then what that needs. And the
//! organisation's layouts.

pub(super) mod amendment;
mod claim_fields;
mod element;
pub(super) mod filing;
pub(super) mod layouts;
