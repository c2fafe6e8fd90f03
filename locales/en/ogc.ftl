### What OGC API - Features says of itself.

ogc-description = Records of weather and climate extremes, through OGC API - Features.
ogc-records-title = Weather records
ogc-records-description =
    Every record that has not been revoked, whether or not it still stands. Each is a point, or for an event with a
    track a line.

## Its routes

ogc-landing-page = Gives the links to everything else.
ogc-definition = Gives this description.
ogc-conformance = Lists the conformance classes that are met.
ogc-collections = Lists the collections, of which there is one.
ogc-collection = Describes the collection of records.
ogc-items = Lists records, the most extreme first. The link "next" leads to the next page.
ogc-item = Gives one record.

## Its parameters

ogc-datetime =
    Only what was observed on this day, or in this interval: 2016-07-21, or 2016-01-01T00:00:00Z/.. with an open end.
    A time counts as the day that it names.
ogc-limit = The most records on a page. A larger number gives the maximum.
ogc-format = The format, which is always JSON.

## Refusals. A key is the `code` of its problem, and never changes

interval-backwards = the interval ends before it starts
