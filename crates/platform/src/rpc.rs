//! What happens to every gRPC call before its handler: the token, the role, the rules of its fields, and idempotency.

use crate::keys::{Audience, Claims, Idempotency};
use crate::store::entities::receipt;
use crate::telemetry::{self, REQUEST_ID_HEADER};
use crate::{Caller, Error, Node, Result};
pub use async_trait::async_trait;
use contracts::wording::Worded;
use contracts::{Batch, Bookmark, FeedQuery, Message, Named, rules, schema};
use futures::{TryFutureExt, future::BoxFuture};
use phrasebook::{Phrase, phrase};
use sea_orm::EntityTrait;
use std::sync::Arc;
use tonic::{Request, Response, Status, Streaming, metadata::MetadataMap};

pub(crate) const IDEMPOTENCY_KEY: &str = "idempotency-key";

/// Implements a gRPC service as a table of `method(Request) -> Reply = handler`, and defines `routes` to serve it.
///
/// A handler is `async fn(&Node, &Caller, Request) -> Result<Reply>`. That of an upload also gets the rest of the stream.
/// Only it sees all the bytes, so it must recognise a repeat itself, with [`Node::first_reply`].
#[macro_export]
macro_rules! serve {
    ($module:ident::{$service:ident, $server:ident} {
        $($method:ident($request:ty) -> $reply:ty = $handler:path;)*
    } $(downloads {
        $($download:ident($wanted:ty) -> $stream:ident = $provider:path;)*
    })? $(uploads {
        $($upload:ident($piece:ty) -> $receipt:ty = $receiver:path;)*
    })?) => {
        struct Api(std::sync::Arc<$crate::Node>);

        #[$crate::rpc::async_trait]
        impl $module::$service for Api {
            $(async fn $method(&self, request: tonic::Request<$request>) -> std::result::Result<tonic::Response<$reply>, tonic::Status> {
                $crate::rpc::unary(&self.0, stringify!($method), request, |node, caller, request| async move { $handler(&node, &caller, request).await }).await
            })*
            $($(type $stream = $crate::Download;
            async fn $download(&self, request: tonic::Request<$wanted>) -> std::result::Result<tonic::Response<$crate::Download>, tonic::Status> {
                $crate::rpc::download(&self.0, stringify!($download), request, |node, caller, request| async move { $provider(&node, &caller, request).await }).await
            })*)?
            $($(async fn $upload(&self, request: tonic::Request<tonic::Streaming<$piece>>) -> std::result::Result<tonic::Response<$receipt>, tonic::Status> {
                $crate::rpc::upload(&self.0, stringify!($upload), request, |node, caller, first, rest| async move { $receiver(&node, &caller, first, rest).await }).await
            })*)?
        }

        pub(crate) fn routes(node: std::sync::Arc<$crate::Node>, routes: tonic::service::Routes) -> tonic::service::Routes {
            routes.add_service($module::$server::new(Api(node)).max_decoding_message_size($crate::MAX_MESSAGE))
        }
    };
}

fn header<'a>(metadata: &'a MetadataMap, name: &str) -> Option<&'a str> {
    metadata.get(name)?.to_str().ok()
}

fn admit<M: Message>(node: &Node, method: &str, metadata: &MetadataMap, request: &M) -> Result<Caller> {
    let route = &schema::call(method).ok_or_else(|| Error::internal(format!("no call {method}")))?.route;
    let mut caller = Caller::default();
    if !route.roles.is_empty() {
        let token = header(metadata, "authorization").and_then(|value| value.strip_prefix("Bearer "));
        let token = token.ok_or_else(|| Error::unauthenticated(phrase!("token-required")))?;
        let claims = node.keys.verify(token, Audience::Services)?;
        if claims.enrolling && !route.while_enrolling {
            return Err(Error::forbidden(phrase!("second-factor-not-set-up")));
        }
        caller = Caller {
            roles: claims.roles(),
            id: claims.sub,
            organisation: claims.org,
            session: claims.sid,
            token: token.into(),
            idempotency: None,
        };
        if !route.roles().any(|role| caller.is(role)) {
            let roles = Phrase::or(route.roles().filter_map(|role| Phrase::named("needed-role", role.name())));
            return Err(Error::forbidden(phrase!("role-required", roles)));
        }
        caller.idempotency = header(metadata, IDEMPOTENCY_KEY).map(|key| Idempotency {
            key: crate::sha256(format!("{}\n{key}", caller.id)),
            request: crate::sha256([method.as_bytes(), &request.encode_to_vec()].concat()),
        });
    }
    rules::check(&schema::reflect(request))?;
    Ok(caller)
}

/// The handler is a task of its own: it finishes even if the client goes away, and a panic in it is one failed call.
///
/// It is boxed and gives its reply by other means, so that all this is compiled once and not for every call.
async fn run(
    node: &Node,
    method: &'static str,
    metadata: &MetadataMap,
    work: BoxFuture<'static, Result<()>>,
) -> Result<()> {
    let logged = async move {
        let result = work.await;
        match &result {
            Err(error) if matches!(error.code, tonic::Code::Internal | tonic::Code::DataLoss) => {
                tracing::error!(method, %error, "call failed")
            }
            Err(error) if error.is_transient() => tracing::warn!(method, %error, "call failed"),
            // A refusal may quote what the caller sent, so only its code is logged.
            result => tracing::debug!(method, refused = result.as_ref().err().map(|error| error.code as i32), "call"),
        }
        result
    };
    let request_id = header(metadata, REQUEST_ID_HEADER).unwrap_or_default().into();
    let task = node.calls.spawn_on(telemetry::within(request_id, logged), &node.runtime);
    task.await.map_err(Error::internal)?
}

