//! What every posted form does.
//!
//! Its fields are those of the call's request. The ones that start with an underscore are about the form: `_call`
//! (or `_instead`, from a second button), `_form`, `_csrf`, `_key` for idempotency, and `_then`, the page to go on to.

use super::visit::{self, Pairs, Posted, SESSION, Visit, first};
use super::{Render, layout, show, times, unsent};
use crate::calls::{next_piece, whole};
use crate::public;
use actix_web::http::header;
use actix_web::{HttpResponse, web};
use base64::prelude::{BASE64_STANDARD, Engine};
use contracts::schema::{self, Call};
use contracts::{Claim, Draft, Filing, Presented, Secret, json, rules};
use futures::TryStreamExt;
use platform::{Error, Result};
use prost_reflect::{DynamicMessage, MessageDescriptor, ReflectMessage};

const MAX_FORM: u64 = 1 << 20;
const MAX_PARTS: usize = 600;
const MAX_FILES: usize = 2;
const SHOWN_ONCE: [&str; 7] = [
    "PreviewImport",
    "ConfirmImport",
    "Invite",
    "CreateToken",
    "BeginSecondFactor",
    "ConfirmSecondFactor",
    "TryBudget",
];

pub(super) async fn perform(mut visit: Visit, body: web::Payload, render: Render) -> HttpResponse {
    let mut fields = Pairs::new();
    let result = submit(&visit, body, &mut fields).await;
    let name = call(&fields).map_or("", |call| call.method.name());
    let kept = visit::decode(first(&fields, unsent::KEPT).as_bytes());
    let session = result.as_ref().ok().and_then(|reply| reply.transcode_to::<Secret>().ok());
    let mut response = match &result {
        Ok(_) if name == "SignIn" && !kept.is_empty() => resume(&visit, session.clone(), kept, render).await,
        // A secret, a trial and a warning are shown once, and a redirect would lose them.
        Ok(reply) if !SHOWN_ONCE.contains(&name) && !has_a_warning(reply) => {
            layout::redirect(&destination(&visit, &fields, name, reply))
        }
        // The archive's pages have no form for a guest, who could otherwise have them made without waiting for a turn.
        Err(error) if visit.token().is_err() && public::is_for_a_page(&visit.request) => {
            let error = error.clone();
            visit.posted = Some(Posted { fields, result });
            return layout::failure(&visit, &error);
        }
        _ => {
            visit.posted = Some(Posted { fields, result });
            return show(visit, render).await;
        }
    };
    let cookie = match name {
        "SignIn" | "AcceptInvitation" | "UseSignInLink" => session.map(|session| visit.cookie(SESSION, session.secret)),
        "SignOut" => Some(visit.cookie(SESSION, String::new())).map(|mut cookie| {
            cookie.make_removal();
            cookie
        }),
        _ => None,
    };
    if let Some(cookie) = cookie
        && let Err(cause) = response.add_cookie(&cookie)
    {
        return layout::failure(&visit, &Error::internal(cause));
    }
    response
}

/// Shows the form that was sent when the sign-in had ended. It is not sent again unasked.
async fn resume(visit: &Visit, session: Option<Secret>, fields: Pairs, render: Render) -> HttpResponse {
    let secret = session.map(|session| session.secret);
    let mut resumed = Visit::in_session(visit.gateway.clone(), visit.request.clone(), secret).await;
    let cause =
        Error::conflict("your sign-in had ended. Now that you are signed in, choose any file again and send the form");
    resumed.posted = Some(Posted { fields, result: Err(cause) });
    show(resumed, render).await
}

fn has_a_warning(reply: &DynamicMessage) -> bool {
    reply.has_field_by_name("warning")
}

fn call(fields: &Pairs) -> Option<&'static Call> {
    let name = [first(fields, "_instead"), first(fields, "_call")].into_iter().find(|name| !name.is_empty())?;
    schema::call(name).filter(|call| call.http().is_some_and(|(method, _)| method != "GET"))
}

/// Only ever a page of this site. `{id}` stands for the id in the reply.
fn destination(visit: &Visit, fields: &Pairs, name: &str, reply: &DynamicMessage) -> String {
    let asked = if name == "SaveDraft" { "/cases/new?draft={id}" } else { first(fields, "_then") };
    let field =
        |name| reply.get_field_by_name(name).and_then(|value| value.as_str().map(str::to_owned)).unwrap_or_default();
    let target = (if visit::is_local(asked) { asked } else { visit.request.path() })
        .replace("{id}", &field("id"))
        .replace("{sha256}", &field("sha256"));
    let (page, anchor) = target.split_once('#').unwrap_or((&target, ""));
    if reply.descriptor().name() == "Secret" || name == "SignOut" {
        return target.clone();
    }
    format!(
        "{page}{}done={name}{}{anchor}",
        if page.contains('?') { '&' } else { '?' },
        if anchor.is_empty() { "" } else { "#" }
    )
}

