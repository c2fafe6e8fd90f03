//! Enrolling and removing a second factor, and requiring one by role.

use super::{attempts, secrets};
use crate::domain::factor::{self, Factor, RECOVERY_CODES, Seed};
use crate::domain::refusal::Refusal;
use crate::views::people;
use crate::views::security::{self, POLICY};
use crate::{messages, reactions};
use contracts::{Code, Enrolment, Nothing, Reauthentication, RecoveryCodes, SignInPolicy, or_empty};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use phrasebook::phrase;
use platform::{Caller, Node, Result};

pub(crate) async fn begin(
    node: &Node,
    caller: &Caller,
    Reauthentication { current }: Reauthentication,
) -> Result<Enrolment> {
    let (person, tx) = attempts::reauthenticate(node, caller, current).await?;
    let seed = Seed(rand::random::<[u8; 20]>().into());
    let secret = seed.base32();
    let factor = Factor { pending: Some(seed), ..security::factor(tx.db(), &person.id).await? };
    security::keep_factor(tx.db(), &person.id, factor).await?;
    tx.commit().await?;

    let encoded = |text: &str| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
    let issuer = encoded(&node.settings.title.replace(':', " "));
    let account = encoded(&or_empty(person.profile.email));
    Ok(Enrolment { uri: format!("otpauth://totp/{issuer}:{account}?secret={secret}&issuer={issuer}"), secret })
}

pub(crate) async fn confirm(node: &Node, caller: &Caller, Code { code }: Code) -> Result<RecoveryCodes> {
    let person = people::account_of(node, caller).await?;
    let codes: Vec<String> = (0..RECOVERY_CODES).map(|_| factor::recovery_code(rand::random())).collect();
    let mut tx = node.begin(caller).await?;
    let confirmed = security::factor(tx.db(), &person.id).await?.confirm(&code, &codes, tx.now)?;
    security::keep_factor(tx.db(), &person.id, confirmed).await?;
    // They were opened without it.
    secrets::end_other_sessions(&tx, caller, &person).await?;
    reactions::notify_of_security(&mut tx, &person, phrase!("notice-second-factor-added")).await?;
    tx.commit().await?;
    Ok(RecoveryCodes { codes })
}

pub(crate) async fn remove(
    node: &Node,
    caller: &Caller,
    Reauthentication { current }: Reauthentication,
) -> Result<Nothing> {
    let (person, mut tx) = attempts::reauthenticate(node, caller, current).await?;
    if security::needs_a_factor(tx.db(), &person).await? {
        return Err(Refusal::FactorRequired.into());
    }
    security::keep_factor(tx.db(), &person.id, Factor::default()).await?;
    reactions::notify_of_security(&mut tx, &person, phrase!("notice-second-factor-removed")).await?;
    tx.commit().await.map(|()| Nothing {})
}

pub(crate) async fn set_policy(node: &Node, caller: &Caller, policy: SignInPolicy) -> Result<SignInPolicy> {
    messages::roles(policy.second_factor_roles.clone())
        .map_err(|refusal| platform::Error::invalid("second_factor_roles", refusal))?;
    let tx = node.begin(caller).await?;
    POLICY.put(tx.db(), "", "", &policy).await?;
    tx.reply(policy).await
}
