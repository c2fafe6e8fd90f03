//! One's own password, second factor and sessions.

use super::form::{Field, Form};
use super::layout::Page;
use super::visit::Visit;
use contracts::{Enrolment, Nothing, RecoveryCodes, Security, Session};
use maud::{Markup, PreEscaped, html};
use platform::Result;
use presentation::{table, words};
use qrcode::QrCode;
use qrcode::render::svg;

fn current<'f>(form: &'f Form) -> Field<'f> {
    form.typed("password", "current", "Your password").required()
}

fn enrolment(enrolment: &Enrolment) -> Markup {
    let picture = QrCode::new(&enrolment.uri).map(|code| code.render::<svg::Color>().min_dimensions(220, 220).build());
    // The picture is made of numbers alone, and comes after a declaration that HTML has no use for.
    let picture = picture.ok().and_then(|picture| Some(picture[picture.find("<svg")?..].to_owned()));
    html! {
        p { "Scan this with an authenticator app, or type in the key." }
        @if let Some(picture) = picture { .qr role="img" aria-label="The key as a QR code" { (PreEscaped(picture)) } }
        p { code #key .hash { (enrolment.secret) } }
    }
}

fn second_factor(visit: &Visit, security: &Security) -> Markup {
    let begin = Form::new(visit, "BeginSecondFactor");
    let confirm = Form::new(visit, "ConfirmSecondFactor");
    let remove = Form::new(visit, "RemoveSecondFactor");
    let begun = visit.reply::<Enrolment>("BeginSecondFactor");
    let opener = if security.has_second_factor { "Replace it" } else { "Set one up" };
    html! {
        @if let Some(recovery) = visit.reply::<RecoveryCodes>("ConfirmSecondFactor") {
            p.note.done role="status" {
                "Keep these recovery codes apart from your device. Each signs you in once, and they are not shown again."
            }
            pre #recovery-codes tabindex="0" { (recovery.codes.join("\n")) }
        }
        @if security.has_second_factor {
            p { "It is on. You have " (security.recovery_codes_left) " recovery codes left; replacing it gives new ones." }
        } @else if security.needs_second_factor {
            p.note.warning { "Your role needs a second factor. Set one up to go on." }
        } @else {
            p { "With one, your password alone does not open your account." }
        }
        @if let Some(begun) = &begun { (enrolment(begun)) }
        @if security.is_enrolling {
            (confirm.with(html! { (confirm.text("code", "The code that the app shows").required()) }, "Confirm"))
        }
        @if begun.is_none() { (begin.folded(opener, html! { (current(&begin)) }, "Show the key")) }
        @if security.has_second_factor && !security.needs_second_factor {
            (remove.folded("Remove it", html! { (current(&remove)) }, "Remove"))
        }
    }
}

fn sessions(visit: &Visit, sessions: &[Session]) -> Markup {
    let row = |session: &Session| {
        let end = Form::named(visit, "EndSession", &session.id).hidden("id", &session.id);
        [
            html! { (words::time(&session.started_at)) },
            html! { (session.means) },
            if session.current {
                html! { "This one" }
            } else {
                end.with(html! {}, "End")
            },
        ]
    };
    html! {
        (table("Sessions", &["Begun", "With", "Action"], sessions.iter().map(row)))
        @if sessions.len() > 1 { (Form::new(visit, "EndOtherSessions").with(html! {}, "End all the others")) }
    }
}

pub(super) async fn page(visit: &Visit) -> Result<Page> {
    let mut accounts = visit.peers().accounts(visit.token()?);
    let security = accounts.get_security(Nothing {}).await?.into_inner();
    let open = accounts.list_sessions(Nothing {}).await?.into_inner().items;
    let change = Form::new(visit, "ChangePassword");
    let new =
        change.typed("password", "password", "New password").hint("At least 12 characters. Your other sessions end.");
    let body = html! {
        @if security.has_password {
            h2 { "Second factor" }
            (second_factor(visit, &security))
            h2 { "Password" }
            (change.folded("Change your password", html! { (current(&change)) (new.required()) }, "Change it"))
        } @else if security.provider.is_empty() {
            p { "You have no password: your account comes from a token of the archive's operator." }
        } @else {
            p { "You sign in through " code { (security.provider) } ", which keeps your password and your second factor." }
        }
        h2 { "Sessions" }
        (sessions(visit, &open))
    };
    Ok(Page::new("Signing in", body).under("Your account"))
}
