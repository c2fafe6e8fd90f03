### Titles, axes and legends of plots. On a phone, an axis or a key has room for two lines of 35 letters.

## The uncertainty budget

plot-shares = Each input's share of the variance
plot-percent = { FIXED($percent, 1) } %
plot-distribution = The distribution of the result
plot-value = Value
plot-share-of-draws = Share of the draws (%)
plot-drawn-interval = { $percent } % interval, Monte Carlo
plot-linear-interval = The same, by the law of propagation

## Calibration

plot-curve = The calibration curve
plot-indication = Indication ({ $unit })
plot-correction = Correction ({ $unit })
plot-correction-band = Correction, ± U (k = 2)
plot-calibration-points = Calibration points
plot-reading = The reading
plot-drift = The correction at the reading, over the years
plot-year = Year
plot-certificates = Certificates, ± U (k = 2)
plot-observation = The observation
plot-shield = The shield's error against the sun and the wind
plot-forcing = Radiative forcing X, in thousandths
plot-shield-error = Indication − reference (°C)
plot-shield-readings = { $shown } of { $count } readings
plot-shield-fit = The fit
plot-equivalence = Degrees of equivalence by laboratory
plot-within-a-laboratory = Within a laboratory, from cold to warm
plot-from-consensus = Laboratory − consensus, ± 2u (°C)
plot-agreeing = |Eₙ| ≤ 1
plot-disagreeing = |Eₙ| > 1

## A value among its neighbours

plot-hours = The reports of the hours around the value
plot-hours-from = Hours from { $time }
plot-days = The days around the claim
plot-days-with-neighbours = The days around the claim, with the nearest neighbours
plot-days-from = Days from { $date }
plot-prediction = The station against its prediction, on the { $shown } of { $days } days that are most like the claim's
plot-predicted = Predicted from the neighbours (°C)
plot-other-days = The station on other days
plot-claim = The claim
plot-limit = The limit on that day
plot-station = The station
plot-anomalies = Each station's departure from its usual value on the day ({ $unit })
# $by is how far the station's value is from its usual one, without a sign.
plot-above-usual = { $station } +{ FIXED($by, 1) }
plot-below-usual = { $station } −{ FIXED($by, 1) }

## A record over the years

plot-succession = The record over the years
plot-year-of-recognition = Year of recognition
plot-standing-record = The standing record
plot-overturned = Revoked or amended

## Maps

plot-scale = { $kilometres } km
plot-wind-speed = { $speed } m/s
