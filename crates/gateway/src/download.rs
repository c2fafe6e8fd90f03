//! Serving people's files, never as anything that a browser would run.

use crate::calls::PreparedCall;
use actix_web::HttpResponse;
use actix_web::http::header::{self, Charset, ContentDisposition, DispositionParam, DispositionType, ExtendedValue};
use contracts::Chunk;
use futures::{Stream, StreamExt, TryStreamExt};
use platform::{Error, Result};
use prost_reflect::DynamicMessage;
use std::time::Duration;
use tokio::sync::{Semaphore, SemaphorePermit, mpsc};

/// A download that nobody reads holds a megabyte or two in the gateway and in the service, until it is ended.
const PATIENCE: Duration = Duration::from_secs(120);
/// So that they cannot add up to the gateway's memory. Those of people who are signed in do not count.
static FOR_THE_PUBLIC: Semaphore = Semaphore::const_new(200);

pub(crate) fn place_among(places: &'static Semaphore) -> Result<SemaphorePermit<'static>> {
    places.try_acquire().map_err(|_| Error::unavailable("too many downloads are under way"))
}

/// Passes the chunks on for as long as the client takes them.
pub(crate) fn while_wanted<T: 'static>(
    mut chunks: impl Stream<Item = Result<T>> + Unpin + 'static,
    place: Option<SemaphorePermit<'static>>,
) -> impl Stream<Item = Result<T>> {
    let (sender, receiver) = mpsc::channel(1);
    actix_web::rt::spawn(async move {
        let _place = place;
        loop {
            let next = chunks.next().await;
            let is_the_end = next.is_none();
            if sender.send_timeout(next, PATIENCE).await.is_err() || is_the_end {
                break;
            }
        }
    });
    // Only an end that is passed on is one. Otherwise half a file would look whole.
    let next = async |mut receiver: mpsc::Receiver<Option<Result<T>>>| {
        let passed_on = receiver.recv().await.ok_or_else(|| Error::unavailable("the download was not read in time"))?;
        Ok(passed_on.transpose()?.map(|chunk| (chunk, receiver)))
    };
    futures::stream::try_unfold(receiver, next)
}

/// The type comes from the first bytes, not from the uploader. Anything but a plain picture is a download.
fn media_type(first: &Chunk) -> (&'static str, DispositionType) {
    match first.content[..] {
        [0x89, b'P', b'N', b'G', ..] => ("image/png", DispositionType::Inline),
        [0xff, 0xd8, 0xff, ..] => ("image/jpeg", DispositionType::Inline),
        [b'P', b'K', ..] if first.name.ends_with(".zip") => ("application/zip", DispositionType::Attachment),
        _ => ("application/octet-stream", DispositionType::Attachment),
    }
}

pub(crate) async fn respond(prepared: PreparedCall, wanted: DynamicMessage) -> Result<HttpResponse> {
    let place = prepared.is_public().then(|| place_among(&FOR_THE_PUBLIC)).transpose()?;
    let chunks = prepared.download(wanted).await?;
    let mut chunks =
        Box::pin(chunks.try_filter(|chunk| std::future::ready(!chunk.content.is_empty() || !chunk.name.is_empty())));
    let mut first = chunks.try_next().await?.unwrap_or_default();
    if first.content.is_empty() {
        first.content = chunks.try_next().await?.unwrap_or_default().content;
    }
    let (media_type, disposition) = media_type(&first);
    let plain =
        first.name.chars().map(|c| if c.is_ascii_alphanumeric() || ".-_ ".contains(c) { c } else { '_' }).collect();
    let exact =
        ExtendedValue { charset: Charset::Ext("UTF-8".into()), language_tag: None, value: first.name.clone().into() };
    Ok(HttpResponse::Ok()
        .content_type(media_type)
        .insert_header(ContentDisposition {
            disposition,
            parameters: vec![DispositionParam::Filename(plain), DispositionParam::FilenameExt(exact)],
        })
        .insert_header((header::CONTENT_SECURITY_POLICY, "default-src 'none'; sandbox"))
        .streaming(
            futures::stream::iter([Ok(first)])
                .chain(while_wanted(chunks, place))
                .map_ok(|chunk| bytes::Bytes::from(chunk.content)),
        ))
}
