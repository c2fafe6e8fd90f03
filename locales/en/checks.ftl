### What the checks of `climatology` find. The keys and arguments of a released method never change; its words may.
###
### Where a message chooses by a word, such as $verb, that word is a fixed code and each choice is a whole sentence.
### An argument that follows a full stop with no space is a further sentence, or nothing.

# What stands in such an argument.
check-further-sentence = { " " }{ $sentence }

## The station and the instrument

check-wmo-id-malformed = "{ $id }" is not a WMO index number, which has five digits.
check-wmo-id-no-country = WMO index number { $id } is well formed, but no country is stated to hold it against.
check-wmo-id-block =
    { $verb ->
        [agrees] The block of WMO index number { $id } agrees with { $country } and its Region.
       *[other] The block of WMO index number { $id } does not agree with { $country } and its Region.
    }
check-wmo-id-not-stated = No WMO index number is stated.
check-wigos-id-not-stated = No WIGOS station identifier is stated.
check-wigos-id-malformed = "{ $id }" is not a WIGOS identifier such as 0-20000-0-40551.
check-wigos-id-other-station = WIGOS identifier { $id } is not that of WMO station { $wmo_id }.
check-wigos-id-issuer = WIGOS identifier { $id } was issued by { $name }, which is the station's country.
check-wigos-id-no-issuing-country = WIGOS identifier { $id } is well formed; its issuer names no country.
check-wmo-region-compared = The submission says { $stated }; by its country the station is in { $own }.
check-wmo-region-not-stated = No Region is stated; by its country the station is in { $own }.
check-wmo-region-no-region = The station's country, if it has one, is in no WMO Region.
check-position-no-country = No country is stated to hold the coordinates against.
check-position-inside = { $latitude }, { $longitude } lies in { $name }.
check-position-outside = { $latitude }, { $longitude } does not lie in { $name }.{ $slip }
check-in-service-no-start = The start of the { $what } is not stated.
check-in-service-compared =
    { $place ->
        [within] { $on } is within the { $what }{ $span }.
       *[outside] { $on } is outside the { $what }{ $span }.
    }
check-instrument-range-not-stated = The instrument's range is not stated.
check-instrument-range-compared =
    { $place ->
        [inside] { $value } { $unit } is inside the instrument's range of { $low } to { $high } { $unit }.
       *[other] { $value } { $unit } is not inside the instrument's range of { $low } to { $high } { $unit }.
    }
check-resolution-not-stated = The instrument's resolution is not stated.
check-resolution-compared =
    { $verb ->
        [is] { $value } { $unit } is a value that an instrument read to { $step } { $unit } can give.
       *[other] { $value } { $unit } is not a value that an instrument read to { $step } { $unit } can give.
    }
check-sensor-height-no-standard = No standard height applies to { $element }.
check-sensor-height-not-stated = The sensor's height is not stated.
check-sensor-height-compared =
    { $place ->
        [within] The sensor's height of { $height } m is within the standard { $low } to { $high } m.
       *[outside] The sensor's height of { $height } m is outside the standard { $low } to { $high } m.
    }
check-shield-no-thermometer = Only a thermometer needs a radiation shield.
check-shield-not-stated = The radiation shield is not stated.
check-shield-unshielded = The thermometer had no radiation shield.
check-shield-unfit = The thermometer was in { $shield }, which the sun can warm by several degrees.
check-shield-unknown-kind = The shield is described as "{ $described }", but its kind is not stated.
check-shield-shielded = The thermometer was shielded: { $shield }.
check-siting-class-not-stated = The siting class is not stated.
check-siting-class-class = A site of class { $class } { $meaning }.
check-certificate-not-stated = The submission names no calibration certificate.
check-certificate-no-end = The end of the { $what } is not stated.
check-wigos-id-other-issuer = WIGOS identifier { $id } was issued by { $name }, which is not the station's country.
check-wigos-id-no-known-country = no known country
check-wmo-region-none = no Region
check-position-slip-latitude = It does with the sign of the latitude changed.
check-position-slip-longitude = It does with the sign of the longitude changed.
check-position-slip-both = It does with both signs changed.
check-position-slip-swapped = It does with latitude and longitude swapped.
check-in-service-station = station's service
check-in-service-instrument = instrument's service
check-in-service-certificate = validity of certificate { $certificate }
check-in-service-from = { " " }from { $from }
check-in-service-until = { " " }until { $until }
check-in-service-between = { " " }from { $from } until { $until }
check-siting-class-good = represents its area
check-siting-class-poor = adds an uncertainty of its own, which the budget should hold

