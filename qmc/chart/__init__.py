"""The browser's chart: one copy of its JavaScript modules, for the dashboard and for exports."""
