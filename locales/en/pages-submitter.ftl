### Filing and amending a claim.

## Element

page-element-label = Element
page-element-continue = Continue
page-element-of-an-event = Describe an event instead of a station
page-element-of-a-station = Describe a station instead of an event
page-element-another = Choose another element
page-element-another-warning = Do this first: the form is made anew, without what you have typed and not saved.

## Filing

page-filing-from-the-feed = The rapporteur has seen this value in WMO's live feed.
page-filing-original = The original message is attached when you file: { $files }.
page-filing-your-cases = your cases
page-filing-draft-gone =
    That draft has been filed, discarded or taken back. Look among { $link } before you file another.
page-filing-which-element = What is the claim an extreme of?
page-filing-title = File a case
page-filing-save = Save as a draft
page-filing-introduction =
    Only the fields with an asterisk are needed to file. The case then lists what its dossier still lacks, and you can
    amend it.
page-filing-button = File the case

## Amendment

page-amendment-title = Amend the claim
page-amendment-reason = Reason for the amendment
page-amendment-introduction = The earlier claim stays in the case's history. An amendment voids an open ballot.
page-amendment-button = Amend the claim
page-amendment-kicker = { $element }: { $station }

## Claim

page-claim-any-duration = As you would say it: 10 minutes, 48 hours, 12 months.
page-claim-durations = One of: { $durations }.
page-claim-value-in = Value ({ $unit })
page-claim-value = Value
page-claim-when-event = Its start: 2016-07-21 15:00, a date or a month.
page-claim-when-period = The end of the period: 2016-07-21 15:00, or the day.
page-claim-when-instant = 2016-07-21 15:00, or the date alone.
page-claim-observation = The observation
page-claim-extreme = Extreme
page-claim-value-hint = Exactly as it was read.
page-claim-unit = Unit
page-claim-duration = Duration
page-claim-qualifier = Qualifier
page-claim-qualifier-hint = Each has categories of its own.
page-claim-when = When
page-claim-uncertainty = Uncertainty
page-claim-uncertainty-hint = At about 95 %, in the same unit.
page-claim-observed-by = Observed by
page-claim-kept-since = Such records are kept since
page-claim-kept-since-hint = A year.
page-claim-source = Source
page-claim-source-hint = A publication or an address.
page-claim-description = Description
page-claim-description-hint = It is published if the record is.
page-claim-synthetic = This case is made up, for teaching or testing
page-claim-event = The event
page-claim-event-name = Name of the event
page-claim-event-end = Its end
page-claim-event-end-hint = A time, a date or a month.
page-claim-country = Country
page-claim-country-hint = None at sea.
page-claim-track =
    Give its place, or the places of its track in order. South and west are negative. Saving a draft gives more rows.
    For a cyclone one place is enough: attach its best track from HURDAT2 or IBTrACS once the case is filed.
page-claim-track-stays =
    { $count ->
        [one] The track of { $count } fix stays as it is. It can be changed from the case's folder, or by the API.
       *[other] The track of { $count } fixes stays as it is. It can be changed from the case's folder, or by the API.
    }
page-claim-fix-latitude = Latitude { $number }
page-claim-fix-longitude = Longitude { $number }
page-claim-station = The station
page-claim-station-name = Station name
page-claim-latitude = Latitude
page-claim-latitude-hint = In degrees; south is negative.
page-claim-longitude = Longitude
page-claim-longitude-hint = In degrees; west is negative.
page-claim-elevation = Elevation (m)
page-claim-wmo-number = WMO number
page-claim-wigos-identifier = WIGOS identifier
page-claim-wmo-region = WMO Region
page-claim-opened = Opened
page-claim-opened-hint = A year is enough.
page-claim-closed = Closed
page-claim-siting-class = Siting class
page-claim-make-and-model = Make and model
page-claim-serial-number = Serial number
page-claim-range-from = Range, from
page-claim-range-to = Range, to
page-claim-resolution = Resolution
page-claim-height = Height above ground (m)
page-claim-shield = Shield or screen
page-claim-logger = Logger
page-claim-current = Measuring current (mA)
page-claim-in-service-from = In service from
page-claim-in-service-until = In service until
page-claim-calibration-certificate = Calibration certificate
page-claim-calibrated-on = Calibrated on
page-claim-certificate-valid-until = Certificate valid until
page-claim-instrument = The instrument
page-claim-instrument-units = The range and the resolution are in the unit of the reading.
page-claim-intensity = Intensity (mm/h)
page-claim-intensity-hint = For a tipping bucket: the rate at which most fell.
page-claim-reduction = The reduction to sea level
page-claim-station-pressure = Station pressure (hPa)
page-claim-air-temperature = Air temperature (°C)
page-claim-vapour-pressure = Vapour pressure (hPa)
page-claim-barometer-height = Barometer's height (gpm)
page-claim-barometer-height-hint = By default, from the elevation.
page-claim-neighbours = Neighbouring stations on the day
page-claim-neighbours-advice =
    Whole series tell more: attach them once the case is filed. Saving a draft gives more rows.
page-claim-neighbour = Neighbour { $number }
page-claim-neighbour-value = Its value
page-claim-neighbour-elevation = Its elevation (m)
page-claim-neighbour-note = Note
page-claim-exposure = The thermometer's exposure
page-claim-shield-kind = Kind of radiation shield
page-claim-ventilation = Ventilation
page-claim-surface = Surface below it at the time
page-claim-shield-fit = If this shield was compared with a reference, give the four figures of its fit.
page-claim-shield-c0 = C₀ (°C)
page-claim-shield-c1 = C₁ (°C)
page-claim-shield-scatter = Residual deviation (°C)
page-claim-shield-forcing = Largest forcing
page-claim-irradiance = Solar irradiance (W/m²)
page-claim-situation = The synoptic situation
page-claim-pressure = Pressure (hPa)
page-claim-wind = Mean wind (m/s)
page-claim-humidity = Relative humidity (%)
page-claim-dew-point = Dew point (°C)
page-claim-height-500-hpa = 500 hPa height (gpm)
page-claim-situation-in-words = The situation in words

## Layouts

page-layouts-title = Your organisation's layouts
page-layouts-introduction =
    A layout says how your tables of one kind are read. A series that your organisation attaches is read by the layout
    whose header it has. Other organisations do not see these.
page-layouts-none = There is none yet. Attach a table to a case, see how it is read, and save that.
page-layouts-saved-at = Saved { $time }
page-layouts-text = The layout's text
page-layouts-remove = Remove { $name }
page-layouts-remove-effect = The files that are read by it keep their copy, and it can be saved again from any of them.
page-layouts-remove-button = Remove the layout
