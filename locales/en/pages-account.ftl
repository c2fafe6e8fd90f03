### Signing in, and a person's own account.

## Sign in

page-sign-in-with = Sign in with { $provider }
page-sign-in-button = Sign in
page-sign-in-forgotten = Forgot your password?
page-sign-in-by-invitation = Accounts are by invitation.
page-sign-in-title = Sign in

## Invitation

page-invitation-password = Choose a password
page-invitation-password-hint = At least 12 characters.
page-invitation-with = Accept with { $provider }
page-invitation-accept = Accept
page-invitation-title = Accept your invitation

## Welcome

page-welcome-once = This link signs you in, once.
page-welcome-sign-in = Sign in
page-welcome-title = Welcome

## Password

page-password-email = E-mail address
page-password-send-me-link = Send me a link
page-password-new = New password
page-password-new-hint = At least 12 characters.
page-password-effect = This ends your sessions and your API tokens.
page-password-set = Set the password
page-password-title = Reset your password

## Account

page-account-copy-token = Copy the token now; it is not shown again.
page-account-revoke = Revoke
page-account-purpose = What it is for
page-account-days = Days until it expires
page-account-days-hint = 365 unless you say.
page-account-create-a-token = Create a token
page-account-create-the-token = Create the token
page-account-name = Name
page-account-expires = Expires
page-account-action = Action
page-account-organisation = Organisation
page-account-roles = Roles
page-account-email = E-mail address
page-account-security = Password, second factor and sessions
page-account-api-tokens = API tokens
page-account-token-use = A token lets a script do whatever you can. Send it as { $header }.
page-account-kicker = Your account

## Security

page-security-scan = Scan this with an authenticator app, or type in the key.
page-security-qr-code = The key as a QR code
page-security-your-password = Your password
page-security-replace-it = Replace it
page-security-set-one-up = Set one up
page-security-keep-codes =
    Keep these recovery codes apart from your device. Each signs you in once, and they are not shown again.
page-security-on =
    { $count ->
        [one] It is on. You have { $count } recovery code left; replacing it gives new ones.
       *[other] It is on. You have { $count } recovery codes left; replacing it gives new ones.
    }
page-security-needed = Your role needs a second factor. Set one up to go on.
page-security-off = With one, your password alone does not open your account.
page-security-code = The code that the app shows
page-security-confirm = Confirm
page-security-show-the-key = Show the key
page-security-remove-it = Remove it
page-security-remove = Remove
page-security-new-password = New password
page-security-new-password-hint = At least 12 characters. Your other sessions end.
page-security-change-your-password = Change your password
page-security-change-it = Change it
page-security-this-one = This one
page-security-end = End
page-security-begun = Begun
page-security-with = With
page-security-action = Action
page-security-sessions = Sessions
page-security-end-others = End all the others
page-security-second-factor = Second factor
page-security-password = Password
page-security-no-password = You have no password: your account comes from a token of the archive's operator.
page-security-provider = You sign in through { $provider }, which keeps your password and your second factor.
page-security-title = Signing in
page-security-kicker = Your account

## Inbox

page-inbox-new = New
page-inbox-notice = Notice
page-inbox-when = When
page-inbox-mark-read = Mark all as read
page-inbox-empty = You have no notices.
page-inbox-notices = Notices
page-inbox-title = Inbox
