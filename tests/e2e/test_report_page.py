"""index.html, opened from its file in headless Chromium."""

import json
import re
import shlex
import sys
import time
import unittest
from datetime import datetime
from pathlib import Path
from typing import Any, Callable

from browser import ARROW_DOWN, END, ENTER, HOME, MARKUP, SELECTED, PageCase

ANONYMOUS_CALL = """
id: anonymous-call
title: <img src=x> in a title
steps:
  - {step: "1", expect: INVITE, conforms: {A.2.1: [A6]}}
"""

MARKUP_UE = f"""
import os, sys
sys.path.insert(0, {str(Path(__file__).resolve().parent)!r})
from browser import MARKUP, invite_with_markup
from harness import SipPeer, split_address
print(MARKUP, flush=True)
peer = SipPeer(split_address(os.environ["FAKEIMS_PCSCF"]), "udp")
peer.send(invite_with_markup(peer.local, bytes.fromhex("ff e280ae")))
sys.stdin.read()
"""

UNPLAYED = """
id: unplayed
title: All of it lies in NAS
steps:
  - {expect: ATTACH REQUEST}
"""

SKIPPED = """
id: needs-cs
title: For a UE with CS
applies: {cs: true}
steps:
  - {expect: INVITE}
"""

WITHOUT_NAS = """
id: without-nas
title: Three checks need NAS
steps:
  - {expect: ATTACH REQUEST}
  - {expect: ATTACH COMPLETE}
  - {expect: INVITE, checks: [{use: eps.emergency-bearer}]}
"""

# Each shape, and its outline's west, south, east and north in metres from the position.
SHAPES = [
    ({"shape": "Circle", "radius": 25}, (-25, -25, 25, 25)),
    ({"shape": "Sphere", "radius": 7000}, (-7000, -7000, 7000, 7000)),
    (
        {"shape": "Ellipse", "semi_major_axis": 300, "semi_minor_axis": 100, "orientation": 90},
        (-300, -100, 300, 100),
    ),
    (
        {"shape": "Ellipsoid", "semi_major_axis": 8, "semi_minor_axis": 2, "orientation": 0},
        (-2, -8, 2, 8),
    ),
    (
        dict(shape="ArcBand", inner_radius=100, outer_radius=200, start_angle=90, opening_angle=90),
        (0, -200, 200, 0),
    ),
    ({"shape": "Polygon", "corners": [[60, 180], [60.01, 180], [60, -179.99]]}, (0, 0, 556, 1112)),
    ({"shape": "Prism", "corners": [[60, 180], [59.99, 180], [60, 179.99]]}, (-556, -1112, 0, 0)),
]

LOSSY = """
id: lossy
title: The first challenge is lost
network:
  pcscf:
    - {sends: 401 REGISTER, times: 1, lose: 1}
steps:
  - ue: power-on
  - expect: 200 REGISTER
"""


