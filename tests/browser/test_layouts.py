"""A table that nobody has described, from its upload to the checks, with JavaScript off. All the data are synthetic."""

import pathlib

from conftest import Inspector
from office import CLAIM, Office
from playwright.sync_api import Page, expect
from steps import act, column, explain, field, fill, follow, press, reopen

HOLDS = "What it holds"


def logger_table(year: int) -> str:
    """K1 is the maximum in tenths of °C, and K2 the rain in inches, with Sp for a trace."""
    days = [(17, 498, "0,5"), (18, 503, "Sp"), (19, 511, "0"), (20, 526, "0"), (21, 540, "0"), (22, 522, "0")]
    rows = "".join(f"{day};7;{year};{maximum};{rain};<b>ok</b>\n" for day, maximum, rain in days)
    return f"Synthetic data, made up for a test\nA;B;C;K1;K2;<i>Note</i>\n{rows}"


def upload(office: Office, path: pathlib.Path, content: str, observed_at: str = "2016-07-21") -> tuple[Page, str]:
    """To a new case. Gives the file's preview, and the case's address."""
    path.write_text(content)
    case = "cases/" + office.call("Submitter", "cases", CLAIM | {"observed_at": observed_at})["id"]
    page = office.page("Submitter", case)
    act(page, "Attach a file", {"Kind": "Series", "File": path}, "Attach")
    follow(page, f"See how {path.name} is read")
    page.wait_for_load_state()
    return page, f"{office.url}/{case}"


def shows(page: Page, *values: str) -> None:
    for value in values:
        expect(page.get_by_role("region", name="The first values")).to_contain_text(value)


def is_checked(page: Page, case: str, finding: str) -> None:
    reopen(page, case, "The days around the claim")
    expect(page.locator("figure", has_text="The days around the claim")).to_contain_text("54.0 °C")
    expect(page.locator("#checks")).to_contain_text(finding)


def test_an_unknown_table_goes_from_upload_to_checks_and_the_next_needs_no_choices(
    office: Office, inspector: Inspector, tmp_path: pathlib.Path
) -> None:
    page, case = upload(office, tmp_path / "synthetic-2016.csv", logger_table(2016))
    main = page.locator("main")
    expect(main).to_contain_text("cannot be read as it is")
    assert "extrema read" not in main.inner_text() and "--" not in main.inner_text()
    expect(page.get_by_role("region", name="The first rows").get_by_role("row").nth(1)).to_have_text(
        "17720164980,5<b>ok</b>"
    )
    expect(main.locator("b, i")).to_have_count(0)
    inspector.look(page, "unknown-table")

    # Two slips, each of which is shown at its own control, with all else kept.
    explain(page, "A", {HOLDS: "Day of the month"})
    explain(page, "B", {HOLDS: "Day of the month"})
    explain(page, "C", {HOLDS: "Year"})
    explain(page, "K1", {HOLDS: "Daily maximum temperature", "Unit": "°C", "Scale": "Tenths"})
    explain(page, "K2", {HOLDS: "Precipitation", "Unit": "kt"})
    press(page, "Read it this way", accepted=False)
    expect(field(column(page, "A"), HOLDS)).to_be_focused()
    explain(page, "B", {HOLDS: "Month"})
    press(page, "Read it this way", accepted=False)
    expect(field(column(page, "K2"), "Unit")).to_be_focused()
    inspector.look(page, "unknown-table-refused")
    explain(page, "K2", {"Unit": "in"})
    fill(page, {"Code in place of a value": "Sp", "What it means": "A trace"})
    press(page, "Read it this way")
    shows(page, "2016-07-17", "49.8 °C", "12.7 mm", "trace")
    expect(field(column(page, "A"), HOLDS)).to_have_value("day")
    inspector.look(page, "unknown-table-explained")

    fill(page, {"Name of the layout": 'Our <b>"logger"</b>'})
    press(page, "Save the layout")
    is_checked(page, case, "2016.csv was read")

    page, case = upload(office, tmp_path / "synthetic-2017.csv", logger_table(2017), "2017-07-21")
    preview = page.url
    expect(page.locator("main")).to_contain_text('Layout: Our <b>"logger"</b>, which the submitting organisation saved')
    shows(page, "2017-07-17", "49.8 °C", "12.7 mm", "trace")
    inspector.look(page, "table-by-a-saved-layout")
    is_checked(page, case, 'read by the layout Our <b>"logger"</b>')

    # The layout is overruled in part, set aside, taken up again, and removed.
    explain(reopen(page, preview), "K2", {"Unit": "mm"})
    press(page, "Read it this way")
    shows(page, "2017-07-17", "49.8 °C", "0.5 mm")
    press(page, "Read it without the saved layout")
    expect(page.locator("main")).to_contain_text("cannot be read as it is")
    press(page, 'Read it by Our <b>"logger"</b>')
    shows(page, "12.7 mm")
    page.get_by_role("link", name="Layouts", exact=True).click()
    page.locator("summary", has_text="The layout's text").click()
    inspector.look(page, "layouts")
    act(page, "Remove Our", {}, "Remove the layout")
    expect(page.locator("main")).to_contain_text("There is none yet")
    shows(reopen(page, preview), "12.7 mm")


