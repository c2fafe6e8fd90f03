### Values, times, places and categories, wherever they are shown.

## Values

words-value = { $value } { $unit }
words-uncertain-value = { $value } ± { $uncertainty } { $unit }
words-both-scales = { $celsius } ({ $fahrenheit })
# These three are units, after a number.
words-unit-people = people
words-unit-months = months
words-unit-years = years
words-kilobytes = { $size } kB
words-megabytes = { FIXED($size, 1) } MB
# The ends of a range, or the positions of a track.
words-from-to = { $from } to { $to }
words-long-track = { $from } to { $to }, in { $count } fixes
words-quoted = “{ $text }”
# In place of a quoted text that is empty.
words-nothing = nothing

## Times

# $minute is such as "2016-07-21 12:00".
words-time = { $minute } UTC

## Places

words-place = { $name }, { $country }
words-north-east = { $latitude }° N, { $longitude }° E
words-north-west = { $latitude }° N, { $longitude }° W
words-south-east = { $latitude }° S, { $longitude }° E
words-south-west = { $latitude }° S, { $longitude }° W

## Records and their categories

words-record = { $value } at { $place }, { $date }
words-pending = { $value } at { $place }, { $date }, claimed as the { $kind }
# In these six, $title is words-record. The first has $kind as a heading, and the others as within a sentence.
words-headline-holds = { $kind }, { $regions }: { $title }
words-headline-rejected = Rejected: { $title }, claimed as the { $kind }
words-headline-revoked = Revoked: { $title }, once listed under { $kind } for { $regions }
words-headline-revoked-in-no-region = Revoked: { $title }, once listed under { $kind }
words-headline-listed = { $title }: listed under { $kind } for { $regions }, and not the present record there
words-headline-in-no-region = { $title }: listed under { $kind }, and not the record of any region
words-caution-synthetic = Synthetic, and not a real observation.
words-caution-under-review = Under review.
words-caution-flagged = Flagged.
words-uncertainty = The true value is within { $within } of this figure, with a probability of about 95 %.
words-uncertainty-unknown = How closely this figure matches the true value is not known.
words-author = { $name }, { $affiliation }
words-inherited = This entry was taken over from another list. It was not evaluated here, and its position is approximate.
words-highest = Highest
words-lowest = Lowest
# In these three, $extreme is such as "Highest precipitation".
words-extreme-in-duration = { $extreme } in { $duration }
words-qualified-extreme = { $extreme } ({ $qualifier })
words-qualified-extreme-in-duration = { $extreme } in { $duration } ({ $qualifier })
# In these two, $element is the title that an archive gave an element of its own.
words-own-extreme =
    { $extreme ->
        [lowest] Lowest { $element }
        [greatest] Greatest { $element }
        [least] Least { $element }
       *[highest] Highest { $element }
    }
words-own-extreme-in-sentence =
    { $extreme ->
        [lowest] lowest { $element }
        [greatest] greatest { $element }
        [least] least { $element }
       *[highest] highest { $element }
    }
