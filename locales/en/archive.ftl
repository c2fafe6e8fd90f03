### What the archive service says.

## Refusals. A key is the `code` of its problem, and never changes

record-under-review = the record is under review; amend the claim in its case
record-rests-on-verdict = the record rests on a verdict, and only a review can change it
no-such-record = there is no such record
no-such-category = there is no such category
no-such-disclosed-file = there is no such disclosed file
no-such-own-region = there is no such region among the archive's own
region-has-foreign-record = the record at { $station } competes in it, and is not of that country
bad-region-code = must be three or more lower-case letters, digits or hyphens
region-exists = the region { $code } already exists
element-exists = the element { $name } already exists
too-many-elements = the archive has the limit of { $limit } elements
no-such-qualifier = no element has the qualifier "{ $qualifier }"
no-such-region = "{ $region }" is neither a country's code nor one of the archive's regions
bbox-not-four-numbers = must be four numbers, for west, south, east and north, such as 46,28,49,31
bbox-off-the-map = west and east must be from -180 to 180, and south and north from -90 to 90
bbox-upside-down = its south is north of its north; the order is west, south, east, north
period-backwards = is before the start of the period, { $from }
size-beyond-log =
    { $entries ->
        [one] is beyond the log, which has { $entries } entry
       *[other] is beyond the log, which has { $entries } entries
    }
index-beyond-tree =
    { $entries ->
        [one] is not in a tree of { $entries } entry
       *[other] is not in a tree of { $entries } entries
    }
from-beyond-size = is larger than { $size }
cited-events-lost = the verdict cannot be published, since a restore has lost events that it cites
country-needs-review = it competes in { $country }, so this needs a review
nothing-to-correct = nothing would change; give another date, name, country or position
not-a-doi = is not a DOI, which is such as 10.1002/joc.6132
not-judged-together = { $id } is not a published case that was judged together with this one
written-up-by-itself = { $id } has a text or references of its own, which this would replace; empty those first
written-up-meanwhile = somebody has changed this text since you opened the form; look at theirs before you replace it
preview-outdated = this table has been imported, or you have previewed another since
import-row-refused = { $file }, line { $line }: { $cause }

## What is wrong with a row of an import, or with a corrected record

listed-twice = this record is listed twice, the first time in line { $line }
listed-twice-differently = this record is listed twice, and line { $line } differs in more than its regions
record-country-unknown = the country is not an ISO 3166-1 code of two letters
station-name-unfit = the station needs a name of one line
decided-before-observed = it was decided or revoked before it was observed
ended-before-begun = it ended before it began
import-region-undefined = unknown region "{ $region }"; define it first
# The countries are codes of two letters.
import-region-abroad = { $region } is in { $country }, and the station in { $station_country }
# observed_by is the name of a column.
import-means-unknown = observed_by must be one of { $values }
import-value-implausible = { $value } { $unit } is physically implausible
import-uncertainty-unfit = the uncertainty is negative or too large
import-source-unfit = the source is longer than { $limit } characters, or holds a control character

## The warnings of an import, which are joined by semicolons

# $doubt is one of the next two.
import-check-line = check line { $line }: { $doubt }
import-same-value = the archive has this value at this station on { $date }
import-listed-abroad = it is listed for { $country }, where its station is not
import-more-doubts =
    { $count ->
        [one] there is { $count } more such doubt
       *[other] there are { $count } more such doubts
    }
import-rows-differ =
    { $count ->
        [one] { $count } row differs from the archive's record, which an import does not change
       *[other] { $count } rows differ from the archive's records, which an import does not change
    }

## The reason for a correction that an import makes

corrected-for-further-region = An imported list has the same observation for a further region.
