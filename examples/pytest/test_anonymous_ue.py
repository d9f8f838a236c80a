"""Run it with `pytest`, once the package fakeims is installed."""

from collections.abc import Iterator

import pytest
from anonymous_ue import AnonymousUe

from fakeims import Network

CALL = """
steps:
  - ue: dial-emergency
  - {expect: INVITE, conforms: {A.2.1: [A4, A6]}}
  - expect: ACK
"""


@pytest.fixture
def ue(fakeims: Network) -> Iterator[AnonymousUe]:
    stack = AnonymousUe(fakeims.pcscf)
    yield stack
    stack.socket.close()


@pytest.mark.fakeims("19.4.1")
def test_a_case_of_the_standard(fakeims: Network, ue: AnonymousUe) -> None:
    for action in fakeims.actions():
        if action == "dial-emergency":
            ue.dial_emergency()
        elif action == "hangup":
            ue.hang_up()
    fakeims.assert_passes()


def test_a_scenario_of_its_own(fakeims: Network, ue: AnonymousUe) -> None:
    fakeims.play(CALL)
    ue.dial_emergency()
    fakeims.assert_passes()
    assert "m=audio" in fakeims.messages("INVITE")[0]["raw"]


@pytest.mark.fakeims(CALL)
def test_a_name_in_an_anonymous_call_is_found(fakeims: Network, ue: AnonymousUe) -> None:
    ue.name = "Alice"
    ue.dial_emergency()
    assert fakeims.wait().failed_checks == ["invite.from-anonymous"]
