"""One headless Chromium for all the tests of a module, and the means to read the pages."""

import functools
import os
import shutil
import subprocess
import unittest
from typing import Any, Callable

from harness import PATIENCE, Case

try:
    from selenium import webdriver
    from selenium.common.exceptions import TimeoutException, WebDriverException
    from selenium.webdriver.chrome.service import Service
    from selenium.webdriver.support.wait import WebDriverWait
except ImportError:
    webdriver = None

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--window-size=1440,900",
]

# A display name that ends the data, opens a comment and runs a script, wherever it is markup.
MARKUP = "</script><!--<img src=x onerror=window.injected=1><svg onload=window.injected=1>&amp;"

SELECTED = ".row[aria-selected=true]"

# WebDriver's codes for these keys.
ENTER, END, HOME, ARROW_DOWN = "\ue007", "\ue010", "\ue011", "\ue015"


@functools.cache
def chromium() -> Any:
    binary, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (webdriver and binary and driver):
        raise unittest.SkipTest("install chromium, chromium-driver and python3-selenium")
    options = webdriver.ChromeOptions()
    options.binary_location = binary
    for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    try:
        browser = webdriver.Chrome(service=Service(driver), options=options)
    except WebDriverException:
        if os.geteuid() != 0 and subprocess.run(["unshare", "-Ur", "true"], capture_output=True).returncode:
            raise unittest.SkipTest("Chromium's sandbox needs a user namespace, which is refused here") from None
        raise
    unittest.addModuleCleanup(chromium.cache_clear)
    unittest.addModuleCleanup(browser.quit)
    return browser


class PageCase(Case):
    """Fails a test whose page threw an error or broke its Content-Security-Policy."""

    def setUp(self) -> None:
        super().setUp()
        self.browser = chromium()

    def tearDown(self) -> None:
        self.browser.get("about:blank")
        log = self.browser.get_log("browser")
        self.assertEqual([entry for entry in log if entry["source"] != "network"], [])

    def script(self, source: str, *arguments: Any) -> Any:
        return self.browser.execute_script(source, *arguments)

    def texts(self, selector: str) -> list[str]:
        """In one step, since the page may draw itself anew between two."""
        source = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return list(self.script(source, selector))

    def text(self, selector: str) -> str:
        return "\n".join(self.texts(selector))

    def wait_until(self, condition: Callable[[], Any], what: str) -> None:
        try:
            WebDriverWait(self.browser, PATIENCE, 0.05).until(lambda _: condition())
        except TimeoutException:
            shown = self.script("return document.body.innerText")
            raise AssertionError(f"waited in vain for {what}; the page shows:\n{shown}") from None

    def await_text(self, selector: str, text: str) -> None:
        self.wait_until(lambda: text in self.text(selector), f"{text!r} in {selector}")

    def element(self, selector: str) -> Any:
        return self.browser.find_element("css selector", selector)

    def click(self, selector: str, text: str = "") -> None:
        """With the mouse, on the first such element that has this text."""
        x, y = self.script(
            """const box = [...document.querySelectorAll(arguments[0])]
                 .find((e) => e.textContent.includes(arguments[1])).getBoundingClientRect();
               return [box.x + box.width / 2, box.y + box.height / 2];""",
            selector,
            text,
        )
        for kind in ("mousePressed", "mouseReleased"):
            event = {"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1}
            self.browser.execute_cdp_cmd("Input.dispatchMouseEvent", event)

    def press(self, *keys: str) -> None:
        self.browser.switch_to.active_element.send_keys(*keys)

    def in_sight(self, selector: str) -> bool:
        return bool(
            self.script(
                """const element = document.querySelector(arguments[0]);
                   const {x, y, width, height} = element.getBoundingClientRect();
                   const top = document.elementFromPoint(x + width / 2, y + height / 2);
                   return element.contains(top);""",
                selector,
            )
        )

    def box(self, selector: str) -> dict[str, float]:
        source = "return document.querySelector(arguments[0]).getBoundingClientRect().toJSON()"
        return dict(self.script(source, selector))

    def arrow(self, row: str) -> tuple[str, str]:
        """The lifelines at which a row's arrow is drawn to begin and to end."""
        start, end = self.script(
            """const lanes = [...document.querySelectorAll(".element")];
               const shaft = document.querySelector(`${arguments[0]} .shaft`);
               return ["x1", "x2"].map((end) => lanes.find((lane) =>
                 Math.abs(lane.getAttribute("x") - shaft.getAttribute(end)) <= 8).textContent);""",
            row,
        )
        return start, end

    def narrow_the_window(self) -> None:
        size = {"width": 400, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})

    def assert_fits_the_window(self) -> None:
        self.assertLessEqual(self.script("return document.documentElement.scrollWidth"), 400)

    def assert_markup_is_inert(self) -> None:
        self.assertEqual(self.texts("img, [onload], [onerror]"), [])
        self.assertIsNone(self.script("return window.injected"))


def invite_with_markup(local: str, extra: bytes = b"") -> bytes:
    """An unregistered emergency INVITE whose From holds MARKUP, and then the extra bytes."""
    offer = "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
    offer += "m=audio 9 RTP/AVP 97\r\na=rtpmap:97 AMR/8000\r\n"
    lines = [
        "INVITE urn:service:sos SIP/2.0",
        f"Via: SIP/2.0/UDP {local};branch=z9hG4bKmarkup;rport",
        "Max-Forwards: 70",
        f'From: "{MARKUP}{extra.decode("latin-1")}" <sip:mallory@example.org>;tag=1',
        "To: <urn:service:sos>",
        "Call-ID: markup",
        "CSeq: 1 INVITE",
        f"Contact: <sip:{local}>",
        "Content-Type: application/sdp",
        f"Content-Length: {len(offer)}",
    ]
    return "\r\n".join([*lines, "", offer]).encode("latin-1")
