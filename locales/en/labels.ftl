### The values of the enums in proto/, as `label-<enum>-<value>`. Each stands alone: in a badge, a cell or a list to choose from.

label-mail-waiting = Waiting
label-mail-sent = Sent
label-mail-failed = Failed

label-format-json = Json
label-format-csv = Csv
label-format-geojson = Geojson

label-outcome-passed = Passed
label-outcome-notice = Notice
label-outcome-suspect = Suspect
label-outcome-no-data = No data
label-outcome-not-applicable = Not applicable

label-provenance-submission = Submission
label-provenance-evidence = Evidence
label-provenance-network = Network
label-provenance-reanalysis = Reanalysis
label-provenance-archive = Archive
label-provenance-laboratory = Laboratory

label-purpose-unread = Not read
label-purpose-time = Part of the date or time
label-purpose-station = Station
label-purpose-values = Values
label-purpose-other = As the reader finds it

label-aspect-standing-records = Standing records
label-aspect-station = Station
label-aspect-event = Event
label-aspect-network = Network
label-aspect-consistency = Consistency
label-aspect-reanalysis = Reanalysis
label-aspect-situation = Situation
label-aspect-files = Files
label-aspect-radiation = Radiation

label-stage-submitted = Submitted
label-stage-screened = Screened
label-stage-evaluation = Evaluation
label-stage-ballot = Ballot
label-stage-voted = Voted
label-stage-accepted = Accepted
label-stage-rejected = Rejected
label-stage-declined = Declined
label-stage-withdrawn = Withdrawn

label-motion-accept-observed = Accept observed
label-motion-accept-adjusted = Accept adjusted
label-motion-reject = Reject

label-choice-for = For
label-choice-against = Against
label-choice-abstain = Abstain

label-topic-documentation = Documentation
label-topic-equipment-and-siting = Equipment and siting
label-topic-temporal-consistency = Temporal consistency
label-topic-geographic-consistency = Geographic consistency
label-topic-synoptic-situation = Synoptic situation

label-assessment-supports = Supports
label-assessment-inconclusive = Inconclusive
label-assessment-contradicts = Contradicts

label-effect-recognises = Recognises
label-effect-rejects = Rejects
label-effect-confirms = Confirms
label-effect-amends = Amends
label-effect-revokes = Revokes

label-basis-span = Span
label-basis-track = Track

label-means-instrument = Instrument
label-means-satellite = Satellite
label-means-aircraft = Aircraft
label-means-survey = Survey
label-means-documents = Documents

label-phase-begun = Begun
label-phase-complete = Complete
label-phase-withdrawn = Withdrawn

label-likeness-identifier = Identifier
label-likeness-position = Position
label-likeness-name = Name

label-role-submitter = Submitter
label-role-laboratory = Laboratory
label-role-member = Member
label-role-rapporteur = Rapporteur
label-role-admin = Admin
label-role-service = Service

label-kind-series = Series
label-kind-stations = Stations
label-kind-logbook = Logbook
label-kind-photograph = Photograph
label-kind-map = Map
label-kind-equipment-history = Equipment history
label-kind-certificate = Certificate
label-kind-other = Other
label-kind-reanalysis = Reanalysis
label-kind-analysis = Analysis
label-kind-track = Best track of a cyclone

label-spread-standard = Standard
label-spread-expanded = Expanded
label-spread-width = Width

label-outage-disconnected = Disconnected
label-outage-stopped = Stopped
label-outage-stalled = Stalled
label-outage-declared = Declared

label-backlog-limited = Limited
label-backlog-session-lost = Session lost
label-backlog-qos-zero = Qos zero

label-recovery-ongoing = Ongoing
label-recovery-missed = Missed
label-recovery-filled = Filled
label-recovery-dismissed = Dismissed

label-cause-malformed = Malformed
label-cause-licence = Licence
label-cause-host = Host
label-cause-download = Download
label-cause-size = Size
label-cause-time = Time
label-cause-hash = Hash
label-cause-unreadable = Unreadable

label-disposition-open = Open
label-disposition-set-aside = Set aside
label-disposition-dismissed = Dismissed
label-disposition-handed-over = Handed over
label-disposition-withdrawn = Withdrawn

label-shield-screen = Louvred screen
label-shield-multiplate = Multi-plate shield
label-shield-improvised = Improvised shield
label-shield-none = No shield

label-ventilation-natural = By the wind
label-ventilation-forced = By a fan
label-ventilation-none = None

label-surface-grass = Grass
label-surface-bare = Soil, sand or rock
label-surface-paved = Paving or a roof
label-surface-water = Water
label-surface-ice = Ice
label-surface-snow = Snow

label-nature-tropical = Tropical
label-nature-subtropical = Subtropical
label-nature-extratropical = Extratropical
label-nature-disturbance = Disturbance
