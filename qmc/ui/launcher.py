"""Starting the dashboard from any folder."""

from collections.abc import Sequence

from streamlit.web import cli

from qmc.ui.locations import APP_ROOT


def launch(options: Sequence[str]) -> None:
    """The options are those of `streamlit run`."""
    cli.main(["run", str(APP_ROOT / "app.py"), *options], prog_name="streamlit")
