// After a break in the connection the page is asked for again at once. Otherwise the visitor's next
// action would go to a new session, which would drop it. See qmc/ui/connection.py.

function redrawOnReconnection() {
  const app = document.querySelector(MARKUP.app);
  let wasAway = false;
  new MutationObserver(() => {
    const isConnected = app.matches(MARKUP.connected);
    if (isConnected && wasAway) setTimeout(() => document.querySelector(".st-key-reconnect button")?.click());
    wasAway = !isConnected;
  }).observe(app, { attributes: true });
}