## The synoptic situation, as it is stated

check-synoptic-range =
    { $verdict ->
        [within]
            The { $name } of { $value } { $unit } is within the { FIXED($low, 0) } to { FIXED($high, 0) } { $unit } that
            is plausible with this claim.
       *[outside]
            The { $name } of { $value } { $unit } is outside the { FIXED($low, 0) } to { FIXED($high, 0) } { $unit }
            that is plausible with this claim.
    }
check-synoptic-not-stated = Not stated: { $lacking }.
check-synoptic-pressure = pressure
check-synoptic-wind = mean wind speed
check-synoptic-humidity = relative humidity
check-synoptic-dew-point = dew point
check-synoptic-height = 500 hPa height

## The claim by itself

check-series-other-duration = Only the highest precipitation is checked over { $duration }.
check-series-other-element = No temporal or geographic check applies to { $element }.
check-plausibility-range =
    { $verb ->
        [within] { FIXED($value, 1) } { $unit } is within the physically plausible { $low } to { $high } { $unit }.
       *[outside] { FIXED($value, 1) } { $unit } is outside the physically plausible { $low } to { $high } { $unit }.
    }
check-envelope-share =
    The claim is { FIXED($percent, 0) } % of the world's envelope for { $duration }, { FIXED($envelope, 0) } mm; the
    limit is { FIXED($limit, 0) } %.
check-slip-explains =
    A likely slip is { $slip }: { FIXED($meant, 1) } { $unit } would agree with the expected { FIXED($centre, 1) }
    { $unit }.
check-slip-sign = a lost sign
check-slip-decimal-point = a shifted decimal point
check-slip-fahrenheit = °F written as °C
check-slip-knots = knots written as m/s
check-slip-kilometres-per-hour = km/h written as m/s
check-slip-digits = swapped digits

## Against the neighbours

check-neighbour-values-none = The submission lists no neighbours' values.
check-neighbour-values-other-element = Neighbours say nothing about { $element }.
check-neighbour-values-margin =
    The claim is { FIXED($margin, 1) } { $unit } beyond the closest of { $count } neighbours' values, { $closest }
    { $unit } at { $station }; the limit is { FIXED($limit, 1) } { $unit }.{ $heights }
check-neighbours-no-position = The station's position is not known, so it has no neighbours.
check-neighbours-none = No neighbour with a known position has a value for that day.
check-neighbours-largest =
    The largest value at { $count } neighbours within { FIXED($reach_km, 0) } km and a day is { FIXED($largest, 1) }
    { $unit }, which supports up to { FIXED($limit, 1) } { $unit }.
check-neighbours-discord =
    From { $count } neighbours (the nearest at { FIXED($nearest_km, 0) } km) one expects { FIXED($estimate, 1) } ±
    { FIXED($expanded_uncertainty, 1) } { $unit }, and { $support }. The discord is { FIXED($discord, 1) } { $unit }
    against a limit of { FIXED($limit, 1) } { $unit }.
