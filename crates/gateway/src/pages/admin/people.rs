//! People, their roles, and the invitations that are open.

use crate::pages::parts::{next_page, roles};
use crate::pages::prelude::*;
use contracts::{
    Grant, Id, Invitation, Mail, Move, Named, NewInvitation, Nothing, Organisation, People, Person, Role, Secret,
    SignInPolicy,
};

pub(crate) struct PeopleView {
    people: People,
    policy: SignInPolicy,
    invitations: Vec<Invitation>,
    organisations: Vec<Organisation>,
    /// The invitation that has just been made.
    new: Option<Secret>,
}

pub(crate) async fn load(visit: &Visit) -> Result<PeopleView> {
    visit.must_be(Role::Admin)?;
    let mut accounts = visit.peers().accounts(visit.token()?);
    Ok(PeopleView {
        people: accounts.list_people(visit.page()).await?.into_inner(),
        policy: accounts.get_sign_in_policy(Nothing {}).await?.into_inner(),
        invitations: accounts.list_invitations(Nothing {}).await?.into_inner().items,
        organisations: accounts.list_organisations(Nothing {}).await?.into_inner().items,
        new: visit.reply(calls::Invite),
    })
}

fn human_roles() -> Options {
    choices::of::<Role>().into_iter().filter(|(name, _)| name != Role::Service.name()).collect()
}

fn moving(context: &Context, person: &Person, organisations: Options) -> Markup {
    let form = Form::named(context, calls::MovePerson, &format!("move-{}", person.id)).hidden(Move::ID, &person.id);
    let to = form
        .select(Move::ORGANISATION, phrase!("page-people-move-to"), organisations)
        .hint(phrase!("page-people-move-to-hint"))
        .required();
    form.folded(&person.organisation, to, phrase!("page-people-move"))
}

fn granting(context: &Context, person: &Person) -> Markup {
    let held: Vec<&str> = person.roles().map(Named::name).collect();
    let (seen, summary) = if held.is_empty() {
        ("none".into(), phrase!("page-people-access-revoked"))
    } else {
        (held.join(","), roles(person.roles()))
    };
    let form = Form::named(context, calls::SetRoles, &person.id)
        .hidden(Grant::ID, &person.id)
        .based_on(Grant::BASED_ON, &seen)
        .starting_with(Grant::ROLES, held);
    form.folded(
        summary,
        form.any_of(Grant::ROLES, phrase!("page-people-roles"), human_roles()).hint(phrase!("page-people-roles-hint")),
        phrase!("page-people-set-the-roles"),
    )
}

fn mail(invitation: &Invitation) -> Markup {
    let state = match invitation.mail() {
        Mail::Unspecified => return html! {},
        Mail::Waiting => phrase!("page-people-mail-waiting"),
        Mail::Sent => phrase!("page-people-mail-sent"),
        Mail::Failed => phrase!("page-people-mail-failed"),
    };
    match invitation.mail_fault_phrase() {
        Some(fault) => html! { p.note.warning { (state) " " small { (words::sentence(&fault.text())) } } },
        None => html! { br; small { (state) } },
    }
}

fn invitations(context: &Context, invitations: &[Invitation]) -> Markup {
    let row = |invitation: &Invitation| {
        let person = invitation.person.clone().unwrap_or_default();
        let revoke = Form::named(context, calls::RevokeInvitation, &invitation.id).hidden(Id::ID, &invitation.id);
        [
            html! { (person.name) br; small { (person.email) } (mail(invitation)) },
            html! { (roles(person.roles())) ", " (person.organisation) },
            html! { (words::time(&invitation.expires_at)) },
            revoke.button(phrase!("page-people-revoke")),
        ]
    };
    let columns = [
        Text(phrase!("page-people-name")),
        Text(phrase!("page-people-invited-as")),
        Text(phrase!("page-people-until")),
        Text(phrase!("page-people-action")),
    ];
    html! {
        h2 { (phrase!("page-people-open-invitations")) }
        (table(phrase!("page-people-open-invitations"), &columns, invitations.iter().map(row)))
    }
}

fn new_invitation(new: &Secret) -> Markup {
    html! {
        @if let Some(warning) = new.warning_phrase() { p.note.warning { (words::sentence(&warning.text())) } }
        @if !new.link.is_empty() {
            p.note.done role="status" { (phrase!("page-people-pass-on", time = words::time(&new.expires_at))) }
            pre #invitation { (new.link) }
        }
    }
}

fn inviting(context: &Context, organisations: Options) -> Markup {
    let form = Form::new(context, calls::Invite);
    let fields = html! {
        (form.text(NewInvitation::NAME, phrase!("page-people-name")).required())
        (form.email(NewInvitation::EMAIL, phrase!("page-people-email")).required())
        (form.select(NewInvitation::ORGANISATION, phrase!("page-people-organisation"), organisations)
            .hint(phrase!("page-people-organisation-hint"))
            .required())
        (form.any_of(NewInvitation::ROLES, phrase!("page-people-roles"), human_roles()).required())
    };
    form.folded(phrase!("page-people-invite-a-person"), fields, phrase!("page-people-invite"))
}

fn policy(context: &Context, policy: &SignInPolicy) -> Markup {
    let form = Form::new(context, calls::SetSignInPolicy)
        .starting_with(SignInPolicy::SECOND_FACTOR_ROLES, policy.second_factor_roles().map(Named::name));
    let roles = form
        .any_of(SignInPolicy::SECOND_FACTOR_ROLES, phrase!("page-people-second-factor-roles"), human_roles())
        .hint(phrase!("page-people-second-factor-roles-hint"));
    form.folded(phrase!("page-people-require-second-factor"), roles, phrase!("page-people-require-it"))
}

impl View for PeopleView {
    fn render(&self, context: &Context) -> Page {
        let choice = |one: &Organisation| (one.name.clone(), words::place(&one.name, &one.country));
        let organisations: Options = self.organisations.iter().map(choice).collect();
        let row = |person: &Person| {
            [
                html! { (person.name) br; small { (person.email) } },
                moving(context, person, organisations.clone()),
                granting(context, person),
            ]
        };
        let columns = [
            Text(phrase!("page-people-name")),
            Text(phrase!("page-people-organisation")),
            Text(phrase!("page-people-roles")),
        ];
        let body = html! {
            .buttons {
                a href=(Route::Organisations) { (phrase!("page-organisations-title")) }
                a href=(Route::Grants) { (phrase!("page-grants-title")) }
            }
            @if let Some(new) = &self.new { (new_invitation(new)) }
            (inviting(context, organisations.clone()))
            (policy(context, &self.policy))
            (table(phrase!("page-people-title"), &columns, self.people.items.iter().map(row)))
            (next_page(context, &self.people.next))
            @if !self.invitations.is_empty() { (invitations(context, &self.invitations)) }
        };
        Page::new(phrase!("page-people-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self {
            people: any.message(),
            policy: any.message(),
            invitations: any.messages(),
            organisations: any.messages(),
            new: any.maybe(Sampler::message),
        }
    }
}
