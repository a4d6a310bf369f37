"""Streamlit servers on loopback, for the benchmarks to visit."""

import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from qmc.ui.warm_up import READY

ROOT = Path(__file__).parents[1]
APP, BASELINE = ROOT / "app.py", ROOT / "benchmarks" / "one_chart.py"


@dataclass(frozen=True)
class Server:
    process: subprocess.Popen[bytes]
    port: int
    log: Path

    @property
    def address(self) -> str:
        return f"http://127.0.0.1:{self.port}/"

    def wait_for(self, text: str) -> None:
        """Return once the log has this text."""
        while text not in self.log.read_text(encoding="utf-8"):
            self.check_alive()
            time.sleep(0.1)

    def check_alive(self) -> None:
        if self.process.poll() is not None:
            raise RuntimeError(f"The server has stopped:\n{self.log.read_text(encoding='utf-8')}")


@contextmanager
def serving(script: Path, root: Path = ROOT) -> Iterator[Server]:
    """A server that has just begun to listen. Every script gets the settings found in `root`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "streamlit", "run", str(script), "--server.headless=true"]
    command += ["--server.address=127.0.0.1", f"--server.port={port}"]
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("wb") as log:
        process = subprocess.Popen(command, cwd=root, stdout=log, stderr=log)
        try:
            server = Server(process, port, Path(log.name))
            while not _is_listening(port):
                server.check_alive()
                time.sleep(0.02)
            yield server
        finally:
            process.terminate()
            process.wait()


@contextmanager
def warm_dashboard() -> Iterator[Server]:
    with serving(APP) as server:
        server.wait_for(READY)
        yield server


def _is_listening(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0
