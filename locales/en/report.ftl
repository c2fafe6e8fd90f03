### The evaluation report, whose sections the pages of a case and of a record show too.
### u is a standard uncertainty, U an expanded one, and k a coverage factor (JCGM 100).

## The report and its sections

report-title = Evaluation report
report-flagged = Flagged since the verdict.
report-summary = Summary
report-submission = The station, the instrument and the evidence
report-evidence = Evidence
report-consistency = Consistency
report-no-screening = The automatic checks had not run, or rest on restricted evidence.
report-calibration = Calibration
report-uncertainty = Uncertainty
report-side-by-side = Side-by-side comparison
report-evaluation = Evaluation
report-determination = Determination
report-discussion = Discussion
report-recommendations = Recommendations
report-references = References
# In a report of several cases. $title is one of the headings above.
report-section-of = { $title }: { $place }
report-added-after-verdict = Added by the rapporteur ({ $time }), and not put to a vote.
report-caution-rejected = This claim was rejected ({ $date }). It is not a record.
report-caution-revoked = This record was revoked ({ $date }).
report-caution-under-review = This record is under review. It stands until the verdict.
report-plus-minus = A figure after ± says how far off the true value may be: it lies that close with about 95 % probability.
report-ranks-are-present = Ranks are those of the archive as it is today.
report-where-it-was-observed = Where it was observed
report-picture = { $kind }: { $caption }

## The cases of a joint report, beside each other

report-cases-compared = The cases compared
report-compared = Compared
report-by-the-budget = By the uncertainty budget
report-error-beside-reference = Error beside a reference
report-by-the-comparison = By that comparison
report-by-the-verdict = By the verdict
report-world-rank-by-value = Rank in the world, by value
report-rank-by-value = Rank in this archive, by value
report-rank-with-ties = Rank with ties
report-joint = joint { $place }

## Shared by several sections

report-station = Station
report-instrument = Instrument
report-elevation = Elevation
report-value = Value
report-metres = { $value } m
report-geopotential-metres = { $value } gpm
report-hectopascals = { $value } hPa
report-celsius = { $value } °C
report-milliamperes = { $value } mA
report-millimetres-an-hour = { $value } mm/h
report-watts-a-square-metre = { $value } W/m²
report-metres-a-second = { $value } m/s
report-percent = { $value } %
# These three take dates.
report-from-until = from { $from } until { $until }
report-from = from { $from }
report-until = until { $until }

## What was submitted

report-case-review-reason = Reason for the review.
report-case-reading = Reading
report-case-observed = Observed
report-case-period-ended = End of the period
report-case-ended = Until
report-case-observed-by = Observed by
report-case-kept-since = Such records are kept since
report-case-source = Source
report-case-submitted-by = Submitted by
report-case-event = Event
report-case-position = Position
report-case-track = Track
report-case-wmo-number = WMO number
report-case-wigos-identifier = WIGOS identifier
report-case-station-in-service = Station in service
report-case-siting-class = Siting class
report-case-serial-number = Serial number
report-case-range = Range
report-case-resolution = Resolution
report-case-height = Height
report-case-shield = Shield
report-case-shield-kind = Kind of shield
report-case-ventilation = Ventilation
report-case-surface = Surface below
report-case-shield-fit = The shield's own fit
report-case-coefficients = C₀ = { $c0 } °C, C₁ = { $c1 } °C, s = { $scatter } °C
report-case-logger = Logger
report-case-measuring-current = Measuring current
report-case-intensity = Intensity
report-case-station-pressure = Station pressure
report-case-reduction-temperature = Temperature of the reduction
report-case-vapour-pressure = Vapour pressure
report-case-barometer-height = Barometer's height
report-case-instrument-in-service = Instrument in service
report-case-own-certificate = Its own certificate
report-neighbours = Neighbours on the day
report-neighbour-note = Note
report-synoptic = Synoptic situation
report-synoptic-pressure = Pressure
report-synoptic-wind = Wind
report-synoptic-irradiance = Irradiance
report-synoptic-humidity = Relative humidity
report-synoptic-dew-point = Dew point
report-synoptic-height = 500 hPa height
report-files = Evidence files
report-files-none = No files are attached.
report-file = File
report-file-kind = Kind
report-file-size = Size
report-file-hash = SHA-256
report-file-of-a-member = By a member of the committee
report-file-restricted = Restricted
report-file-sealed = A restricted file, disclosed by its hash alone

## What the checks found

