// Sweeping a heat map of pairs with the pointer, a finger or the arrow keys.

import { element } from "./elements.js";
import { frameOf } from "./painter.js";
import { decoded } from "./traces.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };
const CLICK_PIXELS = 5; // A longer drag is a zoom.

// Gives the cell at a place in a map. It stands for one pair or, where there are more pairs than
// pixels, for the worst of a block. See qmc/plots/pair_cells.py.
export function cellsOf(trace) {
  const values = decoded(trace.customdata), [across, up] = ["across", "up"].map((key) => decoded(trace.meta[key]));
  const columns = Number(trace.z.shape.split(",")[1]), rows = values.length / columns;
  return (x, y) => {
    const [column, row] = [Math.round((x - trace.x0) / trace.dx), Math.round((y - trace.y0) / trace.dy)], k = row * columns + column;
    if (column < 0 || column >= columns || row < 0 || row >= rows || Number.isNaN(values[k])) return undefined;
    const pair = across ? [across[k], up[k]] : [trace.x0 + column, trace.y0 + row];
    return { pair: pair.map((j) => j - 1), value: values[k], place: [trace.x0 + column * trace.dx, trace.y0 + row * trace.dy] };
  };
}

export class Sweep {
  // `onMove` hears of the cell in hand, or of none, and `onPin` of the one that is chosen.
  constructor(root, plot, signal, onMove, onPin) {
    Object.assign(this, { plot, onMove, onPin });
    // A mouse passes through it, so that Plotly can still zoom. It takes the keys and a finger.
    this.area = element("div", "qmc-map", root, { tabIndex: 0 });
    this.area.setAttribute("role", "application");
    this.area.setAttribute("aria-label", "The map of all pairs. Arrows move to another pair, and Enter pins it.");
    this.spoken = element("div", "qmc-spoken", root);
    this.spoken.setAttribute("role", "status");
    root.addEventListener("pointermove", (event) => this.moved(event), { signal });
    // During a press Plotly covers the page, which also counts as leaving.
    root.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && !event.buttons && this.take(undefined), { signal });
    root.addEventListener("pointerdown", (press) => this.pressed(press), { capture: true, signal });
    this.area.onkeydown = (event) => this.typed(event);
    this.area.onblur = () => this.take(undefined);
  }

  show({ data, layout }, { axis, d }, pinned) {
    const trace = data.findLast((each) => each.meta?.click === "pair"), frame = frameOf(layout, axis);
    Object.assign(this, { trace, frame, pinned, d, cellAt: cellsOf(trace) });
    Object.assign(this.area.style, { left: `${frame.left}px`, top: `${frame.top}px`, width: `${frame.across}px`, height: `${frame.up}px` });
  }

  under({ clientX, clientY }) {
    const { left, top } = this.plot.getBoundingClientRect(), at = [clientX - left, clientY - top];
    return this.frame.holds(...at) ? this.cellAt(...this.frame.place(...at)) : undefined;
  }

  take(cell) {
    if (String(cell?.pair) === String(this.cell?.pair)) return;
    this.cell = cell;
    this.onMove(cell);
  }

  moved(event) {
    if (event.pointerType === "mouse" && !event.buttons) this.take(this.under(event));
    else if (event.target === this.area) this.take(this.under(event) ?? this.cell);
  }

  pressed(press) {
    const cell = this.under(press), isFinger = press.target === this.area;
    if (!cell || press.button) return;
    this.take(cell);
    const done = new AbortController(), listen = (type, action) => addEventListener(type, action, { signal: done.signal });
    listen("pointerup", (event) => {
      done.abort();
      const isClick = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < CLICK_PIXELS;
      if (isFinger || isClick) this.onPin((this.cell ?? cell).pair);
      if (event.pointerType !== "mouse" || !isClick) this.take(undefined);
    });
    listen("pointercancel", () => (done.abort(), this.take(undefined)));
  }

  typed(event) {
    const arrow = ARROWS[event.key];
    if (event.key === "Enter" && this.cell) this.onPin(this.cell.pair);
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const [x, y] = this.cell?.place ?? this.pinned.map((j) => j + 1).sort((one, other) => one - other);
    this.take(this.cellAt(x + arrow[0] * this.trace.dx, y + arrow[1] * this.trace.dy) ?? this.cell);
    if (this.cell) this.spoken.textContent = `${this.cell.pair.map((j) => j + 1).join(" and ")}: ${this.cell.value.toPrecision(3)}`;
  }
}
