//! One's own password, second factor and sessions.

use crate::pages::prelude::*;
use contracts::{Code, Enrolment, Id, Nothing, PasswordChange, Reauthentication, RecoveryCodes, Security, Session};
use maud::PreEscaped;
use qrcode::QrCode;
use qrcode::render::svg;

pub(crate) struct SecurityView {
    security: Security,
    sessions: Vec<Session>,
    /// The key that has just been made.
    enrolment: Option<Enrolment>,
    /// Those of the key that has just been confirmed.
    recovery: Option<RecoveryCodes>,
}

pub(crate) async fn load(visit: &Visit) -> Result<SecurityView> {
    let mut accounts = visit.peers().accounts(visit.token()?);
    Ok(SecurityView {
        security: accounts.get_security(Nothing {}).await?.into_inner(),
        sessions: accounts.list_sessions(Nothing {}).await?.into_inner().items,
        enrolment: visit.reply(calls::BeginSecondFactor),
        recovery: visit.reply(calls::ConfirmSecondFactor),
    })
}

fn key(enrolment: &Enrolment) -> Markup {
    let picture = QrCode::new(&enrolment.uri).map(|code| code.render::<svg::Color>().min_dimensions(220, 220).build());
    // The picture is made of numbers alone, and comes after a declaration that HTML has no use for.
    let picture = picture.ok().and_then(|picture| Some(picture[picture.find("<svg")?..].to_owned()));
    html! {
        p { (phrase!("page-security-scan")) }
        @if let Some(picture) = picture {
            .qr role="img" aria-label=(phrase!("page-security-qr-code")) { (PreEscaped(picture)) }
        }
        p { code #key .hash { (enrolment.secret) } }
    }
}

fn second_factor(context: &Context, view: &SecurityView) -> Markup {
    let SecurityView { security, enrolment, recovery, .. } = view;
    let begin = Form::new(context, calls::BeginSecondFactor);
    let confirm = Form::new(context, calls::ConfirmSecondFactor);
    let remove = Form::new(context, calls::RemoveSecondFactor);
    let password = |form: &Form<Reauthentication>| {
        html! {
            (form.password(Reauthentication::CURRENT, phrase!("page-security-your-password")).required())
        }
    };
    let opener = if security.has_second_factor {
        phrase!("page-security-replace-it")
    } else {
        phrase!("page-security-set-one-up")
    };
    html! {
        @if let Some(recovery) = recovery {
            p.note.done role="status" { (phrase!("page-security-keep-codes")) }
            pre #recovery-codes tabindex="0" { (recovery.codes.join("\n")) }
        }
        @if security.has_second_factor {
            p { (phrase!("page-security-on", count = security.recovery_codes_left)) }
        } @else if security.needs_second_factor {
            p.note.warning { (phrase!("page-security-needed")) }
        } @else {
            p { (phrase!("page-security-off")) }
        }
        @if let Some(enrolment) = enrolment { (key(enrolment)) }
        @if security.is_enrolling {
            (confirm.with(
                confirm.text(Code::CODE, phrase!("page-security-code")).required(),
                phrase!("page-security-confirm"),
            ))
        }
        @if enrolment.is_none() { (begin.folded(opener, password(&begin), phrase!("page-security-show-the-key"))) }
        @if security.has_second_factor && !security.needs_second_factor {
            (remove.folded(phrase!("page-security-remove-it"), password(&remove), phrase!("page-security-remove")))
        }
    }
}

fn password_change(context: &Context) -> Markup {
    let form = Form::new(context, calls::ChangePassword);
    let fields = html! {
        (form.password(PasswordChange::CURRENT, phrase!("page-security-your-password")).required())
        (form.password(PasswordChange::PASSWORD, phrase!("page-security-new-password"))
            .hint(phrase!("page-security-new-password-hint"))
            .required())
    };
    form.folded(phrase!("page-security-change-your-password"), fields, phrase!("page-security-change-it"))
}

fn sessions(context: &Context, sessions: &[Session]) -> Markup {
    let row = |session: &Session| {
        let end = Form::named(context, calls::EndSession, &session.id).hidden(Id::ID, &session.id);
        [
            html! { (words::time(&session.started_at)) },
            html! { (session.means_phrase().unwrap_or_default()) },
            html! {
                @if session.current {
                    (phrase!("page-security-this-one"))
                } @else {
                    (end.button(phrase!("page-security-end")))
                }
            },
        ]
    };
    let columns = [
        Text(phrase!("page-security-begun")),
        Text(phrase!("page-security-with")),
        Text(phrase!("page-security-action")),
    ];
    html! {
        (table(phrase!("page-security-sessions"), &columns, sessions.iter().map(row)))
        @if sessions.len() > 1 {
            (Form::new(context, calls::EndOtherSessions).button(phrase!("page-security-end-others")))
        }
    }
}

impl View for SecurityView {
    fn render(&self, context: &Context) -> Page {
        let body = html! {
            @if self.security.has_password {
                h2 { (phrase!("page-security-second-factor")) }
                (second_factor(context, self))
                h2 { (phrase!("page-security-password")) }
                (password_change(context))
            } @else if self.security.provider.is_empty() {
                p { (phrase!("page-security-no-password")) }
            } @else {
                p { (markup!("page-security-provider", provider = html! { code { (self.security.provider) } })) }
            }
            h2 { (phrase!("page-security-sessions")) }
            (sessions(context, &self.sessions))
        };
        Page::new(phrase!("page-security-title"), body).under(phrase!("page-security-kicker").text())
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            security: any.message(),
            sessions: any.messages(),
            enrolment: any.maybe(Sampler::message),
            recovery: any.maybe(Sampler::message),
        }
    }
}