report-firmly-consistent = The claim is consistent with the series, and firmly so.
report-weakly-consistent = The claim is consistent with the series, but their support is weak.
report-consistent = The series in the dossier are consistent with the claim.
report-doubtful = The checks find the claim suspect: it is doubtful, as true values sometimes are.
report-improbable = The checks find the claim suspect: it is improbable, and far beyond a limit.
report-impossible = The checks find the claim suspect: it is physically impossible.
report-suspect = The temporal or geographic checks find the claim suspect.
report-too-few-series = The dossier has too few series for the temporal and geographic checks to tell.
report-smallest-error = The smallest error in this one value that the checks would have noticed is { $error }.
report-no-smallest-error = No check could measure this value against independent data, so none says how large an error would show.
report-margins = The claim's margins over the standing records
report-margin-region = Region
report-margin-standing = Standing record
report-margin-record = { $record }, { $station }
report-margin = Margin
report-margin-seen = An error of that size
report-margin-would-show = Would have shown
report-margin-would-not-show = Could pass unnoticed
report-margin-short =
    The claim falls short of every record that stood when it was checked. It is { $by } short of the nearest, that for
    { $region }. In a region that had no record, it would be the first.
report-checks-advise = Checks advise; the committee decides.
# $count is a number of checks.
report-unchecked = { $count } lacked data or did not apply
report-slice = The slice of the network has the SHA-256 { $hash }.
# In these three, $sources is a list of the seven messages after them. The first two follow a heading.
report-group-from = from { $sources }
report-group-mostly-from = from { $sources }, unless noted
report-finding-from = From { $sources }.
report-source-submission = the submission
report-source-evidence = the attached series
report-source-network = the reference network
report-source-reanalysis = the reanalysis
report-source-archive = the archive
report-source-laboratory = the laboratory's certificate
report-source-other = other data

## A certificate and its correction

report-correction = The correction at { $indication } is { $correction }, with u = { $uncertainty } { $unit }.
# In these two, $basis is a sentence that says where the figures come from.
report-drift = Drift to the day of the observation: { $correction } { $unit }, u = { $uncertainty } { $unit }. { $basis }
report-self-heating =
    Change in self-heating, for the budget's author to weigh: { $correction } { $unit },
    u = { $uncertainty } { $unit }. { $basis }
report-certificate = Certificate
report-certificate-withdrawn = This certificate is withdrawn. { $reason }
report-certificate-registered-by = Registered by
report-certificate-issued-by = Issued by
report-certificate-calibrated = Calibrated
report-certificate-issued = Issued
report-certificate-valid-until = Valid until
report-certificate-medium = Medium
report-certificate-air = Air
report-certificate-liquid = Liquid
report-certificate-air-speed = Air speed
report-certificate-current = Current
report-certificate-correction = Correction
report-certificate-polynomial = { $terms }, U = { $uncertainty } (k = { $k })
report-certificate-sensor-curve = Sensor's curve
report-certificate-coefficients = R₀ = { $resistance } Ω, A = { $a }, B = { $b }, C = { $c }
report-signature-trusted = Signed by { $signer }, and trusted through { $issuer }.
report-signature-trusted-at = Signed by { $signer } at { $time }, and trusted through { $issuer }.
# In these two, $doubt is a clause that says why.
report-signature-intact = Signed by somebody named { $signer }. It is intact, but not trusted: { $doubt }.
report-signature-intact-at = Signed by somebody named { $signer } at { $time }. It is intact, but not trusted: { $doubt }.
report-signature-revocation-unchecked = Revocation was not checked.
report-signature-none = It has no digital signature.
report-signature-not-looked-for = It was registered before digital signatures were checked.
report-points = Calibration points
report-points-before-adjustment = Before the adjustment
report-point-reference = Reference ({ $unit })
report-point-resistance = Resistance (Ω)
report-point-indication = Indication ({ $unit })
report-point-correction = Correction ({ $unit })
report-point-uncertainty = U ({ $unit })
report-point-coverage-factor = k
report-traceability = Traceability

## A laboratory in comparisons

report-comparisons = The laboratory in comparisons
report-comparisons-none = No comparison is registered for this laboratory.
report-comparison = Comparison
report-comparison-laboratory = Laboratory
report-comparison-agreeing = Points with |Eₙ| ≤ 1
report-comparison-median = Median d (°C)
report-comparison-stated = Stated u (°C)
# The heading above "Held up" and "Did not hold up".
report-comparison-outcome = Its uncertainty
report-comparison-held-up = Held up
report-comparison-did-not-hold-up = Did not hold up
report-comparison-registered = Registered by { $organisation }
# Only the laboratory itself says that this result is its own.
report-comparison-unconfirmed = Its own by its word alone
report-comparison-points = { $agreeing } of { $points }

## The uncertainty budget

report-budget = The uncertainty budget
report-budget-gives = The budget gives { $result }, with k = { $k } and u = { $uncertainty } { $unit }.
report-input = Input
report-input-distribution = Distribution
report-input-uncertainty = Standard uncertainty
report-input-sensitivity = Sensitivity
report-input-share = Share
report-left-out = Left out: { $name }. { $reason }
report-monte-carlo =
    Monte Carlo (JCGM 101; { $draws ->
        [one] { $draws } draw
       *[other] { $draws } draws
    }, seed { $seed }) gives a { $coverage } % interval from { $low } to { $high } { $unit }.
