### The pages of a case, for all who have a part in it.

## Amendments

page-amendments-fixes =
    { $count ->
        [one] { $count } fix
       *[other] { $count } fixes
    }
page-amendments-what = What
page-amendments-before = Before
page-amendments-after = After
page-amendments-amended = Amended { $time }.
page-amendments-changes = Changes of { $time }
page-amendments-whole-claim = The whole claim until then
page-amendments-earlier-claims = Earlier claims ({ $count })

## Case

page-case-flag = Since the verdict: { $flag }

## Case report

page-case-report-back = Back to the dossier

## Dossier

page-dossier-claim = The claim
page-dossier-evidence = Evidence
page-dossier-checks = Checks
page-dossier-requests = Requests
page-dossier-calibration = Calibration
page-dossier-uncertainty = Uncertainty
page-dossier-findings = Findings
page-dossier-discussion = Discussion
page-dossier-committee = Committee
page-dossier-ballot = Ballot
page-dossier-verdict = Verdict
page-dossier-timeline = Timeline
page-dossier-waits = Waits for { $what }, since { $time }.
page-dossier-report = Report
page-dossier-published-record = Public page
page-dossier-synthetic = This case is synthetic: its station and its data are made up.
page-dossier-sections = Sections

## Overview

page-overview-no-record = None in this archive
page-overview-if-there = If the station lies there
page-overview-reason = Reason for withdrawing
page-overview-reason-hint = A withdrawal is final.
page-overview-withdraw-the-case = Withdraw the case
page-overview-withdraw = Withdraw
page-overview-region = Region
page-overview-standing-record = Standing record
page-overview-records = The standing records
page-overview-amend-the-claim = Amend the claim

## Checks

page-checks-running = The checks are running. Reload the page in a moment.
page-checks-failed = The checks could not finish: { $cause }
page-checks-download-slice = Download the slice of the network
page-checks-slice = { $link } ({ $size }). { $command } prints its values.
page-checks-again = Run the checks again
page-checks-again-effect = They will use the reference network as it now is. An open ballot becomes void.
page-checks-again-button = Run the checks

## Budget

page-budget-withdrawn = The budget no longer counts: { $cause }.
page-budget-failed = The budget could not be evaluated: { $cause }
page-budget-stale = The budget's inputs have changed, and it is being evaluated. Reload the page in a moment.
page-budget-out-of-date = Its last result is out of date, and is not shown.
page-budget-side-by-side = Side-by-side comparison
page-budget-none = There is no evaluated budget.
page-budget-versions =
    { $count ->
        [one] { $count } version
       *[other] { $count } versions
    }
page-budget-version = Version { $number } { $result }
page-budget-open-editor = Open the budget editor
page-budget-take-back = Take the budget back
page-budget-take-back-effect = Its versions stay in the history. A ballot becomes void.
page-budget-take-back-button = Take back the budget

## Calibration

page-calibration-certificate = Certificate
page-calibration-certificate-hint = Register it first, under Certificates.
page-calibration-apply = Apply a certificate
page-calibration-apply-button = Derive the correction
page-calibration-withdrawn = The earlier correction no longer counts: { $cause }.
page-calibration-none = No certificate has been applied to the reading.
page-calibration-take-off = Take the certificate off this case
page-calibration-take-off-effect = The certificate stays registered. A ballot becomes void.
page-calibration-take-off-button = Take it off

## Evidence

page-evidence-its-kind = Its kind
page-evidence-its-description = Its description
page-evidence-is-restricted = It is restricted, and only its hash is published
page-evidence-save-the-description = Save the description
page-evidence-restricted-too = The new file is restricted too.
page-evidence-restrict-new = Restrict the new file; otherwise it is published with the record
page-evidence-right-file = The right file
page-evidence-right-file-hint = It takes this one's kind.
page-evidence-replace = Replace it by another
page-evidence-replace-button = Replace the file
page-evidence-change = Change or withdraw { $file }
page-evidence-stays-public = If a verdict has published this file, it stays public until the next verdict.
page-evidence-withdraw-effect = A withdrawn file is not published. A ballot becomes void.
page-evidence-withdraw = Withdraw the file
page-evidence-kind = Kind
page-evidence-kind-hint = The checks read series, stations and a reanalysis.
page-evidence-description = Description
page-evidence-restricted = Restricted: if the record is published, only this file's hash is
page-evidence-file = File
page-evidence-file-hint =
    Up to 256 MiB. A series may be a table, a workbook, BUFR, SYNOP, METAR, ISD or GHCN-Daily, gzipped or in a zip. A
    reanalysis is GRIB or NetCDF.
