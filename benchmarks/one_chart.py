"""The yardstick of the browser benchmark: one control and one chart, and nothing computed."""

import plotly.graph_objects as go
import streamlit as st

seed = st.sidebar.number_input("Seed", value=1, key="seed")
st.plotly_chart(go.Figure(go.Scatter(x=[0, 1, 2], y=[0, seed, 0])))
