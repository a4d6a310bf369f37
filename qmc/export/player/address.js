// The part of the address after "#", which holds the scene and its settings.

export const readAddress = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

// A drag that `isContinuing` is one step for the browser's Back.
export function writeAddress(settings, isContinuing = false) {
  const hash = `#${new URLSearchParams(settings)}`;
  if (hash === (location.hash || "#")) return;
  try {
    history[isContinuing ? "replaceState" : "pushState"](null, "", hash);
  } catch {
    // A notebook's frame has no address, and works without one.
  }
}

// Calls `show` now, and whenever the browser goes to another address of this page.
export function onAddress(show) {
  addEventListener("hashchange", show);
  show();
}
