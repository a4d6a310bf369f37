"""The `qmc` command."""

import sys

from streamlit.web import cli

from qmc.ui.locations import APP_ROOT


def main() -> None:
    """Run the dashboard, passing every option on to `streamlit run`."""
    cli.main(["run", str(APP_ROOT / "app.py"), *sys.argv[1:]], prog_name="streamlit")
