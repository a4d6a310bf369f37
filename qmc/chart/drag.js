// Presses and drags in a panel with linear axes, reported in the panel's own units.

import { panelBox, panels } from "./axes.js";

const DRAG_REPORT_MS = 250;

export function followDrag(plot, press, onPoint) {
  const frame = plot.getBoundingClientRect();
  const shares = (event, panel) => {
    const { left, bottom, across, up } = panelBox(plot.layout, panel);
    return [(event.clientX - frame.left - left) / across, (frame.top + bottom - event.clientY) / up];
  };
  const panel = panels(plot.layout).find((each) => shares(press, each).every((share) => share >= 0 && share <= 1));
  if (!panel) return;

  let reportedAt = performance.now();
  const report = (event) => {
    const [across, up] = shares(event, panel);
    const value = ({ range: [low, high] }, share) => low + share * (high - low);
    onPoint({ x: value(panel.x, across), y: value(panel.y, up) });
    reportedAt = performance.now();
  };
  const drag = new AbortController();
  const listen = (type, action) => addEventListener(type, action, { signal: drag.signal });
  listen("pointermove", (event) => performance.now() - reportedAt > DRAG_REPORT_MS && report(event));
  listen("pointerup", (event) => (drag.abort(), report(event)));
  listen("pointercancel", () => drag.abort());
}