class ReportPage(PageCase):
    def open(self, fragment: str = "") -> None:
        self.browser.get((self.folder / "report" / "index.html").as_uri() + fragment)

    def show(self, *scenarios: str, ue: str = "reference", status: int = 0) -> None:
        self.judge(*scenarios, "--ue", ue, status=status)
        self.open()

    def show_changed(self, change: Callable[[list[Any]], None]) -> None:
        """Opens the report of a passed 19.4.6 once its results have been changed."""
        self.judge("19.4.6", "--ue", "reference")
        path = self.folder / "report" / "index.html"
        before, data, after = re.split(r'(?<=id="data">)([^<]*)', path.read_text())
        report = json.loads(data)
        change(report["results"])
        path.write_text(before + json.dumps(report).replace("<", "\\u003c") + after)
        self.open()

    def filter(self, text: str) -> None:
        self.press("/")
        self.press(text, ENTER)

    def listed_scenarios(self) -> list[str]:
        return self.texts("#overview .scenario > b")

    def test_several_scenarios_open_on_their_failures_by_check(self) -> None:
        self.show("19.3.3", "19.4.6", "19.4.7", ue="reference:named-from", status=1)
        self.assertEqual(self.texts("#failures h3"), ["invite.from-anonymous"])
        self.assertTrue(self.in_sight("#failures h3"))
        self.assertEqual(self.texts("#failures a"), ["19.4.6", "19.4.7"])
        self.assertEqual(self.listed_scenarios(), ["19.4.6", "19.4.7", "19.3.3"])
        version = self.fakeims("--version").out.split()[-1]
        self.assertIn(f"fakeims {version}", self.texts(".run-facts dd"))
        self.assertIn("reference:named-from", self.texts(".run-facts dd"))
        written = datetime.fromisoformat(self.element("time").get_attribute("datetime"))
        self.assertAlmostEqual(written.timestamp(), time.time(), delta=600)

        self.click("#failures a", "19.4.7")
        self.await_text("#heading h1", "19.4.7")
        self.assertTrue(self.in_sight("mark"))
        self.assertEqual(self.texts("#results .verdict"), ["PASS", "FAIL", "FAIL"])
        self.browser.back()
        self.wait_until(lambda: self.in_sight("#failures h3"), "the overview")

        self.press("f")
        self.assertEqual(self.listed_scenarios(), ["19.4.6", "19.4.7"])
        self.filter("giba FROM-ANONYMOUS")
        self.assertEqual((self.listed_scenarios(), self.texts("#failures a")), (["19.4.7"],) * 2)
        self.press(ENTER)
        self.wait_until(lambda: self.in_sight(SELECTED), "the ladder")
        self.press("o")
        self.wait_until(lambda: self.in_sight("#failures h3"), "the overview")
        self.browser.refresh()
        self.assertEqual(self.listed_scenarios(), ["19.4.7"])
        self.filter(" nonsense")
        self.assertIn("No scenario fits", self.text("#overview"))

        self.narrow_the_window()
        self.open("#no-such-scenario")
        self.wait_until(lambda: len(self.listed_scenarios()) == 3, "every scenario")
        self.assertLessEqual(self.box("#failures .reach")["right"], 400)
        self.assert_fits_the_window()

    def test_the_overview_has_the_skipped_the_inconclusive_and_markup_as_text(self) -> None:
        self.write("cases/a.yaml", ANONYMOUS_CALL)
        self.write("cases/b.yaml", UNPLAYED)
        self.write("cases/c.yaml", SKIPPED)
        ue = shlex.join([sys.executable, "-B", self.write("ue.py", MARKUP_UE), MARKUP])
        self.judge("cases", "--applicable", "--ue-exec", ue, status=1)
        self.open()
        self.assertIn(MARKUP, self.text("#failures .actual"))
        self.assertIn(MARKUP, self.text(".run-facts"))
        self.assertEqual(self.texts("#inconclusive a"), ["unplayed"])
        self.assertEqual(self.texts("#skipped b"), ["needs-cs"])
        self.assert_markup_is_inert()
        self.click("input[name=failed]")
        self.assertEqual(self.listed_scenarios(), ["anonymous-call", "unplayed"])

    def test_one_scenario_opens_on_its_failure_with_the_header_marked(self) -> None:
        self.show("19.4.6", ue="reference:named-from", status=1)
        self.assertIn("19.4.6", self.text("h1"))
        self.assertIn("reference:named-from", self.text("#heading .run-facts"))
        self.assertEqual(self.texts(".element"), ["UE", "P-CSCF", "PSAP", "EPC"])
        self.assertEqual(self.texts(".row.bus"), [])
        self.assertRegex(self.text(".message summary"), r"^\d\d checks passed$")
        self.assertIn("15 · 19.4.6.yaml", self.text(".message .card.is-pass"))
        self.assertEqual(self.text(f"{SELECTED} .step"), "15")
        self.assertEqual(self.text(f"{SELECTED} .carriage"), "emergency bearer · no SA")
        self.assertRegex(self.text("mark"), r'\AFrom: "Alice" <.*\Z')
        self.assertEqual(self.text(".findings .clause"), "TS 24.229 5.1.6.8.2")
        self.assertEqual(self.text(".findings .expected"), 'From is "Anonymous"')
        for selector in (SELECTED, "mark", ".findings .actual"):
            self.assertTrue(self.in_sight(selector), selector)
        self.assertEqual(self.script("return performance.getEntriesByType('resource')"), [])
        link = self.element("#heading a").get_attribute("href")
        self.assertEqual(link, (self.folder / "report" / "19.4.6.pcapng").as_uri())

    def test_markup_in_from_stays_text(self) -> None:
        ue = shlex.join([sys.executable, "-B", self.write("ue.py", MARKUP_UE)])
        self.judge(self.write("case.yaml", ANONYMOUS_CALL), "--ue-exec", ue, status=1)
        self.open()
        self.assertIn("<img src=x> in a title", self.text("h1"))
        for selector in ("mark", ".findings .actual", ".call", "[aria-label='UE log']"):
            self.assertIn(MARKUP, self.text(selector), selector)
        self.assertNotIn("\u202e", self.text("mark"))
        self.assert_markup_is_inert()

    def test_a_message_that_never_came_has_its_place(self) -> None:
        self.show("19.4.6", ue="reference:no-bye", status=1)
        self.assertIn("nothing came within", self.text(SELECTED))
        self.assertTrue(self.in_sight(SELECTED))
        self.assertIn("the user: hangup", self.text(".message"))
        self.press("k")
        self.assertIn("hangup", self.text(SELECTED))

    def test_says_when_there_is_no_header_to_mark(self) -> None:
        self.show("19.4.6", ue="reference:invite-no-access-network", status=1)
        self.assertEqual(self.texts("mark"), [])
        self.assertIn("P-Access-Network-Info", self.text(".missing"))

    def test_an_inconclusive_run_opens_on_its_preamble(self) -> None:
        self.show("19.4.6", ue="reference:no-subscribe", status=3)
        self.assertEqual(self.text("#heading .verdict"), "INCONC")
        self.assertIn("in the preamble", self.text(".findings"))

    def test_what_was_waived_shows_beside_a_pass(self) -> None:
        self.judge("19.4.6", "--ue", "reference:named-from", "--waive", "invite.from-anonymous")
        self.open()
        self.assertEqual(self.text("#results .verdict"), "PASS")
        self.assertEqual(self.text("#results .chip"), "1 waived")
        self.press("n")
        self.assertIn("Alice", self.text("mark.is-waived"))

    def test_an_early_message_lies_inside_its_window(self) -> None:
        self.show("21.3", ue="reference:cs-before-timer", status=1)
        top, bottom, row = self.script(
            """const box = (selector) => document.querySelector(selector).getBoundingClientRect();
               const band = box(".band.is-fail");
               return [band.top, band.bottom, box(arguments[0]).top];""",
            SELECTED,
        )
        self.assertTrue(top < row < bottom, (top, row, bottom))
        self.assertIn("delays RRC CONNECTION RELEASE", self.text(".row.behaviour"))

    def test_decodes_nas_the_msd_and_the_location(self) -> None:
        self.show("21.3")
        self.filter("ecall.manual")
        self.click(".row.wire", "INVITE")
        self.assertIn("SA emergency current", self.text(SELECTED))
        self.assertEqual(self.texts(".message .decoded h3"), ["Location", "MSD"])
        self.assertIn("ZZZFAKE1MS0000001", self.texts(".message .decoded dd"))
        self.assertIn("48.2082°", self.texts(".message .decoded dd"))
        self.assertEqual(
            self.texts(".message .map figcaption"),
            ["Circle at 48.20820° N 16.37380° E", "Position at 48.20820° N 16.37380° E, heading 90°"],
        )
        self.click(".row.wire", "EMERGENCY SETUP")
        self.assertEqual(self.arrow(SELECTED), ("UE", "MSC"))
        self.assertIn("ecall.manual", self.texts(".message .decoded dd"))

    def test_plots_each_shape_to_its_scale(self) -> None:
        undrawn = [{"shape": "Point"}, {"shape": "Ellipse"}, {"shape": "Circle", "radius": 1e300}]

        def locate(results: list[Any]) -> None:
            places = [*(shape for shape, _ in SHAPES), *undrawn, {"latitude": None}]
            results[0]["calls"] = [
                {"kind": "emergency", "location": {"latitude": 60, "longitude": 180, **place}}
                for place in places
            ]

        self.show_changed(locate)
        self.press("3")
        plots = self.script(
            """return [...document.querySelectorAll(".call .map")].map((map) => {
                 const [area, dot, bar] = [".area", ".position", ".scale"]
                   .map((part) => map.querySelector(part)?.getBBox());
                 const [length, unit] = map.querySelector(".scale-length").textContent.split(" ");
                 const metres = length * (unit === "km" ? 1000 : 1) / bar.width;
                 const [x, y] = [dot.x + dot.width / 2, dot.y + dot.height / 2];
                 return area && [area.x - x, y - area.y - area.height, area.x + area.width - x,
                                 y - area.y].map((pixels) => pixels * metres);
               });"""
        )
        self.assertEqual(plots[len(SHAPES) :], [None] * len(undrawn))
        for (shape, due), drawn in zip(SHAPES, plots):
            for side, metres in zip(due, drawn):
                self.assertAlmostEqual(metres, side, delta=max(map(abs, due)) / 100, msg=shape)

    def test_a_layer_that_the_ue_lacks_is_one_line(self) -> None:
        ue = shlex.join([sys.executable, "-B", self.write("ue.py", MARKUP_UE)])
        scenario = self.write("case.yaml", WITHOUT_NAS)
        self.judge(scenario, "--ue-exec", ue)
        self.open("#without-nas/c1")
        self.assertEqual(len(self.texts(".row.is-not-observed")), 1)
        self.assertRegex(self.text(SELECTED), r"The UE shows no NAS\d checks not observed")
        self.assertIn("eps.emergency-bearer", self.text(".message"))
        self.assertEqual(self.texts("#heading .chip"), ["no NAS"])

        self.judge(scenario, "--ue-exec", ue, "--require", "nas", status=1)
        self.open()
        self.assertEqual(len(self.texts(".row.is-fail")), 1)
        self.assertIn("3 checks failed, as it is required", self.text(SELECTED))

    def test_lanes_and_switches_follow_the_trace(self) -> None:
        def move_to_nr(results: list[Any]) -> None:
            for event in results[0]["trace"]:
                event.update({end: "5gc" for end in ("from", "to") if event[end] == "epc"})
                if event.get("protocol") == "nas":
                    event.update(protocol="n1", cell="nr")

        self.show_changed(move_to_nr)
        self.press(HOME)
        self.click(".row.wire", "ATTACH REQUEST")
        self.assertEqual(self.arrow(SELECTED), ("UE", "5GC"))
        self.assertEqual(self.text(f"{SELECTED} .carriage"), "N1 · NR · ims bearer")
        self.assertEqual(self.texts(".row.on-cs"), [])
        self.click("input[name=n1]")
        self.assertNotIn("ATTACH REQUEST", self.text(".ladder"))

    def test_a_link_to_a_hop_switches_the_hops_on(self) -> None:
        self.judge("19.4.6", "--ue", "reference")
        shown = {event["event"] for event in self.results()[0]["trace"]}
        self.open(f"#19.4.6/e{min(set(range(100)) - shown)}")
        self.assertEqual(self.arrow(SELECTED), ("P-CSCF", "S-CSCF"))
        self.assertTrue(self.in_sight(SELECTED))

    def test_a_hop_shows_the_message_that_crossed_the_wire(self) -> None:
        self.show(self.write("lossy.yaml", LOSSY))
        self.filter("REGISTER")
        self.click("input[name=hops]")
        self.assertIn("lost 401 REGISTER", self.text(".row.behaviour"))
        self.click(".row.bus", "REGISTER")
        self.assertRegex(self.text(".message .start"), "^REGISTER sip:")
        self.click(".row.bus", "200 REGISTER")
        self.assertEqual(self.text(".message .start"), "SIP/2.0 200 OK")

    def test_folds_rtp_samples(self) -> None:
        self.show("19.5.9")
        self.filter("RTP")
        self.assertTrue(self.texts(".row.samples"))
        self.click("input[name=samples]")
        self.assertEqual(self.texts(".row.samples"), [])

    def test_works_by_keyboard_and_links_to_the_selection(self) -> None:
        self.show("19.4.6", "19.4.7", ue="reference:named-from", status=1)
        self.press("j")
        self.press(ENTER)
        self.await_text("#heading h1", "19.4.6")
        self.press(HOME)
        self.assertIn("power-on", self.text(SELECTED))
        self.press("n")
        self.assertIn("invite.from-anonymous", self.text(SELECTED))
        self.press("2")
        self.assertTrue(self.in_sight(".check.is-fail"))
        self.element(".check.is-fail").send_keys(ENTER)
        self.assertTrue(self.in_sight("mark"))
        self.press("]")
        self.await_text("h1", "19.4.7")
        self.press(ARROW_DOWN, ARROW_DOWN)
        selected = self.text(SELECTED)
        self.browser.refresh()
        self.assertIn("19.4.7", self.text("h1"))
        self.assertEqual(self.text(SELECTED), selected)
        self.press("?")
        self.assertTrue(self.in_sight("dialog"))

    def test_follows_the_colour_scheme(self) -> None:
        def is_dark() -> bool:
            colour = self.script("return getComputedStyle(document.body).backgroundColor")
            return int(re.findall(r"\d+", colour)[0]) < 128

        self.show("19.4.6")
        for scheme in ("dark", "light"):
            features = [{"name": "prefers-color-scheme", "value": scheme}]
            self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
            self.assertEqual(is_dark(), scheme == "dark")
        self.press("t")
        self.assertTrue(is_dark())

    def test_a_long_trace_with_an_element_of_its_own(self) -> None:
        def lengthen(results: list[Any]) -> None:
            hop = {"kind": "bus", "from": "psap", "to": "lrf", "message": "QUERY", "text": ""}
            results[0]["trace"] = [{**hop, "event": 500 + i, "time": i} for i in range(10_000)]

        self.show_changed(lengthen)
        self.click("input[name=hops]")
        self.assertEqual(self.texts(".element")[-1], "lrf")
        self.element(".ladder").send_keys(HOME)
        self.assertIn("500 events not kept", self.text(SELECTED))
        self.press(END)
        self.assertEqual(self.text(f"{SELECTED} .time"), "9999.000")
        self.assertTrue(self.in_sight(SELECTED))
        self.assertLess(len(self.texts(".row")), 100)

    def test_says_when_the_run_has_not_finished(self) -> None:
        self.show_changed(list.clear)
        self.assertEqual(self.text("h1"), "The run has not finished")


if __name__ == "__main__":
    unittest.main()
