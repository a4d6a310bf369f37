// Presses and drags in a panel, reported in the panel's own units.

const DRAG_REPORT_MS = 250;

function followDrag(plot, press, onPoint) {
  const frame = plot.getBoundingClientRect();
  const pixels = (event, { xaxis, yaxis }) => [
    event.clientX - frame.left - xaxis._offset,
    event.clientY - frame.top - yaxis._offset,
  ];
  const panel = Object.values(plot._fullLayout._plots).find((panel) => {
    const [x, y] = pixels(press, panel);
    return x >= 0 && y >= 0 && x <= panel.xaxis._length && y <= panel.yaxis._length;
  });
  if (!panel) return;

  let reportedAt = performance.now();
  const report = (event) => {
    const [x, y] = pixels(event, panel);
    onPoint({ x: panel.xaxis.p2d(x), y: panel.yaxis.p2d(y) });
    reportedAt = performance.now();
  };
  const drag = new AbortController();
  const listen = (type, action) => addEventListener(type, action, { signal: drag.signal });
  listen("pointermove", (event) => performance.now() - reportedAt > DRAG_REPORT_MS && report(event));
  listen("pointerup", (event) => (drag.abort(), report(event)));
  listen("pointercancel", () => drag.abort());
}
