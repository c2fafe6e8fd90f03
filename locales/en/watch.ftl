# The watch: reported values that may be records.

## Refusals

no-such-candidate = there is no such candidate
candidate-is-withdrawn = the candidate has been withdrawn, because its value was corrected or deleted
candidate-already-dismissed = the candidate has been dismissed already
candidate-already-handed-over = the candidate has been handed to { $organisation } already
candidate-undecided = the candidate is neither dismissed nor handed over
organisation-without-submitter = nobody there can file a case; an admin can invite a submitter

## A candidate's screening

watch-findings = Findings
watch-no-neighbour-reported = No neighbour on the feed has reported for that time.
watch-map-title = What the stations reported for that time ({ $unit })
watch-map-marker = { $station }: { FIXED($value, 1) }
# The value comes without its sign.
watch-map-marker-negative = { $station }: −{ FIXED($value, 1) }

## The draft that a weather service is handed

watch-handover-request = Please secure the sensor now: do not adjust, repair, recalibrate or discard it. Keep the
    logger's raw data, and photograph the site as it is. Then check this draft, complete it and file it.
# The request is the message above, and the note is the rapporteur's.
watch-handover-request-with-note = { $request }{ NEWLINE() }{ NEWLINE() }{ $note }

# In these four the element is a code such as temperature_max, and the period one such as PT12H.
watch-handover-claim = Station { $station } reported { $value } { $unit } as its { $element } at { $time }, through
    WIS 2.0.
watch-handover-claim-over = Station { $station } reported { $value } { $unit } as its { $element } over { $period } at
    { $time }, through WIS 2.0.
watch-handover-gap-claim = Station { $station } reported { $value } { $unit } as its { $element } at { $time }, in a
    file that filled a gap in the live feed.
watch-handover-gap-claim-over = Station { $station } reported { $value } { $unit } as its { $element } over { $period }
    at { $time }, in a file that filled a gap in the live feed.

# What each file of its evidence is.
watch-handover-report = The report, as it came through WIS 2.0.
watch-handover-gap-report = The report, from a file that the rapporteur took in for a gap in the live feed.
watch-handover-notification = The WIS 2.0 notification of the report.
