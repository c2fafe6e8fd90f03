"""Each role's work with a mistake at every step, and its mending. Every person and datum is made up."""

import pathlib

from conftest import Inspector
from office import CLAIM, Office
from playwright.sync_api import Browser, Page, expect
from steps import PASSWORD, accept, act, begin_claim, field, fill, follow, press, reopen, vote, window

from bench.server import Server

PLACE = {"Station name": "Synthetic Wells", "Latitude": "29,817", "Longitude": "47.35"}


def written(folder: pathlib.Path, name: str, text: str) -> pathlib.Path:
    (folder / name).write_text(text)
    return folder / name


def unfold(page: Page, summary: str) -> None:
    page.locator("summary", has_text=summary).first.press("Enter")


def test_a_number_and_a_time_are_never_misread(office: Office, inspector: Inspector) -> None:
    page = office.page("Submitter", "cases/new")
    begin_claim(page, "Precipitation")
    fill(
        page,
        {"Extreme": "Highest", "Value": "1,825", "Unit": "mm", "Duration": "24 hours", "When": "2021-07-09"} | PLACE,
    )
    press(page, "File the case", accepted=False)
    expect(page.get_by_role("alert")).to_contain_text('Value: "1,825" could be 1825 or 1.825')
    expect(field(page, "When")).to_have_accessible_description("The end of the period: 2016-07-21 15:00, or the day.")
    fill(page, {"Value": "1 825", "When": "2021-07-09 16:54"})
    press(page, "File the case", accepted=False)
    expect(page.get_by_role("alert")).to_contain_text("Time zone: choose")
    inspector.look(page, "claim-without-a-zone")
    fill(page, {"Time zone": "Asia/Kuwait"})
    press(page, "File the case")
    expect(page.locator("h1")).to_contain_text("1825 mm")
    expect(page.locator("#claim")).to_contain_text("End of the period2021-07-09T16:54:00+03:00")


def test_a_form_that_is_filled_in_twice_files_one_case(office: Office) -> None:
    cases = set()
    for _ in range(2):
        page = office.page("Submitter", "cases/new")
        begin_claim(page, "Temperature")
        fill(page, {"Extreme": "Highest", "Value": "54", "Unit": "°C", "When": "2016-07-21"} | PLACE)
        press(page, "File the case")
        cases.add(page.url)
    assert len(cases) == 1


def test_an_amendment_does_not_undo_a_colleagues(office: Office, inspector: Inspector) -> None:
    case = office.convened()
    early, colleague = (office.page(name, f"{case}/amendment") for name in ("Submitter 1", "Submitter 2"))
    fill(colleague, {"Value": "53.9", "Reason for the amendment": "A slip in the value."})
    press(colleague, "Amend the claim")
    fill(early, {"Elevation (m)": "120", "Reason for the amendment": "The elevation was missing."})
    press(early, "Amend the claim", accepted=False)
    expect(early.get_by_role("row", name="Value 54.0 53.9")).to_be_visible()
    inspector.look(early, "amendment-overtaken")
    fill(early, {"Value": "53.9"})
    press(early, "Amend the claim")
    unfold(early, "Earlier claims (2)")
    expect(early.get_by_role("row", name="Station elevation m 120.0")).to_be_visible()


def test_a_file_is_restricted_replaced_and_withdrawn(
    office: Office, inspector: Inspector, tmp_path: pathlib.Path
) -> None:
    page = office.page("Submitter", office.convened())
    act(page, "Attach a file", {"Kind": "Series", "File": written(tmp_path, "wrong.txt", "Synthetic 1")}, "Attach")
    mended = {"Its kind": "Logbook", "It is restricted, and only its hash is published": True}
    act(page, "Change or withdraw wrong.txt", mended, "Save the description")
    right = {"The right file": written(tmp_path, "right.txt", "Synthetic 2")}
    unfold(page, "Change or withdraw wrong.txt")
    act(page, "Replace it by another", right, "Replace the file")
    expect(page.get_by_role("row", name="right.txt Restricted Logbook")).to_be_visible()
    unfold(page, "Change or withdraw right.txt")
    inspector.look(page, "evidence-changes")
    press(page, "Withdraw the file")
    expect(page.locator("#evidence")).to_contain_text("No files are attached")
    with page.expect_download() as download:
        follow(page, "right.txt")
    assert pathlib.Path(download.value.path()).read_text() == "Synthetic 2"