page-evidence-attach-an-analysis = Attach an analysis of your own
page-evidence-analysis-effect =
    The submitter sees it, and that it is yours. Like any new evidence it voids an open ballot, and is published with the
    record unless you restrict it.
page-evidence-attach-a-file = Attach a file
page-evidence-attach = Attach
page-evidence-preview = See how { $file } is read
page-evidence-possible-layouts =
    { $count } of your organisation's layouts may fit { $file }, which is read by none until you choose one in its
    preview.
page-evidence-withdrawn = Withdrawn, and no part of the dossier: { $file }
page-evidence-lacking = What the dossier still lacks

## Requests

page-requests-your-answer = Your answer
page-requests-with-file = Send a file with it
page-requests-kind-of-file = Kind of file
page-requests-restricted = Keep the file restricted
page-requests-file-to-send = File to send
page-requests-answer-button = Answer
page-requests-take-back = Take the request back
page-requests-take-back-effect = Those who were asked are told.
page-requests-take-back-button = Take back the request
page-requests-to = To { $addressee }, { $time }
page-requests-answer = Answer.
page-requests-not-answered = Not answered
page-requests-what-is-needed = What is needed
page-requests-laboratory = Laboratory
page-requests-laboratory-hint = For a calibration. Without one, the request goes to the submitter.
page-requests-ask = Ask for evidence or a calibration
page-requests-ask-button = Send the request
page-requests-none = The committee has asked for nothing.

## Findings

page-findings-topic = Topic
page-findings-assessment = Assessment
page-findings-finding = Finding
page-findings-finding-hint = It is published, without your name, if the record is.
page-findings-record-a-finding = Record a finding
page-findings-record-button = Record
page-findings-which = Which finding
page-findings-take-back = Take a finding back
page-findings-take-back-button = Take back the finding

## Discussion

page-discussion-reply = Reply
page-discussion-your-reply = Your reply
page-discussion-post-the-reply = Post the reply
page-discussion-start-a-thread = Start a thread
page-discussion-your-comment = Your comment
page-discussion-post-the-comment = Post the comment
page-discussion-confidential = Only the committee and the rapporteur read this. It is never published.

## Timeline

page-timeline-what = What
page-timeline-who = Who
page-timeline-when = When

## Committee

page-committee-members = Members
page-committee-members-hint = Normally one is from the reporting country.
page-committee-companions = Judge it together with
page-committee-form = Form a committee
page-committee-form-anew = Form the committee anew
page-committee-form-button = Form the committee
page-committee-close-again-reason = Why it is taken back
page-committee-close-again-reason-hint = The record or the earlier verdict stays as it was.
page-committee-close-again = Take back the review or the reopening
page-committee-close-again-button = Close the case again
page-committee-decline-reason = Reason for declining
page-committee-decline-reason-hint = The submitter reads it.
page-committee-decline = Decline the case
page-committee-decline-button = Decline
page-committee-stood-aside = Stood aside
page-committee-declared-an-interest = Declared an interest
page-committee-interest = Your interest in the case
page-committee-recuse = I stand aside, and will not vote
page-committee-declare = Declare a conflict of interest
page-committee-declare-button = Declare
page-committee-take-back = Take my declaration back
page-committee-take-back-effect = You take part again from the next ballot on. The rapporteur is told.
page-committee-take-back-button = Take back the declaration
page-committee-none = No committee has been formed.
page-committee-another-case = another case
page-committee-judged-with = The same committee judges { $link } together with this one.
page-authors-title = Authors of the report
page-authors-none = Nobody has agreed to be named, so a published report names nobody.
page-authors-remove = Take { $name } off the report
page-authors-agree = Be named as an author
page-authors-name = Your name, as it is to be printed
page-authors-affiliation = Your affiliation
page-authors-effect =
    The published report names you, and never says how you voted. A report on several cases names you if you agree on
    each, under the same name. You can take your name off at any time.
page-authors-agree-button = I agree to be named

## Motion

page-motion-with-value = { $motion }: { $value }

## Ballot

page-ballot-has-not-voted = Has not voted
page-ballot-has-voted = Has voted
page-ballot-member = Member
page-ballot-vote = Vote
page-ballot-dissent = Dissent
page-ballot-votes = Votes on ballot { $id }
page-ballot-change-my-vote = Change my vote
page-ballot-vote-button = Vote
page-ballot-your-vote = Your vote
page-ballot-written-dissent = Written dissent
page-ballot-written-dissent-hint = Kept with the ballot, and not published.
page-ballot-rules-with-deadline =
    { $quorum } of { $members } must take part. Choices stay hidden until the ballot closes, at { $time }.
