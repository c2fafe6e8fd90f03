### The pages of the archive, which anybody reads.

## Lists and maps of records

page-records-revoked = Revoked
page-records-rejected = Rejected
page-records-under-review = Under review
page-records-flagged = Flagged
page-records-synthetic = Synthetic
page-records-evaluated-here = Evaluated here
page-records-as-of = As recognised on { $date }.
page-records-in-duration = in { $duration }
page-records-ties-within-uncertainty = Ties with another
page-records-value = Value
page-records-place-or-event = Place or event
page-records-observed = Observed
page-records-holds = The record for
page-records-category = Category
page-records-flagged-title = { $title } (flagged)
page-records-world-map = These records on a map of the world
page-records-map-colours = Heat records are orange, and all others blue.

## Around a list of records

page-lists-count =
    { $total ->
        [0] No record matches.
        [one] { $total } record.
       *[other] { $total } records.
    }
page-lists-some-of = { $total } records, of which this page shows { $shown }.
page-lists-downloads = Download them all: { $links }
page-lists-all-as-json = Download them all as JSON
page-lists-browse-all = Browse them all
page-lists-inherited = An entry that is not marked “Evaluated here” was taken over from another list.

## The date and the units that lists are shown for

page-filters-open = Show another date, or other units
page-filters-as-recognised-on = As recognised on
page-filters-units = Units
page-filters-metric = Metric
page-filters-show = Show

## Home

page-home-title = The extremes of weather, with the evidence
# $verify is a link, whose words follow.
page-home-introduction =
    This is an archive of weather records: the hottest, coldest, wettest and windiest that has been measured. When a
    weather service reports a new one, a committee examines the instrument and the data. The verdict is published here
    with its evidence, which { $verify }. Older records are taken over from other lists.
page-home-anyone-can-verify = anyone can verify
page-home-search-label = Find a place or a country
page-home-all-records = All records
page-home-by-country = By country or region
page-home-empty = This archive has no records yet.
page-home-best-known = The best-known records: { $region }
page-home-latest-verdicts = Latest verdicts
page-home-all-verdicts = All verdicts ({ $total })
page-home-standing = Standing records: { $region }
page-home-summary = An archive of weather records: what stands, what it beat, and the evidence behind each verdict.

## Verdicts

page-verdicts-introduction =
    A record that is recognised, confirmed, amended or revoked is always published. A rejection, and the fact that a
    claim is being evaluated, are published where the archive chooses to.
page-verdicts-decided = Decided
page-verdicts-count =
    { $total ->
        [0] No verdict has been published.
       *[other] Shown here: { $shown } of { $total }, the newest first.
    }
page-verdicts-claim = Claim
page-verdicts-verdict = Verdict
page-verdicts-published = Published
page-verdicts-recognised = Recognised
page-verdicts-rejected = Rejected
page-verdicts-confirmed = Confirmed
page-verdicts-amended = Amended
page-verdicts-revoked = Revoked
page-verdicts-revoked-since = Revoked since
page-verdicts-superseded = Superseded by a later verdict
page-verdicts-record-for = The record for { $regions }
page-verdicts-no-record = Not the record of any region
page-verdicts-pending = Being evaluated
page-verdicts-pending-count =
    { $count ->
        [one] { $count } claim, which has not been verified and is not a record.
       *[other] { $count } claims, which have not been verified and are not records.
    }
page-verdicts-announced = as announced on { $date }

## Regions and countries

page-regions-title = Countries and regions
page-regions-regions = Regions
page-regions-count = Regions that have records: { $count }.
page-regions-categories = Download their categories as JSON
page-regions-countries = Countries
page-regions-country-count = Countries where a record was observed: { $count }.

## Search

page-search-place-or-country = Place or country
page-search-element = Element
page-search-extreme = Highest or lowest
page-search-country = Country
page-search-any = Any
page-search-from = From (year or date)
page-search-to = To (year or date)
page-search-standing-anywhere = Only those that are the record of some region
page-search-standing-in = Only the standing records of: { $regions }
page-search-counting-for = Only those that count for: { $region }
page-search-over = Only over { $duration }
page-search-qualified = Only with the qualifier: { $qualifier }
page-search-within = Only within this box (west, south, east, north): { $bbox }
page-search-include-revoked-records = Include revoked records
page-search-search = Search
# The three arguments are links, whose words follow.
page-search-elsewhere = A search by name finds places and countries. You may also try { $revoked }, { $verdicts } or { $regions }.
page-search-try-revoked = revoked records too
page-search-try-verdicts = rejected claims
page-search-try-regions = the list of regions
page-search-clear = Clear all filters
# $field is the name of a parameter.
page-search-refused = That search cannot be made. The filter “{ $field }”: { $cause }
page-search-title = Records