def test_an_answer_takes_its_file_along_and_messages_name_no_flag(office: Office, tmp_path: pathlib.Path) -> None:
    case = office.convened()
    office.call("Rapporteur", f"{case}/requests", {"question": "May we see the logger's data?"})
    page = office.page("Submitter", case)
    fill(page, {"Your answer": "Here they are."})
    odd = written(tmp_path, "logger.csv", "Tag;Wert\n01/02/2021;35,1\n02/02/2021;36,0\n")
    act(page, "Send a file with it", {"Kind of file": "Series", "File to send": odd}, "Answer")
    expect(page.locator("#requests")).to_contain_text("Answer. Here they are.")
    assert "--" not in reopen(page, f"{office.url}/{case}", "Not read: logger.csv").locator("#checks").inner_text()
    follow(page, "See how logger.csv is read")
    assert "--" not in page.locator("main").inner_text()
    expect(page.locator(".note.warning")).to_contain_text("“")


def test_what_was_typed_outlasts_the_sign_in_and_an_address_keeps_its_query(
    browser: Browser, server: Server, inspector: Inspector
) -> None:
    person = ["--name=Submitter", "--email=s@example.org", "--organisation=Test", "--role=submitter"]
    page = accept(browser, server.command("invite", *person, f"--public-url={server.url}"))
    begin_claim(reopen(page, f"{server.url}/cases/new"), "Temperature")
    claim = {"Extreme": "Highest", "Value": "54", "Unit": "°C", "When": "2016-07-21", "Description": "A long story."}
    fill(page, claim | PLACE)
    press(reopen(page.context.new_page(), server.url), "Sign out")
    press(page, "Save as a draft")
    expect(page.locator("main")).to_contain_text("A long story.")
    inspector.look(page, "sign-in-again")
    fill(page, {"E-mail address": "s@example.org", "Password": "not the password"})
    press(page, "Sign in", accepted=False)
    fill(page, {"Password": PASSWORD})
    press(page, "Sign in", accepted=False)
    expect(field(page, "Description")).to_have_value("A long story.")
    press(page, "Save as a draft")

    elsewhere = window(browser, page.url)
    fill(elsewhere, {"E-mail address": "s@example.org", "Password": PASSWORD})
    press(elsewhere, "Sign in")
    expect(field(elsewhere, "Description")).to_have_value("A long story.")


def test_a_laboratory_types_its_points_and_finds_their_file_and_their_case(
    office: Office, inspector: Inspector, tmp_path: pathlib.Path
) -> None:
    case = office.convened()
    office.ask_the_laboratory(case)
    page = office.page("Laboratory", "certificates")
    bare = written(tmp_path, "bare.csv", "reference,indication,U,k\n122,122.36,0.18,2\n")
    act(page, "Register a certificate", {"The certificate's data": bare}, "Register")
    expect(page.locator("main")).to_contain_text("No unit is stated, so °C is taken.")

    follow(page, "Certificates")
    unfold(page, "Register a certificate")
    point = {"Reference 1": "122", "Indication 1": "122,36", "Expanded uncertainty 1": "0.18", "Coverage factor 1": "2"}
    unfold(page, "Or type its points")
    fill(page, point | {"Number": "Typed", "Replaces": "bare"})
    press(page, "Register", accepted=False)
    expect(page.get_by_role("alert")).to_contain_text("Unit: is required with typed points")
    inspector.look(page, "certificate-typed")
    fill(page, {"Unit": "°F"})
    press(page, "Register")
    certificate = page.url
    act(reopen(page, f"{office.url}/{case}"), "Apply a certificate", {"Certificate": "Typed"}, "Derive the correction")
    expect(page.locator("#calibration .result")).to_contain_text("−0.200 °C")
    with reopen(page, certificate).expect_download():
        follow(page, "typed-points.csv")
    follow(page, "54.0 °C at Synthetic Wells")
    act(page, "Take the certificate off this case", {}, "Take it off")
    expect(page.locator("#calibration")).to_contain_text("No certificate has been applied")


