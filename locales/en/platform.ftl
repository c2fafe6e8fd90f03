## Faults of the server

server-failed = the server failed; its log has the cause under request { $request }
server-unavailable = a part of the server is not available; try again shortly
service-on-hold =
    the service "{ $service }" has been restored to an earlier state, and takes no changes until the other services answer
    and agree with it; the operator can see more with `extrema mend --dry-run`
disk-full = the server's disk is full, so this was not stored; nothing acknowledged earlier is lost