check-rarity-compared =
    { $beyond ->
        [above]
            The claim is { FIXED($own, 1) } robust standard deviations above the station's median for this time of year,
            and the middle one of its neighbours reached { FIXED($theirs, 1) }. Up to { FIXED($limit, 1) } is credible
            beside that.
       *[below]
            The claim is { FIXED($own, 1) } robust standard deviations below the station's median for this time of year,
            and the middle one of its neighbours reached { FIXED($theirs, 1) }. Up to { FIXED($limit, 1) } is credible
            beside that.
    }
check-neighbour-values-levelled = Differences in elevation are allowed for.
check-neighbour-values-not-levelled = Not all elevations are stated, so they could not be allowed for.
check-neighbours-unshared = the claim's anomaly is { FIXED($unshared, 1) } { $unit } beyond any of theirs within a day
check-neighbours-shared = at least one had as large an anomaly within a day
check-regression-too-few-days =
    The station has { $days } values for this season within ten years of the claim. It takes { $fewest } to learn how its
    neighbours predict it.
check-regression-too-few-neighbours =
    Of the neighbours with a value for the day, { $count } also have half of the station's other days. It takes
    { $fewest } to predict the station.
# $difference and $limit have a sign: a limit below zero is that of a lowest value.
check-regression-predicted =
    From { $days } days of this season, { $count } neighbours and the adjacent days predict { FIXED($predicted, 1) } ±
    { FIXED($expanded_uncertainty, 1) } °C. The claim differs by { SIGNED($difference, 1) } °C, and the limit is
    { SIGNED($limit, 1) } °C.{ $grace }
check-regression-grace = Of that limit, { FIXED($grace, 1) } °C allows for a value that is booked a day early or late.

## Against the station's own series

check-own-series-compared =
    The station's own series has { FIXED($recorded, $decimals) } { $unit } for that day, and the claim is
    { FIXED($claimed, $decimals) } { $unit }.{ $remark }
check-own-series-missing = The station's own series has no value for that day.{ $remark }
check-own-series-other-day = The series has the claimed value on { $date }, so the date may be wrong.
check-own-series-decimal-point = The decimal point may be in the wrong place.
check-own-series-unit = The claimed number is that in { $meant }, and may have been given as { $unit } by mistake.
check-own-series-sign = The sign may be wrong.
check-own-series-digit = They differ in one digit, which may have been misread or mistyped.
check-own-series-swapped-digits = Two digits may have been swapped.
check-own-series-two-days = The claim's 24 hours may lie across two of the series' days.
check-climate-too-few = The station has { $count } comparable values, and its climate needs 20.
check-climate-deviation =
    { $beyond ->
        [above]
            The claim is { FIXED($distance, 1) } standard deviations above the station's mean of { FIXED($centre, 1) }
            { $unit } for { $basis } ({ $count } values, reaching { FIXED($previous, 1) } { $unit }); the limit without
            support from neighbours is { $limit }.
       *[below]
            The claim is { FIXED($distance, 1) } standard deviations below the station's mean of { FIXED($centre, 1) }
            { $unit } for { $basis } ({ $count } values, reaching { FIXED($previous, 1) } { $unit }); the limit without
            support from neighbours is { $limit }.
    }
check-climate-quantile =
    One in twenty of the station's { $count } values for { $basis } reaches { FIXED($high, 1) } { $unit }; the limit
    without support from neighbours is { FIXED($limit, 1) } { $unit }.
check-jumps-bursts = Jumps from day to day are the nature of { $element }.
check-source-flag-failed-check = The source file marks this day's value with quality flag { $letter }.
check-source-flag-suspect = The source file marks this day's value as suspect.
check-source-flag-estimated = The source file marks this day's value as estimated.
check-source-flag-several-days = The source file gives { FIXED($value, 1) } { $unit } for { $period }, not for one day.
check-spike-no-adjacent-day = There is no value for the day before or the day after.
check-spike-jump =
    { $beyond ->
        [above]
            The claim stands { FIXED($jump, 1) } { $unit } above the closer adjacent day; the limit is { $limit }
            { $unit }.
       *[below]
            The claim stands { FIXED($jump, 1) } { $unit } below the closer adjacent day; the limit is { $limit }
            { $unit }.
    }
