### What the calculations of `metrology` say: budgets, corrections and interlaboratory comparisons.

## What an instrument is calibrated for, within a sentence

measurand-temperature = temperature
measurand-pressure = pressure
measurand-wind-speed = wind speed
measurand-rain-intensity = rain intensity
measurand-rain-depth = rain depth

## Refusals. A $cause is a diagnostic about the budget's file, in English.

invalid-budget-input = input "{ $name }": { $cause }
invalid-model = model: { $cause }
invalid-correlation = correlation: { $cause }
calibration-conditions-impossible = air speed and current must be from 0 to 1000
reading-impossible = { $reading } is not a { $quantity }
indication-not-positive = an indication of { $indication } cannot give a reading of { $reading }

## Warnings about a budget. A $name is that of an input.

# $dof: degrees of freedom. "coverage = 0.95" is a line of the budget's file, and is not translated.
budget-warning-small-k =
    k = 2 is too small for { FIXED($dof, 1) } effective degrees of freedom: 95 % needs k = { FIXED($needed, 2) }.
    Set coverage = 0.95.
budget-warning-unused = The model does not use "{ $name }", so it contributes nothing.
budget-warning-no-first-order = "{ $name }" has no first-order effect; only Monte Carlo shows what it contributes.
budget-warning-correlated-dof =
    { $dof ->
        [one] Welch–Satterthwaite is invalid for the correlated inputs { $symbols }; they count as one component with { $dof } degree of freedom.
       *[other] Welch–Satterthwaite is invalid for the correlated inputs { $symbols }; they count as one component with { $dof } degrees of freedom.
    }
budget-warning-left-out = "{ $name }" (`{ $symbol }`) is left out, and no reason is given.
budget-warning-drawn-as-normal = "{ $name }" is correlated, so it is drawn as normal and not as Student's t.
budget-warning-no-variance =
    Student's t for "{ $name }" has no variance: use the interval and not the standard uncertainty.
# There are at least 100 draws.
budget-warning-few-draws = { $draws } draws leave few outside the interval, so its ends are rough (JCGM 101, 7.2).
budget-warning-unstable = The results were not yet stable at the limit of { $draws } draws.

## The distribution of an input

budget-distribution-exact = exact
budget-distribution-normal = normal
# Student's t.
budget-distribution-t = t
budget-distribution-rectangular = rectangular
budget-distribution-triangular = triangular
budget-distribution-arcsine = arcsine
budget-distribution-trapezoidal = trapezoidal
budget-distribution-curvilinear = curvilinear
budget-distribution-exponential = exponential
budget-distribution-gamma = gamma

## The templates of budgets

budget-template-platinum = Platinum sensor with logger and shield
budget-template-liquid-in-glass = Liquid-in-glass thermometer
budget-template-barometer = Barometer, with the reduction to sea level
budget-template-anemometer = Anemometer
budget-template-tipping-bucket = Tipping-bucket rain gauge
budget-template-storage-gauge = Storage rain gauge, read by hand

## The inputs that a template expects, or that a case supplies. Budget files hold these names in English.

budget-input-reading = Reading
budget-input-radiation-error = Radiation error
budget-input-calibration = Calibration
budget-input-drift-between-certificates = Drift between certificates
budget-input-reduction-to-sea-level = Reduction to sea level
budget-input-comparison = Comparison
budget-input-shield-ageing = Shield ageing
budget-input-data-logger = Data logger
budget-input-self-heating = Self-heating
budget-input-drift = Drift
budget-input-resolution-of-the-reading = Resolution of the reading
budget-input-reproducibility = Reproducibility
budget-input-screen-ageing = Screen ageing
budget-input-temperature-of-the-instrument = Temperature of the instrument
budget-input-dynamic-pressure-of-the-wind = Dynamic pressure of the wind
budget-input-response-to-a-gust-and-overspeeding = Response to a gust, and overspeeding
budget-input-flow-around-the-mast = Flow around the mast
budget-input-wear-of-the-bearings = Wear of the bearings
budget-input-depth-of-one-tip = Depth of one tip
budget-input-changes-of-intensity-within-the-total = Changes of intensity within the total
budget-input-loss-to-the-wind = Loss to the wind
budget-input-splash-wetting-and-evaporation = Splash, wetting and evaporation
budget-input-reading-of-the-measure = Reading of the measure
budget-input-time-of-the-readings = Time of the readings

