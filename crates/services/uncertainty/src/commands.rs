//! Load, decide, append.

use crate::domain::budget::Budget;
use crate::domain::{evaluation, sheet};
use crate::messages;
use crate::reactions::{self, EVALUATE};
use contracts::{BudgetProposed, BudgetResult, BudgetVersion, BudgetWithdrawn, Case, Id, NewBudget, Nothing, Role};
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result};

/// A case whose budget the caller may change. Seeing it in another role is not enough for a laboratory.
async fn in_progress(node: &Node, caller: &Caller, id: &str) -> Result<Case> {
    let case = node.case(&caller.token, id).await?;
    let parties = node.parties(id).await?;
    if !caller.is(Role::Rapporteur) && !parties.laboratories.contains(&caller.organisation) {
        return Err(Error::forbidden(phrase!("laboratory-not-asked")));
    }
    if case.withdrawn || parties.closed {
        return Err(Error::conflict(phrase!("case-keeps-budget")));
    }
    Ok(case)
}

pub(crate) async fn try_out(node: &Node, caller: &Caller, new: NewBudget) -> Result<BudgetResult> {
    let inputs = reactions::inputs(node, &caller.token, &new.id).await?;
    let source = sheet::source(&new)?;
    let field = if new.source.is_empty() { "rows" } else { "source" };
    platform::compute(move || {
        let found = evaluation::evaluate(&source, &inputs).map_err(|fault| fault.within(field))?;
        Ok(messages::result(found, &inputs))
    })
    .await
}

/// A budget that cannot be evaluated is refused. The result that counts comes from a job, which sees the latest inputs.
pub(crate) async fn propose(node: &Node, caller: &Caller, new: NewBudget) -> Result<BudgetVersion> {
    let case = in_progress(node, caller, &new.id).await?;
    try_out(node, caller, new.clone()).await?;
    let mut tx = node.begin(caller).await?;
    let budget: Budget = tx.load(&new.id).await?;
    let version = BudgetVersion {
        version: budget.next_number(new.based_on)?,
        element: case.observed.unwrap_or_default().element,
        source: sheet::source(&new)?,
        template: new.template,
        rows: new.rows.into_iter().map(sheet::as_stored).collect(),
        reported: String::new(),
    };
    tx.record(&new.id, BudgetProposed { budget: Some(version.clone()) }).await?;
    tx.enqueue(EVALUATE, &new.id);
    tx.reply(version).await
}

pub(crate) async fn withdraw(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    in_progress(node, caller, &id).await?;
    node.decide(caller, &id, Nothing {}, |budget: &Budget| {
        budget.withdrawable()?;
        let reason_phrase = Some(phrase!("lab-budget-taken-back"));
        Ok(vec![BudgetWithdrawn { reason_phrase, ..Default::default() }.into()])
    })
    .await
}