report-linear-agrees = The linear interval agrees with it to two digits of u.
report-linear-differs = The linear interval differs from it in the second digit of u.
report-read-low = Beside a reference, the instrument read { $error } { $unit } low (s = { $repeatability }).
report-read-high = Beside a reference, the instrument read { $error } { $unit } high (s = { $repeatability }).
report-second-result = That gives { $result }.
# In these two, $first is the result of the budget itself.
report-second-result-agrees = That gives { $result }, which agrees with { $first } (Eₙ = { $en }).
report-second-result-disagrees = That gives { $result }, which does not agree with { $first } (Eₙ = { $en }).
report-second-budget = The budget of the comparison
report-exceedance = Probability of exceedance
report-exceedance-question = Does the true value exceed the standing record?
report-exceedance-no-record = When the budget was evaluated, no record stood in any region that holds the station.
report-exceedance-region = Region
report-exceedance-record = Standing record
report-exceedance-probability = Probability
report-exceedance-value-at = { $value } at { $station }
report-exceedance-taken-as-exact = (uncertainty unknown, taken as none)
report-all-but-impossible = below 0.1 %
report-all-but-certain = above 99.9 %

## The claim and its verdicts

report-synthetic = This case is synthetic: its station and its data are made up.
# In these two, $kind is such as "highest temperature".
report-claim = { $organisation } reported { $value } at { $place } on { $date }, as a claim to the { $kind }.
report-inherited-claim = An inherited record gave { $value } at { $place } on { $date }, as a claim to the { $kind }.
report-no-verdict = There is no verdict yet.
# $rejected is the next message, in bold.
report-claim-rejected = The claim is { $rejected }.
report-rejected = rejected
# $revoked is the next message, in bold.
report-record-revoked = The record is { $revoked }.
report-revoked = revoked
report-adjusted = It is accepted at the adjusted value of { $value }, and counts for: { $regions }.
report-adjusted-in-no-category = It is accepted at the adjusted value of { $value }, and counts for no region.
report-as-observed = It is accepted as observed, at { $value }, and counts for: { $regions }.
report-as-observed-in-no-category = It is accepted as observed, at { $value }, and counts for no region.
report-verdict-recognises = { $time }: the verdict recognises the claim
report-verdict-rejects = { $time }: the verdict rejects the claim
report-verdict-confirms = { $time }: the verdict confirms the claim
report-verdict-amends = { $time }: the verdict amends the claim
report-verdict-revokes = { $time }: the verdict revokes the claim
report-verdict-withdrawn = It was withdrawn when the case was reopened during its embargo, and is never published.
report-reasons = Reasons.
report-embargo = Under embargo until { $until }.

## The committee

report-no-findings = The committee has recorded no findings.
# In bold before a member's finding, such as "Documentation."
report-topic = { $topic }.
report-accept-observed = Accept as observed
report-accept-adjusted = Accept at the adjusted value
report-reject = Reject
report-no-motion = None
report-moved-to-accept-observed = Motion: accept as observed.
report-moved-to-accept-adjusted = Motion: accept at the adjusted value.
report-moved-to-reject = Motion: reject.
report-moved-nothing = Motion: none.
# In these three, $votes is the message after them.
report-no-quorum = There was no quorum: { $votes }.
report-not-carried = The motion was not carried: { $votes }.
report-carried = The motion was carried: { $votes }.
report-votes =
    { $in_favour } for, { $against } against and { $abstaining } abstaining, of { $electorate ->
        [one] { $electorate } member
       *[other] { $electorate } members
    } with a quorum of { $quorum }
report-illustrative-votes = These votes are illustrative, and not those of a real committee.

## An import of records

report-import-would-add =
    Nothing is imported yet. It would add { $added ->
        [one] { $added } record
       *[other] { $added } records
    }, and skip { $skipped ->
        [one] { $skipped } that is there
       *[other] { $skipped } that are there
    }.
report-import-added =
    Added { $added ->
        [one] { $added } record
       *[other] { $added } records
    }, and skipped { $skipped ->
        [one] { $skipped } that was there
       *[other] { $skipped } that were there
    }.
# $extended is a number of the skipped records.
report-import-further-regions = Of those, a further region is added to { $extended }.
# In these two, $title is one of the four messages after them, and $count a number of rows.
report-import-list = { $title }: { $count }
report-import-cut-list = { $title }: { $count }, of which the first { $shown } follow
report-import-different = Different from the archive, whose record stays as it is
report-import-extended = In the archive, and listed for a further region
report-import-new = New to the archive
report-import-same = The same as in the archive
report-import-line = Line
report-import-record = Record
report-import-row = { $record }, for { $regions }
report-import-on-line = line { $line }: { $row }
report-import-difference = { $field }: { $before } in the archive, { $after } with this row.
