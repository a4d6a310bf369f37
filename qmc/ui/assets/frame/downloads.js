// A download is what is on screen. A click that also ends some typing, or that comes while the page
// is being computed, would fetch the file of the settings before. So it waits for the new page.

const CHANGE_DELAY_MS = 500; // By then the server has begun on a changed control, if it ever will.
const POLL_MS = 50;

function holdDownloads() {
  const buttons = `${MARKUP.download} button, .qmc-save`;
  const isBusy = () => !document.querySelector(MARKUP.app + MARKUP.idle) || document.querySelector(".qmc-chart:not([data-drawn=true])");
  let typedIn, changedAt = -Infinity, waiting;
  const isSettled = () => !isBusy() && performance.now() - changedAt > CHANGE_DELAY_MS;

  addEventListener("input", ({ target }) => ((typedIn = target), (changedAt = performance.now())), true);
  addEventListener("focusout", ({ target }) => {
    if (target === typedIn) [typedIn, changedAt] = [undefined, performance.now()];
  }, true);
  addEventListener("click", (event) => {
    const button = event.target.closest?.(buttons);
    if (!button || !event.isTrusted) return;
    typedIn?.blur(); // On a phone, a tap on a button leaves the focus where it was.
    if (isSettled()) return;
    event.preventDefault();
    event.stopPropagation();
    const label = button.textContent, page = location.pathname;
    clearInterval(waiting);
    waiting = setInterval(() => {
      if (!isSettled()) return;
      clearInterval(waiting);
      // The new page may have a new button in its place, or none if it refuses the settings.
      const same = [button, ...document.querySelectorAll(buttons)].find((each) => each.isConnected && each.textContent === label);
      if (location.pathname === page) same?.click();
    }, POLL_MS);
  }, true);
}
