"""A whole case in the browser, with JavaScript off: from invitation to publication, and on to revocation."""

import os
import pathlib
import re

from conftest import Inspector, Mailbox
from playwright.sync_api import Browser, Page, expect
from steps import (
    PASSWORD,
    accept,
    act,
    begin_claim,
    explain,
    field,
    fill,
    follow,
    press,
    reopen,
    verify_dossier,
    vote,
    window,
)

from bench.server import Server


def test_a_case_from_invitation_to_revocation(
    browser: Browser, server: Server, mailbox: Mailbox, inspector: Inspector, tmp_path: pathlib.Path
) -> None:
    look = inspector.look
    link = server.command(
        "invite", "--name=Admin", "--email=admin@example.org", "--organisation=Archive", f"--public-url={server.url}"
    )
    look(window(browser, link), "invitation")
    admin = accept(browser, link)
    people = {}
    cast = [("Submitter", "Weather service"), ("Laboratory", "Calibration laboratory"), ("Rapporteur", "Archive")]
    follow(reopen(admin, f"{server.url}/people"), "Organisations")
    for _, organisation in cast[:2]:
        act(admin, "Add an organisation", {"Name": organisation}, "Add")
    act(admin, "Set an organisation's country", {"Organisation": "Archive", "Its country": "Kuwait"}, "Set the country")
    look(admin, "organisations")
    act(admin, "Set an organisation's country", {"Organisation": "Archive"}, "Set the country")
    look(reopen(admin, f"{server.url}/authorities"), "authorities")
    for name, organisation in [*cast, *((f"Member {number}", "Archive") for number in (1, 2, 3))]:
        address = name.lower().replace(" ", "") + "@example.org"
        details = {"Name": name, "E-mail address": address, "Organisation": organisation, name.split()[0]: True}
        act(reopen(admin, f"{server.url}/people"), "Invite a person", details, "Invite")
        people[name] = accept(browser, re.search(r"http\S+", mailbox.read(address, "invited"))[0])
    look(admin, "people")
    submitter, laboratory, rapporteur, *members = people.values()
    cookie = next(cookie for cookie in submitter.context.cookies() if cookie["name"] == "extrema_session")
    assert cookie["httpOnly"] and cookie["sameSite"] == "Lax"
    act(submitter, "Create a token", {"What it is for": "A script"}, "Create the token")
    look(submitter, "account")
    press(submitter, "Sign out")
    submitter.goto(f"{server.url}/cases/new")
    fill(submitter, {"E-mail address": "submitter@example.org", "Password": "not the password"})
    press(submitter, "Sign in", accepted=False)
    look(submitter, "sign-in")
    fill(submitter, {"Password": PASSWORD})
    press(submitter, "Sign in")

    follow(rapporteur, "Imports")
    look(rapporteur, "imports")
    fill(rapporteur, {"A table of records": pathlib.Path("examples/records.csv")})
    press(rapporteur, "Show what it would do")
    press(rapporteur, "Import")

    # A draft, a refusal that keeps what was typed, and the case.
    look(submitter, "claim-element")
    begin_claim(submitter, "Temperature")
    fill(
        submitter,
        {
            "Extreme": "Highest",
            "Value": "53,4",
            "Unit": "°C",
            "Station name": "Synthetic Flat",
        },
    )
    press(submitter, "Save as a draft")
    follow(submitter, "Cases")
    follow(submitter, "Synthetic Flat")
    fill(
        submitter,
        {
            "When": "2021-01-30",
            "Country": "Australia",
            "Latitude": "-95",
            "Longitude": "130",
            "Neighbour 2": "Synthetic North",
        },
    )
    fill(submitter, {"This case is made up, for teaching or testing": True})
    press(submitter, "File the case", accepted=False)
    expect(field(submitter, "Latitude")).to_have_attribute("aria-invalid", "true")
    expect(field(submitter, "Latitude")).to_be_focused()
    expect(field(submitter, "Value")).to_have_value("53,4")
    look(submitter, "claim-refused")
    fill(submitter, {"Latitude": "-27"})
    press(submitter, "File the case", accepted=False)
    expect(submitter.locator("[name='neighbours.1.value']")).to_have_attribute("aria-invalid", "true")
    fill(submitter, {"Neighbour 2": ""})
    press(submitter, "File the case")
    case = submitter.url.split("?")[0]
    assert "Photographs of the site" in reopen(submitter, case, "still lacks").locator("#evidence").inner_text()
    follow(submitter, "Amend the claim")
    fill(submitter, {"Elevation (m)": "420", "Reason for the amendment": "The elevation was missing."})
    look(submitter, "amendment")
    press(submitter, "Amend the claim")

    # Evidence, with a table that has to be explained.
    odd, picture = tmp_path / "logger.csv", tmp_path / "site.png"
    odd.write_text("Tag;Wert\n01/02/2021;35,1\n02/02/2021;36,0\n")
    drawing = window(browser, "about:blank")
    drawing.set_content(
        "<body style='margin:0;background:linear-gradient(#9cf 60%,#db8 60%);height:240px'>Synthetic</body>"
    )
    drawing.screenshot(path=picture, clip={"x": 0, "y": 0, "width": 360, "height": 240})
    examples = pathlib.Path("examples")
    for kind, path in [
        ("Series", examples / "synthetic/series.csv"),
        ("Stations", examples / "synthetic/stations.csv"),
        ("Series", odd),
        ("Photograph", picture),
    ]:
        act(submitter, "Attach a file", {"Kind": kind, "File": path}, "Attach")
    follow(submitter, "See how logger.csv is read")
    expect(submitter.locator("main")).to_contain_text("cannot be read as it is")
    explain(submitter, "Wert", {"What it holds": "Daily maximum temperature"})
    fill(submitter, {"Order of dates": "Day first"})
    press(submitter, "Read it this way")
    expect(submitter.get_by_role("region", name="The first values")).to_contain_text("2021-02-01")
    look(submitter, "preview")

    # The committee and its requests.
    mailbox.read("rapporteur@", "Synthetic Flat: A case has been filed")
    follow(rapporteur, "Cases")
    look(rapporteur, "queue")
    follow(rapporteur, "Synthetic Flat")
    act(
        rapporteur,
        "Form a committee",
        {f"Member {number}, Archive": True for number in (1, 2, 3)},
        "Form the committee",
    )
    ask = "Ask for evidence or a calibration"
    act(reopen(members[0], case), ask, {"What is needed": "Who read the thermometer?"}, "Send the request")
    act(
        members[0],
        ask,
        {"What is needed": "Please calibrate it in air.", "Laboratory": "Calibration laboratory"},
        "Send the request",
    )
    act(members[0], "Start a thread", {"Your comment": "The neighbours were <b>much</b> cooler."}, "Post the comment")
    act(reopen(members[1], case), "Reply", {"Your reply": "Let us wait for the calibration."}, "Post the reply")
    finding = {"Topic": "Documentation", "Assessment": "Supports", "Finding": "The dossier is complete."}
    act(members[1], "Record a finding", finding, "Record")
    act(
        reopen(members[2], case), "Declare a conflict", {"Your interest in the case": "I once worked there."}, "Declare"
    )
    follow(reopen(submitter, f"{server.url}/inbox", "asks for evidence"), "The committee asks for evidence")
    assert "much" not in submitter.locator("main").inner_text()
    fill(submitter, {"Your answer": "The duty observer."})
    press(submitter, "Answer")
    look(submitter, "dossier-for-the-submitter")
    look(reopen(submitter, f"{server.url}/inbox"), "inbox")

    # The laboratory.
    follow(laboratory, "Comparisons")
    files = {
        "The participants' results": examples / "comparison/participants.csv",
        "The pilot's bath measurements": examples / "comparison/pilot-bath.csv",
    }
    act(
        laboratory,
        "Register a comparison",
        {"Title": "EURAMET 1459, loop 3", "Your laboratory in the file": "PTB", **files},
        "Evaluate and register",
    )
    look(laboratory, "comparisons")
    follow(laboratory, "Certificates")
    laboratory.locator("summary", has_text="Register a certificate").click()
    look(laboratory, "certificates")
    fill(
        laboratory,
        {
            "The certificate's data": examples / "calibrations/mitribah.csv",
            "Number": "Synthetic 1",
            "Medium": "Air",
            "Reference standard 1": "Pt25",
        },
    )
    press(laboratory, "Register")
    look(laboratory, "certificate")
    act(reopen(laboratory, case), "Apply a certificate", {"Certificate": "Synthetic 1"}, "Derive the correction")
    follow(laboratory, "Open the budget editor")
    for row, uncertainty in enumerate(["0.06", "0.02", "0.015"]):
        laboratory.locator(f"[name='rows.{row}.uncertainty']").fill(uncertainty)
    press(laboratory, "Show the result")
    expect(laboratory.locator("main")).to_contain_text('"Drift" (`drift`) is left out, and no reason is given')
    look(laboratory, "budget-editor")
    laboratory.locator("[name='rows.3.omitted']").fill("The sensor is new.")
    press(laboratory, "Propose this budget")
    fill(reopen(laboratory, case, "The budget gives"), {"Your answer": "Done."})
    press(laboratory, "Answer")

    # The ballot, a change of mind, and the verdict.
    vote(rapporteur, members, case, "Accept at the adjusted value: 53.3 ± 0.1 °C")
    fill(members[2], {"Against": True, "Written dissent": "The neighbours do not support it."})
    press(members[2], "Change my vote")
    look(members[2], "dossier")
    press(reopen(rapporteur, case), "Close the ballot")
    expect(rapporteur.locator("#ballot")).to_contain_text("2 for, 1 against")
    fill(rapporteur, {"Region V (South-West Pacific)": True})
    look(rapporteur, "dossier-for-the-rapporteur")
    press(rapporteur, "Issue the verdict")
    look(reopen(rapporteur, f"{case}/report"), "case-report")

    category = f"{server.url}/categories/temperature/highest/ra-5"
    public = reopen(window(browser, server.url), category, "53.3 ± 0.1 °C (127.9 ± 0.2 °F) at Synthetic Flat")
    follow(public, "Synthetic Flat")
    record = public.url
    assert public.locator(".photographs img").evaluate("image => image.naturalWidth") == 360
    assert "The dossier holds" in verify_dossier(public)

    # Revocation.
    act(reopen(rapporteur, case), "Reopen the case", {"Reason for reopening": "Two digits were swapped."}, "Reopen")
    vote(rapporteur, members, case, "Reject")
    press(reopen(rapporteur, case), "Close the ballot")
    press(rapporteur, "Issue the verdict")
    look(reopen(public, record, "This record was revoked"), "record-revoked")
    assert "Oodnadatta" in reopen(public, category).locator(".result").inner_text()


