### The rapporteur's pages on the archive, the reference network and the live feed.

## Imports

page-imports-table = A table of records
page-imports-table-hint =
    With the columns element, extreme, value, unit, observed_on, station, latitude, longitude and recognised_for; and
    perhaps duration, qualifier, expanded_uncertainty, country, ended_on, decided_on, revoked_on, observed_by,
    kept_since and source.
page-imports-import = Import
page-imports-or-another-table = Or another table
page-imports-see-the-records = See the records
page-imports-preview = Show what it would do
page-imports-its-name = Its name
page-imports-its-country = Its country
page-imports-change-the-region = Change the region
page-imports-code = Code
page-imports-code-hint = Such as balochistan. It cannot be changed.
page-imports-name = Name
page-imports-country = Country
page-imports-country-hint = Only its stations compete there. None if it spans several.
page-imports-add-a-region = Add a region
page-imports-add-the-region = Add the region
page-imports-introduction =
    Records from another list are shown as inherited. They enter the public log, and nothing is ever deleted from it.
page-imports-regions = Regions
page-imports-countries =
    Besides these, every country is a region, under its code of two letters. GB@02 is one for February.
page-imports-title = Inherited records

## Network

page-network-live = Live
page-network-unfinished = Run its command again to finish it.
page-network-unplaced =
    { $count ->
        [one] { $count } station has no position.
       *[other] { $count } stations have no position.
    }
page-network-licence = Licence: { $licence }
page-network-no-licence = Licence: not stated
page-network-restricted = Restricted
page-network-load = Load
page-network-reason = Reason
page-network-reason-hint = Its series are deleted. Cases keep the slices that they have.
page-network-withdraw = Withdraw a load
page-network-withdraw-button = Withdraw
page-network-source = Source
page-network-begun = Begun
page-network-state = State
page-network-stations = Stations
page-network-values = Values
page-network-your-account = your account
page-network-introduction = Every new case is screened against its station's history and its neighbours in these series.
page-network-empty = Nothing is loaded yet.
page-network-loads = Loads
page-network-loading-series = Loading series
page-network-with-token = With a token from { $link }:
page-network-title = Reference network

## Feed

page-feed-seconds = { $count } s
page-feed-minutes = { $count } min
page-feed-hours = { $count } h
page-feed-days =
    { $count ->
        [one] { $count } day
       *[other] { $count } days
    }
page-feed-connected = Connected
page-feed-down = Down
page-feed-ago = { $time } ago
page-feed-none-yet = None yet
page-feed-is-down = The feed is down, so a record may be missed. The broker: { $fault }.
page-feed-is-silent = The broker is connected, but has sent nothing for a long time.
page-feed-state = Feed
page-feed-last-message = Last message
page-feed-lag = Lag
page-feed-waiting = Waiting
page-feed-refused = Refused
page-feed-is-off = The live feed is off. An operator turns it on with { $flag }.
page-feed-missed = A record may have been missed. Gaps that are not filled: { $count }.
page-feed-gaps = Gaps in coverage
page-feed-broker = Broker
page-feed-messages-used = Messages used
page-feed-duplicates = Duplicates
page-feed-unplaced = Reports without a position
page-feed-kept-for = Hourly values are kept for
page-feed-topics = Topics ({ $count })
page-feed-causes = Causes
page-feed-cause = Cause
page-feed-messages = Messages
page-feed-message = The message
page-feed-when = When
page-feed-reason = Reason
page-feed-refused-messages = Refused messages
page-feed-none-refused = There are none.
page-feed-title = Live feed

## Candidates

page-candidates-consistent = Consistent
page-candidates-suspect = Suspect
page-candidates-insufficient-data = Insufficient data
page-candidates-synthetic = Synthetic
page-candidates-with = With { $organisation }
page-candidates-map = Where they are
page-candidates-value = Value
page-candidates-when = When
page-candidates-challenges = Challenges
page-candidates-checks = Checks
page-candidates-introduction =
    Values from WMO's live feed that beat a standing record, or come near one. They are never public.
page-candidates-feed = The feed and its refused messages
page-candidates-others = Other candidates
page-candidates-empty = There are none.
page-candidates-title = Candidates

## Candidate