page-ballot-rules = { $quorum } of { $members } must take part. Choices stay hidden until the ballot closes.
page-ballot-on-motion = Motion: { $motion }
page-ballot-close = Close the ballot
page-ballot-voided-when-closed =
    { $motion }. The ballot had closed, but its result no longer counts. The cause: { $cause }
page-ballot-voided = { $motion }. The cause: { $cause }
page-ballot-void = Void
page-ballot-cancel-reason = Reason for cancelling
page-ballot-cancel-reason-hint = The members read it.
page-ballot-cancel = Cancel the ballot
page-ballot-cancel-button = Cancel it
page-ballot-motion = Motion
page-ballot-deadline = Deadline
page-ballot-deadline-hint = The end of that day, in UTC.
page-ballot-quorum = Quorum
page-ballot-quorum-hint = A share, such as 0.75, if not the usual one.
page-ballot-majority = Majority
page-ballot-majority-hint = More than this share; 0.5 to 1.
page-ballot-open = Open a ballot
page-ballot-open-button = Open the ballot
page-ballot-none = There has been no ballot.

## Verdict

page-verdict-decision = Decision
page-verdict-decision-hint = Rejecting a published record revokes it.
page-verdict-regions = The regions in which it competes
page-verdict-regions-hint = It holds those in which it is the most extreme in this archive.
page-verdict-in-no-region = In no region at all. Without this, a record for which none is ticked keeps its own
page-verdict-reasons = Reasons
page-verdict-reasons-hint = Needed if you depart from the recommendation. They are published with the verdict.
page-verdict-publish = If this rejects the claim, publish the rejection with its reasons and its dossier
page-verdict-rejection-is-public = The rapporteur has chosen to publish this rejection.
page-verdict-rejection-is-private = This rejection is private.
page-verdict-publish-rejection = Publish the rejection
page-verdict-publish-rejection-effect =
    Anybody can then read the claim, the findings, the reasons and every file that is not restricted. That cannot be
    taken back, though a new verdict can follow it. The submitter is told.
page-verdict-publish-rejection-button = Publish it
page-verdict-embargo = Embargo until
page-verdict-embargo-hint = 2030-06-18 09:00. A date alone is that day's start, in UTC unless you choose a zone.
page-verdict-issue = Issue the verdict
page-verdict-reopen-reason = Reason for reopening
page-verdict-reopen-reason-hint = A published record stands until the new verdict.
page-verdict-reopen = Reopen the case
page-verdict-reopen-button = Reopen
page-verdict-none = There is no verdict.
page-announcement-told = The public is told that this is being evaluated: { $claim }.
page-announcement-outdated = The claim has been amended since. The public has the earlier one until it is announced anew.
page-announcement-withdraw = Take the announcement back
page-announcement-announce = Announce the evaluation
page-announcement-effect =
    The public is told that this is being evaluated, and no more: { $claim }. The submitter hears of it. It goes when
    the verdict comes out, when the case ends in private, or when you take it back.
page-announcement-announce-button = Announce it

## Queue

page-queue-value-on = { $value } on { $date }
page-queue-since = since { $time }
page-queue-station = Station
page-queue-claim = Claim
page-queue-stage = Stage
page-queue-waits-for = Waits for
page-queue-file-a-case = File a case
page-queue-show-all = Show all cases
page-queue-show-open = Show only those that wait
page-queue-empty = There are no cases for you here.
page-queue-title = Cases
page-queue-not-named-yet = Not named yet
page-queue-from-the-rapporteur = From the rapporteur
page-queue-discard = Discard
page-queue-action = Action
page-queue-drafts = Drafts
page-queue-people = people
page-queue-of-an-admin = An admin manages { $link }, and sees no case by that role alone.

## Preview

page-preview-order-of-dates = Order of dates
page-preview-station-id = Station id
page-preview-station-column = Station column
page-preview-value-column = Value column
page-preview-element = Element
page-preview-unit = Unit
page-preview-scale = Scale
page-preview-period = Period
page-preview-time-zone = Time zone
page-preview-decimal-mark = Decimal mark
page-preview-month = Month
page-preview-year = Year
page-preview-sheet = Sheet
page-preview-encoding = Encoding
page-preview-layout = Layout
page-preview-shipped-layout = Layout: { $name }, for { $link }
page-preview-other-layout = Layout: { $name }
page-preview-from-file = The file
page-preview-from-layout = The layout
page-preview-from-form = The form below
page-preview-assumed = Assumed
page-preview-flag-trace = trace
page-preview-flag-estimated = estimated
page-preview-flag-suspect = suspect
page-preview-column = Column
page-preview-file-unit = Unit in the file
page-preview-known-from = Known from
page-preview-station = Station
page-preview-time = Time
page-preview-value = Value
page-preview-flag = Flag
page-preview-read-as =
    { $count ->
        [one] Read as { $format }: { $count } value.
       *[other] Read as { $format }: { $count } values.
    }
