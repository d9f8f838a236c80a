"""The fixture `fakeims`, and the marker of the same name. pytest loads it by its entry point."""

# The decorators of hooks have no types before pluggy 1.1.
# mypy: allow-untyped-decorators

from __future__ import annotations

from collections.abc import Generator, Iterator
from typing import Any

import pytest

from .errors import Error, NotPassed
from .network import Network

_NETWORK = pytest.StashKey[Network]()
_EXPLAINED = pytest.StashKey[bool]()


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers",
        "fakeims(scenario, **options): the scenario and the options of the fixture fakeims, "
        "as for fakeims.Network",
    )


@pytest.fixture
def fakeims(request: pytest.FixtureRequest) -> Iterator[Network]:
    """A network of its own for this test, on free ports. A scenario that is left on has to pass."""
    options: dict[str, Any] = {}
    for marker in reversed(list(request.node.iter_markers("fakeims"))):
        if len(marker.args) > 1:
            pytest.fail("the marker fakeims takes one scenario", pytrace=False)
        options.update(zip(["scenario"], marker.args), **marker.kwargs)
    try:
        network = Network(**options)
    except Error as error:
        raise pytest.fail.Exception(f"fakeims: {error}", pytrace=False) from None
    with network:
        request.node.stash[_NETWORK] = network
        yield network
        del request.node.stash[_NETWORK]


@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item: pytest.Item) -> None:
    """After a test's body that raised nothing, and before its fixtures stop the UE."""
    network = item.stash.get(_NETWORK, None)
    names_scenario = any(each.args or "scenario" in each.kwargs for each in item.iter_markers("fakeims"))
    if network is None and names_scenario:
        pytest.fail("the test is marked with a scenario, but does not use the fixture fakeims", False)
    if network is not None and network.unjudged:
        result = network.wait()
        if not result.passed:
            item.stash[_EXPLAINED] = True
            pytest.fail(result.explain(), pytrace=False)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, Any, None]:
    report = (yield).get_result()
    network = item.stash.get(_NETWORK, None)
    if network is None or not report.failed or _EXPLAINED in item.stash:
        return
    if call.excinfo is not None and call.excinfo.errisinstance(NotPassed):
        return
    try:
        text = network.result().explain()
    except Error as error:
        text = str(error)
    # As a part of the failure it also reaches junit.xml, and --show-capture does not hide it.
    if hasattr(report.longrepr, "addsection"):
        report.longrepr.addsection("fakeims", text)
    else:
        report.sections.append(("fakeims", text))
