//! Registering a comparison, saying whose its results are, and taking it back.

use super::{question, read_in_turn, store_files};
use crate::domain::comparison::Comparison;
use crate::domain::event::Undermining;
use crate::domain::results;
use crate::messages::comparison::evaluated;
use crate::messages::source;
use crate::reactions::DERIVE;
use crate::views::comparisons;
use crate::views::reliance::{self, Reliance};
use contracts::ids::{Organisation, each};
use contracts::{
    self as wire, ComparisonRegistered, Id, NewAttribution, NewComparison, Nothing, Reasoned, present, required,
};
use platform::{Caller, Db, Node, Result, Tx, new_id};

async fn laboratories(node: &Node) -> Result<Vec<Organisation>> {
    Ok(each(node.peers.accounts(&node.token()).list_laboratories(Nothing {}).await?.into_inner().ids))
}

async fn refuse_a_twin(db: Db<'_>, comparison: &Comparison) -> Result<()> {
    let earlier = comparisons::of(db, &comparison.registered_by).await?;
    Ok(comparison.allow_beside(&each(&earlier))?)
}

pub(crate) async fn register(node: &Node, caller: &Caller, new: NewComparison) -> Result<Id> {
    let NewComparison { title, lab, participants, pilot } = new;
    let uploads = [required("participants", participants)?, required("pilot", pilot)?];
    let [participants, pilot] = uploads.each_ref().map(source);
    let claimed = lab.clone();
    let results = read_in_turn(move || Ok(results::evaluate(&claimed, &participants, &pilot)?)).await?;
    let id = new_id();
    let registered = wire::Comparison {
        id: id.clone(),
        organisation: caller.organisation.clone(),
        files: uploads.iter().map(platform::described).collect(),
        ..evaluated(results, &title, &lab)
    };
    let comparison = Comparison::from(&registered);
    comparison.allow_claim(&lab, &laboratories(node).await?)?;

    node.admit_writes().await?;
    refuse_a_twin(node.db(), &comparison).await?;
    store_files(node, caller, &uploads).await?;
    let mut tx = node.begin(caller).await?;
    refuse_a_twin(tx.db(), &comparison).await?;
    tx.record(&id, ComparisonRegistered { comparison: Some(registered) }).await?;
    tx.reply(Id { id }).await
}

/// The corrections themselves do not change, so each is derived again at once, without the result beside it.
async fn undermine(tx: &mut Tx<'_>, id: &str, decided: Undermining, hit: Vec<Reliance>) -> Result<()> {
    for case in question(tx, hit, &decided.cause).await? {
        tx.enqueue(DERIVE, case.as_str());
    }
    tx.record(id, decided.event).await
}

pub(crate) async fn withdraw(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    let mut tx = node.begin(caller).await?;
    let comparison = Comparison::from(&comparisons::get(tx.db(), &id).await?);
    let decided = comparison.withdraw(&caller.into(), reason)?;
    let reliances = reliance::directly_on(tx.db(), &id).await?;
    undermine(&mut tx, &id, decided, reliances).await?;
    tx.reply(Nothing {}).await
}

pub(crate) async fn attribute(node: &Node, caller: &Caller, new: NewAttribution) -> Result<Nothing> {
    let NewAttribution { id, lab, organisation } = new;
    let holder: Option<Organisation> = present(organisation);
    let known = laboratories(node).await?;
    let mut tx = node.begin(caller).await?;
    let comparison = Comparison::from(&comparisons::get(tx.db(), &id).await?);
    let decided = comparison.attribute(&caller.into(), &lab, holder.clone(), &known)?;

    let loses_it = |laboratory: Organisation| comparison.is_held_by(&lab, &laboratory) && Some(laboratory) != holder;
    let mut reliances = reliance::directly_on(tx.db(), &id).await?;
    reliances.retain(|reliance| loses_it(reliance.laboratory.as_str().into()));
    undermine(&mut tx, &id, decided, reliances).await?;
    tx.reply(Nothing {}).await
}
