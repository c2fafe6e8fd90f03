"""The rapporteur's care of the archive, in both deployments. The people, the votes and the new element are made up."""

import pathlib
from collections.abc import Iterator

import pytest
from conftest import Inspector
from playwright.sync_api import Browser, Page, expect
from steps import act, begin_claim, field, fill, follow, press, reopen, signed_in, verify_dossier, vote, window

from bench import distributed
from bench.server import Server, serving


@pytest.fixture(params=[serving, distributed.serving], ids=["embedded", "distributed"])
def archive(request: pytest.FixtureRequest) -> Iterator[Server]:
    with request.param() as running:
        yield running


def decide(rapporteur: Page, member: Page, case: str, motion: str, regions: list[str]) -> None:
    act(reopen(rapporteur, case), "Form a committee", {"Member, Test": True}, "Form the committee")
    vote(rapporteur, [member], case, motion)
    press(reopen(rapporteur, case), "Close the ballot")
    fill(rapporteur, dict.fromkeys(regions, True))
    press(rapporteur, "Issue the verdict")


def test_an_inherited_record_is_corrected_reviewed_and_revoked(
    browser: Browser, archive: Server, inspector: Inspector, tmp_path: pathlib.Path
) -> None:
    rapporteur, member = signed_in(browser, archive, "rapporteur"), signed_in(browser, archive, "member")
    still_standing = tmp_path / "records.csv"
    still_standing.write_text(pathlib.Path("examples/records.csv").read_text().replace("ra-1,,2012", "ra-1,,"))
    fill(reopen(rapporteur, f"{archive.url}/imports"), {"A table of records": still_standing})
    press(rapporteur, "Show what it would do")
    press(rapporteur, "Import")
    follow(rapporteur, "See the records")
    follow(rapporteur, "El Azizia")
    record = rapporteur.url
    slip = {"Latitude": "32.53", "Reason for the correction": "A closer position."}
    act(rapporteur, "Correct a clerical slip", slip, "Correct the record")
    expect(rapporteur.locator("main")).to_contain_text("Latitude: from “32.5” to “32.53”")
    inspector.look(rapporteur, "record-corrected")

    reason = {"Reason for the review": "No neighbour came close.", "Show on the record that it is under review": True}
    act(rapporteur, "Open a review", reason, "Open the review")
    case = rapporteur.url.split("?")[0]
    public = reopen(window(browser, archive.url), record, "This record is under review")
    sources = pathlib.Path("examples/el-azizia/sources.txt")
    act(rapporteur, "Attach a file", {"Kind": "Other", "File": sources}, "Attach")
    inspector.look(reopen(rapporteur, case, "Checks advise"), "review")
    decide(rapporteur, member, case, "Reject", [])

    reopen(public, record, "This record was revoked")
    expect(public.locator("main")).to_contain_text("No neighbour came close.")
    assert "(revoked)" in verify_dossier(public)
    follow(public, "World")
    expect(public.locator(".result")).to_contain_text("Death Valley")
    inspector.look(public, "category-after-a-revocation")


def test_a_new_element_goes_from_its_definition_to_a_published_record(
    browser: Browser, archive: Server, inspector: Inspector
) -> None:
    rapporteur, member, submitter = (
        signed_in(browser, archive, role) for role in ("rapporteur", "member", "submitter")
    )
    follow(rapporteur, "Elements")
    rapporteur.locator("summary", has_text="Add an element").press("Enter")
    inspector.look(rapporteur, "elements")
    names = {"Name": "glaze", "Title": "Glaze ice", "Unit": "mm", "Qualifier 1": "on wires", "Duration 1": "two days"}
    fill(rapporteur, {**names, "Highest": True, "Its records are those of events, and not of stations": True})
    press(rapporteur, "Add the element")

    begin_claim(reopen(submitter, f"{archive.url}/cases/new"), "Glaze ice")
    for needless in ("Extreme", "Unit", "Station name", "Shield or screen", "Dew point (°C)"):
        expect(field(submitter, needless)).to_have_count(0)
    claim = {"Value (mm)": "110", "Duration": "48 h", "Qualifier": "on wires", "When": "1998-01-07"}
    event = {"Name of the event": "Synthetic storm", "Latitude 1": "45.3", "Longitude 1": "-73.2", "Country": "Canada"}
    fill(submitter, {**claim, **event, "Observed by": "Survey", "This case is made up, for teaching or testing": True})
    inspector.look(submitter, "claim-event")
    press(submitter, "File the case")
    decide(rapporteur, member, submitter.url.split("?")[0], "Accept as observed: 110 mm", ["Canada, January"])

    public = reopen(window(browser, archive.url), f"{archive.url}/regions/CA", "Synthetic storm")
    expect(public.locator("h3").first).to_have_text("Highest glaze ice in 48 hours (on wires)")
    follow(public, "Synthetic storm")
    assert "110 mm at Synthetic storm" in verify_dossier(public)
