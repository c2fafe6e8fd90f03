# The reference network: loads of series, and the slices that cases get.

## Refusals

no-such-load = there is no such load
load-withdrawn = the load has been withdrawn
load-incomplete = the load still lacks { $missing_files } of its files
load-file-too-large = the file is larger than the limit of { $limit } MiB
# A manifest lists a load's files, each with its hash.
manifest-empty = lists no file
manifest-line-malformed = line { $line } is not a SHA-256, two spaces and a name of up to { $longest } characters
manifest-repeats-file = line { $line } lists a file again
file-not-in-manifest = the load's manifest has no file with this name and this content
station-name-unusable = a station's identifier or name is too long, or is no text

## Loads

# The reason for which a load was withdrawn.
network-load-lost = Its values were lost when the database was restored. Load its files again.
# The live feed is listed among the loads, with this source and this licence.
network-feed-source = WMO's members, through WIS 2.0
network-feed-licence = core data, free and unrestricted under WMO's Unified Data Policy
