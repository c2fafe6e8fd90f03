### What the submissions service says.

## Refusals. A key is the `code` of its problem, and never changes

case-withdrawn = the case has been withdrawn
no-such-evidence-file = there is no such evidence file
evidence-already-attached = this file is already attached, as "{ $name }"
too-many-evidence-files = the case already has the limit of { $limit } files
evidence-of-somebody-else = somebody else attached this file
restriction-changed-meanwhile = a colleague has changed whether the file is restricted; saving again undoes that
evidence-in-verdict = the case has had a verdict, which rests on this file; the rapporteur can reopen it
claim-amended-meanwhile = somebody has amended the claim meanwhile; look at their changes before you replace them
review-in-progress = a case on this record is already in progress
may-not-attach = only the submitter, the committee and a laboratory that was asked in can
member-not-deliberating = a member attaches or changes an analysis while the case is in progress, and not after standing aside
member-attaches-analysis = a member's file is of the kind analysis; ask the submitter or the rapporteur to attach any other
reading-changed-meanwhile = a colleague has changed how the file is read; sending yours again replaces theirs
layout-of-changed-reading = a colleague has changed how the file is read; look at it before you save it as a layout
no-such-layout = your organisation has no such layout; it may have been removed or replaced
replaced-layout-gone = the layout that this was to replace has been removed or replaced meanwhile
layout-name-taken = your organisation already has a layout "{ $name }"; choose another name, or replace that one
layout-too-long = the layout would be longer than the limit of { $limit } characters; read fewer columns
too-many-layouts = your organisation has the limit of { $limit } layouts; remove some
saved-and-other-layout = name a saved layout or give another, but not both
draft-saved-meanwhile = a colleague has saved this draft meanwhile; saving again replaces theirs
too-many-drafts = your organisation has the limit of { $limit } drafts; discard some
no-such-draft = there is no such draft; it has been filed, discarded or taken back
claim-already-filed = your organisation has a case with this very claim; you can discard the draft
case-of-another-organisation = only the organisation that filed the case can do this
rejected-claim-not-reviewable = this is a claim that was rejected, and no record; reopen its case instead
review-not-withdrawable = a review is not withdrawn; it is declined, or ends in a verdict
case-has-verdict = the case has had a verdict; attach new evidence, and the rapporteur can reopen it

## Refusals of a field of a claim. Each follows the name of the field

value-impossible = { $value } { $unit } is physically impossible
date-in-future = { $date } is in the future
fix-needs-time = where a fix has a time, a wind, a pressure or a status, every fix needs a time with its offset, such as 2019-08-24T18:00:00Z
fix-out-of-order = it is not later than the fix before it
end-before-start = is before the start
station-or-event-required = is required, or else an event
station-and-event = give a station or an event, but not both
unknown-country = "{ $country }" is not an ISO 3166-1 code of two letters, such as KW
intensity-not-applicable = only precipitation has one
reduction-not-applicable = only a pressure at sea level has one
barometer-height-required = is required without an elevation

## The reason for an amendment that nobody typed

amended-to-match-record = To match the record.
