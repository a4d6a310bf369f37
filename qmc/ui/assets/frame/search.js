// The keys of the search box: Enter follows the first hit, ↓ and ↑ move among them, Esc closes them.

function listenToSearchKeys() {
  const boxOf = ({ target }) => target.closest?.(".st-key-search");
  const linksOf = (box) => [...box.querySelectorAll(".st-key-hits a")];
  let waiting; // Watches for the hits of the text that a key was pressed on.

  // A quick typist is ahead of the server, and must not be sent to a hit for half a word.
  function whenAnswered(box, input, act) {
    const look = () => {
      const answer = box.querySelector(".qmc-answered")?.dataset, links = linksOf(box);
      if (answer?.query.trim() !== input.value.trim() || links.length !== Number(answer.hits)) return;
      waiting.disconnect();
      act(links[0]);
    };
    waiting?.disconnect();
    waiting = new MutationObserver(look);
    waiting.observe(box, { subtree: true, childList: true, attributes: true });
    look();
  }

  addEventListener("keydown", (event) => {
    const box = boxOf(event), input = box?.querySelector("input"), { key, target } = event;
    if (!input?.value.trim() || event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
    const stops = [input, ...linksOf(box)], step = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (key === "Escape" && !box.hasAttribute("data-closed")) {
      waiting?.disconnect();
      input.focus();
      box.toggleAttribute("data-closed", true);
    } else if (target === input && (key === "Enter" || key === "ArrowDown")) {
      box.removeAttribute("data-closed");
      whenAnswered(box, input, (first) => (key === "Enter" ? first?.click() : first?.focus()));
    } else if (step) {
      box.removeAttribute("data-closed");
      stops.at((stops.indexOf(target) + step) % stops.length).focus();
    } else return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }, true);
  for (const type of ["input", "pointerdown", "focusin"]) {
    addEventListener(type, (event) => {
      waiting?.disconnect();
      boxOf(event)?.removeAttribute("data-closed");
    }, true);
  }
}
