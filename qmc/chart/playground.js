// Points that are placed by hand. A clear square lies over the figure's first panel and takes the
// pointer and the keys. Until the server's figure has caught up, its live traces are sketched here.
// See qmc/views/pages/playground/figures/playground.py.

import { panelBox, panels } from "./axes.js";
import { element } from "./elements.js";
import { WRITTEN, errorOfMean, worstBox } from "./scores.js";
import { sketched, svgElement } from "./sketch.js";
import { GLIDE_MS } from "./traces.js";

const REACH_PIXELS = { mouse: 14, pen: 18, touch: 26 };
const LEAVING_PIXELS = 36; // A point that is let go this far outside the square is removed.
const KEY_REST_MS = 350;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

const inSquare = (point, places) => point.map((each) => Number(Math.min(1, Math.max(0, each)).toFixed(places)));
const distance = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);

export class Playground {
  // With no `onRest` there is no server to score the rivals anew, so the number of points is fixed.
  constructor(parent, redraw, onRest) {
    Object.assign(this, { redraw, onRest, chosen: 0, unanswered: [] });
    this.sketch = parent.appendChild(svgElement("svg", { class: "qmc-sketch", "aria-hidden": true }));
    this.square = Object.assign(element("div", "qmc-square", parent), { tabIndex: 0 });
    this.ring = element("div", "qmc-ring", this.square);
    this.hints = element("div", "qmc-hints", parent);
    this.spoken = element("div", "qmc-spoken", parent);
    const [byPointer, byKeys] = [element("p", "", this.hints), element("p", "", this.hints)];
    byPointer.textContent = onRest
      ? "Drag a point. Click or tap to add one, and drag it off the square to remove it. Keys work too: Tab to the square."
      : "Drag a point. Keys work too: Tab to the square.";
    byKeys.textContent = "Arrows move the ringed point, finely with Shift. N and P choose the next and the previous.";
    if (onRest) byKeys.textContent += " A adds one. Delete removes it.";
    this.square.setAttribute("role", "application");
    this.square.setAttribute("aria-label", `Your points in the unit square. ${byKeys.textContent}`);
    this.spoken.setAttribute("role", "status");
    this.square.onpointerdown = (press) => this.pressed(press);
    this.square.onpointermove = (event) => (this.square.dataset.over = this.pointAt(event) >= 0);
    this.square.onkeydown = (event) => this.typed(event);
    this.square.onfocus = () => this.announce();
  }

  get height() {
    return this.hints.offsetHeight;
  }

  show(figure) {
    const { layout } = (this.figure = figure);
    const panel = panels(layout)[0], { left, bottom, across, up } = panelBox(layout, panel);
    Object.assign(this.square.style, { left: `${left}px`, top: `${bottom - up}px`, width: `${across}px`, height: `${up}px` });
    const before = this.given;
    this.range = panel.x.range;
    this.given = layout.meta.playground;
    const { points } = this.given, text = String(points);
    // The server's points are old news if the visitor has moved on since it heard of them.
    const answered = this.unanswered.lastIndexOf(text);
    if (answered >= 0) this.unanswered.splice(0, answered + 1);
    else if (text !== String(before?.points) && !this.isMoving) this.take(points);
    this.refresh();
  }

  // Whatever the server did not hear of is given up, and its next points are taken.
  startAgain() {
    this.unanswered = [];
    this.given = { ...this.given, points: [] };
  }

