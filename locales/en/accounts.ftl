### What the accounts service says.

## Refusals. A key is the `code` of its problem, and never changes

not-a-human-role = service is not a role for a person
own-admin-role = an admin cannot give up that role; another admin can take it away
last-admin = this is the last admin, who has to keep that role
account-elsewhere = this address has an account at { $organisation }; invite it there, or move the person first
password-too-short = must have at least { $least } characters
too-many-tokens = you have the limit of { $limit } tokens; revoke one
wrong-credentials = the address or the password is wrong, or the code is wrong or missing
access-revoked = this account's access has been revoked
invitation-spent = this invitation has been used, replaced or revoked, or has expired; ask for a new one
link-spent = this link has been used or has expired
wrong-current-password = is not your password
no-password = your account has no password
no-mail-server = this archive sends no e-mail; ask an admin to invite you again
no-second-factor-pending = no second factor awaits its confirmation
wrong-code = is not the code for that key; check the device's clock
second-factor-not-removable = your role needs a second factor; replace it instead
provider-answer-refused = the provider's answer is not good for this sign-in; begin again
identity-not-linked = no account here is tied to you at that provider; accept your invitation with it first
identity-already-linked = you are already tied to another account here at that provider
ambiguous-organisation = may be "{ $first }" or "{ $second }"; spell it exactly
organisation-exists = there is already "{ $name }"; if this is another, add its country to its name
not-a-country-code = is not an ISO 3166-1 code of two letters, such as KW
too-many-attempts =
    { $seconds ->
        [one] too many failed attempts; try again in { $seconds } second
       *[other] too many failed attempts; try again in { $seconds } seconds
    }
no-such-person = there is no such person
no-such-organisation = there is no such organisation
no-such-account = there is no such account
no-such-session = there is no such session
no-such-token = there is no such token
no-such-provider = there is no such provider
no-such-invitation = there is no such invitation; it has been accepted, replaced or revoked
bad-cursor = is not the `next` of an earlier page
not-an-email-address = is not an e-mail address
unknown-organisation = is not one of the archive's organisations
roles-changed-meanwhile = another admin has changed the roles meanwhile, to: { $roles }

## The $roles of a person, with commas between them

role-list-submitter = submitter
role-list-laboratory = laboratory
role-list-member = member
role-list-rapporteur = rapporteur
role-list-admin = admin
role-list-none = none

## What a session was opened with

session-by-password = password
session-by-link = sign-in link

## The warnings that come with an invitation or a token, which are joined by semicolons

warning-address-has-account =
    this address has an account, that of { $name }; accepting keeps its roles, and ends its password, second factor,
    sessions and tokens
warning-invitation-replaced = an earlier invitation to this address no longer works
warning-new-organisation = "{ $organisation }" is a new organisation, and sees no other's cases
warning-mail-uncertain = the e-mail may not have gone yet ({ $cause })
warning-secret-shown-once = this was sent before, and its secret cannot be shown again
warning-mail-failed = the e-mail was not sent, so pass the link on yourself ({ $cause })
warning-mail-waiting = the e-mail has not gone yet, and the server will keep trying ({ $cause })

## Why an e-mail has not gone. A $cause is in the mail server's own words, or in those of a library

unsent-expired = it expired before the mail server took it
unsent-no-server = this server sends no e-mail
unsent-keys-rotated = the server's keys were rotated before the mail server took it
unsent-no-connection = no connection to the mail server: { $cause }
unsent-no-starttls = the mail server offers no STARTTLS, and its password is not sent in clear
unsent-login-refused = the mail server refuses the login with { $code }
unsent-no-login = no login at the mail server: { $cause }
unsent-not-taken = the mail server did not take it: { $cause }
unsent-no-answer = the mail server did not answer in time
unsent-unwritable = the message cannot be written: { $cause }

## E-mail

# $title is the archive's.
mail-subject = { $title }: { $subject }
mail-invitation-subject = Your invitation
mail-invitation = You are invited to work on weather records for { $organisation }.{ NEWLINE() }{ NEWLINE() }Accept by { $time }:{ NEWLINE() }{ $link }{ NEWLINE() }
mail-reset-subject = Reset your password
mail-reset = Choose a new password within { $minutes } minutes:{ NEWLINE() }{ $link }{ NEWLINE() }{ NEWLINE() }If you did not ask for this, do nothing.{ NEWLINE() }
# A mail has one of these for each new notice, and the first notice as its subject.
mail-notice = { $notice }{ NEWLINE() }{ $link }{ NEWLINE() }{ NEWLINE() }

## Notices about an account

notice-invitation-unsent = The invitation to { $name } could not be sent, so invite them again ({ $cause })
notice-roles-changed = Your roles are now: { $roles }
notice-second-factor-added = A second factor has been set up for your account
notice-second-factor-removed = Your second factor has been removed
notice-password-changed = Your password has been changed
notice-password-reset = Your password has been reset, and your sessions and API tokens have ended
# $left is the number of the others.
notice-recovery-code-used = One of your recovery codes has been used, which leaves { $left }

## Notices about a case

# $news is one of the messages that follow.
notice-about-case = { $station }: { $news }
notice-case-filed = A case has been filed
notice-case-declined = The case has been declined
notice-case-closed-again = The case is closed again, without a new verdict
notice-case-committee-formed = A committee has been formed
notice-case-dropped = You are no longer on the committee
notice-case-request-withdrawn = The committee has taken back a request
notice-case-finding-withdrawn = A finding has been taken back
notice-case-conflict-withdrawn = A member has taken back a declaration of interest
notice-case-everybody-voted = Every member has voted, and the ballot can be closed
notice-case-calibration-questioned = A certificate or a comparison behind the calibration no longer stands
notice-case-correction-withdrawn = The correction from the certificate no longer counts
notice-case-budget-gone = The uncertainty budget no longer has a result
notice-case-evidence-requested = The committee asks for evidence
notice-case-calibration-requested = The committee asks for a calibration
notice-case-request-answered = A request has been answered
notice-case-commented = There is a new comment
notice-case-conflict-declared = A member has declared a conflict of interest
notice-case-ballot-opened = A ballot is open for your vote
notice-case-ballot-voided = The ballot is void, and its votes no longer count
notice-case-ballot-closed = The ballot has closed
notice-case-decided = There is a verdict
notice-case-announced = The public is told that the claim is being evaluated
notice-case-announcement-withdrawn = The public is no longer told that the claim is being evaluated
notice-case-authors-changed = The authors of the report have changed
notice-case-rejection-published = The rapporteur is publishing the rejection, with its dossier
notice-case-reopened = The case has been reopened
notice-case-withdrawn = The case has been withdrawn
notice-case-dossier-changed = The dossier has changed since the verdict

## Notices about a possible record from the live feed. $observation is one of the first two

notice-observation = { $place }: { $value }
notice-synthetic-observation = { $place }: { $value } (synthetic)
notice-candidate-taken-back =
    { $observation } has been taken back by the rapporteur, with its draft if you had not filed that
notice-candidate-announced = { $observation } may be a record for { $regions }
notice-candidate-handed-over = { $observation } may be a record. Please secure the sensor; a draft of the case is ready
notice-candidate-discarded = { $observation } is open again: { $organisation } has discarded its draft
notice-candidate-withdrawn = { $observation } is no longer a candidate

## Notices about a comparison of laboratories. $title is the comparison's

notice-comparison-registered = { $title }: { $organisation } has registered a comparison with a result in your name
notice-comparison-withdrawn = { $title }: The comparison has been withdrawn
notice-result-attributed = { $title }: A result in the comparison has been attributed anew