## The preview of a link to a record

page-publication-summary = { $headline }.

## Published report

page-published-report-back = Back to the record
page-published-report-source = The dossier of { $record }, is at { $address }

## The text for the press

page-press-title = Text for the press
page-press-embargo = Under embargo until { $until }. Not for publication before then.
page-press-provisional =
    The regions and the rank below count only what is published today. Another verdict under embargo, such as that on a
    case which was judged with this one, can change them. Ask the rapporteur, and check them when the embargo ends.

## What the rapporteur adds after the verdict

page-writing-open = Add references, a DOI or a discussion
page-writing-effect = It is public at once. It can be changed or emptied here, but every version stays in the public log.
page-writing-title = Title of the report
page-writing-doi = DOI of the report
page-writing-doi-hint = Citations of the record carry it. That of another paper belongs in a reference.
page-writing-companions = One report together with
page-writing-companions-hint = They all get this text. One that is taken out again is left without.
page-writing-reference = Reference { $number }
page-writing-save = Publish the text

## Record

page-record-synthetic = This record is synthetic: its station and its data are made up.
page-record-observed = Observed
page-record-value-on = { $value } on { $date }
page-record-until = Until
page-record-observed-by = Observed by
page-record-position = Position
page-record-track = Track
page-record-kept-since = Such records are kept since
page-record-recognised = Recognised
page-record-rejected-on = Rejected
page-record-rejected-claim = Rejected claim to the { $kind }
page-record-why = Why.
page-record-revoked-elsewhere = It was already revoked in the list that it was taken from. That list's reasons are not in this archive.
page-record-of-today = This page shows the record as it is today. Its links keep the date that you chose.
page-record-rankings = Rankings:
page-record-more-ties = It has more ties than the nearest { $shown }, which are listed here.
page-record-of-its-country = All records: { $country }
page-record-source = Source: { $source }
page-record-ties-within-uncertainty = It ties with
page-record-reading = The instrument read { $value }.
page-record-correction = { $name }: { $value } { $unit }.
page-record-result = The uncertainty budget gives { $result }, which the archive rounds to { $rounded }.
page-record-why-it-was-adjusted = Why it was adjusted
page-record-history = History
page-record-reason-for-review = Reason for the review.
page-record-read-the-report = Read the report
page-record-download-the-dossier = Download the dossier
page-record-cite-this-record = Cite this record

## Reviews and corrections of a record

page-challenge-change = { $field }: from { $before } to { $after }
page-challenge-correction = { $time }: a clerical correction
page-challenge-reason = Reason.
page-challenge-review-reason = Reason for the review
page-challenge-review-reason-hint = It is published with the verdict.
page-challenge-announce = Show on the record that it is under review
page-challenge-open-a-review = Open a review
page-challenge-open-the-review = Open the review
page-challenge-correction-advice = Fill in only what is wrong. A doubt about the value needs a review.
page-challenge-name = Name
page-challenge-country = Country
page-challenge-latitude = Latitude
page-challenge-longitude = Longitude
page-challenge-observed-on = Observed on
page-challenge-observed-on-hint = A date, a month or a year.
page-challenge-correction-reason = Reason for the correction
page-challenge-correction-reason-hint = It is published at once.
page-challenge-correct-clerical-slip = Correct a clerical slip
page-challenge-correct-the-record = Correct the record
page-challenge-for-the-rapporteur = For the rapporteur

## Category

page-category-still-stands = Still stands
page-category-value = Value
page-category-place-or-event = Place or event
page-category-recognised-from = Recognised from
page-category-until = Until
page-category-empty = No record stands in this category.
page-category-region = All standing records: { $region }
page-category-succession = Who has held it
page-category-holders = Times that a record has stood here: { $count }.
page-category-vague-dates = Where only a year or a month is known, it counts from its first day.
page-category-ranking = Ranking

## Region

page-region-empty = This archive lists nothing as the record of { $region } itself.
page-region-for-whole-year = Standing records
page-region-by-calendar-month = By calendar month
page-region-by-month = { $kind } by month
page-region-all-records = All that count for this region, former records too
page-region-observed-here = All records observed in this country
page-region-records = Records

## Elements

