### The names of the shipped elements, of their extremes, and of the fields of a record.

## Elements, by their names in crates/catalogue/src/elements.toml

element-title-temperature = Temperature
element-title-temperature-max = Daily maximum temperature
element-title-temperature-min = Daily minimum temperature
element-title-precipitation = Precipitation
element-title-wind-gust = Wind gust
element-title-sea-level-pressure = Sea-level pressure
element-title-wave-height = Wave height
element-title-hailstone-mass = Hailstone mass
element-title-snowfall = Snowfall
element-title-snow-depth = Snow depth
element-title-dry-period = Length of a dry period
element-title-lightning-distance = Length of a lightning flash
element-title-lightning-duration = Duration of a lightning flash
element-title-cyclone-wind = Sustained wind of a cyclone
element-title-cyclone-deepening = Deepening of a cyclone
element-title-cyclone-duration = Duration of a cyclone
element-title-cyclone-track = Track length of a cyclone
element-title-cyclone-eye = Radius of a cyclone's eye
element-title-storm-surge = Storm surge
element-title-tornado-path = Path length of a tornado
element-title-tornado-width = Width of a tornado
element-title-mortality = Mortality

## The headings that elements are listed under

element-family-temperature = Temperature
element-family-rain-snow-and-hail = Rain, snow and hail
element-family-wind = Wind
element-family-pressure = Pressure
element-family-the-sea = The sea
element-family-lightning = Lightning
element-family-tropical-cyclones = Tropical cyclones
element-family-tornadoes = Tornadoes
element-family-mortality = Mortality
element-family-other = Other

## What a record is an extreme of, as a heading

extreme-heading-highest-temperature = Highest temperature
extreme-heading-lowest-temperature = Lowest temperature
extreme-heading-highest-temperature-max = Highest daily maximum temperature
extreme-heading-lowest-temperature-max = Lowest daily maximum temperature
extreme-heading-highest-temperature-min = Highest daily minimum temperature
extreme-heading-lowest-temperature-min = Lowest daily minimum temperature
extreme-heading-highest-precipitation = Highest precipitation
extreme-heading-lowest-precipitation = Lowest precipitation
extreme-heading-highest-wind-gust = Highest wind gust
extreme-heading-lowest-wind-gust = Lowest wind gust
extreme-heading-highest-sea-level-pressure = Highest sea-level pressure
extreme-heading-lowest-sea-level-pressure = Lowest sea-level pressure
extreme-heading-highest-wave-height = Highest wave height
extreme-heading-lowest-wave-height = Lowest wave height
extreme-heading-highest-hailstone-mass = Highest hailstone mass
extreme-heading-lowest-hailstone-mass = Lowest hailstone mass
extreme-heading-highest-snowfall = Highest snowfall
extreme-heading-highest-snow-depth = Highest snow depth
extreme-heading-highest-dry-period = Greatest length of a dry period
extreme-heading-highest-lightning-distance = Greatest length of a lightning flash
extreme-heading-highest-lightning-duration = Greatest duration of a lightning flash
extreme-heading-highest-cyclone-wind = Greatest sustained wind of a cyclone
extreme-heading-highest-cyclone-deepening = Greatest deepening of a cyclone
extreme-heading-highest-cyclone-duration = Greatest duration of a cyclone
extreme-heading-highest-cyclone-track = Greatest track length of a cyclone
extreme-heading-highest-cyclone-eye = Greatest radius of a cyclone's eye
extreme-heading-lowest-cyclone-eye = Least radius of a cyclone's eye
extreme-heading-highest-storm-surge = Highest storm surge
extreme-heading-highest-tornado-path = Greatest path length of a tornado
extreme-heading-highest-tornado-width = Greatest width of a tornado
extreme-heading-highest-mortality = Highest mortality

## The same within a sentence: "a claim to the highest temperature"

extreme-in-sentence-highest-temperature = highest temperature
extreme-in-sentence-lowest-temperature = lowest temperature
extreme-in-sentence-highest-temperature-max = highest daily maximum temperature
extreme-in-sentence-lowest-temperature-max = lowest daily maximum temperature
extreme-in-sentence-highest-temperature-min = highest daily minimum temperature
extreme-in-sentence-lowest-temperature-min = lowest daily minimum temperature
extreme-in-sentence-highest-precipitation = highest precipitation
extreme-in-sentence-lowest-precipitation = lowest precipitation
extreme-in-sentence-highest-wind-gust = highest wind gust
extreme-in-sentence-lowest-wind-gust = lowest wind gust
extreme-in-sentence-highest-sea-level-pressure = highest sea-level pressure
extreme-in-sentence-lowest-sea-level-pressure = lowest sea-level pressure
extreme-in-sentence-highest-wave-height = highest wave height
extreme-in-sentence-lowest-wave-height = lowest wave height
extreme-in-sentence-highest-hailstone-mass = highest hailstone mass
extreme-in-sentence-lowest-hailstone-mass = lowest hailstone mass
extreme-in-sentence-highest-snowfall = highest snowfall
extreme-in-sentence-highest-snow-depth = highest snow depth
extreme-in-sentence-highest-dry-period = greatest length of a dry period
extreme-in-sentence-highest-lightning-distance = greatest length of a lightning flash
extreme-in-sentence-highest-lightning-duration = greatest duration of a lightning flash
extreme-in-sentence-highest-cyclone-wind = greatest sustained wind of a cyclone
extreme-in-sentence-highest-cyclone-deepening = greatest deepening of a cyclone
extreme-in-sentence-highest-cyclone-duration = greatest duration of a cyclone
extreme-in-sentence-highest-cyclone-track = greatest track length of a cyclone
extreme-in-sentence-highest-cyclone-eye = greatest radius of a cyclone's eye
extreme-in-sentence-lowest-cyclone-eye = least radius of a cyclone's eye
extreme-in-sentence-highest-storm-surge = highest storm surge
extreme-in-sentence-highest-tornado-path = greatest path length of a tornado
extreme-in-sentence-highest-tornado-width = greatest width of a tornado
extreme-in-sentence-highest-mortality = highest mortality

## What divides an element's records: "Highest wave height (ship)"

qualifier-name-outside-cyclones = outside cyclones
qualifier-name-tropical-cyclone = tropical cyclone
qualifier-name-tornado = tornado
qualifier-name-below-750-m = below 750 m
qualifier-name-above-750-m = above 750 m
qualifier-name-buoy = buoy
qualifier-name-ship = ship
qualifier-name-direct-lightning = direct lightning
qualifier-name-indirect-lightning = indirect lightning
qualifier-name-hail = hail

## The fields of a record that a correction changes, or in which an imported row differs

corrected-field-name = Name
corrected-field-station = Station
corrected-field-country = Country
corrected-field-latitude = Latitude
corrected-field-longitude = Longitude
corrected-field-position = Position
corrected-field-value = Value
corrected-field-uncertainty = Uncertainty
corrected-field-observed-on = Observed on
corrected-field-ended-on = Ended on
corrected-field-decided-on = Decided on
corrected-field-revoked-on = Revoked on
corrected-field-observed-by = Observed by
corrected-field-kept-since = Kept since
corrected-field-source = Source
corrected-field-recognised-for = Recognised for
