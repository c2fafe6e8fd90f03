### What the service `calibration` says. A $number is a laboratory's own number for a certificate.

## Refusals about a certificate

no-such-certificate = there is no such certificate
no-such-authority = there is no such authority
no-such-file = there is no such file
certificate-file-and-points = give a file or type the points, but not both
certificate-needs-file-or-points = is required, unless the points are typed
required-with-typed-points = is required with typed points
certificate-date-invalid = must be a date such as 2017-06-22
# "air" and "liquid" are values of the API.
unknown-medium = must be air or liquid
# $field is a name in the API, and $cause is one of the messages field-….
certificate-field-invalid = { $field }: { $cause }
signed-value-changed = the signed certificate states { $stated }, which cannot be changed
certificate-too-large = a certificate has at most { $points } points and 20,000 characters of notes
certificate-is-withdrawn = certificate { $number } has been withdrawn
certificate-number-taken = certificate { $number } is already registered; register this one as its replacement
# $new and $old are measurands, such as "wind speed".
replacement-of-other-quantity = this certificate is for { $new }, and the one that it is to replace is for { $old }

## Refusals about a case's correction

laboratory-not-asked = the committee has not asked your laboratory for a calibration
case-withdrawn-or-declined = the case has been withdrawn or declined
case-keeps-calibration = the case is closed, and keeps its calibration
case-has-no-calibration = the case has no calibration
not-your-certificate = the certificate is another laboratory's
# $quantity is a measurand. $element is the element's name in the API, with spaces.
certificate-of-other-quantity = the certificate is for { $quantity }, and the case is about { $element }
correction-needs-intensity = a tipping bucket's correction needs the claim's duration or intensity
correction-needs-day = a correction needs the day of the observation; amend the claim to give it

## Refusals about an interlaboratory comparison. A "lab" is a name in the participants' file.

no-such-comparison = there is no such comparison
comparison-is-withdrawn = the comparison has been withdrawn
comparison-registered-already = { $organisation } has registered these files already, as "{ $title }"
lab-not-in-file = is not among the file's laboratories: { $labs }
lab-is-another-laboratory = is the name of another laboratory in this archive, { $other }
not-your-result = is not your result; the file has that as { $own }
not-your-comparison = only the laboratory that registered it, or the rapporteur, can withdraw it
lab-has-no-result = has no result in this comparison
attribution-needs-rapporteur = only the rapporteur can say whose a result is
holder-not-a-laboratory = is not a laboratory of this archive

## Beside a certificate

# $fields are names in the API.
lab-note-not-signed = The signature does not cover what the laboratory added: { $fields }.
lab-replaced-by = Replaced by certificate { $number }.
lab-has-withdrawn-it = Its laboratory has withdrawn it.
lab-has-replaced-it = Its laboratory has replaced it.

## Why a signature that is intact is not trusted. These end a sentence.

lab-signature-no-root = no root is trusted
lab-signature-in-future = its time of signing is in the future
lab-signature-wrong-usage = the signer's certificate is not for signatures
# $cause is a diagnostic in English.
lab-signature-no-path = the signer's certificate does not lead to a trusted root as of { $at } ({ $cause })

## How a chain of traceability goes on from a link, or why it ends there

lab-link-standards = Calibrated against the standards below.
# Such as "ITS-90 fixed points".
lab-link-realisation = Calibrated against { $realisation }.
lab-link-no-certificate = The chain ends here: no certificate is named for this standard.
lab-link-not-registered = The chain ends here: this certificate is not registered.
lab-link-circular = The chain runs in a circle.
lab-link-withdrawn = The chain ends here: this certificate is withdrawn.
lab-link-no-standard = The chain ends here: the certificate names no reference standard.

## Warnings about a correction

lab-warning-other-serial = The certificate is for serial number "{ $certified }", and the case names "{ $claimed }".
lab-warning-no-station-pressure =
    The claim states no station pressure, so the barometer is corrected at the sea-level one.
lab-warning-mean-intensity =
    The bucket is corrected at the mean intensity of { FIXED($intensity, 1) } mm/h. Rain that falls in bursts loses
    more.

## The basis of a further correction

# $used and $other are the numbers of two certificates.
lab-basis-drift = { SIGNED($rate, 3) } { $unit } a year between certificates { $used } and { $other }.
lab-basis-drift-extrapolated =
    { SIGNED($rate, 3) } { $unit } a year between certificates { $used } and { $other }, extrapolated.
# The speed of the air and the measuring current: the $from and the $to below.
lab-conditions = { $speed } m/s at { $current } mA
lab-basis-self-heating = From { $from } to { $to }, by table 5 of García Izquierdo et al. 2019.
lab-basis-self-heating-assumed =
    From { $from } to { $to }, by table 5 of García Izquierdo et al. 2019; the current is assumed.
lab-basis-self-heating-nearest =
    From { $from } to { $to }, by table 5 of García Izquierdo et al. 2019, at its nearest speeds.
lab-basis-self-heating-nearest-assumed =
    From { $from } to { $to }, by table 5 of García Izquierdo et al. 2019, at its nearest speeds; the current is
    assumed.

## Why a calibration is questioned

lab-doubt-certificate-withdrawn =
    The calibration rests on certificate { $number }, which its laboratory has withdrawn.
lab-doubt-certificate-replaced = The calibration rests on certificate { $number }, which its laboratory has replaced.
lab-doubt-standard-withdrawn = The calibration rests on certificate { $number }, which is withdrawn.
lab-doubt-comparison-withdrawn = The comparison "{ $title }", which vouched for the laboratory, is withdrawn.
lab-doubt-result-disowned = The result of { $lab } in the comparison "{ $title }" is not the laboratory's.

## Why a case no longer has its correction. These end a sentence.

lab-correction-taken-back = it was taken back
lab-correction-of-other-element = the claim is now of another element
