//! A request that can be made again for as long as none of its body has left, and so cannot have had an effect.

use futures::{StreamExt, stream};
use http_body_util::{BodyStream, StreamBody};
use std::sync::Arc;
use tokio::sync::Mutex;
use tonic::body::Body;

pub(crate) struct Unsent {
    head: http::request::Parts,
    body: Arc<Mutex<Option<Body>>>,
}

impl Unsent {
    /// The request that is given back takes the body only when it begins to send it.
    pub(crate) fn keep(request: http::Request<Body>) -> (Self, http::Request<Body>) {
        let (head, body) = request.into_parts();
        let kept = Self { head: head.clone(), body: Arc::new(Mutex::new(Some(body))) };
        let shared = kept.body.clone();
        let taken = stream::once(async move { shared.lock().await.take().unwrap_or_default() });
        let frames = StreamBody::new(taken.flat_map(BodyStream::new));
        (kept, http::Request::from_parts(head, Body::new(frames)))
    }

    pub(crate) async fn take_back(self) -> Option<http::Request<Body>> {
        let body = self.body.lock().await.take()?;
        Some(http::Request::from_parts(self.head, body))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use http_body_util::BodyExt;

    async fn content(request: http::Request<Body>) -> Vec<u8> {
        request.into_body().collect().await.unwrap().to_bytes().into()
    }

    #[tokio::test]
    async fn a_body_is_sent_only_once() {
        let vote = || http::Request::new(Body::new("a vote".to_owned()));

        let (kept, first) = Unsent::keep(vote());
        assert_eq!(content(first).await, b"a vote");
        assert!(kept.take_back().await.is_none());

        let (kept, first) = Unsent::keep(vote());
        let second = kept.take_back().await.unwrap();
        assert_eq!(content(first).await, b"");
        assert_eq!(content(second).await, b"a vote");
    }
}
