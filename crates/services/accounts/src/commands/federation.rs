//! Signing in through a provider. It says who somebody is, and nothing about their address or their roles.

use super::{invitations, secrets, sign_in};
use crate::domain::credential::{self, Holder, Purpose, SignInMethod};
use crate::domain::person::Person;
use crate::domain::refusal::Refusal;
use crate::provider::Provider;
use crate::views::security::{IDENTITIES, Identity};
use crate::views::{credentials, people};
use contracts::{Authorisation, Id, Nothing, ProviderAnswer, Providers, Secret};
use platform::{Caller, Node, Result, Tx};

pub(crate) async fn providers(node: &Node, _: &Caller, _: Nothing) -> Result<Providers> {
    Ok(Providers { items: Provider::all(&node.settings)?.into_iter().map(|provider| provider.listed).collect() })
}

pub(crate) async fn begin(node: &Node, _: &Caller, Id { id }: Id) -> Result<Authorisation> {
    let ticket = format!("{}{}", Purpose::Ticket.prefix(), platform::new_secret());
    Ok(Authorisation { url: Provider::find(&node.settings, &id)?.authorisation_url(&ticket).await?, ticket })
}

/// Ties the identity to the person who was invited.
async fn bind(tx: &mut Tx<'_>, identity: Identity, invitation: &str) -> Result<Person> {
    let person = invitations::redeem(tx, invitation).await?;
    if IDENTITIES.get(tx.db(), &identity.key()).await?.is_some() {
        return Err(Refusal::IdentityTaken.into());
    }
    let identity = Identity { person: person.id.to_string(), ..identity };
    IDENTITIES.put(tx.db(), &identity.key(), &identity.person, &identity).await?;
    Ok(person)
}

async fn bound(tx: &Tx<'_>, identity: &Identity) -> Result<Person> {
    let id = IDENTITIES.get(tx.db(), &identity.key()).await?.unwrap_or_default().person;
    Ok(people::find(tx.db(), &id.into()).await?.filter(Person::has_access).ok_or(Refusal::NotInvited)?)
}

pub(crate) async fn finish(node: &Node, caller: &Caller, answer: ProviderAnswer) -> Result<Secret> {
    let ProviderAnswer { id, ticket, state, code, invitation } = answer;
    let provider = Provider::find(&node.settings, &id)?;
    let subject = provider.subject(&ticket, &state, code).await?;
    let identity = Identity { issuer: provider.listed.issuer, subject, person: String::new() };

    let mut tx = node.begin(caller).await?;
    // A provider has to refuse a code that comes again. This does not count on it.
    if credentials::find(tx.db(), &ticket, &[Purpose::Ticket]).await?.is_some() {
        return Err(Refusal::ProviderRefused.into());
    }
    let person =
        if invitation.is_empty() { bound(&tx, &identity).await? } else { bind(&mut tx, identity, &invitation).await? };
    let holder = Holder::Account(person);
    credentials::keep(
        tx.db(),
        &secrets::credential(&tx, &ticket, Purpose::Ticket, holder.clone(), credential::SESSION)?,
    )
    .await?;
    sign_in::commit_with_session(tx, holder, SignInMethod::Provider(provider.listed.name)).await
}