page-candidate-synthetic = This candidate is synthetic: its values are made up.
page-candidate-set-aside = It is set aside. { $reason }
page-candidate-dismissed = It was dismissed: { $reason }
page-candidate-handed-over = It was handed to { $organisation }.
page-candidate-withdrawn = It is withdrawn: its value was corrected or deleted, or its episode has joined another.
page-candidate-observed = Observed
page-candidate-period = Over the past
page-candidate-station = Station
page-candidate-position = Position
page-candidate-elevation = Elevation
page-candidate-noticed = Noticed
page-candidate-beats = Beats it by { $by }
page-candidate-falls-short = Falls short by { $by }
page-candidate-equals = Equals it
page-candidate-published = { $data_id }, published { $time }
page-candidate-from-gap = It is a file that was taken in for a gap in the feed.
page-candidate-dated = The report states only its day, and is dated in { $month }.
page-candidate-service = Weather service
page-candidate-service-hint =
    It gets a filled-in draft with the original message, and a request to secure the sensor. If it is not listed, an
    admin can invite a submitter.
page-candidate-note = Note
page-candidate-hand-over = Hand it to a weather service
page-candidate-hand-over-button = Hand it over
page-candidate-reopen = Take that back
page-candidate-reopen-effect = It is open again. A service that had it loses its draft, and is told.
page-candidate-reopen-button = Reopen the candidate
page-candidate-dismiss = Dismiss it
page-candidate-reason = Reason
page-candidate-dismiss-button = Dismiss
page-candidate-category = Category
page-candidate-record = Record
page-candidate-itself = The candidate
page-candidate-challenges = The records that it challenges
page-candidate-records = Records
page-candidate-checks = Checks
page-candidate-checks-again = They run again whenever a neighbour reports.
page-candidate-original = The original message
page-candidate-kicker = Candidate: { $kind }

## Gaps

page-gaps-disconnected = No connection to the broker
page-gaps-stopped = No server followed the feed
page-gaps-stalled = The server stood still
page-gaps-declared = Declared by the rapporteur
page-gaps-not-ended = Not ended
page-gaps-from = From
page-gaps-from-hint = With its offset, such as 2026-07-21T12:00Z.
page-gaps-until = Until
page-gaps-reason = Reason
page-gaps-declare = Declare a gap
page-gaps-declare-button = Declare
page-gaps-live-feed = live feed
page-gaps-cause = Cause
page-gaps-state = State
page-gaps-introduction =
    In these spans, messages of the { $link } may have been missed. The archive cannot notice what a broker drops while
    it is connected, or what never reaches the broker.
page-gaps-others = Other gaps
page-gaps-all = All gaps
page-gaps-missed = Only the missed ones
page-gaps-empty = There are none.
page-gaps-caption = Gaps
page-gaps-title = Gaps in coverage

## Gap

page-gap-backlog-limited =
    The broker kept the session, and so may have delivered its messages late. But a Global Broker queues only 2,000, and
    does not say whether it dropped any.
page-gap-backlog-session-lost = The broker had no session for the archive, and so kept nothing.
page-gap-backlog-qos-zero = The broker relays messages at QoS 0, and keeps none of those.
page-gap-from = From
page-gap-until = Until
page-gap-length = Length
page-gap-cause = Cause
page-gap-detail = Detail
page-gap-state = State
page-gap-dismissed-because = Dismissed because
page-gap-files = Files
page-gap-all-reports = Stations' reports
page-gap-of-its-time = Of the gap's time
page-gap-unplaced = Not watched, for lack of a position
page-gap-perhaps-all = Nothing shows whether these are all the reports that were missed.
page-gap-not-filled = No report is of the gap's time, or of the three hours before it, so it is not filled.
page-gap-dated = Dated in { $month }
page-gap-which = Which
page-gap-which-hint = One of those listed above. Choose none to withdraw all the gap's files.
page-gap-withdraw-reason = Why they go
page-gap-withdraw = Withdraw files
page-gap-withdraw-button = Withdraw
page-gap-refused = { $file } is not taken: { $reason }.
page-gap-file = File
page-gap-file-hint = Core data only: BUFR, SYNOP, METAR or a table, up to 4 MiB.
page-gap-month = Month
page-gap-month-hint = Such as 2026-07, for a SYNOP or METAR that is not of the gap's days.
page-gap-synthetic = Its data are made up, for teaching or testing
page-gap-your-account = your account
page-gap-fill = Take in a file
page-gap-fill-button = Take it in
page-gap-with-token = For many files, with a token from { $link }:
page-gap-dismiss = Dismiss the gap
page-gap-reason = Reason
page-gap-dismiss-button = Dismiss
page-gap-reopen = Take back the dismissal
page-gap-reports = Reports
page-gap-its-files = Files that fill it
page-gap-no-files = There are none. A Global Cache keeps its files for at least 24 hours.
page-gap-title = A gap in coverage
