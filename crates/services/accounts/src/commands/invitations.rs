//! Inviting a person, and taking that back or up.

use super::{account, attempts, invitation_mail, organisations, secrets};
use crate::domain::credential::{self, Credential, Holder, Purpose};
use crate::domain::delivery::Delivery;
use crate::domain::person::{Person, Profile};
use crate::domain::refusal::Refusal;
use crate::mail::Mailer;
use crate::messages;
use crate::views::{credentials, people, security};
use contracts::{Id, NewInvitation, Nothing, Secret, or_empty, present};
use phrasebook::{Phrase, phrase};
use platform::{Caller, Error, Node, Result, Tx, new_id};

fn with_link(node: &Node, invitation: Secret) -> Secret {
    if invitation.secret.is_empty() {
        return invitation;
    }
    Secret { link: invitation_mail::link(node, &invitation.secret), ..invitation }
}

/// What the admin may not have known of the address.
async fn warnings(tx: &Tx<'_>, invited: &Profile, holder: &Holder) -> Result<Vec<Phrase>> {
    let mut warnings = Vec::new();
    if let Some(known) = people::with_address(tx.db(), &holder.key()).await?.filter(Person::has_access) {
        known.allow_invitation(invited)?;
        warnings.push(phrase!("warning-address-has-account", name = known.profile.name));
    }
    if !credentials::in_force(tx.db(), holder, Purpose::Invitation).await?.is_empty() {
        warnings.push(phrase!("warning-invitation-replaced"));
    }
    Ok(warnings)
}

fn joined(warnings: &[Phrase]) -> Option<Phrase> {
    (!warnings.is_empty()).then(|| Phrase::semicolons(warnings.to_vec()))
}

pub(crate) async fn invite(node: &Node, caller: &Caller, new: NewInvitation) -> Result<Secret> {
    let roles = messages::roles(new.roles)?;
    if new.email.parse::<lettre::Address>().is_err() {
        return Err(Error::invalid("email", phrase!("not-an-email-address")));
    }
    let delivery = Mailer::of(&node.settings)?.map(|_| Delivery::Untried);
    let mut tx = node.begin(caller).await?;
    if let Some(first) = secrets::repeated(node, &tx, caller, Purpose::Invitation).await? {
        return Ok(with_link(node, first));
    }
    let (organisation, is_new) = organisations::find_or_create(&tx, new.organisation.trim()).await?;
    let invited = Profile { name: new.name, organisation: organisation.name.into(), email: Some(new.email), roles };
    let holder = Holder::Invited { profile: invited.clone(), by: present(caller.id.clone()) };
    let mut warnings = warnings(&tx, &invited, &holder).await?;
    if is_new {
        warnings.push(phrase!("warning-new-organisation", organisation = invited.organisation.as_str()));
    }
    let id = new_id();
    let secret = secrets::reproducible(node, Purpose::Invitation, &id)?;
    let invitation = secrets::credential(&tx, &secret, Purpose::Invitation, holder, credential::INVITATION)?;
    let invitation = Credential { id: id.into(), delivery, ..invitation };
    secrets::put_in_force(&tx, &invitation).await?;
    if invitation.awaits_mail() {
        invitation_mail::schedule(&mut tx, &invitation);
    }
    let issued = Secret { warning_phrase: joined(&warnings), ..secrets::shown(&invitation, secret) };
    let issued = with_link(node, secrets::reply(tx, issued).await?);

    if invitation.awaits_mail() {
        // The invitation stands, so the admin gets its link whatever happens here.
        let warning = invitation_mail::send_at_once(node, &invitation, &invited).await;
        warnings.extend(warning.unwrap_or_else(|error| Some(phrase!("warning-mail-uncertain", cause = error.phrase))));
    }
    Ok(Secret { warning_phrase: joined(&warnings), ..issued })
}

pub(crate) async fn revoke(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let tx = node.begin(caller).await?;
    let open = credentials::invitations(tx.db()).await?.into_iter().find(|one| one.id.as_str() == id);
    let open = open.ok_or_else(|| Error::not_found(phrase!("no-such-invitation")))?;
    credentials::remove(tx.db(), &open).await?;
    tx.reply(Nothing {}).await
}

/// Uses an invitation up. For an address that has an account, every earlier way into that ends.
pub(super) async fn redeem(tx: &mut Tx<'_>, secret: &str) -> Result<Person> {
    let redeemed = secrets::redeem(tx, secret, Purpose::Invitation).await?;
    let Some(Credential { holder: Holder::Invited { profile, by }, .. }) = redeemed else {
        return Err(Refusal::InvitationSpent.into());
    };
    let address = or_empty(profile.address());
    let person = match people::with_address(tx.db(), &address).await? {
        Some(known) => known.invited_again(profile),
        None => Person { id: new_id().into(), profile },
    };
    account::grant(tx, &person, by).await?;
    attempts::clear(tx, &address).await?;
    security::forget_all(tx.db(), &person.id).await?;
    secrets::end_all(tx, &Holder::Account(person.clone())).await?;
    Ok(person)
}