def test_a_budget_that_is_a_file_reopens_as_one(office: Office, inspector: Inspector) -> None:
    case = office.convened()
    office.ask_the_laboratory(case)
    source = "input = [{ name = 'Logger', standard = 0.05 }]"
    office.call("Laboratory", f"{case}/budgets", {"source": source})
    page = office.page("Laboratory", f"{case}/budget")
    expect(field(page, "Budget file")).to_have_value(source)
    expect(page.get_by_label("Contribution")).to_have_count(0)
    inspector.look(page, "budget-as-a-file")
    office.call("Rapporteur", f"{case}/budgets", {"source": source.replace("0.05", "0.07")})
    press(page, "Propose this budget", accepted=False)
    follow(page, "Start anew with rows")
    expect(field(page, "Uncertainty (°C)")).to_be_visible()


def test_a_comparison_is_taken_back(office: Office) -> None:
    page = office.page("Laboratory", "comparisons")
    files = {
        "The participants' results": pathlib.Path("examples/comparison/participants.csv"),
        "The pilot's bath measurements": pathlib.Path("examples/comparison/pilot-bath.csv"),
    }
    details = {"Title": "Loop 3", "Your laboratory in the file": "PTB", **files}
    act(page, "Register a comparison", details, "Evaluate and register")
    rapporteur = office.page("Rapporteur", "comparisons")
    act(rapporteur, "Say whose a result is", {"Result": "PTB"}, "Attribute the result")
    expect(rapporteur.locator("main")).to_contain_text("The result of PTB is that of no laboratory here.")
    act(page, "Withdraw the comparison", {"Reason for withdrawing": "It is not ours."}, "Withdraw")
    expect(page.locator("main")).to_contain_text("It is withdrawn: It is not ours.")


def test_a_member_takes_back_a_request_a_finding_and_a_declaration(office: Office) -> None:
    page = office.page("Member 1", office.convened())
    act(page, "Ask for evidence", {"What is needed": "The wrong thing."}, "Send the request")
    act(page, "Take the request back", {}, "Take back the request")
    finding = {"Topic": "Documentation", "Assessment": "Supports", "Finding": "Of another case."}
    act(page, "Record a finding", finding, "Record")
    act(page, "Take a finding back", {"Member 1: Of another case.": True}, "Take back the finding")
    expect(page.locator("#findings")).to_contain_text("no findings")
    aside = {"Your interest in the case": "None, really.", "I stand aside, and will not vote": True}
    act(page, "Declare a conflict", aside, "Declare")
    expect(page.locator("#findings")).not_to_contain_text("Record a finding")
    act(page, "Take my declaration back", {}, "Take back the declaration")
    expect(page.locator("#findings")).to_contain_text("Record a finding")


def test_a_vote_on_a_voided_ballot_keeps_its_dissent_in_view(office: Office, inspector: Inspector) -> None:
    case = office.convened()
    office.call("Rapporteur", f"{case}/ballots", {"motion": "reject"})
    page = office.page("Member 1", f"{case}#ballot")
    fill(page, {"Against": True, "Written dissent": "A long dissent."})
    office.call("Submitter", f"{case}/evidence?name=late.txt", "Synthetic")
    press(page, "Vote", accepted=False)
    expect(page.get_by_role("alert")).to_be_in_viewport()
    expect(page.get_by_text("A long dissent.")).to_be_in_viewport()
    inspector.look(page, "vote-too-late")


def test_a_refusal_far_down_a_page_is_in_view(office: Office) -> None:
    page = office.page("Rapporteur", f"{office.convened()}#ballot")
    unfold(page, "Open a ballot")
    fill(page, {"Reject": True, "Quorum": "two thirds"})
    press(page, "Open the ballot", accepted=False)
    expect(field(page, "Quorum")).to_be_in_viewport()
    expect(page.get_by_role("alert")).to_be_in_viewport()


def test_unread_notices_are_counted(office: Office) -> None:
    office.convened()
    page = reopen(office.page("Member 1", "inbox"), f"{office.url}/inbox", "A committee has been formed")
    expect(page.get_by_role("link", name="Inbox 1 unread")).to_be_visible()
    press(page, "Mark all as read")
    expect(page.get_by_role("link", name="Inbox", exact=True)).to_be_visible()


def test_a_closed_ballot_that_evidence_overtakes_is_not_called_carried(office: Office) -> None:
    case = office.convened()
    page, *members = (office.page(name, case) for name in ("Rapporteur", "Member 1", "Member 2"))
    vote(page, members, f"{office.url}/{case}", "Reject")
    press(reopen(page, f"{office.url}/{case}"), "Close the ballot")
    office.call("Submitter", f"{case}/evidence?name=late.txt", "Synthetic")
    reopen(page, f"{office.url}/{case}", "Attached late.txt")
    expect(page.locator("#ballot")).not_to_contain_text("carried")
    expect(page.locator("#ballot")).to_contain_text("its result no longer counts")


