"""The script that Streamlit runs for every page."""

from qmc.ui import offering, warm_up
from qmc.ui.navigation import navigate

offering.restore_main()
with warm_up.giving_way():
    navigate().run()
