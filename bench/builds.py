"""Cold builds of this checkout and of the first release."""

import os
import subprocess
import tempfile
import threading
from pathlib import Path

from servers import HERE

RELEASE = "2f3c0d5"
INSTALLING = threading.Lock()


def export(commit: str, folder: Path) -> None:
    archive = subprocess.check_output(["git", "-C", HERE.parent, "archive", commit])
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)


def cold_build(commit: str) -> float:
    """The CPU's seconds for `scripts/build` in a fresh copy, with an empty ccache."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        export(commit, folder)
        with INSTALLING:
            subprocess.run([folder / "scripts/install-packages", "build"], check=True,
                           stdout=subprocess.DEVNULL)
        with subprocess.Popen([folder / "scripts/build"], stdout=subprocess.DEVNULL,
                              env={**os.environ, "CCACHE_DIR": f"{folder}/ccache"}) as process:
            _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RuntimeError(f"{commit} does not build")
    return float(usage.ru_utime + usage.ru_stime)