def test_death_valley_from_noaas_export_to_a_dossier(
    browser: Browser, server: Server, inspector: Inspector, tmp_path: pathlib.Path
) -> None:
    """The observation and its file are real. The committee is not."""

    def person(name: str, role: str) -> Page:
        details = [f"--name={name}", f"--email={role}{name[-1]}@example.org", "--organisation=Test", f"--role={role}"]
        return accept(browser, server.command("invite", *details, f"--public-url={server.url}"))

    submitter, rapporteur = person("Submitter", "submitter"), person("Rapporteur", "rapporteur")
    members = [person(f"Member {number}", "member") for number in (1, 2, 3)]
    submitter.goto(f"{server.url}/cases/new")
    begin_claim(submitter, "Temperature")
    claim = {"Extreme": "Highest", "Value": "130", "Unit": "°F", "When": "2021-07-09"}
    place = {"Station name": "Death Valley", "Latitude": "36.46", "Longitude": "-116.87"}
    fill(submitter, claim | place)
    field(submitter, "Country").select_option("US")
    press(submitter, "File the case")
    case = submitter.url.split("?")[0]
    export = pathlib.Path(os.environ["EXTREMA_SHARED_DATA"]) / "providers/noaa-cdo.csv"
    act(submitter, "Attach a file", {"Kind": "Series", "File": export}, "Attach")

    follow(submitter, "See how noaa-cdo.csv is read")
    expect(submitter.locator("main")).to_contain_text("Layout: noaa-cdo, for NOAA Climate Data Online")
    units = submitter.get_by_role("region", name="Units")
    expect(units.get_by_role("row", name="TMAX")).to_contain_text("°FThe layout")
    expect(units.get_by_role("row", name="PRCP")).to_contain_text("inThe layout")
    inspector.look(submitter, "death-valley-preview")

    reopen(submitter, case, "USC00042319 is taken to be that of Death Valley")
    plot = submitter.locator("figure", has_text="The days around the claim")
    expect(plot).to_contain_text("54.4 °C")
    inspector.look(submitter, "death-valley-case")

    chosen = {f"Member {number}, Test": True for number in (1, 2, 3)}
    act(reopen(rapporteur, case), "Form a committee", chosen, "Form the committee")
    vote(rapporteur, members, case, "Accept as observed: 54.4 °C")
    press(reopen(rapporteur, case), "Close the ballot")
    fill(rapporteur, {"Northern Hemisphere": True})
    press(rapporteur, "Issue the verdict")
    public = reopen(window(browser, server.url), case.replace("cases", "records"), "Download the dossier")
    expect(public.locator(".value")).to_contain_text("54.4")
    assert "The dossier holds" in verify_dossier(public)
