### The gateway's own refusals. Each key is the `code` of a problem document, and never changes.

## Pages

sign-in-needed = sign in to see this
no-such-route = there is no such route; /openapi.json lists them
no-such-page = there is no such page
region-not-found = there is no such region

## Forms

sign-in-had-ended = your sign-in had ended. Now that you are signed in, choose any file again and send the form
form-too-long = the form has too many fields
no-file-chosen = choose a file
form-expired = the form has expired or came from another site; send it again from this page
form-without-action = the form names no action
zone-needed = choose the one that { $time } is in
time-ambiguous = its clocks skip or repeat { $time }; choose an offset from UTC instead
time-columns-incomplete =
    choose a date, or else the year, the month and the day; then as far as the table has them the hour, the minute and
    the second; and each of them once
second-station-column = only one column can be the station
time-column-needed = choose the column or columns of the date
column-of-values-needed = choose at least one column of values
station-column-stays = the column is taken for the station by its title; to change that, choose another as the station

## Signing in through an institution

invitation-from-another-site = accept an invitation from its own page
sign-in-not-under-way = this sign-in is over, or was begun in another browser
institution-refused = your institution did not sign you in

## The API

bad-token = the token is not valid
bearer-token-needed = this needs a bearer token
body-stalled = the body stopped arriving
body-unreadable = the body cannot be read: { $cause }
body-too-large = the body is larger than the limit of { $limit } MiB
too-many-requests =
    { $limit ->
        [one] more than the limit of { $limit } request a second
       *[other] more than the limit of { $limit } requests a second
    }
not-ready = not answering: { $parts }
too-many-visitors = the archive has more visitors than it can serve; try again shortly
method-not-allowed = this route takes { $allowed }
body-not-json = the body is not valid JSON: { $cause }
body-not-an-object = the body must be a JSON object

## The text for the press

no-embargoed-verdict = no verdict on this case is under embargo; a published one has its text on the record's page
changed-under-embargo = the case has changed since its verdict, so no text is made of it; the rapporteur can reopen it
no-verdict-for-the-press = this entry was taken over from another list, and there is no verdict to report