page-elements-any-duration = any duration
page-elements-name = Name
page-elements-name-hint = For files and the API, such as rime_thickness.
page-elements-its-title = Title
page-elements-unit = Unit
page-elements-unit-hint = Records are kept in it.
page-elements-family = Family
page-elements-family-hint = The heading that it is listed under.
page-elements-decimals = Decimals
page-elements-decimals-hint = Of an adjusted value; 1 by default.
page-elements-lowest-plausible-value = Lowest plausible value
page-elements-highest-plausible-value = Highest plausible value
page-elements-extremes = Extremes that are kept
page-elements-extremes-hint = Both by default.
page-elements-of-events = Its records are those of events, and not of stations
page-elements-qualifier = Qualifier { $number }
page-elements-duration = Duration { $number }
page-elements-with-any-duration = A claim may have any duration
page-elements-other-unit = Other unit { $number }
page-elements-its-size = Its size
page-elements-its-size-hint = In the element's unit.
page-elements-evidence = The evidence that a dossier needs
page-elements-final = The definition enters the public log, and cannot be changed afterwards.
page-elements-add-an-element = Add an element
page-elements-add-the-element = Add the element
page-elements-element = Element
page-elements-units = Units
page-elements-divided-by = Divided by
page-elements-introduction = What the archive keeps records of. Each region has its own, and so does each duration or kind in the last column.
page-elements-count = Elements: { $count }.
page-elements-title = Elements

## Verify

page-verify-cosigned-entries = { $cosigned } of { $size }
page-verify-witness = Witness
page-verify-last-cosigned = Last cosigned
page-verify-entries = Entries
page-verify-witnessing = A witness cosigns only one history, so the archive cannot show another to somebody else.
page-verify-no-witness = No witness has cosigned this log.
page-verify-witnesses = Witnesses
page-verify-demand-witness = To demand one, add { $flag }. Get the key from the witness itself, and not from here.
page-verify-introduction =
    Every step of every case is an entry in one log that can only grow. Anyone can check that nothing was changed or
    removed. Discussion, votes and pending cases are in the log as salted hashes, and stay unreadable.
page-verify-audit-whole-log = Audit the whole log
page-verify-remembers = It remembers the checkpoint, so the next run also shows whether history was rewritten meanwhile.
page-verify-check-one-record-offline = Check one record, offline
page-verify-get-the-program = Get the program
page-verify-the-program =
    The checks are made on your own computer by { $program }, the free program that also runs this site (version
    { $version }, Apache licence). It is one file, and needs no account. Ask the archive's operator for the release or its
    source code, or better take it from somebody else who has it, so that you need not trust this site. With Rust
    installed, this builds it in the folder of the source code:
page-verify-download =
    A dossier is a zip with a record's evidence and report. These two commands fetch one, check its hashes, proofs and
    signatures, and compute its uncertainty again:
page-verify-no-dossier = This archive has published no dossier yet.
page-verify-other-dossiers =
    Every record's page has its dossier. If your browser has unpacked it, give the folder in place of the zip.
page-verify-rotations = That is the log's first key. It has handed over to these in turn, and serves for every dossier:
page-verify-the-present-checkpoint = The present checkpoint
page-verify-title = Verify this archive

## The description of the API

page-api-text = text
page-api-number = number
page-api-list = list of { $kind }
page-api-field = Field
page-api-type = Type
page-api-meaning = Meaning
page-api-roles = For the role of { $roles }.
page-api-fields-of = Fields of { $call }
page-api-gives = Gives { $reply }.
page-api-openapi = The OpenAPI description
page-api-introduction =
    Reading the archive needs no account. Everything else takes a bearer token from your account page. Errors are RFC
    9457 problem documents. { $openapi } has the same content for programs.
page-api-examples = Examples
page-api-example-world = The world's standing records. JSON comes in pages, with the total and a cursor for the next.
page-api-example-country = What was observed in a country, in Fahrenheit, miles an hour and inches.
page-api-example-box = What was observed in a box over Europe from 2000 to 2020, for a map.
page-api-example-past = The world's temperature records as they were recognised at the start of 2010.
page-api-example-all = Every record, in one table.
page-api-example-verdicts = Every published verdict, rejections too.
page-api-example-ogc = For QGIS, add this address as a connection of the kind “WFS / OGC API - Features”.
page-api-example-citation = A record's citation is at { $citation }. The other formats are { $others }.
page-api-parameters = The parameters of a search for records
page-api-types = Types
page-api-title = The API

## The Atom feed of verdicts

atom-title = { $archive }: verdicts
atom-latest = The latest { $shown } of { $total } verdicts.
atom-revoked-since = Since revoked. { $headline }
atom-superseded = Superseded by a later verdict. { $headline }
atom-earlier = { $title }, claimed as the { $kind }
atom-scope = { $kind }, listed for { $regions }.
atom-recognises = The verdict recognises this record.
atom-rejects = The verdict rejects this claim.
atom-confirms = The verdict confirms this record.
atom-amends = The verdict amends this record.
atom-revokes = The verdict revokes this record.
atom-flag = Flagged since the verdict. { $flag }

## A citation

citation-text = { $archive } ({ $year }). { $title }. { $address }
citation-text-undated = { $archive }. { $title }. { $address }