check-step-too-few = A step needs four values in the week before and four in the week after.
check-step-means =
    The mean goes from { FIXED($before, 1) } { $unit } in the week before to { FIXED($after, 1) } { $unit } in the week
    after; the limit for a step is { $limit } { $unit }.
check-flat-line-no-adjacent-day = There are no adjacent days to show a stuck instrument.
check-flat-line-run =
    { $days ->
        [one] The claimed value stands for { $days } day in a row; the limit is { $limit }.
       *[other] The claimed value stands for { $days } days in a row; the limit is { $limit }.
    }
check-gap-no-series = The station has no daily series around the claim.
check-gap-missing = { $missing } of the three days before and the three days after have no value.{ $caution }
check-maximum-against-minimum-no-series = The station has no daily maxima and minima.
check-maximum-against-minimum-no-temperature = Only temperature has a maximum and a minimum to compare.
check-maximum-against-minimum-no-opposite =
    { $name ->
        [minimum] There is no minimum for that day.
       *[maximum] There is no maximum for that day.
    }
check-maximum-against-minimum-range =
    { $name ->
        [minimum]
            With the day's minimum of { FIXED($opposite, 1) } °C, the maximum less the minimum is { FIXED($range, 1) }
            °C; it cannot be negative.
       *[maximum]
            With the day's maximum of { FIXED($opposite, 1) } °C, the maximum less the minimum is { FIXED($range, 1) }
            °C; it cannot be negative.
    }
check-repeat-too-few = There are too few days around the claim to find a copied stretch.
check-repeat-copied = { $days } days through the claim repeat, value for value, those around { $date }.
check-repeat-not-copied =
    No stretch of more than { $limit } days through the claim is repeated within a year, or on the same dates of
    another.
check-sub-daily-none = There are no minute or hourly values for that day.
check-sub-daily-extreme-compared =
    { $word ->
        [reach]
            The { $count } sub-daily values reach { FIXED($logged, 1) } { $unit }; the claim may differ from that by
            { FIXED($limit, 1) } { $unit }.
       *[other]
            The { $count } sub-daily values add up to { FIXED($logged, 1) } { $unit }; the claim may differ from that by
            { FIXED($limit, 1) } { $unit }.
    }
check-sub-daily-gap-longest =
    The longest time without a reading near the peak is { FIXED($longest, 0) } min, where { FIXED($usual, 0) } min is
    usual.
check-sub-daily-spike-jump =
    The peak stands { FIXED($jump, 1) } { $unit } out from the readings on both sides; the limit is { FIXED($limit, 1) }
    { $unit }.
check-sub-daily-step-alone = The peak has no readings near it.
check-sub-daily-step-sharpest =
    The sharpest change between successive readings near the peak is { FIXED($change, 1) } { $unit }; the limit is
    { FIXED($limit, 1) } { $unit }.
check-sub-daily-flat-line-unchanged =
    The peak value stands unchanged for { FIXED($minutes, 0) } min; the limit is { FIXED($limit, 0) } min.
check-sub-daily-repeat-too-few = The readings around the peak are too few or too steady to find a copied stretch.
check-sub-daily-repeat-copies =
    { $copies ->
        [one] The { $readings } readings around the peak recur { $copies } time elsewhere in the log.
       *[other] The { $readings } readings around the peak recur { $copies } times elsewhere in the log.
    }
check-gust-factor-no-mean = The gust factor needs the mean wind speed.
check-gust-factor-factor =
    The gust is { FIXED($factor, 2) } times the mean wind of { $mean } m/s. Turbulence gives up to { $usual }, and a
    vortex or a downburst up to { $largest }.
check-pressure-trace-weak = A gust below { $limit } m/s need not show in the pressure.
check-pressure-trace-none = The station has no trace of the pressure around the gust.
check-pressure-trace-change =
    Within twelve hours of the gust the pressure changes by { FIXED($change, 1) } hPa, down to { FIXED($lowest, 1) }
    hPa; a storm changes it by at least { $least } hPa.
