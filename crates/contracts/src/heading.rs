//! What can be had of an [`Envelope`](crate::Envelope) without decoding its event, which may be large.

#[derive(prost::Message)]
pub struct Heading {
    #[prost(string, tag = "1")]
    pub id: String,
    #[prost(string, tag = "2")]
    pub producer: String,
    #[prost(string, tag = "4")]
    pub stream: String,
    #[prost(string, tag = "6")]
    pub time: String,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Envelope, WorkFailed};
    use prost::Message;

    #[test]
    fn a_heading_is_that_of_its_envelope() {
        let envelope = Envelope {
            id: "first".into(),
            producer: "checks".into(),
            stream: "a case".into(),
            time: "noon".into(),
            version: 2,
            event: Some(WorkFailed::default().into()),
            ..Envelope::default()
        };

        let Heading { id, producer, stream, time } = Heading::decode(&envelope.encode_to_vec()[..]).unwrap();
        assert_eq!([id, producer, stream, time], [envelope.id, envelope.producer, envelope.stream, envelope.time]);
    }
}