## What weakens the correction from a certificate

correction-warning-extrapolated =
    { $reading } { $unit } is outside the calibrated range, { FIXED($low, 2) } to { FIXED($high, 2) } { $unit }: the
    correction is extrapolated.
correction-warning-later =
    The certificate dates from { $date }, after the observation of { $on }: allow for drift in between.
correction-warning-expired = The certificate had expired on { $until }, before the observation.
correction-warning-adjusted-undated =
    The instrument was adjusted, and without both dates the table from after the adjustment is used.
correction-warning-adjusted-after =
    The instrument was adjusted after the observation, so the table from before the adjustment is used.
correction-warning-adjusted-before =
    The instrument was adjusted before the observation, so the table from after the adjustment is used.
correction-warning-bath = The calibration was in a liquid bath. In air, self-heating can be up to 0.2 °C larger.
correction-warning-current =
    The calibration was at { $calibrated } mA and the station uses { $used } mA. Self-heating grows with the square of
    the current.

## The findings of an interlaboratory comparison (ILC). A $place is a file and a line; $rows is one, or ilc-more-rows.

ilc-more-rows =
    { $more ->
        [one] { $place } and { $more } more row
       *[other] { $place } and { $more } more rows
    }
ilc-temperature-as-resistance = { $lab } put temperatures in the resistance column ({ $rows }). Not used.
ilc-implausible-value =
    { $lab } gave a resistance, reference and nominal temperature that do not belong together ({ $rows }). Not used.
ilc-ice-point-slip =
    { $lab } read { $resistance } Ω at a ice point of probe { $serial }, where the others read about
    { FIXED($usual, 2) } ({ $rows }). Not used.
ilc-triple-point-slip =
    { $lab } read { $resistance } Ω at a triple point of probe { $serial }, where the others read about
    { FIXED($usual, 2) } ({ $rows }). Not used.
ilc-implausible-uncertainty = { $lab } gave an impossible uncertainty or coverage factor ({ $rows }). Not used.
ilc-no-uncertainty = { $lab } gave no uncertainty at all ({ $rows }). Not used.
ilc-no-resistance-uncertainty =
    { $lab } gave no resistance uncertainty, so the other one is taken as the combined uncertainty ({ $rows }).
ilc-no-reference-uncertainty =
    { $lab } gave no reference uncertainty, so the other one is taken as the combined uncertainty ({ $rows }).
ilc-no-date = { $lab } gave no dates ({ $rows }).
# One of the $factors below.
ilc-coverage-factor = { FIXED($k, 2) }
ilc-mixed-coverage-factors =
    { $lab } mixes coverage factors ({ $factors }; from { $place }). Each uncertainty is divided by its own.
ilc-pilot-implausible =
    The pilot's { $resistance } Ω for probe { $serial } does not belong to { $reference } °C. Not used.
# There are at least two $probes.
ilc-unlinked-loops =
    No laboratory measured all { $probes } { $model } probes at { $nominal } °C, so their loops cannot be linked.
ilc-unmatched =
    { $results ->
        [one] { $results } result has no other laboratory's at that model and temperature to be compared with.
       *[other] { $results } results have no other laboratory's at that model and temperature to be compared with.
    }
ilc-excessive-offset =
    { $lab } is { SIGNED($offset, 2) } °C from the others on probe { $serial }. Not in the consensus.
ilc-linear-trend =
    { $lab }'s deviation changes steadily with temperature, by { SIGNED($change, 2) } °C in all. Not in the consensus.
ilc-excessive-uncertainty =
    { $lab } states u = { FIXED($stated, 2) } °C where { FIXED($typical, 2) } is typical, so it weighs little in the
    consensus.
