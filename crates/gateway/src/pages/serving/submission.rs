//! From the body of a posted form to its call.

use crate::calls::{PreparedCall, next_piece, too_large, whole};
use crate::pages::forms::columns::Rows;
use crate::pages::forms::{Extra, times};
use crate::pages::pairs::{Pairs, borrowed, decode, encode, first};
use crate::pages::visit::Visit;
use actix_web::http::header;
use actix_web::web;
use base64::prelude::{BASE64_STANDARD, Engine};
use contracts::names::CallName;
use contracts::{Claim, Draft, Filing, Interpretation, Presented, Station, Upload, WeatherEvent, json, rules, schema};
use futures::TryStreamExt;
use phrasebook::{Phrase, phrase};
use platform::{Error, Result};
use prost_reflect::{DynamicMessage, MessageDescriptor};

const MAX_FORM: u64 = 1 << 20;
const MAX_PARTS: usize = 600;
const MAX_FILES: usize = 2;

/// None unless it is one that the API takes, and that changes something.
pub(super) fn call_of(fields: &Pairs) -> Option<CallName> {
    let names = [Extra::Instead, Extra::Call].map(|field| field.value_in(fields));
    let call = schema::call(names.into_iter().find(|name| !name.is_empty())?)?;
    call.http().filter(|(method, _)| *method != "GET").and_then(|_| CallName::named(call.method.name()))
}

/// `fields` gets what was typed, whatever becomes of it.
pub(super) async fn submit(visit: &Visit, body: web::Payload, fields: &mut Pairs) -> Result<DynamicMessage> {
    let headers = visit.request.headers();
    if !headers.get(header::CONTENT_TYPE).is_some_and(|kind| kind.as_bytes().starts_with(b"multipart/")) {
        *fields = decode(&whole(body, MAX_FORM).await?);
        return make_call(visit, fields, Pairs::new()).await;
    }
    let mut parts = actix_multipart::Multipart::new(headers, body);
    let mut files = Pairs::new();
    let mut room = MAX_FORM;
    let mut passed_over = 0;
    while let Some(part) = parts.try_next().await.map_err(|cause| Error::invalid("", Phrase::diagnostic(cause)))? {
        let name = part.name().unwrap_or_default().to_owned();
        if fields.len() > MAX_PARTS || passed_over > MAX_FILES || files.len() > 2 * MAX_FILES {
            return Err(Error::too_large(phrase!("form-too-long")));
        }
        match part.content_disposition().and_then(|disposition| disposition.get_filename()).map(str::to_owned) {
            // What was typed may follow it. The file itself is passed over, and the call is refused below.
            Some(_) if visit.token().is_err() => {
                if !pass_over(part).await? {
                    break;
                }
                passed_over += 1;
            }
            Some(file) if name == Extra::Attachment.as_str() && !file.is_empty() => {
                attach(visit, fields, file, part).await?
            }
            // The form puts the evidence file last, so all else is known when it starts to arrive.
            Some(file) if name == Upload::CONTENT.path() => return upload(visit, fields, file, part).await,
            Some(file) if file.is_empty() => {}
            Some(file) => {
                let content = whole(part, rules::MAX_FILE as u64)
                    .await
                    .map_err(|error| Error { field: name.clone(), ..error })?;
                files.extend([
                    (format!("{name}.name"), file),
                    (format!("{name}.content"), BASE64_STANDARD.encode(content)),
                ]);
            }
            None => {
                let text = whole(part, room).await.map_err(|_| too_large(MAX_FORM))?;
                room -= text.len() as u64;
                fields.push((name, String::from_utf8_lossy(&text).into_owned()));
            }
        }
    }
    make_call(visit, fields, files).await
}

/// Whether it came to its end within the size of a small file.
async fn pass_over(mut part: actix_multipart::Field) -> Result<bool> {
    let mut size = 0;
    while let Some(piece) = next_piece(&mut part).await? {
        size += piece.len();
        if size > rules::MAX_FILE {
            return Ok(false);
        }
    }
    Ok(true)
}

async fn upload(
    visit: &Visit,
    fields: &Pairs,
    name: String,
    content: actix_multipart::Field,
) -> Result<DynamicMessage> {
    let (call, prepared) = admit(visit, fields)?;
    let method = &call.call().method;
    if name.is_empty() || !method.is_client_streaming() {
        return Err(Error::invalid(Upload::CONTENT.path(), phrase!("no-file-chosen")));
    }
    prepared.upload(message(&method.input(), fields, &vec![(Upload::NAME.path().into(), name)])?, content).await
}

/// A file that goes with an answer. Its kind and its mark are in fields of their own.
async fn attach(visit: &Visit, fields: &Pairs, name: String, content: actix_multipart::Field) -> Result<()> {
    let fields = [
        (Extra::Call.as_str(), CallName::AttachEvidence.as_str()),
        (Extra::Csrf.as_str(), Extra::Csrf.value_in(fields)),
        (Upload::ID.path(), first(fields, Upload::ID.path())),
        (Upload::KIND.path(), Extra::AttachmentKind.value_in(fields)),
        (Upload::RESTRICTED.path(), Extra::AttachmentIsRestricted.value_in(fields)),
    ]
    .map(|(name, value)| (name.to_owned(), value.to_owned()));
    upload(visit, &fields.into(), name, content).await.map(drop)
}

