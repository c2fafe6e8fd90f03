"""Real Chromium against a real server, with a mail server beside it. Every person and datum is made up."""

import email
import email.policy
import os
import pathlib
import shutil
from collections.abc import Iterator
from email.message import EmailMessage

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP, Envelope, Session
from axe_playwright_python.sync_playwright import Axe
from office import Office
from playwright.sync_api import Browser, Page, sync_playwright

from bench.server import Server, free_port, serving, wait_for

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
WIDTHS = {"desktop": 1280, "phone": 360}
# In pixels, as it is rendered.
SMALLEST_IN_FIGURES = """Math.min(99, ...[...document.querySelectorAll("figure svg text")]
    .filter(text => text.getClientRects().length)
    .map(text => [parseFloat(getComputedStyle(text).fontSize), text.getScreenCTM()])
    .map(([size, scale]) => size * Math.hypot(scale.a, scale.b)))"""


class Mailbox:
    def __init__(self) -> None:
        self.port = free_port()
        self.messages: list[EmailMessage] = []

    async def handle_DATA(self, server: SMTP, session: Session, envelope: Envelope) -> str:
        if envelope.rcpt_tos[0].startswith("unknown@"):
            return "550 5.1.1 No such mailbox"
        self.messages.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"

    def read(self, address: str, words: str) -> str:
        def found() -> list[str]:
            return [m.get_content() for m in self.messages if address in m["To"] and words in m.get_content()]

        wait_for(f"mail to {address}", found, patience=60)
        return found()[-1]


class Inspector:
    """Looks at a page as it stands, at both widths: a screenshot, axe-core, and no sideways scrolling."""

    def __init__(self, browser: Browser) -> None:
        self.browser = browser
        self.folder = pathlib.Path(os.environ["SCREENSHOTS"])
        self.folder.mkdir(parents=True, exist_ok=True)

    def look(self, page: Page, name: str) -> None:
        # People's pages run with JavaScript off. axe-core needs it, so it gets a copy in a browser of its own.
        markup, url = page.content(), page.url.split("#")[0]
        with self.browser.new_context(storage_state=page.context.storage_state()) as context:
            copy = context.new_page()
            copy.route(lambda asked: asked == url, lambda route: route.fulfill(body=markup, content_type="text/html"))
            copy.goto(url)
            for device, width in WIDTHS.items():
                copy.set_viewport_size({"width": width, "height": 800})
                copy.screenshot(path=self.folder / f"{name}-{device}.png", full_page=True)
                assert copy.evaluate("document.documentElement.scrollWidth") <= width, f"{name} overflows on a {device}"
                assert copy.evaluate(SMALLEST_IN_FIGURES) >= 11, f"{name} has small text in a figure on a {device}"
                violations = Axe().run(copy).response["violations"]
                serious = [
                    (v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")
                ]
                assert serious == [], f"{name} on a {device}"


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert chromium, "Chromium is not on the PATH; CHROMIUM can name it"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture(scope="session")
def inspector(browser: Browser) -> Inspector:
    return Inspector(browser)


@pytest.fixture
def mailbox() -> Iterator[Mailbox]:
    box = Mailbox()
    controller = Controller(box, hostname="127.0.0.1", port=box.port)
    controller.start()
    yield box
    controller.stop()


@pytest.fixture
def server(mailbox: Mailbox) -> Iterator[Server]:
    with serving(f"--smtp=smtp://127.0.0.1:{mailbox.port}", "--mail-from=archive@example.org") as running:
        yield running


@pytest.fixture
def office(browser: Browser, server: Server) -> Office:
    return Office(browser, server)
