//! gRPC calls by their descriptors, with no code for any one of them.

use crate::Gateway;
use bytes::Bytes;
use contracts::schema::{self, Call};
use contracts::{Chunk, Upload};
use futures::{SinkExt, Stream, StreamExt};
use phrasebook::phrase;
use platform::{Error, Link, MAX_EVIDENCE, MAX_MESSAGE, Result};
use prost::Message;
use prost_reflect::{DynamicMessage, MessageDescriptor};
use std::time::Duration;
use tonic::client::Grpc;
use tonic::codec::{Codec, DecodeBuf, Decoder, EncodeBuf, Encoder};
use tonic::{Request, Status, Streaming};

/// The longest silence within a request's body.
const PATIENCE: Duration = Duration::from_secs(30);

/// Holds the descriptor of the reply.
#[derive(Clone)]
struct Dynamic(MessageDescriptor);

impl Codec for Dynamic {
    type Encode = DynamicMessage;
    type Decode = DynamicMessage;
    type Encoder = Self;
    type Decoder = Self;

    fn encoder(&mut self) -> Self {
        self.clone()
    }

    fn decoder(&mut self) -> Self {
        self.clone()
    }
}

impl Encoder for Dynamic {
    type Item = DynamicMessage;
    type Error = Status;

    fn encode(&mut self, message: DynamicMessage, buffer: &mut EncodeBuf) -> std::result::Result<(), Status> {
        message.encode(buffer).map_err(|cause| Status::internal(cause.to_string()))
    }
}

impl Decoder for Dynamic {
    type Item = DynamicMessage;
    type Error = Status;

    fn decode(&mut self, buffer: &mut DecodeBuf) -> std::result::Result<Option<DynamicMessage>, Status> {
        DynamicMessage::decode(self.0.clone(), buffer).map(Some).map_err(|cause| Status::internal(cause.to_string()))
    }
}

/// One call, ready to be made in somebody's name.
pub(crate) struct PreparedCall {
    call: &'static Call,
    link: Link,
}

impl Gateway {
    pub(crate) fn prepare(&self, call: &'static Call, token: &str, idempotency_key: Option<&[u8]>) -> PreparedCall {
        let link = self.deployment.peers.link(&call.service, token).with_idempotency_key(idempotency_key);
        let carries_files = call.method.is_client_streaming()
            || call.method.is_server_streaming()
            || call.method.input().get_field_by_name("file").is_some()
            || call.method.output().name() == "Imported";
        PreparedCall { call, link: if carries_files { link.patient() } else { link } }
    }
}

pub(crate) async fn next_piece<E: ToString>(
    body: &mut (impl Stream<Item = std::result::Result<Bytes, E>> + Unpin),
) -> Result<Option<Bytes>> {
    let piece =
        tokio::time::timeout(PATIENCE, body.next()).await.map_err(|_| Error::invalid("", phrase!("body-stalled")))?;
    piece.transpose().map_err(|cause| Error::invalid("", phrase!("body-unreadable", cause = cause.to_string())))
}

pub(crate) fn too_large(limit: u64) -> Error {
    Error::too_large(phrase!("body-too-large", limit = limit >> 20))
}

pub(crate) async fn whole<E: ToString>(
    mut body: impl Stream<Item = std::result::Result<Bytes, E>> + Unpin,
    limit: u64,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while let Some(piece) = next_piece(&mut body).await? {
        bytes.extend_from_slice(&piece);
        if bytes.len() as u64 > limit {
            return Err(too_large(limit));
        }
    }
    Ok(bytes)
}

impl PreparedCall {
    pub(crate) fn is_public(&self) -> bool {
        self.call.route.roles.is_empty()
    }
    fn parts(self) -> (Grpc<Link>, http::uri::PathAndQuery, Dynamic) {
        (
            Grpc::new(self.link).max_decoding_message_size(MAX_MESSAGE),
            http::uri::PathAndQuery::from_static(&self.call.path),
            Dynamic(self.call.method.output()),
        )
    }

    pub(crate) async fn unary(self, message: DynamicMessage) -> Result<DynamicMessage> {
        let (mut client, path, codec) = self.parts();
        Ok(client.unary(Request::new(message), path, codec).await?.into_inner())
    }

    pub(crate) async fn download(self, message: DynamicMessage) -> Result<impl Stream<Item = Result<Chunk>> + use<>> {
        let (mut client, path, codec) = self.parts();
        let chunks: Streaming<DynamicMessage> =
            client.server_streaming(Request::new(message), path, codec).await?.into_inner();
        Ok(chunks.map(|chunk| Ok(chunk?.transcode_to()?)))
    }

    /// Passes a body on as it arrives, holding only a few pieces of it.
    pub(crate) async fn upload<E: ToString>(
        self,
        first: DynamicMessage,
        mut body: impl Stream<Item = std::result::Result<Bytes, E>> + Unpin,
    ) -> Result<DynamicMessage> {
        let (mut sender, pieces) = futures::channel::mpsc::channel(2);
        let pump = async move {
            let mut size = 0;
            while let Some(piece) = next_piece(&mut body).await? {
                size += piece.len() as u64;
                if size > MAX_EVIDENCE {
                    return Err(too_large(MAX_EVIDENCE));
                }
                // After a refusal the rest is read and dropped, so that the client gets to see the answer.
                if !piece.is_empty() {
                    let _refused =
                        sender.send(schema::reflect(&Upload { content: piece.into(), ..Upload::default() })).await;
                }
            }
            let _refused = sender.send(schema::reflect(&Upload::default())).await;
            Ok(())
        };
        let (mut client, path, codec) = self.parts();
        let (sent, answer) = futures::join!(
            pump,
            client.client_streaming(Request::new(futures::stream::iter([first]).chain(pieces)), path, codec)
        );
        sent.and_then(|()| Ok(answer?.into_inner()))
    }
}
