"""Starts a fakeims network, sets a scenario and waits for its verdict."""

from .errors import Error, NotPassed, RequestError, StartError
from .network import Address, Network
from .result import Result

__all__ = ["Address", "Error", "Network", "NotPassed", "RequestError", "Result", "StartError"]
