use crate::{commands, views};
use contracts::*;

platform::serve!(uncertainty_server::{Uncertainty, UncertaintyServer} {
    propose_budget(NewBudget) -> BudgetVersion = commands::propose;
    withdraw_budget(Id) -> Nothing = commands::withdraw;
    try_budget(NewBudget) -> BudgetResult = commands::try_out;
    get_budgets(Id) -> Budgets = views::get;
    list_templates(Nothing) -> Templates = views::templates;
});
