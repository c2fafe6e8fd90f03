### The names of regions, months and durations, and what is said of a text that is none of these.

region-name-world = World
region-name-northern-hemisphere = Northern Hemisphere
region-name-southern-hemisphere = Southern Hemisphere
region-name-eastern-hemisphere = Eastern Hemisphere
region-name-western-hemisphere = Western Hemisphere
region-name-ra-1 = Region I (Africa)
region-name-ra-2 = Region II (Asia)
region-name-ra-3 = Region III (South America)
region-name-ra-4 = Region IV (North America, Central America and the Caribbean)
region-name-ra-5 = Region V (South-West Pacific)
region-name-ra-6 = Region VI (Europe)
region-name-continental-europe = Continental Europe
region-name-arctic = Arctic
region-name-antarctic-continent = Antarctic continent

# Those that read otherwise after "the record for".
region-in-sentence-world = the world
region-in-sentence-northern-hemisphere = the Northern Hemisphere
region-in-sentence-southern-hemisphere = the Southern Hemisphere
region-in-sentence-eastern-hemisphere = the Eastern Hemisphere
region-in-sentence-western-hemisphere = the Western Hemisphere
region-in-sentence-arctic = the Arctic
region-in-sentence-antarctic-continent = the Antarctic continent

scope-in-month = { $region }, { $month }

month-1 = January
month-2 = February
month-3 = March
month-4 = April
month-5 = May
month-6 = June
month-7 = July
month-8 = August
month-9 = September
month-10 = October
month-11 = November
month-12 = December

duration-seconds =
    { $count ->
        [one] { $count } second
       *[other] { $count } seconds
    }
duration-minutes =
    { $count ->
        [one] { $count } minute
       *[other] { $count } minutes
    }
duration-hours =
    { $count ->
        [one] { $count } hour
       *[other] { $count } hours
    }
duration-days =
    { $count ->
        [one] { $count } day
       *[other] { $count } days
    }
duration-months =
    { $count ->
        [one] { $count } month
       *[other] { $count } months
    }

## Texts that are not understood

ambiguous-duration = "{ $text }" may be minutes or months; write the word out
not-a-duration = "{ $text }" is not a duration such as 10 minutes, 48 hours, PT24H or P12M
not-a-period = "{ $text }" is not a period in days or less, such as PT10M, PT12H or P1D
not-a-date-month-or-year = "{ $text }" is not a date such as 2016-07-21, 2016-07 or 2016
not-a-date-or-instant = "{ $text }" is neither a date (2016-07-21) nor a time with its offset (2016-07-21T12:00:00Z)
not-a-month-of-a-region = in "{ $text }", the month after the @ is not from 01 to 12
not-an-element-of-files = unknown element "{ $text }"; the elements are { $known }
not-an-extreme = "{ $text }" is neither highest nor lowest
not-a-unit = unknown unit "{ $text }"; the units are { $known }
unit-of-another-quantity = { $unit } is not a unit of { $element }; use { $known }
