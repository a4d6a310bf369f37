"""Starts QMC Explorer: `streamlit run app.py`."""

import streamlit as st

from qmc.ui import server

app = st.App(server.ROUTER, routes=server.ROUTES, lifespan=server.lifespan)
