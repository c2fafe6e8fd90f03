## Text that is not ours

# A user's own text, or a sentence that an earlier release stored.
verbatim = { $text }
# What a reader says of a file that it cannot use. It is English in every language.
unreadable = { $diagnostic }

## Lists: each message joins the items so far to the next one

list-commas = { $before }, { $item }
list-and = { $before } and { $item }
list-or = { $before } or { $item }
list-semicolons = { $before }; { $item }
list-sentences = { $before } { $item }

## What is wrong with a field of a request. Each follows the field's name.

field-required = is required
field-unknown = is not a known field; the fields are: { $known }
field-repeated = is given more than once
field-not-object = must be an object
field-not-list = must be a list
field-not-boolean = must be true or false
field-not-text = must be text
field-not-base64 = must be base64
field-not-number = must be a finite number
field-not-typed-number = must be a finite number such as 12.5, with no unit
field-not-whole-number = must be a whole number that is not negative
field-not-finite = is not a finite number
field-ambiguous-number = "{ $text }" could be { $point } or { $comma }; write it as one of these
field-not-among = must be one of { $known }
field-unknown-value = is not a known value
field-unspecified-value = is not one of the known values
field-outside-range = { $number } is outside { $min } to { $max }
field-below = { $number } is below { $min }
field-above = { $number } is above { $max }
field-too-many-items = has more than the limit of { $limit } items
field-too-long =
    { $limit ->
        [one] is longer than the limit of { $limit } character
       *[other] is longer than the limit of { $limit } characters
    }
field-too-large = is larger than the limit of { $mebibytes } MiB
field-control-character = holds a control character
