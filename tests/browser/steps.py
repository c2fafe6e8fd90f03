"""What a person does on a page, with JavaScript off."""

import json
import pathlib
import re
import subprocess

from playwright.sync_api import Browser, Locator, Page

from bench.server import EXTREMA, Server, wait_for

PASSWORD = "a long enough password"


def window(browser: Browser, url: str) -> Page:
    page = browser.new_context(java_script_enabled=False).new_page()
    page.set_default_timeout(20_000)
    page.goto(url)
    return page


def field(within: Page | Locator, label: str) -> Locator:
    return within.get_by_label(re.compile(rf"^{re.escape(label)}( \*)?$")).locator("visible=true").first


def fill(page: Page | Locator, values: dict[str, str | bool | pathlib.Path]) -> None:
    for label, value in values.items():
        control = field(page, label)
        if value is True:
            control.check()
        elif isinstance(value, pathlib.Path):
            control.set_input_files(value)
        elif control.locator("option").count():
            control.select_option(label=value)
        else:
            control.fill(value)


def column(page: Page, title: str) -> Locator:
    """Its controls in a file's preview."""
    return page.get_by_role("group", name=re.compile(rf"^{re.escape(title)}( |$)".replace("/", r"\/")))


def explain(page: Page, title: str, values: dict[str, str | bool | pathlib.Path]) -> None:
    fill(column(page, title), values)


def press(page: Page, button: str, accepted: bool = True) -> None:
    """By keyboard."""
    with page.expect_navigation():
        page.get_by_role("button", name=button, exact=True).first.press("Enter")
    assert (page.get_by_role("alert").count() == 0) == accepted, page.get_by_role("alert").all_inner_texts()


def act(page: Page, opener: str, values: dict[str, str | bool | pathlib.Path], button: str) -> None:
    page.locator("summary", has_text=opener).first.press("Enter")
    fill(page, values)
    press(page, button)


def follow(page: Page, link: str) -> None:
    page.get_by_role("link", name=link).first.click()


def reopen(page: Page, url: str, until: str = "") -> Page:
    wait_for(until, lambda: page.goto(url) and until in page.locator("main").inner_text(), pause=0.2, patience=60)
    return page


def accept(browser: Browser, link: str) -> Page:
    page = window(browser, link)
    fill(page, {"Choose a password": PASSWORD})
    press(page, "Accept")
    return page


def signed_in(browser: Browser, server: Server, role: str) -> Page:
    token = server.command("token", f"--role={role}", "--organisation=Test", f"--name={role.title()}")
    link = server.json("sign-in-links", token, json.dumps({}).encode())["link"]
    page = window(browser, f"{server.url}/welcome{link.split('/welcome')[1]}")
    press(page, "Sign in")
    return page


def vote(rapporteur: Page, members: list[Page], case: str, motion: str) -> None:
    act(reopen(rapporteur, case), "Open a ballot", {motion: True}, "Open the ballot")
    for member in members:
        fill(reopen(member, case), {"For": True})
        press(member, "Vote")


def begin_claim(submitter: Page, element: str) -> None:
    fill(submitter, {"Element": element})
    press(submitter, "Continue")


def verify_dossier(page: Page) -> str:
    with page.expect_download() as download:
        follow(page, "Download the dossier")
    return subprocess.run([EXTREMA, "verify", download.value.path()], check=True, capture_output=True, text=True).stdout
