## Faults of the server

server-failed = the server failed; its log has the cause under request { $request }
server-unavailable = a part of the server is not available; try again shortly
service-on-hold =
    the service "{ $service }" has been restored to an earlier state, and takes no changes until the other services answer
    and agree with it; the operator can see more with `extrema mend --dry-run`
disk-full = the server's disk is full, so this was not stored; nothing acknowledged earlier is lost
result-too-large = the result is larger than the limit of { $mebibytes } MiB, and is not stored
calculation-stopped = the calculation stopped on a fault in the program
stored-data-damaged = stored data cannot be decoded: { $diagnostic }
stored-file-damaged =
    the file { $sha256 } is damaged in the store, and no longer has that hash; the archive's operator can put it back
    from a backup
stored-file-missing = the file { $sha256 } is missing from the store; the archive's operator can put it back from a backup
# One service tells another so while its history is in doubt.
no-agreed-end = there is no such end that all the readers have agreed with

## Who may make a call

token-required = this needs a bearer token
token-invalid = the token is not valid, or has expired
second-factor-not-set-up = your role needs a second factor; set one up first
# $roles is one or more of the messages below, joined by "or".
role-required = this needs the role of { $roles }
needed-role-submitter = submitter
needed-role-laboratory = laboratory
needed-role-member = member
needed-role-rapporteur = rapporteur
needed-role-admin = admin
needed-role-service = service

## Requests that are sent again

idempotency-key-used = this idempotency key has been used
idempotency-key-reused = this Idempotency-Key was used for another request

## Uploads

upload-empty = the upload is empty
upload-cut-off = the upload was cut off
uploaded-file-empty = the file is empty
uploaded-file-too-large = the file is larger than the limit of { $mebibytes } MiB; gzip or split it