impl Node {
    /// A secret that a repeat of the request comes to again, so that no receipt has to hold it. Only the holder of the
    /// token key can work it out.
    pub fn secret_for(&self, caller: &Caller) -> Result<String> {
        let Some(Idempotency { key, request }) = &caller.idempotency else { return Ok(crate::new_secret()) };
        let expired = Claims { exp: 0, ..Claims::new(Audience::Accounts, key, request, [], std::time::Duration::ZERO) };
        Ok(crate::sha256(self.keys.issue(&expired)?))
    }

    /// The reply that the caller's Idempotency-Key has had, if any. It is an error if that was to another request, or if
    /// it `fits` no longer.
    ///
    /// A repeat of a request that has succeeded always fails, at the latest when it comes to store its receipt. It then
    /// gets this instead.
    pub async fn first_reply<R: Message>(&self, caller: &Caller, fits: impl FnOnce(&R) -> bool) -> Result<Option<R>> {
        let Some(Idempotency { key, request }) = &caller.idempotency else { return Ok(None) };
        let Some(receipt) = self.db().first(receipt::Entity::find_by_id(key)).await? else { return Ok(None) };
        let reply = if receipt.request == *request { Some(R::decode(&receipt.reply[..])?) } else { None };
        reply.filter(fits).map(Some).ok_or_else(|| Error::conflict(phrase!("idempotency-key-reused")))
    }
}

fn in_words<R: Worded>(mut reply: R) -> R {
    reply.fill_in_words(figures::word);
    reply
}

pub async fn unary<M: Message, R: Message + Worded, F>(
    node: &Arc<Node>,
    method: &'static str,
    request: Request<M>,
    handler: impl FnOnce(Arc<Node>, Caller, M) -> F,
) -> std::result::Result<Response<R>, Status>
where
    F: Future<Output = Result<R>> + Send + 'static,
{
    download(node, method, request, |node, caller, message| {
        let work = handler(node.clone(), caller.clone(), message);
        async move {
            let reply = match work.await {
                Ok(reply) => reply,
                Err(error) => node.first_reply(&caller, |_| true).await?.ok_or(error)?,
            };
            Ok(in_words(reply))
        }
    })
    .await
}

pub async fn download<M: Message, R: Send + 'static, F>(
    node: &Arc<Node>,
    method: &'static str,
    request: Request<M>,
    handler: impl FnOnce(Arc<Node>, Caller, M) -> F,
) -> std::result::Result<Response<R>, Status>
where
    F: Future<Output = Result<R>> + Send + 'static,
{
    let (metadata, _, message) = request.into_parts();
    let caller = admit(node, method, &metadata, &message)?;
    let (sender, reply) = tokio::sync::oneshot::channel();
    let work = Box::pin(handler(node.clone(), caller, message).map_ok(|reply| drop(sender.send(reply))));
    run(node, method, &metadata, work).await?;
    Ok(Response::new(reply.await.map_err(Error::internal)?))
}

pub async fn upload<M: Message, R: Message + Worded, F>(
    node: &Arc<Node>,
    method: &'static str,
    request: Request<Streaming<M>>,
    handler: impl FnOnce(Arc<Node>, Caller, M, Streaming<M>) -> F,
) -> std::result::Result<Response<R>, Status>
where
    F: Future<Output = Result<R>> + Send + 'static,
{
    let (metadata, extensions, mut rest) = request.into_parts();
    let first = rest.message().await?.ok_or_else(|| Error::invalid("", phrase!("upload-empty")))?;
    download(node, method, Request::from_parts(metadata, extensions, first), |node, caller, first| {
        let work = handler(node, caller, first, rest);
        async move { work.await.map(in_words) }
    })
    .await
}

async fn read(node: &Node, _: &Caller, query: FeedQuery) -> Result<Batch> {
    if query.producer != node.name() {
        return Err(Error::internal(format!("this is {}, not {}; check --peer", node.name(), query.producer)));
    }
    let bookmark = Bookmark { sequence: query.after, event_id: query.after_id };
    node.admit_reader(&bookmark).await?;
    Ok(Batch { previous_id: bookmark.event_id, ..node.db().events_after(query.after, 500).await? })
}

pub(crate) mod feed {
    use contracts::{Batch, FeedQuery, feed_server};

    serve!(feed_server::{Feed, FeedServer} {
        read(FeedQuery) -> Batch = super::read;
    });
}

#[cfg(test)]
mod tests {
    use contracts::{Named, Role};
    use std::collections::BTreeSet;

    #[test]
    fn a_refusal_can_name_every_role() {
        let roles: BTreeSet<&str> = Role::NAMES.iter().map(|(_, name)| *name).collect();
        assert_eq!(BTreeSet::from_iter(phrasebook::family("needed-role")), roles);
    }
}
