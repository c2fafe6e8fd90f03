### A laboratory's pages.

## Certificates

page-certificates-points = Or type its points
page-certificates-many-points = If it has more than there are rows, send them as a table.
page-certificates-reference = Reference { $number }
page-certificates-indication = Indication { $number }
page-certificates-uncertainty = Expanded uncertainty { $number }
page-certificates-coverage-factor = Coverage factor { $number }
page-certificates-standard = Reference standard { $number }
page-certificates-standard-certificate = Its certificate
page-certificates-standard-issuer = Issued by, if not by you
page-certificates-air = Air
page-certificates-liquid-bath = Liquid bath
page-certificates-data = The certificate's data
page-certificates-data-hint =
    A table with the columns reference, indication (or resistance_ohm) and expanded_uncertainty; a TOML certificate; or
    a Digital Calibration Certificate.
page-certificates-document = The signed PDF
page-certificates-unit = Unit
page-certificates-unit-hint = Of typed points, or of a file that states none.
page-certificates-additions = The rest adds to what the file states.
page-certificates-number = Number
page-certificates-make-and-model = Make and model
page-certificates-serial-number = Serial number
page-certificates-calibrated-on = Calibrated on
page-certificates-issued-on = Issued on
page-certificates-valid-until = Valid until
page-certificates-medium = Medium
page-certificates-air-speed = Air speed (m/s)
page-certificates-current = Current (mA)
page-certificates-readout = The logger's formula
page-certificates-readout-hint = In R, for a table of resistances.
page-certificates-realisation = Primary realisation
page-certificates-realisation-hint = Such as ITS-90 fixed points.
page-certificates-replaces = Replaces
page-certificates-restricted = Restricted: if a record is published, only these files' hashes are
page-certificates-register = Register a certificate
page-certificates-register-button = Register
page-certificates-in-force = In force
page-certificates-withdrawn = Withdrawn
page-certificates-certificate = Certificate
page-certificates-laboratory = Laboratory
page-certificates-calibrated = Calibrated
page-certificates-state = State
page-certificates-empty = No certificate is registered.
page-certificates-title = Certificates

## Certificate

page-certificate-hidden-case = A case in which you no longer have a part
page-certificate-reason = Reason for withdrawing
page-certificate-reason-hint =
    Every budget, case and record that rests on it is flagged. Only you and the rapporteur read why.
page-certificate-withdraw = Withdraw the certificate
page-certificate-withdraw-button = Withdraw
page-certificate-what-it-states = What it states
page-certificate-replacement = The certificate that replaces it
page-certificate-its-cases = Its cases
page-certificate-unused = No case has used it.
page-certificate-kicker = Certificate

## Comparisons

page-comparisons-its-title = Title
page-comparisons-own-name = Your laboratory in the file
page-comparisons-participants = The participants' results
page-comparisons-participants-hint =
    Columns lab, model, serial, nominal_C, resistance_ohm, U_resistance_ohm, reference_C and U_reference_C.
page-comparisons-pilot = The pilot's bath measurements
page-comparisons-register = Register a comparison
page-comparisons-register-button = Evaluate and register
page-comparisons-result = Result
page-comparisons-owner = Belongs to
page-comparisons-owner-hint = Leave it empty if it is no laboratory of this archive.
page-comparisons-attribute = Say whose a result is
page-comparisons-attribute-button = Attribute the result
page-comparisons-disown-effect = The result of { $lab } will no longer stand beside your certificates.
page-comparisons-disown = This result is not ours
page-comparisons-disown-button = Disown the result
page-comparisons-reason = Reason for withdrawing
page-comparisons-reason-hint = The participants read it. A record whose dossier shows the comparison is flagged.
page-comparisons-withdraw = Withdraw the comparison
page-comparisons-withdraw-button = Withdraw
page-comparisons-of-nobody = The result of { $lab } is that of no laboratory here.
page-comparisons-of-laboratory = The result of { $lab } is that of { $organisation }.
page-comparisons-caption = Laboratories in { $title }
page-comparisons-introduction =
    A comparison appears beside the certificates of each laboratory that took part, so that a committee sees whether its
    stated uncertainty held up.
page-comparisons-registered-by = Registered by { $organisation }.
page-comparisons-withdrawn = It is withdrawn: { $reason }
page-comparisons-title = Interlaboratory comparisons

## Budget editor

page-editor-propose = Propose this budget
page-editor-from-both = The reading comes from the case, and its correction from the certificate.
page-editor-from-case = The reading comes from the case.
page-editor-instructions =
    Give each other contribution an uncertainty, or a reason to leave it out. All figures are in { $unit }, whatever the
    reading was taken in.
page-editor-is-a-file = The budget is written as a file, which rows cannot show.
page-editor-rows-replace = Proposing rows replaces it.
page-editor-radiation =
    The checks put the radiation error at { FIXED($low, 2) } to { FIXED($high, 2) } °C. Their page says from what.
page-editor-take-radiation = Start the rows again with it as an input
page-editor-radiation-in-a-file =
    As an input, that is a value of { FIXED($value, 2) } and a rectangular distribution with a width of { FIXED($width, 2) }.
page-editor-start-anew = Start anew with rows
page-editor-spread-expanded = U at k = 2
page-editor-spread-standard = Standard, u
page-editor-spread-width = Full width, rectangular
page-editor-contribution = Contribution
page-editor-correction = Correction ({ $unit })
page-editor-uncertainty = Uncertainty ({ $unit })
page-editor-stated-as = Stated as
page-editor-omitted = Or why it is left out
page-editor-contributions = Contributions
page-editor-start-from = Start instead from: { $template }
page-editor-try-rows = Show the result
page-editor-source = Budget file
page-editor-source-hint = In TOML: for a model, correlations, readings or a side-by-side comparison.
page-editor-as-a-file = As a file
page-editor-edit-file = Edit the budget as a file
page-editor-try-file = Show the file's result
page-editor-back = Back to the dossier
page-editor-trial = The result, not yet proposed
page-editor-title = Budget editor
