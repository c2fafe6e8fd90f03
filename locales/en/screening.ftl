### What the checks of a case find, beside those of checks.ftl. The same holds for keys and arguments as there.

## The headings of the groups

group-standing-records = Standing records
group-station = Station and instrument
group-event = The event
group-network = Reference network
group-consistency = Temporal and geographic consistency
group-reanalysis = Reanalysis
group-situation = Synoptic situation
group-radiation = Radiation error
group-files = Evidence files

## Events, and pressure

check-span-not-stated = The end of the event is not stated.
check-track-not-stated = The event has no track of two or more places.
check-element-no-range = The element has no plausible range.
check-element-range =
    { $verb ->
        [within] { $value } { $unit } is within the plausible { $low } to { $high } { $unit }.
       *[outside] { $value } { $unit } is outside the plausible { $low } to { $high } { $unit }.
    }
check-span-compared =
    From its start to its end the event lasted { FIXED($shortest, 2) } to { FIXED($longest, 2) } { $unit }, and the
    claim is { $value } { $unit }.
check-track-compared =
    Along great circles the track's { $count } places span { FIXED($length, 0) } { $unit }, and the claim is { $value }
    { $unit }.
check-cyclone-none =
    There is no track with times and winds. Attach HURDAT2 or IBTrACS as a best track, or give them in the claim.
check-cyclone-summary = { $summary }
check-cyclone-compared =
    { $summary } So the track gives { FIXED($computed, $decimals) } { $unit }, and the claim is
    { FIXED($claimed, $decimals) } { $unit }; they may differ by { FIXED($limit, $decimals) } { $unit }.{ $remark }
check-cyclone-other-time = The track begins at { $first }, and has no fix within a month of the claim's { $on }.
check-cyclone-other-place = The track comes no nearer to the claim's place than { FIXED($kilometres, 0) } km.
check-cyclone-short = The claim may be of a part of the storm's life, or by another agency's track.
# $summary is made of the next four, and $whose is one of the two after them.
check-cyclone-fixes =
    { $count ->
        [one] { $whose } has { $count } fix.
       *[other] { $whose } has { $count } fixes over { FIXED($length, 0) } km.
    }
check-cyclone-strength =
    It was a tropical storm or more for { FIXED($days, 2) } days and { FIXED($length, 0) } km, and its wind reached
    { FIXED($knots, 0) } kt ({ FIXED($wind, 1) } m/s).
check-cyclone-gaps =
    { $count ->
        [one] Its winds break off once while it is a storm, so it may have been more than this.
       *[other] Its winds break off { $count } times while it is a storm, so it may have been more than this.
    }
check-cyclone-pressure = Its pressure fell to { FIXED($pressure, 0) } hPa.
check-cyclone-own-track = The claim's own track
check-cyclone-file = The track of { $storm } in { $file } ({ $format })
check-reduction-not-stated = The station's pressure and temperature, which were reduced, are not stated.
check-reduction-recomputed =
    By the formula of WMO-No. 8, { $pressure } hPa at { FIXED($height, 0) } gpm and { $temperature } °C is
    { FIXED($reduced, 1) } ± { FIXED($expanded_uncertainty, 1) } hPa at sea level, and the claim is
    { FIXED($claimed, 1) } hPa.
check-station-height-fitting = A station at { $elevation } m belongs under the qualifier { $fitting }.

## How the files were read. $format, $notes, $fault and $warning are the diagnostics of a reader.

check-evidence-read = { $file } was read ({ $format }){ $notes }.
check-evidence-grids-read =
    { $count ->
        [one] { $file } was read ({ $format }, { $count } field){ $notes }.
       *[other] { $file } was read ({ $format }, { $count } fields){ $notes }.
    }
check-evidence-not-read = Not read: { $fault }.
check-evidence-assumed =
    { $file } does not state its units, and the checks have assumed { $assumed }. Its preview can name them.
assumed-unit = { $unit } for { $element }
check-evidence-station-list = { $file } was read as a list of stations.
check-evidence-code-page = { $warning }.
check-evidence-inferred = The series of { $id } is taken to be that of { $station }: { $reason }.
check-evidence-same-place = it lies at the same place
check-evidence-same-name = its name holds the station's
check-evidence-same-value = it is the only one, and has the claimed value
check-evidence-unlabelled = No series is labelled with the station's name, WMO number or WIGOS identifier.
check-evidence-unplaced =
    { $count ->
        [one] { $count } station has a series but no position, and so is not a neighbour: { $stations }.
       *[other] { $count } stations have a series but no position, and so are not neighbours: { $stations }.
    }
check-coverage-other-place = { $file } does not cover the station: it spans { $extent }.
check-coverage-other-time = { $file } does not cover the time of the claim: it runs from { $first } to { $last }.

