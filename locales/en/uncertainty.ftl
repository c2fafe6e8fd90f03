### What the service `uncertainty` says. What is in `backticks`, and "coverage", are words of a budget's file.

## Refusals

case-keeps-budget = the case is closed, and keeps its budget
case-has-no-budget = the case has no budget
too-many-budget-versions = the budget already has the limit of { $limit } versions
budget-overtaken =
    somebody has proposed version { $version } of the budget meanwhile; look at it before you replace it
budget-file-and-rows = give a budget file, or a template with rows, but not both
budget-row-needs-uncertainty = a correction needs an uncertainty
budget-row-given-and-omitted = a contribution has an uncertainty or a reason to leave it out, not both
supplied-input-has-figures = "{ $name }" comes from the case and its calibration; leave out its figures
budget-in-other-unit = a case's budget is in { $unit }
budget-of-other-coverage = a case's budget has k = 2 or coverage = 0.95
model-lacks-supplied-input = the model must use `{ $symbol }`
# $result is such as "107.8 ± 0.1 °C".
budget-far-from-reading =
    the result, { $result }, is far from the reading; `reading` and `correction` are supplied, so leave them out

## Why a case no longer has its budget. These end a sentence.

lab-budget-taken-back = it was taken back
lab-budget-of-other-element = the claim is now of another element