def test_a_colleagues_reading_is_not_replaced_unseen_and_of_two_layouts_none_is_picked(
    office: Office, inspector: Inspector, tmp_path: pathlib.Path
) -> None:
    table = "# Synthetic data\ndate,K1\n2016-07-20,41\n2016-07-21,50\n"
    first, _ = upload(office, tmp_path / "synthetic.csv", table)
    second = reopen(office.page("Submitter 2", "cases"), first.url)
    for page, unit in [(first, "°C"), (second, "°F")]:
        explain(page, "K1", {HOLDS: "Daily maximum temperature", "Unit": unit})
    press(first, "Read it this way")
    fill(first, {"Name of the layout": "Celsius"})
    press(first, "Save the layout")
    press(second, "Read it this way", accepted=False)
    expect(second.get_by_role("alert")).to_contain_text("colleague has changed how the file is read")
    press(second, "Read it this way")
    fill(second, {"Name of the layout": "Fahrenheit"})
    press(second, "Save the layout")

    page, case = upload(office, tmp_path / "synthetic-next.csv", table.replace("41", "59"))
    preview = page.url
    expect(page.locator("main")).to_contain_text("none is used until you choose")
    inspector.look(page, "table-with-two-layouts")
    reopen(page, case, "2 of your organisation's layouts may fit synthetic-next.csv")
    press(reopen(page, preview), "Read it by Fahrenheit")
    shows(page, "15 °C")


def test_the_last_of_150_columns_can_be_chosen(office: Office, inspector: Inspector, tmp_path: pathlib.Path) -> None:
    header = ",".join(["date", *(f"Synthetic_channel_{number}" for number in range(2, 151))])
    rows = [",".join([f"2016-07-{day}", *["7"] * 148, "44.5"]) for day in (20, 21)]
    page, _ = upload(office, tmp_path / "synthetic-wide.csv", "\n".join([header, *rows, ""]))
    expect(page.get_by_role("region", name="The first rows").get_by_role("columnheader")).to_have_count(150)
    explain(page, "Synthetic_channel_150", {HOLDS: "Daily maximum temperature", "Unit": "°C"})
    press(page, "Read it this way")
    shows(page, "44.5 °C")
    inspector.look(page, "table-of-150-columns")


def test_columns_that_are_left_as_they_are_stay_with_the_reader(office: Office, tmp_path: pathlib.Path) -> None:
    table = "# Synthetic data\nyear,month,day,hour,Temperature (°C)\n2016,7,21,14,53.5\n2016,7,21,15,54\n"
    page, case = upload(office, tmp_path / "synthetic-hours.csv", table)
    fill(page, {"Time zone": "+03:00"})
    press(page, "Read it this way")
    shows(page, "2016-07-21T11:00:00Z")
    reading = office.call("Submitter", case.removeprefix(f"{office.url}/"))["evidence"][0]["reading"]
    assert reading["time"] == [] and "columns" not in reading

    explain(page, "Temperature (°C)", {HOLDS: "Not read"})
    press(page, "Read it this way", accepted=False)
    expect(page.get_by_role("alert")).to_contain_text("at least one column of values")


def test_a_slip_in_the_zone_costs_no_choice(office: Office, tmp_path: pathlib.Path) -> None:
    table = "# Synthetic data\nA,B,RR (0.1 mm)\n2016-07-21,14:00,7\n2016-07-21,15:00,9\n"
    page, _ = upload(office, tmp_path / "synthetic-rain.csv", table)
    explain(page, "A", {HOLDS: "Date, or date and time"})
    explain(page, "B", {HOLDS: "Hour, or time of day"})
    explain(page, "RR (0.1 mm)", {HOLDS: "Precipitation", "Unit": "mm", "Scale": "Whole units", "Period": "PT10M"})
    for zone, shown in [("Nowhere", "cannot be read as it is"), ("+03:00", "Read as"), ("+04:00", "Read as")]:
        fill(page, {"Time zone": zone})
        press(page, "Read it this way")
        expect(page.locator("main")).to_contain_text(shown)
    expect(page.get_by_role("row", name="2016-07-21T10:00:00Z Precipitation 7 mm PT10M")).to_have_count(1)
