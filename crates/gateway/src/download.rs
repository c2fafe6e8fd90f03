//! Serving people's files, never as anything that a browser would run.

use actix_web::HttpResponse;
use actix_web::http::header::{self, Charset, ContentDisposition, DispositionParam, DispositionType, ExtendedValue};
use contracts::Chunk;
use futures::{Stream, StreamExt, TryStreamExt};
use platform::Result;

/// The type comes from the first bytes, not from the uploader. Anything but a plain picture is a download.
fn media_type(first: &Chunk) -> (&'static str, DispositionType) {
    match first.content[..] {
        [0x89, b'P', b'N', b'G', ..] => ("image/png", DispositionType::Inline),
        [0xff, 0xd8, 0xff, ..] => ("image/jpeg", DispositionType::Inline),
        [b'P', b'K', ..] if first.name.ends_with(".zip") => ("application/zip", DispositionType::Attachment),
        _ => ("application/octet-stream", DispositionType::Attachment),
    }
}

pub(crate) async fn respond(chunks: impl Stream<Item = Result<Chunk>> + 'static) -> Result<HttpResponse> {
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
        .streaming(futures::stream::iter([Ok(first)]).chain(chunks).map_ok(|chunk| bytes::Bytes::from(chunk.content))))
}
