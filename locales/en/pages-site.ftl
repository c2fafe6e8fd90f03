### What every page has: its frame, its forms, and what it says after one is sent.

## Reports

page-view-evaluation-report = Evaluation report

## Forms

page-form-e-mail-address = E-mail address
page-form-password = Password
page-form-code = Code
page-form-code-hint = If you have a second factor: its six digits, or a recovery code.
page-form-time-zone = Time zone
page-form-time-zone-hint = Of a time that is typed without its offset.
page-form-file-forgotten = A browser forgets a file: if you had chosen one, choose it again.

## The frame

page-frame-records = Records
page-frame-regions = Countries
page-frame-elements = Elements
page-frame-cases = Cases
page-frame-layouts = Layouts
page-frame-certificates = Certificates
page-frame-comparisons = Comparisons
page-frame-imports = Imports
page-frame-network = Network
page-frame-candidates = Candidates
page-frame-feed = Feed
page-frame-people = People
page-frame-authorities = Authorities
page-frame-inbox = Inbox
page-frame-verify = Verify
page-frame-api = API
page-frame-sign-in = Sign in
page-frame-many-unread = 99+ unread
page-frame-unread = { $count } unread
page-frame-site = Site
page-frame-sign-out = Sign out
page-frame-verdicts = Verdicts
page-frame-verify-this-archive = Verify this archive
page-frame-feed-of-verdicts = Feed of verdicts
page-frame-licence = The records may be reused under the licence { $licence }. Files of evidence belong to their authors.
page-frame-no-licence = This archive has stated no licence for its records. Ask it before you reuse them.
page-frame-independence =
    Extrema is independent software, and this is not the archive of the World Meteorological Organization.
page-frame-credits = Coastlines: Natural Earth. Country outlines in the checks: © OpenStreetMap contributors.
page-frame-field-at-fault = { $field }: { $cause }
page-frame-not-accepted = That was not accepted. { $cause }
page-frame-skip-to-content = Skip to the content

## In place of a page that cannot be shown

page-failure-bad-request = Bad Request
page-failure-forbidden = Forbidden
page-failure-not-found = Not Found
page-failure-conflict = Conflict
page-failure-payload-too-large = Payload Too Large
page-failure-too-many-requests = Too Many Requests
page-failure-insufficient-storage = Insufficient Storage
page-failure-service-unavailable = Service Unavailable
page-failure-internal-server-error = Internal Server Error
page-failure-back-to-archive = Back to the archive
page-failure-sign-in-ended = Your sign-in has ended. Sign in here, and the form comes back with what you typed.
page-failure-sign-in = Sign in
page-failure-another-way = Sign in another way, in a new tab
page-failure-sign-in-again = Sign in again

## What was typed into a form that has left the page

page-unsent-title = What you had typed
page-unsent-not-stored = It has not been stored. Copy it from here if you still need it.

## Parts of several pages

page-part-next-page = Next page
page-part-case-title = { $value } at { $place }, { $date }
page-part-value-at = { $value } at { $place }
page-part-printing-advice = { $link }. Print this page to make a PDF.

## After a form has been accepted, by the name of its call

page-done-any = Done.
page-done-file-once = The case is filed. Attach its evidence below; the checks run by themselves.
page-done-amend-case = The claim is amended, and the checks run again.
page-done-save-draft = The draft is saved.
page-done-discard-draft = The draft is discarded.
page-done-withdraw-case = The case is withdrawn.
page-done-attach-evidence = The file is attached.
page-done-describe-evidence = The file is described anew.
page-done-interpret-evidence = Your choices are kept. This page shows what the checks now make of the file.
page-done-save-layout = The layout is saved. Your organisation's next series with this header is read by it, unless another fits too.
page-done-remove-layout = The layout is removed. The files that it has read keep their copy of it.
page-done-withdraw-evidence = The file is withdrawn. Attaching it again brings it back.
page-done-request-checks = The checks will run again, against the network as it now is.
page-done-register-certificate = The certificate is registered. Check below that it was read as you meant it.
page-done-withdraw-certificate = The certificate is withdrawn, and whatever rests on it is flagged.
page-done-register-comparison = The comparison is registered, and its participants are told.
page-done-withdraw-comparison = The comparison is withdrawn.
page-done-propose-budget = The budget is proposed.
page-done-form-committee = The committee is formed, and its members are told.
page-done-withdraw-request = The request is taken back.
page-done-withdraw-finding = The finding is taken back.
page-done-cast-vote = Your vote is recorded.
page-done-cancel-ballot = The ballot is cancelled, and the members are told.
page-done-issue-verdict = The verdict is issued.
page-done-decline-case = The case is closed without a verdict. Reopening it undoes that.
page-done-open-review = The review is open. It goes on as any case does.
page-done-hand-over-candidate = The weather service has a draft, and is asked to secure the sensor.
page-done-reopen-candidate = The candidate is open again.
page-done-fill-gap = The gap has the file. Any value that challenges a record becomes a candidate.
page-done-withdraw-gap-files = The reports are taken out, and their candidates are withdrawn.
page-done-define-region = The region is added.
page-done-change-region = The region is changed.
page-done-revoke-invitation = The invitation no longer works.
page-done-request-password-reset = If that address has an account with a password, a link is on its way to it.
page-done-reset-password = Your password is changed.
