use crate::domain::{self, evaluation, sheet};
use crate::reactions::{self, EVALUATE};
use contracts::{BudgetProposed, BudgetResult, BudgetVersion, NewBudget};
use platform::{Caller, Error, Node, Result};

const MAX_VERSIONS: usize = 100;

async fn tried(node: &Node, caller: &Caller, new: &NewBudget) -> Result<(String, BudgetResult)> {
    let inputs = reactions::inputs(node, &caller.token, &new.id).await?;
    let (source, field) = (sheet::source(new)?, if new.source.is_empty() { "rows" } else { "source" });
    let text = source.clone();
    let result = platform::compute(move || {
        evaluation::evaluate(&text, &inputs).map_err(|error| Error { field: field.into(), ..error })
    })
    .await?;
    Ok((source, result))
}

pub(crate) async fn try_out(node: &Node, caller: &Caller, new: NewBudget) -> Result<BudgetResult> {
    Ok(tried(node, caller, &new).await?.1)
}

/// A budget that cannot be evaluated is refused. The result that counts comes from a job, which sees the latest inputs.
pub(crate) async fn propose(node: &Node, caller: &Caller, new: NewBudget) -> Result<BudgetVersion> {
    let (source, _) = tried(node, caller, &new).await?;
    let mut tx = node.begin(caller).await?;
    let (budgets, version) = tx.load(&new.id, domain::apply).await?;
    if budgets.versions.len() >= MAX_VERSIONS {
        return Err(Error::conflict(format!("the budget already has the limit of {MAX_VERSIONS} versions")));
    }
    let budget = BudgetVersion {
        version: budgets.versions.len() as u32 + 1,
        source,
        template: new.template,
        rows: new.rows,
        reported: String::new(),
    };
    tx.append(&new.id, version, [BudgetProposed { budget: Some(budget.clone()) }.into()]);
    tx.enqueue(EVALUATE, &new.id);
    tx.reply(budget).await
}
