### Why the definition of an element is refused, or a claim or a record of one. Each follows the name of a field.
### $element is an element's name in files and the API, such as wind_gust, and lists are of such names too.

## A new definition

bad-element-name = must be lower-case letters, digits and underscores, a letter first
empty-plausible-range = must be above the lowest
unit-needs-size = is required for this unit
unit-given-twice = is given twice
bad-qualifier-name = must be letters, digits and hyphens, a letter first, and not "{ $reserved }"
unknown-kind-of-evidence = must be one of { $kinds }

## What an element allows

unknown-element = unknown element "{ $name }"; the elements are { $elements }
not-a-unit-of-element = { $unit } is not a unit of { $element }; use { $units }
element-needs-unit = nothing is not a unit of { $element }; use { $units }
only-highest-kept = only the highest { $element } is kept
only-lowest-kept = only the lowest { $element } is kept
element-needs-duration = { $element } needs a duration, such as 24 hours or PT24H
element-has-no-duration = { $element } has no duration
not-a-duration-of-element = the durations of { $element } are { $durations }
element-has-no-qualifiers = "{ $qualifier }" is not a qualifier of { $element }, which has none
not-a-qualifier-of-element = "{ $qualifier }" is not a qualifier of { $element }, which has { $qualifiers }