check-total-no-series = The station has no series around the claim whose steps add up to { $duration }.
check-total-compared =
    The station's values for every { $step } add up to { FIXED($total, 1) } mm over { $duration }, with { $missing }
    missing; the claim may differ from that by { FIXED($limit, 1) } mm.{ $remark }
check-durations-longer =
    The station's totals for every { $step } that hold the claim come to { FIXED($total, 1) } mm, which it cannot
    exceed.
check-durations-shorter =
    The wettest { $step } within the total had { FIXED($wettest, 1) } mm; the limit for that duration is
    { FIXED($limit, 0) } mm.
check-neighbours-total-none = No neighbour with a known position has values for those days.
check-neighbours-largest-total =
    { $days ->
        [one]
            The largest total of { $days } day at { $count } neighbours is { FIXED($largest, 1) } mm, allowing for any
            that are usually drier. It supports up to { FIXED($limit, 1) } mm.
       *[other]
            The largest total of { $days } days at { $count } neighbours is { FIXED($largest, 1) } mm, allowing for any
            that are usually drier. It supports up to { FIXED($limit, 1) } mm.
    }
check-climate-season = this time of year
check-climate-weeks = the weeks around it
check-source-flag-unstated-period = several days
check-gap-accumulated = The amount may have built up over several days.
check-total-values-missing = The rest may have fallen while values are missing.
check-total-between-readings = The claim is possible if it began between two readings.
check-excursion-height =
    The day's extreme reading stands { FIXED($height, 1) } °C out from readings in both the half hour before and the half
    hour after; the limit is { $limit } °C.{ $neighbours }
check-excursion-shared = { $station } has an excursion of { FIXED($height, 1) } °C within three hours, so this may be the weather.
check-excursion-unshared =
    { $count ->
        [one] The one neighbour with such readings does not share it.
       *[other] None of the { $count } neighbours with such readings shares it.
    } That points to a failing sensor or to an exhaust nearby, though it may be a heat burst or another local event.
check-excursion-alone =
    No neighbour has readings that could show it. It may come from a failing sensor or an exhaust nearby, or be a heat
    burst or another local event.

## Radiation error

# $when, $sun and $wind are from the three groups that follow. $basis is one or two sentences.
check-radiation-range =
    The sun is likely to have warmed the thermometer by { FIXED($low, 1) } to { FIXED($high, 1) } °C. That is for
    { $when }, with { $sun } and { $wind }. { $basis }
check-radiation-no-sun =
    There was no sun to speak of at { $when }, with { $sun }. That rules out a radiation error only if the highest
    temperature was reached then, and not just read.
check-radiation-at-the-peak = the time of the station's highest reading
check-radiation-at-the-time = the time that the claim states
check-radiation-in-the-afternoon = the solar hours from 11 to 16, since the claim states no time
check-radiation-logged-sun = { $irradiance } W/m² in the series
check-radiation-stated-sun = { FIXED($irradiance, 0) } W/m² as stated
check-radiation-clear-sky = at most the { FIXED($irradiance, 0) } W/m² of a clear sky
check-radiation-logged-wind = a wind of { $wind } m/s in the series
check-radiation-stated-wind = a wind of { FIXED($wind, 1) } m/s as stated
check-radiation-unknown-wind = an unknown wind, taken as { $least } to { $most } m/s
check-radiation-one-value = { FIXED($value, $decimals) }
check-radiation-two-values = { FIXED($least, $decimals) } to { FIXED($most, $decimals) }
check-radiation-too-dark =
    An irradiance of { FIXED($irradiance, 0) } W/m² is given, which is too little for so high a sun and is passed over.
    Check its unit, its time and its instrument.
