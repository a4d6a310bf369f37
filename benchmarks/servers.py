"""Servers on loopback, for the benchmarks to visit."""

import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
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


def serving(script: Path, root: Path = ROOT) -> AbstractContextManager[Server]:
    """A server that has just begun to listen. Every script gets the settings found in `root`."""
    command = ["streamlit", "run", str(script), "--server.headless=true"]
    return _listening([*command, "--server.address=127.0.0.1", "--server.port"], root)


def static_server(folder: Path) -> AbstractContextManager[Server]:
    return _listening(["http.server", "--bind", "127.0.0.1"], folder)


@contextmanager
def _listening(module: list[str], root: Path) -> Iterator[Server]:
    """The port is the module's last argument."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", *module, str(port)]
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
