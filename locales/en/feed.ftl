# The live feed of WIS 2.0, and the gaps in it.

## Why the archive is not subscribed. "It" is the broker.

feed-not-followed = no replica follows it
feed-broker-yet-to-answer = it has yet to answer
feed-connection-ended = the connection has ended
feed-topic-refused = the broker refuses the topic { $topic }: { $code }

## Settings that cannot be used

feed-broker-url-malformed = expected mqtts://USER:PASSWORD@HOST[:PORT], wss://…, mqtt://… or ws://…
feed-topic-malformed = "{ $topic }" is not a topic or a filter of MQTT
feed-host-malformed = "{ $text }" is not HOST or HOST:PORT; it takes no scheme, path or wildcard

## Why a message or a file is refused. "It" is the message or the file. The names of WIS 2.0's fields (data_id,
## pubtime) and of their values (canonical, base64) are not translated.

notification-too-large = the message is larger than the limit of { $limit } KiB
not-a-notification = it is no notification: { $cause }
data-id-unusable = its data_id is empty, or longer than { $limit } bytes
metadata-id-too-long = its metadata_id is longer than { $limit } bytes
pubtime-not-a-time = its pubtime is not a time such as 2016-07-21T12:05:00Z
notification-without-link = it has no link that is canonical, update or deletion
data-not-core = its data are recommended ones, under a licence of their own
deletion-of-unknown-dataset = it deletes a data_id that release 0.2.0 stored without its dataset, and names no centre,
    metadata or station that shows the data to be its own; if they are, dismiss their candidate

content-not-base64 = its content is not base64
content-encoding-unknown = its content's encoding is not utf-8, base64 or gzip, but "{ $encoding }"
hash-method-unknown = the standard has no hash "{ $method }"
hash-differs = its data do not have the stated { $method } hash

link-host-not-allowed = its link is not to a host that --wis2-allow names: { $links }
link-redirected-elsewhere = its link is redirected to a host that --wis2-allow does not name: { $url }
link-redirected-too-often = its link is redirected more than { $limit } times
# The status is HTTP's, such as 404 Not Found.
download-refused = its link was answered with { $status }
download-failed = its download failed: { $cause }
# Both are seconds.
download-too-slow = its download took over { $longest }s, or was silent for { $silence }s

data-too-large = its data are larger than the limit of { $limit } MiB
data-too-many-values = its data hold more than the limit of { $limit } values
data-gzip-damaged = its gzip cannot be unpacked: { $cause }
data-neither-bufr-nor-text = its data are neither a whole message of BUFR nor text
data-ships-as-text = its data are ships' reports as text (BBXX), and those are read only as BUFR
# The element is a code such as temperature_max.
data-without-unit = its data do not state the unit of { $element }
data-without-station = neither its data nor its wigos_station_identifier name the station
data-reader-crashed = reading its data stopped on a fault in the program
# In these two, $when is one of the next two messages.
data-day-impossible = its data state only their day, and there is no such time { $when }
data-day-ambiguous = its data state only their day, which comes more than once { $when }
feed-in-month = in { $month }
feed-between-times = between { $first } and { $last }
gap-file-without-values = it holds no station's values

## Gaps in coverage

no-such-gap = there is no such gap
no-such-gap-file = the gap has no such file
gap-ongoing = the gap has not ended yet
gap-already-dismissed = the gap has been dismissed already
gap-not-dismissed = the gap is not dismissed
gap-time-malformed = expected a time with its offset, such as 2026-07-21T12:00Z
gap-month-malformed = expected a month such as 2026-07
# These two are said of the gap's end.
gap-ends-before-it-begins = is not after the gap's beginning
gap-ends-in-future = is yet to come
gap-files-expired =
    { $files ->
        [one] the reports of { $files } file have given way to daily values, which only a load can override; any other
            file is withdrawn
       *[other] the reports of { $files } files have given way to daily values, which only a load can override; any
            other file is withdrawn
    }
feed-files-refused =
    { $sent ->
        [one] { $refused } of { $sent } file cannot be used
       *[other] { $refused } of { $sent } files cannot be used
    }
# The reason for which some of a gap's files were withdrawn.
feed-files-lost = Their reports were lost when the database was restored. Send the files again.