## The reference network

check-network-none = No reference network went into this screening.
check-network-out-of-reach = No station of the reference network within reach has a value for that day.
check-match-namesake =
    The network's { $station } has the station's identifier but lies { FIXED($kilometres, 0) } km away, and is not taken
    for it.
check-match-unmatched = The network does not have the station itself.
check-match-matched =
    The station is taken to be { $station } of the network, by { $by }. That lies { FIXED($kilometres, 1) } km from the
    stated position{ $height }.
check-match-by-identifier = its identifier
check-match-by-position = its position
check-match-by-name = its name alone
check-match-height = , at a height of { FIXED($metres, 0) } m
check-network-slice =
    { $count ->
        [one] The checks have { $count } neighbour from the network, with data of { $sources }.{ $remarks }
       *[other] The checks have { $count } neighbours from the network, with data of { $sources }.{ $remarks }
    }
check-network-credit = { $source } (licence: { $licence })
check-network-credit-without-licence = { $source } (licence: not stated)
check-network-restricted = The licence allows only the hash of these data to be published, so they are not plotted.
check-network-shortened = The series are long, and their years furthest from the claim are left out.
check-network-assumed = The files of { $source } do not state their units, and were loaded with { $assumed }.
check-network-reported = For the day of the claim the network has { FIXED($reported, 1) } { $unit } at the station.
check-network-agree =
    The attached series agree with the network on all { $compared } values that both have around the claim.
check-network-differ =
    The attached series disagree with the network on { $count } of the { $compared } values that both have around the
    claim. The most is at { $station } on { $date }: { FIXED($attached, 1) } { $unit } against the network's
    { FIXED($network, 1) } { $unit }.

## Weather maps

map-title = { $what }, { $time }, from { $file }
map-of-maximum = Maximum temperature at 2 m
map-of-minimum = Minimum temperature at 2 m
map-of-mean = Mean temperature at 2 m
map-of-temperature = Temperature at 2 m
map-of-pressure = Pressure at sea level
map-of-height = Height of 500 hPa
map-of-height-and-wind = Height of 500 hPa and its wind

## Refusals

damaged-inputs = the decoded inputs are damaged
two-layouts = name a shipped layout or give your own, but not both
not-a-decimal-mark = must be a point or a comma
not-a-century = must be 1900 or 2000
layout-not-possible = no layout can be made of this file as it is read: { $fault }
layout-needs-units =
    a layout has to state every unit, and the checks have only assumed { $assumed }; choose the unit first
too-many-values =
    with { $file }, there are more than the limit of { $limit } values to read at once, counting { $per_report } more
    for each report of SYNOP, METAR or BUFR; use fewer years or stations
series-too-large = the series and grids together are larger than the limit of { $mebibytes } MiB
checks-of-closed-case = the case is closed, and keeps its checks; reopen it first
no-such-slice = there is no such slice
slice-restricted = the licence of these data lets only the committee have them

## The case against the archive and the register of certificates, as these then were

radiation-within-margin =
    The likely radiation error of at most { FIXED($high, 1) } °C is less than the claim's smallest margin,
    { FIXED($least, 1) } °C.
radiation-exceeds-margin =
    A radiation error of { FIXED($low, 1) } to { FIXED($high, 1) } °C may be more than the claim's margin: { $margins }.
radiation-margin = { FIXED($margin, 1) } °C for { $region }
standing-if-there = { $region } (if the station lies there)
standing-value = { FIXED($value, $decimals) } { $unit }
calibration-not-evaluated =
    Only the certificates of thermometers, barometers, anemometers and rain gauges are evaluated.
calibration-not-applied = No laboratory has applied a certificate to the reading.
calibration-in-doubt = { $cause }
calibration-gives-correction =
    Certificate { $certificate } gives a correction of { SIGNED($correction, 2) } { $unit }.{ $warnings }
duplicate-of-record = The archive already holds this observation, as record { $record }.
duplicate-of-case = The organisation has already claimed this element at this station on this day.
duplicate-of-nothing = Neither a standing record nor an earlier case of the organisation is for this station and day.

## What a dossier still lacks

lacking-instrument = The make and model of the instrument
lacking-elevation = The station's elevation
lacking-means = How it was observed
lacking-situation = The synoptic situation
lacking-series = Series for the station and its neighbours, for the weeks around the claim
lacking-stations = The positions of the neighbouring stations
lacking-logbook = A copy of the observation log
lacking-photograph = Photographs of the site
lacking-map = A map of the site
lacking-equipment-history = The history of the equipment
lacking-certificate = A calibration certificate
lacking-reanalysis = A reanalysis of the event
lacking-other = Other documents
