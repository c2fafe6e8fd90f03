### What the committee service says.

## Refusals. A key is the `code` of its problem, and never changes

case-closed = the case is closed; the rapporteur can reopen one that was decided or declined
case-not-closed = only a decided or declined case can be reopened
case-has-committee = the case has a committee, and ends in a verdict
committee-has-other-members =
    one of these cases has a committee with other members; form that one anew on its own page first
committee-changed-meanwhile = somebody has formed the committee anew meanwhile; look at it before you replace it
no-committee = the case has no committee with a member who can vote
not-in-electorate = you are not in this ballot's electorate
ballot-open = a ballot is open
findings-fixed = a ballot is on the findings as they are; the rapporteur can cancel it, so that they can change
member-recused = you have stood aside from this case
finding-of-another-member = the finding is another member's
finding-already-recorded = you have recorded this finding already
no-interest-declared = you have declared no interest
no-ballot-to-cancel = no ballot is open or awaits a verdict
ballot-closed = this ballot is not open
already-voted = you have voted; you can change your vote until the ballot closes
no-vote-to-change = you have no vote to change
ballot-still-running = the ballot runs until its deadline, unless everybody has voted
no-current-budget = an adjusted value needs a budget that has been evaluated with the present reading and calibration
no-valid-ballot = a verdict needs a ballot that closed with a quorum on the dossier as it now is
request-already-answered = the request has been answered
proceedings-full = the case has reached the limit on the size of its proceedings
deadline-in-past = is in the past
embargo-in-past = is in the past; leave it out to publish at once
regions-with-no-category = cannot be named for a record that is to be in no category
reasons-required = are needed, because this is not what the committee recommended
name-of-another-author = only the rapporteur can take another's name off the report
not-an-author = that person has not agreed to be named, or has taken it back
record-stands = the case has a record that stands; the public is told of a doubt about that by opening a review
not-announced = the public is not being told of this evaluation
case-changed-before-announcement = the case has changed since you opened the form; look at what would be announced
no-private-rejection = the case has not ended in a rejection that is still private
changed-since-rejection =
    the case has changed since the verdict, which may cite what is no longer to be public; reopen it, and publish the
    new verdict
# Both are codes, such as ra-2.
station-not-in-region = the station is not in "{ $region }"; it is in { $regions }
# $country is a code of two letters.
region-in-another-country = { $region } is in { $country }, and the station is not
# $region is a code, such as GB@02.
region-of-another-month = "{ $region }" is for another month than { $date }
no-submitter = an inherited record has no submitter to ask; the rapporteur attaches the evidence
no-such-comment = is not a comment on this case
no-such-case = there is no such case
no-such-request = there is no such request
no-such-finding = there is no such finding
no-such-ballot = there is no such ballot
correction-outstanding = the correction has yet to be derived for the case as it now is; try again shortly
checks-outstanding = the checks have yet to run for the case as it now is; try again shortly
budget-outstanding = the budget has yet to be evaluated for the case as it now is; try again shortly
not-a-member = { $id } is not the id of a person with the role of member
value-changed-meanwhile = the value has changed since you opened the form; look at the motion again
ballot-changed-meanwhile = there has been another ballot since you opened the form; look at the case again

## Why a ballot is void. A note on the dossier can be the cause too

void-committee-formed-anew = The committee was formed anew
void-request-answered = A request was answered
void-case-closed = The case was closed without a new verdict
void-findings-changed = The findings changed
void-member-stood-aside = A member stood aside
void-cancelled = The rapporteur cancelled it: { $reason }

## Notes on the dossier, which the timeline shows beside who did it. A $reason is that person's own text, or a message

note-evidence-interpreted = Said how a table is to be read
note-evidence-attached = Attached { $file }
note-description-withdrawn = Took back the description of { $file }
note-evidence-withdrawn = Withdrew { $file }
note-claim-inherited = Took the claim from the inherited record
note-case-filed = Filed the case
note-review-opened = Opened a review: { $reason }
note-claim-amended = Amended the claim: { $reason }
note-case-withdrawn = Withdrew the case: { $reason }
note-checks-completed = Ran the checks
note-checks-requested = Asked for the checks to be run against the network as it now is
note-correction-derived = Derived the correction from a certificate
note-correction-withdrawn = Withdrew the correction: { $reason }
note-budget-proposed = Proposed a budget
note-budget-withdrawn = Withdrew the budget: { $reason }
note-budget-outdated = Marked the budget as stale
# $reported is the result, with its uncertainty.
note-budget-evaluated = Evaluated the budget: { $reported }
# $service is the name of a part of the program, such as "checks".
note-work-failed = The { $service } service could not finish: { $cause }

## The rest of the timeline, each beside who did it

timeline-case-declined = Declined the case: { $reason }
# $members is their number.
timeline-committee-formed = Formed a committee of { $members }
timeline-committee-regrouped = Changed which cases are judged together
timeline-evidence-requested = Asked the submitter for evidence
timeline-calibration-requested = Asked { $laboratory } for a calibration
timeline-request-answered = Answered a request
timeline-request-withdrawn = Took back a request
timeline-comment-posted = Commented
timeline-finding-withdrawn = Took back a finding
timeline-conflict-withdrawn = Took back a declaration of interest
timeline-member-recused = Declared a conflict of interest and stood aside
timeline-conflict-declared = Declared a conflict of interest
timeline-ballot-opened = Opened a ballot
timeline-vote-cast = Voted
timeline-ballot-voided = Voided the ballot
timeline-ballot-closed = Closed the ballot
timeline-finding-on-documentation = Recorded a finding on documentation
timeline-finding-on-equipment-and-siting = Recorded a finding on equipment and siting
timeline-finding-on-temporal-consistency = Recorded a finding on temporal consistency
timeline-finding-on-geographic-consistency = Recorded a finding on geographic consistency
timeline-finding-on-synoptic-situation = Recorded a finding on synoptic situation
timeline-verdict-recognises = Issued a verdict that recognises the claim
timeline-verdict-rejects = Issued a verdict that rejects the claim
timeline-verdict-confirms = Issued a verdict that confirms the claim
timeline-verdict-amends = Issued a verdict that amends the claim
timeline-verdict-revokes = Issued a verdict that revokes the claim
timeline-evaluation-announced = Told the public that the claim is being evaluated
timeline-announcement-withdrawn = Took the announcement off the site
timeline-authors-changed = Changed who is named in the report
timeline-rejection-published = Published the rejection
timeline-case-reopened = Reopened the case: { $reason }
# A $reason of the message above.
reopened-for-review = the record is under review

## What a case waits for

awaited-checks = the automatic checks
awaited-committee = the rapporteur, to form a committee or decline
awaited-answer = the submitter's answer
awaited-findings = the committee's findings, and then a ballot
awaited-votes = the members' votes
awaited-count = the rapporteur, to close the ballot
awaited-verdict = the rapporteur's verdict
awaited-reconsideration = the rapporteur, to consider reopening
awaited-calibration = a calibration by { $laboratory }
