use crate::domain::{self, sheet};
use contracts::{Budgets, Envelope, Id, Nothing, Templates};
use platform::{Caller, Node, Result, Shelf, Tx};

const BUDGETS: Shelf<Budgets> = Shelf::view("budgets");

pub(crate) async fn project(tx: &mut Tx<'_>, events: &[Envelope]) -> Result<()> {
    for event in events {
        let mut budgets = BUDGETS.get(tx.db(), &event.stream).await?.unwrap_or_default();
        domain::apply(&mut budgets, event);
        BUDGETS.put(tx.db(), &event.stream, "", &budgets).await?;
    }
    Ok(())
}

pub(crate) async fn get(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Budgets> {
    node.case(&caller.token, &id).await?;
    Ok(BUDGETS.get(node.db(), &id).await?.unwrap_or_default())
}

pub(crate) async fn templates(_: &Node, _: &Caller, _: Nothing) -> Result<Templates> {
    Ok(sheet::templates())
}