page-preview-positions =
    { $count ->
        [one] The file gives the position of { $count } station.
       *[other] The file gives the position of { $count } stations.
    }
page-preview-units = Units
page-preview-first-values = The first values
page-preview-day-first = Day first
page-preview-month-first = Month first
page-preview-point = Point
page-preview-comma = Comma
page-preview-time-column = Column of the date or time
page-preview-station-id-hint = If the table names none.
page-preview-other-unit = Another unit
page-preview-other-unit-hint = For another quantity in the table.
page-preview-scale-hint = 0.1 for tenths.
page-preview-period-hint = Of each total, extreme or gust, as PT10M.
page-preview-time-zone-hint = Asia/Kuwait, or +03:00.
page-preview-month-hint = For SYNOP and METAR, as 2016-07.
page-preview-year-hint = For a sheet of days by months.
page-preview-own-layout = Your own layout
page-preview-own-layout-hint = The text of its TOML file.
page-preview-read-it-this-way = Read it this way
page-preview-back = Back to the dossier
page-preview-unreadable = The file cannot be read as it is. { $cause }
page-preview-say-how = Say how to read it
page-preview-leave-empty = Leave a field empty to have it found from the file.
page-preview-kicker = How the checks read this file
page-preview-mean-wind = Mean wind speed
page-preview-solar-radiation = Solar irradiance
page-preview-more-options = More options
page-preview-header = Line of the header
page-preview-header-hint = The file's first line is 1. Give 0 if it has none.
page-preview-century = Century
page-preview-century-hint = For years of two digits.
page-preview-no-layout = None, whatever the file shows
page-preview-code = Code in place of a value
page-preview-code-hint = Such as -999 or Tr.
page-preview-code-meaning = What it means
page-preview-code-missing = Missing
page-preview-code-trace = A trace
page-preview-code-zero = Zero
page-preview-code-accumulated = Its amount is in the next value
page-preview-other-columns-too =
    Also read the columns that are not chosen above, if their titles or the layout explain them
page-preview-all-values =
    For a table that has no column for each element, such as a sheet of days by months, say here what all its values are.

## Preview: a table's columns

page-preview-first-rows = The first rows
page-preview-header-is = The header is on line { $line } of the file.
page-preview-columns-left-out =
    Only the first { $shown } columns are shown here, and can be chosen below. The table has { $more } more.
page-preview-columns-advice =
    Each column starts as it is read now. A period is the time that each total, extreme or gust covers, such as PT10M,
    PT1H or P1D.
page-preview-a-choice-below = a choice for the column below
page-preview-holds = What it holds
page-preview-holds-date = Date, or date and time
page-preview-holds-day = Day of the month
page-preview-holds-hour = Hour, or time of day
page-preview-holds-minute = Minute
page-preview-holds-second = Second
page-preview-whole-units = Whole units
page-preview-tenths = Tenths
page-preview-hundredths = Hundredths

## Preview: the organisation's layouts

page-preview-saved-layout = Layout: { $name }, which the submitting organisation saved. Choices made for this file overrule it.
page-preview-choose-a-layout =
    It is not certain which of your organisation's layouts this file has, so none is used until you choose.
page-preview-layouts-fit =
    { $count ->
        [one] One of your organisation's layouts fits this file. Reading the file by it replaces any choices made here.
       *[other] { $count } of your organisation's layouts fit this file. Reading the file by one replaces any choices made here.
    }
page-preview-read-it-by = Read it by { $name }
page-preview-read-it-without = Read it without the saved layout
page-preview-save = Save this for next time
page-preview-save-effect =
    If the values above are right, add this way of reading to { $link }. A later series with the same header is then
    read by it, with the same units and time zone. If they are wrong, first change the reading below, and send that.
page-preview-your-layouts = your organisation's layouts
page-preview-layout-name = Name of the layout
page-preview-layout-name-hint = It is published with each file that it reads.
page-preview-replaces = In place of
page-preview-replaces-hint = If several layouts fit a file, somebody has to choose.
page-preview-save-button = Save the layout
