"""The demo as a visitor sees it, and what the rapporteur chooses to publish. The people and votes are made up."""

import json
import os
import pathlib
import subprocess
from collections.abc import Iterator

import pytest
from conftest import Inspector
from playwright.sync_api import Browser, Page, expect
from steps import act, fill, follow, press, reopen, signed_in, verify_dossier, vote, window

from bench.server import EXTREMA, Server, serving


@pytest.fixture(scope="module")
def demo() -> Iterator[Server]:
    with serving("--licence=CC-BY-4.0", demo=True) as running:
        yield running


def test_every_public_page(browser: Browser, demo: Server, inspector: Inspector) -> None:
    page = window(browser, demo.url)
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_focused()
    inspector.look(page, "home")
    fill(page, {"Find a place or a country": "KUWAIT"})
    press(page, "Search")
    follow(page, "Mitribah")
    expect(page.locator(".value")).to_have_text("53.9 ± 0.1 °C (129.0 ± 0.2 °F)")
    inspector.look(page, "record")
    case = page.url.replace("records", "cases")
    follow(page, "Text for the press")
    inspector.look(page, "press")
    for name, path in [
        ("search", "records?element=temperature&unit=°F,mph,in&region=world"),
        ("category", "categories/temperature/highest/world"),
        ("regions", "regions"),
        ("country", "regions/GB"),
        ("region", "regions/ra-2"),
        ("month", "categories/temperature/highest/GB@07"),
        ("verdicts", "verdicts"),
        ("public-elements", "elements"),
        ("verify", "verify"),
        ("api", "docs"),
        ("not-found", "nowhere"),
    ]:
        inspector.look(reopen(page, f"{demo.url}/{path}"), name)
    for name, place in [("inherited", "Athens"), ("fallen", "El Azizia"), ("event", "Texas to Missouri")]:
        follow(reopen(page, f"{demo.url}/records?include_revoked=true&q={place}"), place)
        inspector.look(page, f"record-{name}")
    expect(page.locator(".value")).to_have_text("829 ± 8 km")

    page.goto(demo.json("sign-in-links", demo.token("rapporteur"), json.dumps({}).encode())["link"])
    inspector.look(page, "welcome")
    press(page, "Sign in")
    inspector.look(reopen(page, case), "dossier-mitribah")


def test_one_report_ranks_mitribah_and_turbat(browser: Browser, demo: Server, inspector: Inspector) -> None:
    page = window(browser, demo.url)
    reports = []
    for place in ("Turbat", "Mitribah"):
        follow(reopen(page, f"{demo.url}/records?q={place}"), place)
        follow(page, "Read the report")
        reports.append(page.locator("main").inner_text())
    assert reports[0] == reports[1]
    compared = page.get_by_role("region", name="The cases compared")
    expect(compared.get_by_role("row", name="by value")).to_contain_text("fourthfifth")
    expect(compared.get_by_role("row", name="with ties")).to_contain_text("joint thirdjoint third")
    expect(page.locator(".authors")).to_contain_text("Member 2")
    inspector.look(page, "report")
    assert page.pdf(path=inspector.folder / "report.pdf", format="A4").startswith(b"%PDF")


def test_seymour_islands_rejection_is_public(browser: Browser, demo: Server, inspector: Inspector) -> None:
    page = window(browser, f"{demo.url}/verdicts")
    follow(page, "Seymour Island")
    expect(page.locator("main")).to_contain_text("This claim was rejected")
    inspector.look(page, "record-rejected")
    assert "(a claim that was rejected)" in verify_dossier(page)
    reopen(page, f"{demo.url}/records?q=Seymour&include_revoked=true", "No record matches")


def test_a_finger_beside_a_marker_opens_its_record(browser: Browser, demo: Server) -> None:
    with browser.new_context(viewport={"width": 360, "height": 800}, has_touch=True, is_mobile=True) as phone:
        page = phone.new_page()
        page.goto(demo.url)
        marker = page.locator("figure.world a[aria-label*=Vostok] circle")
        marker.scroll_into_view_if_needed()
        box = marker.bounding_box()
        assert box
        page.touchscreen.tap(box["x"] + box["width"] / 2 + 14, box["y"] + box["height"] / 2)
        expect(page.locator("h1")).to_contain_text("Vostok")


def test_the_commands_of_the_verify_page_work_as_pasted(browser: Browser, demo: Server, tmp_path: pathlib.Path) -> None:
    page = window(browser, f"{demo.url}/verify")
    commands = page.locator("pre", has_text="extrema verify").all_inner_texts()
    path = f"{pathlib.Path(EXTREMA).resolve().parent}:{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, "EXTREMA_STATE": str(tmp_path)}
    script = ["sh", "-ec", "\n".join(commands)]
    said = subprocess.run(script, cwd=tmp_path, env=environment, check=True, capture_output=True, text=True).stdout
    assert "The log" in said and "The dossier holds" in said and "signed by the key that you gave" in said


def test_an_evaluation_is_announced_rejected_under_embargo_published_and_written_up(
    browser: Browser, server: Server, inspector: Inspector
) -> None:
    rapporteur, member = signed_in(browser, server, "rapporteur"), signed_in(browser, server, "member")
    filed = [EXTREMA, "submit", "examples/synthetic", "--url", server.url, "--token", server.token("submitter")]
    identifier = subprocess.run(filed, check=True, capture_output=True, text=True).stdout.strip()
    case, record = f"{server.url}/cases/{identifier}", f"{server.url}/records/{identifier}"
    act(reopen(rapporteur, case, "Checks advise"), "Announce the evaluation", {}, "Announce it")
    public = reopen(window(browser, server.url), f"{server.url}/verdicts", "has not been verified")
    inspector.look(public, "verdicts-pending")
    act(rapporteur, "Form a committee", {"Member, Test": True}, "Form the committee")
    act(
        reopen(member, case),
        "Be named as an author",
        {"Your affiliation": "A made-up institute"},
        "I agree to be named",
    )

    def reject(page: Page, values: dict[str, str | bool | pathlib.Path]) -> None:
        vote(page, [member], case, "Reject")
        press(reopen(page, case), "Close the ballot")
        fill(page, {"Reasons": "No neighbour came close.", **values})

    publish = "If this rejects the claim, publish the rejection with its reasons and its dossier"
    reject(rapporteur, {publish: True, "Embargo until": "2130-01-01"})
    press(rapporteur, "Issue the verdict")
    follow(rapporteur, "Text for the press")
    expect(rapporteur.locator("main")).to_contain_text("has rejected a report of")
    inspector.look(rapporteur, "press-under-embargo")

    act(reopen(rapporteur, case), "Reopen the case", {"Reason for reopening": "Too late a date."}, "Reopen")
    reject(rapporteur, {"Embargo until": ""})
    rapporteur.get_by_label(publish).uncheck()
    press(rapporteur, "Issue the verdict")
    act(rapporteur, "Publish the rejection", {}, "Publish it")
    reopen(public, record, "No neighbour came close.")
    text = {"DOI of the report": "doi:10.5555/synthetic", "Reference 2": "A synthetic paper", "Discussion": "In brief."}
    act(reopen(rapporteur, record), "Add references", dict(text), "Publish the text")
    rapporteur.locator("summary", has_text="Add references").press("Enter")
    inspector.look(rapporteur, "record-written-up")
    report = reopen(public, f"{record}/report", "A synthetic paper").locator("main")
    expect(report).to_contain_text("Member, A made-up institute")
    expect(reopen(public, f"{server.url}/verdicts").locator("main")).not_to_contain_text("Being evaluated")