def test_a_rapporteur_mends_a_ballot_a_verdict_and_a_review(office: Office, inspector: Inspector) -> None:
    case = f"{office.url}/{office.convened()}"
    office.call("Submitter", "cases", CLAIM | {"observed_at": "2016-07-22"})
    office.convened()
    page, *members = (office.page(name, "cases") for name in ("Rapporteur", "Member 1", "Member 2"))
    unfold(reopen(page, case), "Form the committee anew")
    expect(page.locator("input[type=checkbox][name=case_ids]")).to_have_count(1)

    def decide(motion: str) -> None:
        vote(page, members, case, motion)
        press(reopen(page, case), "Close the ballot")

    act(reopen(page, case), "Open a ballot", {"Reject": True}, "Open the ballot")
    act(page, "Cancel the ballot", {"Reason for cancelling": "The wrong motion."}, "Cancel it")
    decide("Accept as observed: 54.0 °C")
    fill(page, {"Kuwait": True, "Embargo until": "2020-06-18"})
    press(page, "Issue the verdict", accepted=False)
    inspector.look(page, "verdict-refused")
    fill(page, {"Embargo until": "2130-06-18 09:00", "Time zone": "UTC+03:00"})
    press(page, "Issue the verdict")
    act(page, "Reopen the case", {"Reason for reopening": "The wrong year."}, "Reopen")
    decide("Accept as observed: 54.0 °C")
    expect(field(page, "Embargo until")).to_have_value("2130-06-18T06:00:00.000Z")
    expect(field(page, "Kuwait")).to_be_checked()
    fill(page, {"Embargo until": ""})
    press(page, "Issue the verdict")

    record = case.replace("cases", "records")
    review = {"Reason for the review": "Of another record.", "Show on the record that it is under review": True}
    act(reopen(page, record, "on record for"), "Open a review", review, "Open the review")
    reopen(page, record, "under review")
    reopen(page, case, "Take back the review")
    act(page, "Take back the review", {"Why it is taken back": "A slip."}, "Close the case again")
    expect(page.locator(".status")).to_contain_text("Accepted")


def test_an_import_shows_what_differs_and_a_region_is_renamed(
    office: Office, inspector: Inspector, tmp_path: pathlib.Path
) -> None:
    page = office.page("Rapporteur", "imports")
    act(page, "Add a region", {"Code": "kw-jah", "Name": "Al Jara", "Country": "Kuwait"}, "Add the region")
    act(page, "Al Jara", {"Its name": "Al Jahra Governorate"}, "Change the region")
    titles = "element,extreme,value,unit,observed_on,station,country,latitude,longitude,recognised_for\n"
    for value in ("51.3", "51.8"):
        row = f"temperature,highest,{value},°C,2010-06-15,Synthetic Oasis,KW,29.3,47.6,kw-jah\n"
        fill(page, {"A table of records": written(tmp_path, "list.csv", titles + row)})
        press(page, "Show what it would do")
        inspector.look(page, "import-preview")
        press(page, "Import")
    page.reload()
    expect(page.get_by_role("status")).to_have_text("Added 0 records, and skipped 1 that was there.")
    expect(page.get_by_text("Value: “51.3 °C” in the archive, “51.8 °C” with this row.")).to_be_visible()
    expect(reopen(page, office.url).locator("main")).to_contain_text("Al Jahra Governorate")


def test_an_admin_reloads_and_revokes_an_invitation(office: Office, inspector: Inspector) -> None:
    page = office.page("Admin", "people")
    person = {"Name": "New", "E-mail address": "wrong@example.org", "Organisation": "Test", "Member": True}
    act(page, "Invite a person", person, "Invite")
    link = page.locator("#invitation").inner_text()
    page.reload()
    expect(page.locator("#invitation")).to_have_text(link)
    inspector.look(page, "invitations")
    press(page, "Revoke")
    invited = window(office.browser, link)
    fill(invited, {"Choose a password": PASSWORD})
    press(invited, "Accept", accepted=False)

    act(reopen(page, f"{office.url}/account"), "Create a token", {"What it is for": "A script"}, "Create the token")
    page.reload()
    expect(page.get_by_role("row", name="A script")).to_have_count(1)
