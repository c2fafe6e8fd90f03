### A record's story, and the text for the press.

## What it has held. $kind is such as "highest temperature", and $other is such as "48.0 °C at Athens, Greece, 1977-07-10"

story-holds = It is the { $kind } on record for { $regions }.
story-holds-since = It is the { $kind } on record for { $regions }, and has been recognised as that since { $from }.
story-held = It was the { $kind } on record for { $regions } from { $from } until { $until }.
story-beat = It beat this archive's earlier record, { $other }, by { $margin }.
story-beat-within-uncertainty =
    It beat this archive's earlier record, { $other }, by { $margin }. That is within their uncertainty, so the two tie.
story-equalled = It equalled { $other }.
story-stepped-in = It took over when { $other }, was revoked or amended.
story-beaten = It was beaten by { $margin }, by { $other }.
story-amended = That was by the value which it had at the time. A later verdict has amended it.
story-never-held = It counts for { $regions }, but is not the record there.
story-in-no-region = It is not listed as the record of any region.
# After $other.
story-synthetic = (synthetic)

## Its rank. $place and $joint are the first message

story-place =
    { $number ->
        [1] first
        [2] second
        [3] third
        [4] fourth
        [5] fifth
        [6] sixth
        [7] seventh
        [8] eighth
        [9] ninth
        [10] tenth
       *[other] no. { $number }
    }
# In these two, $among is one of the two after them.
story-ranks = It ranks { $place } { $among }.
story-ranks-with-ties = By value it ranks { $place } { $among }, and it is joint { $joint } when ties are counted.
story-among-the-world = of the { $total } entries for { $kind } that this archive has from around the world
story-among-its-own = of the { $total } entries for { $kind } in this archive
# In these three, $last and $next are other records.
story-nothing-beyond-since =
    { $extreme ->
        [lowest] The archive has nothing lower since { $last }.
       *[highest] The archive has nothing higher since { $last }.
    }
story-nothing-beyond-between =
    { $extreme ->
        [lowest] The archive has nothing lower between { $last }, and { $next }.
       *[highest] The archive has nothing higher between { $last }, and { $next }.
    }
story-nothing-beyond-until =
    { $extreme ->
        [lowest] The archive has nothing lower before { $next }.
       *[highest] The archive has nothing higher before { $next }.
    }
story-ties =
    Two values tie when they are closer than the measurements can tell apart. One whose uncertainty is unknown is taken
    as exact.

## For the press. $observation is the first message, and $archive is the archive's title

press-observation = { $value }, observed at { $place } ({ $date })
press-recognises = { $archive } has recognised { $observation }.
press-rejects = { $archive } has rejected a report of { $observation }. It is not a record.
press-confirms = { $archive } has reviewed and confirmed { $observation }.
press-amends = { $archive } has reviewed a record and amended it. It now stands as { $observation }.
press-revokes = { $archive } has revoked { $observation }. It is no longer a record.
press-adjusted = The instrument read { $reading }, and the figure is that reading after its corrections.
press-reasons = The reasons given: “{ $reasons }”
press-committee = A committee examined the evidence.
press-evidence = The evidence and the report are at { $address }
