// A presenter's clicker sends Page Down and Page Up, or arrows. Arrows also work controls, so they
// turn the scene only when no control has the focus.
if (!window.qmcClicker) {
  window.qmcClicker = true;
  addEventListener("keydown", (event) => {
    const way = { PageDown: "next", ArrowRight: "next", PageUp: "back", ArrowLeft: "back" }[event.key];
    const button = way && document.querySelector(`.st-key-scene-${way} button`);
    const controls = "input, textarea, [role=slider], [role=tab], [role=radio], [role=menuitem]";
    const isTaken = event.key.startsWith("Arrow") && event.target.closest?.(controls);
    if (!button || isTaken || event.repeat || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    button.click();
  }, true);
}