check-radiation-too-bright =
    A clear sky gives only { FIXED($clear, 0) } W/m² at that time and place, so the time or the irradiance is wrong.
check-radiation-by-kind =
    It is scaled from one published shield to { $shield } over { $surface }, and only a comparison of this shield can
    narrow it.
check-radiation-by-fit = It follows from the shield's own coefficients, as the claim states them.{ $caution }
check-radiation-beyond-the-fit = The sun was stronger, or the wind weaker, than in any reading that they were fitted to.
check-exposure-unshielded = a bare sensor
check-exposure-improvised = an improvised shield
check-exposure-unventilated = an unventilated shield
check-exposure-aspirated = a shield with a fan
check-exposure-screen = a louvred screen
check-exposure-multiplate = a multi-plate shield
check-exposure-unknown-shield = a shield of unknown kind
check-exposure-grass = grass
check-exposure-water = water
check-exposure-bare = bare or paved ground
check-exposure-ice = ice
check-exposure-snow = snow
check-exposure-unknown-surface = an unknown surface, taken to be free of snow

## Against a reanalysis

check-reanalysis-no-field = No grid has { $element } at the station in the weeks around the claim.
check-reanalysis-other-time =
    The grids do not cover the time of the claim: their fields from { $first } to { $last } neither fill its day nor lie
    within 90 minutes of it.
check-reanalysis-bursts = A reanalysis does not resolve the extremes of { $element }.
check-reanalysis-compared =
    The nearest grid point has { FIXED($field, 1) } { $unit }{ $adjusted }. The claim differs by
    { SIGNED($difference, 1) } { $unit }; the limit is { $limit } { $unit }.{ $caution }
check-air-mass-no-elevation = The air mass cannot be judged without the station's elevation.
check-air-mass-no-field =
    No grid has the temperature and the height of 850 or 500 hPa above the station within 12 hours of the claim.
check-air-mass-descent =
    Air of { FIXED($temperature, 1) } °C at { $level } hPa ({ FIXED($height, 0) } m) warms to { FIXED($mixed, 1) } °C on
    sinking to the station. With a hot surface layer it supports up to { FIXED($limit, 1) } °C.
check-air-mass-thickness =
    With 500 hPa at { FIXED($height, 0) } m, air that is mixed all the way up has { FIXED($mixed, 1) } °C at the
    station, which supports up to about { FIXED($limit, 1) } °C. The temperature at 850 hPa would tell more.
check-air-mass-inversion =
    The air at { $level } hPa has { FIXED($temperature, 1) } °C, so the claim needs an inversion of
    { FIXED($inversion, 1) } °C. The strongest are about { $limit } °C.
check-reanalysis-by-usual-difference =
    , or { FIXED($expected, 1) } { $unit } with the station's usual difference of { SIGNED($usual, 1) } { $unit } over
    { $days } days
check-reanalysis-by-height =
    , or { FIXED($expected, 1) } { $unit } brought from the grid's { FIXED($ground, 0) } m to the station's
    { FIXED($elevation, 0) } m at 6.5 °C a kilometre
check-reanalysis-unadjusted = , with no allowance for height
check-reanalysis-coarse = The grid is too coarse to judge a station by.
check-reanalysis-small-features = Pools of cold air and the cores of storms are smaller than a grid box.
check-reanalysis-unconfirmed =
    To confirm it takes the grid's orography and the station's elevation, or five days of both.
check-grid-extent = { $south } to { $north } north and { $west } to { $east } east
check-grid-extent-all-round = { $south } to { $north } north and all longitudes

## Against the archive

check-standing-record-first = { $region }: this archive has no record yet, so the claim would be its first.
check-standing-record-ties = { $region }: { $claimed } would tie with the record of { $standing } at { $station }.
check-standing-record-beats = { $region }: { $claimed } would beat the record of { $standing } at { $station }.
check-standing-record-falls-short =
    { $region }: { $claimed } falls short of the record of { $standing } at { $station }.