  // Points that come from elsewhere, as after Optimize. Each of the old ones glides to a near one.
  take(points) {
    const from = this.points;
    this.unanswered = [];
    this.points = points;
    this.chosen = Math.min(this.chosen, points.length - 1);
    this.glide = undefined;
    if (from?.length !== points.length || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const free = [...from];
    const origins = points.map((end) => free.splice(nearest(free, end), 1)[0]);
    this.glide = { origins, started: performance.now() };
  }

  get isAhead() {
    return Boolean(this.isMoving || this.glide) || String(this.points) !== String(this.given.points);
  }

  // What is left for Plotly to draw.
  traces() {
    this.isSketching = this.isAhead;
    return this.figure.data.filter((trace) => !(this.isSketching && trace.meta?.live));
  }

  // For when Plotly has drawn them.
  drawn() {
    if (!this.isSketching && !this.isAhead) this.sketch.replaceChildren();
  }

  refresh() {
    this.placeRing();
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const traces = this.isAhead && this.liveTraces(this.pointsNow());
      if (traces) this.sketch.replaceChildren(...traces.flatMap((trace) => sketched(trace, this.figure.layout)));
      if (this.isAhead !== this.isSketching) this.redraw();
      if (this.glide) this.refresh();
    });
  }

  liveTraces(points) {
    const { integrand, mean, boxLooks } = this.given, worst = worstBox(points), [across, up] = worst.corner;
    const scores = { star: worst.value, error: errorOfMean(points, integrand, mean) };
    const changes = {
      points: () => ({ x: points.map(([x]) => x), y: points.map(([, y]) => y) }),
      box: () => ({ x: [0, across, across, 0, 0], y: [0, 0, up, up, 0], ...boxLooks[worst.closed ? "many" : "few"] }),
      count: (trace) => withBold(trace, [worst.count, (points.length * across * up).toFixed(2)]),
    };
    for (const [name, score] of Object.entries(scores)) {
      changes[`${name} bar`] = () => ({ x: [0, score] });
      changes[`${name} label`] = (trace) => withBold(trace, [WRITTEN[name](score)]);
    }
    return this.figure.data.filter((trace) => trace.meta?.live).map((trace) => ({ ...trace, ...changes[trace.meta.live](trace) }));
  }

  pointsNow() {
    const time = this.glide ? (performance.now() - this.glide.started) / GLIDE_MS : 1;
    if (time >= 1) this.glide = undefined;
    if (!this.glide) return this.points;
    const share = time * time * (3 - 2 * time);
    return this.points.map((end, k) => this.glide.origins[k].map((start, j) => start + share * (end[j] - start)));
  }

  // Where an event is in the panel's units, and how many pixels make one of them.
  place(event) {
    const { left, bottom, width } = this.square.getBoundingClientRect(), [low, high] = this.range;
    const unit = width / (high - low);
    return { at: [low + (event.clientX - left) / unit, low + (bottom - event.clientY) / unit], unit };
  }

  pointAt(event) {
    const { at, unit } = this.place(event), k = nearest(this.points, at);
    return distance(this.points[k], at) * unit <= (REACH_PIXELS[event.pointerType] ?? REACH_PIXELS.mouse) ? k : -1;
  }

  pressed(press) {
    if (press.button || this.isHeld) return;
    const { at } = this.place(press), k = this.pointAt(press);
    if (k >= 0) this.chosen = k;
    else if (!this.add(at)) return;
    const grip = this.points[this.chosen].map((each, j) => each - at[j]), drag = new AbortController();
    const listen = (type, action) => {
      addEventListener(type, (event) => event.pointerId === press.pointerId && action(event), { signal: drag.signal });
    };
    let isLeaving = false;
    const letGo = () => {
      drag.abort();
      this.square.dataset.held = this.square.dataset.leaving = this.isHeld = false;
      if (isLeaving) this.remove();
      this.rest();
    };
    this.square.dataset.held = this.isHeld = true;
    this.placeRing();
    listen("pointermove", (event) => {
      const { at, unit } = this.place(event), wanted = at.map((each, j) => each + grip[j]), point = inSquare(wanted, 3);
      this.square.dataset.leaving = isLeaving = this.canRemove && distance(wanted, point) * unit > LEAVING_PIXELS;
      this.change(this.points.with(this.chosen, point));
    });
    listen("pointerup", letGo);
    listen("pointercancel", () => ((isLeaving = false), letGo()));
  }

  typed(event) {
    if (event.altKey || event.ctrlKey || event.metaKey || this.isHeld) return;
    const n = this.points.length, arrow = ARROWS[event.key], key = event.key.toLowerCase();
    if (arrow) {
      const moved = this.points[this.chosen].map((each, j) => each + arrow[j] * (event.shiftKey ? 0.001 : 0.01));
      this.change(this.points.with(this.chosen, inSquare(moved, 6)));
    } else if (key === "n" || key === "p") this.chosen = (this.chosen + (key === "n" ? 1 : n - 1)) % n;
    else if (key === "a") this.add(roomiest(this.points));
    else if (key === "delete" || key === "backspace") this.remove();
    else return;
    event.preventDefault();
    this.placeRing();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.isHeld || this.rest(), KEY_REST_MS);
  }

  get canRemove() {
    return Boolean(this.onRest) && this.points.length > 1;
  }

  add(at) {
    if (!this.onRest || this.points.length >= this.given.most) return false;
    this.chosen = this.points.length;
    this.change([...this.points, inSquare(at, 3)]);
    return true;
  }

  remove() {
    if (!this.canRemove) return;
    const others = this.points.toSpliced(this.chosen, 1);
    this.chosen = Math.min(this.chosen, others.length - 1);
    this.change(others);
  }

  change(points) {
    this.points = points.map((point) => inSquare(point, 6)); // As a link holds them.
    this.isMoving = true;
    this.glide = undefined;
    this.refresh();
  }

  rest() {
    if (this.isMoving && this.onRest) {
      this.unanswered.push(String(this.points));
      this.onRest(this.points);
    }
    if (this.isMoving) this.square.dispatchEvent(new Event("qmc-rest", { bubbles: true }));
    this.isMoving = false;
    this.refresh();
    this.announce();
  }

  placeRing() {
    const [low, high] = this.range, [x, y] = this.points[this.chosen].map((each) => (100 * (each - low)) / (high - low));
    Object.assign(this.ring.style, { left: `${x}%`, top: `${100 - y}%` });
  }

  announce() {
    const { points, chosen } = this, [x, y] = points[chosen].map((each) => each.toFixed(3));
    const star = WRITTEN.star(worstBox(points).value);
    this.spoken.textContent = `Point ${chosen + 1} of ${points.length} is at ${x}, ${y}. Star discrepancy ${star}.`;
  }
}

function nearest(points, to) {
  const distances = points.map((point) => distance(point, to));
  return distances.indexOf(Math.min(...distances));
}

// Where a key adds a point: of the centres of a 20 by 20 grid, the one with most room around it.
function roomiest(points) {
  const centres = Array.from({ length: 400 }, (_, k) => [((k % 20) + 0.5) / 20, (Math.floor(k / 20) + 0.5) / 20]);
  const rooms = centres.map(([x, y]) => Math.min(2 * Math.min(x, y, 1 - x, 1 - y), ...points.map((point) => distance(point, [x, y]))));
  return centres[rooms.indexOf(Math.max(...rooms))];
}

// A label with these numbers in place of its bold ones.
function withBold({ text: [text] }, numbers) {
  return { text: [text.replace(/<b>.*?<\/b>/g, () => `<b>${numbers.shift()}</b>`)] };
}