/// `fields` gets what was typed, whatever becomes of it.
async fn submit(visit: &Visit, body: web::Payload, fields: &mut Pairs) -> Result<DynamicMessage> {
    let headers = visit.request.headers();
    if !headers.get(header::CONTENT_TYPE).is_some_and(|kind| kind.as_bytes().starts_with(b"multipart/")) {
        *fields = visit::decode(&whole(body, MAX_FORM).await?);
        return make_call(visit, fields, Pairs::new()).await;
    }
    let mut parts = actix_multipart::Multipart::new(headers, body);
    let mut files = Pairs::new();
    let mut room = MAX_FORM;
    let mut passed_over = 0;
    while let Some(part) = parts.try_next().await.map_err(|cause| Error::invalid("", cause))? {
        let name = part.name().unwrap_or_default().to_owned();
        if fields.len() > MAX_PARTS || passed_over > MAX_FILES || files.len() > 2 * MAX_FILES {
            return Err(Error::too_large("the form has too many fields"));
        }
        match part.content_disposition().and_then(|disposition| disposition.get_filename()).map(str::to_owned) {
            // What was typed may follow it. The file itself is passed over, and the call is refused below.
            Some(_) if visit.token().is_err() => {
                if !pass_over(part).await? {
                    break;
                }
                passed_over += 1;
            }
            Some(file) if name == "_attachment" && !file.is_empty() => attach(visit, fields, file, part).await?,
            // The form puts the evidence file last, so all else is known when it starts to arrive.
            Some(file) if name == "content" => {
                let (call, dialled) = admit(visit, fields)?;
                if file.is_empty() || !call.method.is_client_streaming() {
                    return Err(Error::invalid("content", "choose a file"));
                }
                let first = message(&call.method.input(), fields, &vec![("name".into(), file)])?;
                return dialled.upload(first, part).await;
            }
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
                let text = whole(part, room).await.map_err(|_| crate::calls::too_large(MAX_FORM))?;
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

/// A file that goes with an answer. Its kind and its mark are in fields of their own.
async fn attach(visit: &Visit, fields: &Pairs, name: String, content: actix_multipart::Field) -> Result<()> {
    let mut upload: Pairs = vec![("_call".into(), "AttachEvidence".into()), ("name".into(), name)];
    for (from, to) in [("_csrf", "_csrf"), ("id", "id"), ("_kind", "kind"), ("_restricted", "restricted")] {
        upload.push((to.into(), first(fields, from).into()));
    }
    let (call, dialled) = admit(visit, &upload)?;
    dialled.upload(message(&call.method.input(), &upload, &Pairs::new())?, content).await.map(drop)
}

fn admit(visit: &Visit, fields: &Pairs) -> Result<(&'static Call, crate::calls::Dialled)> {
    // Hashing both keeps the time that the comparison takes from telling anything.
    if visit.is_from_another_site() || platform::sha256(first(fields, "_csrf")) != platform::sha256(visit.csrf()) {
        return Err(Error::forbidden("the form has expired or came from another site; send it again from this page"));
    }
    let call = call(fields).ok_or_else(|| Error::invalid("", "the form names no action"))?;
    let token = if call.route.roles.is_empty() { "" } else { visit.token()? };
    // The key is the form's and its content's, so going back to change and send it again is a new request.
    let key = visit::encode(fields.iter().map(|(name, value)| (name.as_str(), value.as_str())));
    let once = !first(fields, "_key").is_empty() && !call.method.is_client_streaming();
    Ok((call, visit.gateway.dial(call, token, once.then_some(key.as_bytes()))))
}

fn own(fields: &Pairs) -> impl Iterator<Item = (&str, &str)> {
    fields.iter().filter(|(name, _)| !name.starts_with('_')).map(|(name, value)| (name.as_str(), value.as_str()))
}

fn message(descriptor: &MessageDescriptor, fields: &Pairs, files: &Pairs) -> Result<DynamicMessage> {
    let mut typed = Pairs::new();
    for (name, text) in own(fields) {
        typed.push((name.into(), times::with_offset(name, text, first(fields, times::ZONE))?));
    }
    Ok(json::read_pairs(descriptor, own(&typed).chain(own(files)))?)
}

async fn make_call(visit: &Visit, fields: &Pairs, files: Pairs) -> Result<DynamicMessage> {
    let (call, dialled) = admit(visit, fields)?;
    let request = match call.method.name() {
        "SaveDraft" => schema::reflect(&Draft {
            id: first(fields, "_draft").into(),
            title: [first(fields, "station.name"), first(fields, "event.name")].concat().chars().take(100).collect(),
            form: visit::encode(own(fields).chain([(times::ZONE, first(fields, times::ZONE))])),
            handover: None,
            revision: first(fields, "_based_on").parse().ok(),
        }),
        "FileOnce" => {
            let claim = message(&schema::descriptor::<Claim>(), fields, &files)?.transcode_to()?;
            schema::reflect(&Filing { draft_id: first(fields, "_draft").into(), claim: Some(claim) })
        }
        "SignOut" => schema::reflect(&Presented { secret: visit.seed.clone() }),
        _ => message(&call.method.input(), fields, &files)?,
    };
    dialled.unary(request).await.map_err(|error| {
        // The form for filing is that of a claim alone.
        let within = if call.method.name() == "FileOnce" { "claim." } else { "" };
        Error { field: as_typed(error.field.strip_prefix(within).unwrap_or(&error.field), fields), ..error }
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
