// Streamlit adds a history entry whenever the settings in the address change. Back would then lead
// to a bare address that is at once filled in again, and so could never leave the page.
if (!history.qmcPatched) {
  const push = history.pushState.bind(history);
  history.qmcPatched = true;
  history.pushState = (state, title, url) =>
    new URL(url, location.href).pathname === location.pathname
      ? history.replaceState(state, title, url)
      : push(state, title, url);
}
