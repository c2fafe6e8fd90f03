### An admin's pages.

## Authorities

page-authorities-root = Root
page-authorities-intermediate = Intermediate
page-authorities-remove = Remove
page-authorities-file = An X.509 certificate
page-authorities-file-hint = In PEM or DER. Install the root, and any authority between it and the laboratories.
page-authorities-authority = Authority
page-authorities-kind = Kind
page-authorities-action = Action
page-authorities-introduction =
    The signature of a Digital Calibration Certificate is trusted if it leads to one of these roots. It is judged once,
    when the certificate is registered.
page-authorities-empty = None is installed, so no signature is trusted.
page-authorities-caption = Authorities
page-authorities-install = Install
page-authorities-title = Certificate authorities

## Grants

page-grants-access-revoked = Access revoked
page-grants-by-operator = The operator, or not recorded
page-grants-when = When
page-grants-who = Who
page-grants-roles = Roles from then on
page-grants-granted-by = Granted by
page-grants-caption = Grants
page-grants-title = Who was granted what

## Organisations

page-organisations-name = Name
page-organisations-name-hint = It cannot be changed, and no other may have it.
page-organisations-country = Country
page-organisations-country-hint = None for an international one.
page-organisations-add = Add an organisation
page-organisations-add-button = Add
page-organisations-organisation = Organisation
page-organisations-its-country = Its country
page-organisations-place = Set an organisation's country
page-organisations-place-button = Set the country
page-organisations-introduction = Submitters see the cases of their own organisation, and laboratories its certificates.
page-organisations-title = Organisations

## People

page-people-move-to = Move to
page-people-move-to-hint = Cases stay where they were filed.
page-people-move = Move
page-people-access-revoked = Access revoked
page-people-roles = Roles
page-people-roles-hint = With none, access ends within a minute.
page-people-set-the-roles = Set the roles
page-people-mail-waiting = The e-mail has not gone yet, and is tried again.
page-people-mail-sent = The mail server has taken the e-mail.
page-people-mail-failed = The e-mail could not be sent.
page-people-revoke = Revoke
page-people-name = Name
page-people-invited-as = As
page-people-until = Until
page-people-action = Action
page-people-open-invitations = Open invitations
page-people-pass-on = Pass this link on, unless e-mail is set up to do so. It works once, until { $time }.
page-people-email = E-mail address
page-people-organisation = Organisation
page-people-organisation-hint = Add it first, if it is new.
page-people-invite-a-person = Invite a person
page-people-invite = Invite
page-people-second-factor-roles = Roles that need one
page-people-second-factor-roles-hint = Until they have one, those who sign in with a password can do nothing else.
page-people-require-second-factor = Require a second factor
page-people-require-it = Require it
page-people-title = People