fn admit(visit: &Visit, fields: &Pairs) -> Result<(CallName, PreparedCall)> {
    // Hashing both keeps the time that the comparison takes from telling anything.
    let has_the_token = platform::sha256(Extra::Csrf.value_in(fields)) == platform::sha256(&visit.context.csrf);
    if visit.context.is_from_another_site || !has_the_token {
        return Err(Error::forbidden(phrase!("form-expired")));
    }
    let name = call_of(fields).ok_or_else(|| Error::invalid("", phrase!("form-without-action")))?;
    let call = name.call();
    let token = if call.route.roles.is_empty() { "" } else { visit.token()? };
    // The key is the form's and its content's, so going back to change and send it again is a new request.
    let key = encode(borrowed(fields));
    let once = !Extra::IdempotencyKey.value_in(fields).is_empty() && !call.method.is_client_streaming();
    Ok((name, visit.gateway.prepare(call, token, once.then_some(key.as_bytes()))))
}

/// Those that are the request's.
fn own(fields: &Pairs) -> impl Iterator<Item = (&str, &str)> {
    borrowed(fields).filter(|(name, _)| !Extra::is_one(name))
}

fn message(descriptor: &MessageDescriptor, fields: &Pairs, files: &Pairs) -> Result<DynamicMessage> {
    let mut typed = Pairs::new();
    for (name, text) in own(fields) {
        typed.push((name.into(), times::with_offset(name, text, Extra::Zone.value_in(fields))?));
    }
    Ok(json::read_pairs(descriptor, own(&typed).chain(own(files)))?)
}

fn draft(fields: &Pairs) -> Draft {
    let station = first(fields, Claim::STATION.and(Station::NAME).path());
    let event = first(fields, Claim::EVENT.and(WeatherEvent::NAME).path());
    Draft {
        id: Extra::Draft.value_in(fields).into(),
        title: station.chars().chain(event.chars()).take(100).collect(),
        form: encode(own(fields).chain([(Extra::Zone.as_str(), Extra::Zone.value_in(fields))])),
        handover: None,
        revision: Extra::DraftRevision.value_in(fields).parse().ok(),
    }
}

fn interpretation(fields: &Pairs, columns: Option<&Rows>) -> Result<Interpretation> {
    let typed = message(&schema::descriptor::<Interpretation>(), fields, &Pairs::new())?;
    let mut interpretation: Interpretation = typed.transcode_to()?;
    if let Some(columns) = columns {
        columns.complete(interpretation.reading.get_or_insert_default(), fields)?;
    }
    Ok(interpretation)
}

async fn make_call(visit: &Visit, fields: &Pairs, files: Pairs) -> Result<DynamicMessage> {
    let (call, prepared) = admit(visit, fields)?;
    let columns = Rows::as_typed(fields);
    let request = match call {
        CallName::InterpretEvidence => schema::reflect(&interpretation(fields, columns.as_ref())?),
        CallName::SaveDraft => schema::reflect(&draft(fields)),
        CallName::FileOnce => {
            let claim = message(&schema::descriptor::<Claim>(), fields, &files)?.transcode_to()?;
            schema::reflect(&Filing { draft_id: Extra::Draft.value_in(fields).into(), claim: Some(claim) })
        }
        CallName::SignOut => schema::reflect(&Presented { secret: visit.seed.clone() }),
        _ => message(&call.call().method.input(), fields, &files)?,
    };
    prepared.unary(request).await.map_err(|error| {
        if let Some(field) = columns.and_then(|columns| columns.control_for(&error.field)) {
            return Error { field, ..error };
        }
        // The form for filing is that of a claim alone.
        let within = if call == CallName::FileOnce { format!("{}.", Filing::CLAIM.path()) } else { String::new() };
        Error { field: as_typed(error.field.strip_prefix(&within).unwrap_or(&error.field), fields), ..error }
    })
}

/// Empty rows are not sent, so item 0 of a list may be the form's row 2.
fn as_typed(field: &str, fields: &Pairs) -> String {
    let steps: Vec<&str> = field.split('.').collect();
    let Some((at, item)) = steps.iter().enumerate().find_map(|(at, step)| Some((at, step.parse::<usize>().ok()?)))
    else {
        return field.into();
    };
    let list = steps[..at].join(".") + ".";
    let mut rows: Vec<&str> = own(fields)
        .filter(|(_, value)| !value.trim().is_empty())
        .filter_map(|(name, _)| name.strip_prefix(&list)?.split('.').next())
        .collect();
    rows.dedup();
    rows.get(item)
        .map_or_else(|| steps[..at].join("."), |&row| [&steps[..at], &[row], &steps[at + 1..]].concat().join("."))
}
