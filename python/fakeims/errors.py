"""What the package raises."""


class Error(Exception):
    """The network cannot do what was asked. It says nothing about the UE."""


class StartError(Error):
    """The program is not found, or does not start."""


class RequestError(Error):
    """The network has refused a request, such as one for an unknown scenario."""

    def __init__(self, status: int, reason: str) -> None:
        super().__init__(status, reason)
        self.status = status

    def __str__(self) -> str:
        return str(self.args[1])


class NotPassed(AssertionError):
    """The verdict is FAIL, INCONC or PENDING. The text has the failed checks and the ladder."""
