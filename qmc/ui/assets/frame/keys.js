// A presenter's keys. A clicker sends Page Down and Page Up, arrows or Space.

const BUTTON_FOR_KEY = {
  PageDown: "scene-next",
  ArrowRight: "scene-next",
  " ": "scene-next",
  PageUp: "scene-back",
  ArrowLeft: "scene-back",
  Escape: "stop-presenting",
};
const TAKES_ARROWS = "input, textarea, [role=slider], [role=tab], [role=radio], [role=menuitem], [role=application]";
const CLOSED_BY_ESCAPE = `${MARKUP.popover}, [role=listbox], [role=menu], [role=dialog], :popover-open`;

// Whether the key means something to the control that has the focus, or to whatever is open.
function isTaken({ key, target }) {
  if (key === "Escape") return document.querySelector(CLOSED_BY_ESCAPE);
  if (key === " ") return target.closest?.(`${TAKES_ARROWS}, button, a`);
  return key.startsWith("Arrow") && target.closest?.(TAKES_ARROWS);
}

function listenToKeys() {
  listenToSearchKeys(); // First, so that an Escape which closes the hits does nothing else.
  addEventListener("keydown", (event) => {
    const key = BUTTON_FOR_KEY[event.key];
    const button = key && document.querySelector(`.st-key-${key} button`);
    if (!button || isTaken(event) || event.repeat || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    button.click();
  }, true);
  // A button that kept the focus after a click would be pressed again by Space.
  addEventListener("click", (event) => {
    if (event.detail) event.target.closest?.(".st-key-frame button:not([aria-haspopup])")?.blur();
  });
}
