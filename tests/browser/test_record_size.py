"""The radiation error, a member's analysis and a cyclone's track in the browser. All their data are synthetic."""

import datetime
import pathlib

from conftest import Inspector
from office import CLAIM, Office
from playwright.sync_api import expect
from steps import act, field, fill, follow, press, reopen


def test_a_shield_is_stated_its_error_is_warned_of_and_a_budget_takes_it(
    office: Office, inspector: Inspector, tmp_path: pathlib.Path
) -> None:
    rapporteur = office.page("Rapporteur", "imports")
    fill(rapporteur, {"A table of records": pathlib.Path("examples/records.csv")})
    press(rapporteur, "Show what it would do")
    press(rapporteur, "Import")
    case = office.convened(CLAIM | {"value": 57.0})

    submitter = office.page("Submitter", f"{case}/amendment")
    exposure = {"Kind of radiation shield": "Multi-plate shield", "Surface below it at the time": "Grass"}
    weather = {"Solar irradiance (W/m²)": "800", "Mean wind (m/s)": "1"}
    fill(submitter, {**exposure, **weather, "Reason for the amendment": "The exposure"})
    press(submitter, "Amend the claim")
    reopen(submitter, f"{office.url}/{case}", "0.3 to 2.0 °C may be more than the claim's margin")
    inspector.look(submitter, "case-with-a-radiation-error")

    follow(reopen(rapporteur, f"{office.url}/{case}"), "Open the budget editor")
    follow(rapporteur, "Start the rows again with it as an input")
    press(rapporteur, "Show the result")
    expect(rapporteur.locator("main")).to_contain_text("55.85")
    inspector.look(rapporteur, "budget-with-a-radiation-error")

    member = office.page("Member 1", case)
    (tmp_path / "calm.txt").write_text("A synthetic analysis.")
    act(member, "Attach an analysis of your own", {"File": tmp_path / "calm.txt"}, "Attach")
    expect(member.get_by_role("row", name="calm.txt By a member of the committee")).to_have_count(1)
    act(member, "calm.txt", {}, "Withdraw the file")
    expect(member.get_by_role("row", name="calm.txt By a member of the committee")).to_have_count(0)


def test_a_long_track_is_drawn_and_outlives_an_amendment(office: Office, inspector: Inspector) -> None:
    start = datetime.datetime(2023, 2, 4, tzinfo=datetime.UTC)
    times = [(start + datetime.timedelta(hours=6 * step)).isoformat() for step in range(153)]
    track = [{"latitude": -15, "longitude": 120 - step / 2, "time": at, "wind_kt": 65} for step, at in enumerate(times)]
    claim = {"element": "cyclone_duration", "extreme": "highest", "value": 40, "unit": "d", "observed_at": "2023-02-04"}
    case = office.convened(claim | {"synthetic": True, "event": {"name": "Cyclone Synthetic", "track": track}})

    submitter = office.page("Submitter", f"{case}/amendment")
    expect(submitter.locator("main")).to_contain_text("The track of 153 fixes stays as it is")
    field(submitter, "Value").fill("38")
    fill(submitter, {"Reason for the amendment": "The days at storm strength"})
    press(submitter, "Amend the claim")
    reopen(submitter, f"{office.url}/{case}", "the track gives 38.00 d, and the claim is 38.00 d")
    assert len(office.call("Submitter", case)["claim"]["event"]["track"]) == 153
    inspector.look(submitter, "case-with-a-long-track")
