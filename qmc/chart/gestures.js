// Makes the picture follow the hand. While a setting differs from that of the server's figure, the
// parts that depend on it are hidden and painted here, from points that the figure carries.
// See qmc/views/kit/gestures.py for what a view declares, and qmc/plots/bindings.py for its figure.

import { axisName } from "./axes.js";
import { GestureBar, subscripted } from "./gesture_bar.js";
import { LEVELS, Store, countOf, inRanges, rowsAt } from "./matrices.js";
import { Painter, frameOf } from "./painter.js";
import { Sweep } from "./sweep.js";

const DIMMED = 0.2;
const LEAST_REGION_PIXELS = 4;
const EFFECTS = { n: "rows", dims: "columns", generator: "columns", select: "selection", corner: "corner" };
const OF_POINTS = { when: ["rows", "columns", "selection"], how: "hide" };
const count = (n) => n.toLocaleString("en");
const inUnit = (value, places) => Number(Math.min(1, Math.max(0, value)).toFixed(places));

export class Gestures {
  // `words` holds the text about the figure. `redraw` has Plotly draw `parts()` anew. `onRest` tells the server, if there is one.
  constructor(root, plot, words, redraw, onRest) {
    Object.assign(this, { root, plot, words, redraw, onRest, held: {}, ended: new AbortController() });
    this.store = new Store(() => this.refresh());
    this.painter = new Painter(root);
    const rest = (key, value) => this.set(key, value, true);
    this.bar = new GestureBar(root, (key, value) => this.set(key, value), rest, () => this.toolChosen());
    root.addEventListener("pointerdown", (press) => this.pressed(press), { capture: true, signal: this.ended.signal });
    // The map at other sizes is work for the server, so it waits for a sign that it is wanted.
    const wantMaps = () => this.declared.maps && this.store.get(this.declared.maps.key);
    for (const type of ["pointerenter", "focusin"]) this.bar.slider.row.addEventListener(type, wantMaps);
  }

  get height() {
    return this.bar.slider.height;
  }

  remove() {
    this.ended.abort();
    this.bar.slider.stop();
    this.figure = undefined;
    for (const part of [this.painter.canvas, this.bar.slider.row, this.sweep?.area, this.sweep?.spoken]) part?.remove();
    Object.assign(this.root.dataset, { brushing: false, loading: false });
    this.setLive(false);
  }

  // The page dims the words that are about another picture. An export may have those of a `toldPair`.
  setLive(isLive) {
    const isTold = isLive && String(this.now.dims) === String(this.toldPair) && this.changed.length === 1;
    for (const [part, value] of [[this.root, isLive], [this.words, isLive && !isTold]]) {
      if (part.dataset.live !== String(value)) part.dataset.live = value;
    }
  }

  // For when the server has spoken.
  declare(declared, source) {
    Object.assign(this, { declared, sheets: [] });
    if (!this.bar.slider.moving && !this.isDragging) this.held = {};
    const sets = [declared, ...declared.dials].flatMap(({ sets = {} }) => Object.values(sets));
    this.keys = sets.map(({ key }) => key);
    this.store.keepOnly([...this.keys, declared.maps?.key], source);
    this.bar.show(declared, this.now);
  }

  // For when the figure has been laid out.
  show(figure, typeScale, ground) {
    Object.assign(this, { figure, typeScale, ground });
    const { map } = this.declared.bound;
    if (map) {
      this.sweep ??= new Sweep(this.root, this.plot, this.ended.signal, () => this.refresh(), (pair) => this.set("dims", pair, true));
      this.sweep.show(figure, map, this.now.dims);
    }
    this.refresh();
  }

  // The value of each setting, as the hand has it.
  get now() {
    const cell = this.sweep?.cell, settings = { ...this.declared.rest, ...this.held };
    const isPinned = String(cell?.pair) === String(settings.dims.toSorted((one, other) => one - other));
    return cell && !isPinned ? { ...settings, dims: cell.pair } : settings;
  }

  // What differs from the server's figure.
  get changed() {
    const { now, declared } = this;
    return Object.keys(EFFECTS).filter((key) => String(now[key]) !== String(declared.rest[key]));
  }

  get effects() {
    return this.changed.map((key) => EFFECTS[key]);
  }

  // For an export, whose address holds what the hand has done.
  hold(held, toldPair) {
    if (this.bar.slider.moving || this.isDragging) return;
    Object.assign(this, { held, toldPair });
    this.bar.show(this.declared, this.now);
    if (this.sweep) this.sweep.pinned = this.now.dims;
    this.refresh();
  }

  set(key, value, isAtRest = false) {
    this.held[key] = value;
    if (isAtRest) {
      this.bar.show(this.declared, this.now);
      this.onRest?.(this.held);
      this.root.dispatchEvent(new Event("qmc-rest"));
    }
    this.refresh();
  }

  toolChosen() {
    // A dial that has points of its own cannot show what another has done to the others.
    if (this.declared.dials.some(({ sets }) => sets) && !this.onRest) this.held = {};
    this.bar.show(this.declared, this.now);
    this.redraw();
    this.refresh();
  }

  // What is left for Plotly to draw.
  parts() {
    const { effects, figure, declared } = this, { bound } = declared, isBrushing = this.bar.tool === "region";
    this.root.dataset.brushing = isBrushing;
    this.asked = String(effects);
    const layout = { ...figure.layout, ...(isBrushing && { dragmode: false }), ...((this.sweep?.cell || effects.length > 0) && { hovermode: false }) };
    const lists = { data: figure.data, shapes: layout.shapes, annotations: layout.annotations, images: layout.images };
    for (const [name, list] of Object.entries(lists)) {
      lists[name] = list.map((part, k) => {
        // A zoom appends points of its own.
        const stale = bound.stale[name][k] ?? (k >= bound.counts[name] && !part.meta?.click && OF_POINTS);
        if (!stale?.when?.some((effect) => effects.includes(effect))) return part;
        if (stale.how === "caption") return { ...part, text: part.text.replace(/<br>.*/, "<br> ") };
        return stale.how === "dim" ? { ...part, opacity: DIMMED } : { ...part, visible: false };
      });
    }
    const { data, ...inLayout } = lists;
    if (effects.includes("columns") && bound.map) {
      const { axis } = bound.clouds[0];
      for (const name of [axis, axisName(layout[axis].anchor)]) layout[name] = { ...layout[name], title: { ...layout[name].title, text: " " } };
    }
    // An empty trace keeps a panel laid out when all of its own are hidden.
    const anchors = effects.length ? bound.clouds.map(({ axis }) => ({ xaxis: layout[axisName(layout[axis].anchor)].anchor, yaxis: layout[axis].anchor, x: [null], y: [null] })) : [];
    return { data: [...data, ...anchors], layout: { ...layout, ...inLayout } };
  }

  // For when Plotly has drawn them.
  drawn() {
    this.hidden = this.asked;
    this.paint();
    for (const key of this.keys) this.store.get(key); // Only now, so that the figure comes first.
    this.root.dataset.loading = this.store.isLoading;
  }

  refresh() {
    if (!this.figure) return;
    if (String(this.effects) !== this.asked) this.redraw();
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.paint());
  }

  paint() {
    if (!this.figure) return;
    const { effects, now, painter, declared } = this, { layout } = this.figure, { bound } = declared;
    this.setLive(effects.length > 0);
    this.root.dataset.loading = this.store.isLoading;
    // The last picture stays until Plotly has the true one, or the points would blink.
    if (!effects.length) return void (this.hidden || painter.hide());
    painter.begin(layout);
    const shown = bound.clouds.map((cloud) => this.cloudNow(cloud, now, frameOf(layout, cloud.axis)));
    const hasPoints = effects.some((effect) => OF_POINTS.when.includes(effect));
    if (hasPoints) painter.clouds(shown.filter(({ xs }) => xs));
    for (const cloud of shown) {
      const { frame, corner: [left, bottom] } = cloud, { color } = painter.font;
      if (hasPoints && !this.hidden) painter.cover(frame, this.ground);
      if (!cloud.xs && cloud === shown[0]) painter.text(this.excuse(), frame.left + frame.across / 2, frame.top + frame.up / 2);
      const region = cloud.dims.map((j) => now.select.find(([each]) => each === j));
      if (effects.includes("selection") && now.select.length === 2 && region.every(Boolean)) {
        painter.box(frame, [left + region[0][1], bottom + region[1][1]], [left + region[0][2], bottom + region[1][2]], color, 2);
      }
      if (effects.includes("corner")) painter.box(frame, [0, 0], now.corner, color, 3);
    }
    const score = bound.map && this.paintMap(now, effects, shown[0]);
    if (this.hidden) this.paintCaptions(now, shown, score);
  }

  cloudNow(cloud, now, frame) {
    const { declared, store } = this, dial = declared.dials.find(({ key, sets }) => sets && now[key] !== declared.rest[key]);
    const set = (dial ?? declared).sets[cloud.label], rows = rowsAt(set, store, now.n);
    const chosen = now.generator && !dial ? [0, now.generator] : set.follows ? now.dims : declared.rest.dims;
    const dims = cloud.columns.map((k) => chosen[k]), look = cloud.look, corner = cloud.corner;
    // One coordinate is drawn against i/n.
    const columns = dims.map((j) => (j === undefined && rows ? Uint16Array.from({ length: rows.count }, (_, i) => (LEVELS * i) / rows.count) : rows?.column(j)));
    const mask = rows && now.select.length ? inRanges(rows, now.select) : null;
    if (!columns.every(Boolean) || mask === undefined) return { cloud, frame, corner, dims };
    const size = this.typeScale * Math.min(look.largest, Math.max(look.smallest, look.breadth / Math.sqrt(rows.count)));
    return { cloud, frame, corner, dims, rows, xs: columns[0], ys: columns[1], mask, look, size };
  }

  excuse() {
    if (this.store.isLoading) return "Fetching the points…";
    if (!this.onRest) return "These points are not stored here.";
    return this.sweep?.cell ? "Click to see this pair." : this.bar.slider.moving ? "Let go to see so many." : "Drawing…";
  }

  // The map at this size and the ring around the pair. It gives the pair's score, if that is known.
  paintMap(now, effects, { frame: square }) {
    const { painter, sweep, declared } = this, { frame, d, trace } = sweep, { maps } = declared;
    const [i, j] = now.dims.toSorted((one, other) => one - other), cell = sweep.cellAt(i + 1, j + 1);
    let value = String(cell?.pair) === String([i, j]) ? cell.value : undefined;
    if (effects.includes("rows")) {
      const buffer = maps && this.store.get(maps.key), k = buffer ? maps.sizes.findLastIndex((size) => size <= now.n) : -1;
      const scores = k >= 0 && now.n < 2 * maps.sizes.at(-1) ? new Float32Array(buffer, 4 * k * d * d, d * d) : undefined;
      if (scores) painter.cells(frame, (this.sheets[k] ??= Painter.sheetOf(scores.map(Math.log2), trace)));
      if (this.hidden) painter.text(`at n = ${count(scores ? maps.sizes[k] : declared.rest.n)}`, frame.left + frame.across / 2, frame.top - 0.7 * painter.font.size);
      value = maps?.sizes[k] === now.n ? scores[j * d + i] : undefined;
    }
    const reach = Math.max(0.5, 4.5 / frame.unitX);
    for (const [color, width] of [["#ffffff", 6], ["#000000", 3]]) painter.box(frame, [i + 1 - reach, j + 1 - reach], [i + 1 + reach, j + 1 + reach], color, width);
    if (effects.includes("columns") && this.hidden) {
      const [across, up] = now.dims.map((k) => `${subscripted(k)} ${declared.names[k] ?? ""}`.trim()), { size } = painter.font;
      painter.text(across, square.left + square.across / 2, square.bottom + 2 * size, { scale: 1.2 });
      painter.text(up, square.left - 2.4 * size, square.top + square.up / 2, { isUpright: true, scale: 1.2 });
    }
    if (value === undefined) return undefined;
    if (declared.bound.map.isEstimated) return `score ≈ ${value.toFixed(1)}`;
    return declared.bound.map.isScore ? `score ${value.toPrecision(3)}` : `pattern ${Math.round(100 * value)}%`;
  }

  paintCaptions(now, shown, score) {
    for (const { axis, x } of this.declared.bound.captions) {
      const { frame, rows, mask, cloud } = shown.find((each) => each.cloud.axis === axis);
      if (!rows) continue;
      let words = mask ? `${count(countOf(mask))} of ${count(rows.count)} selected` : `${count(rows.count)} point${rows.count === 1 ? "" : "s"}`;
      if (now.generator) words += `, z = (1, ${now.generator})`;
      if (score && !mask && cloud === shown[0].cloud) words = score;
      if (now.corner) {
        const inBox = countOf(inRanges(rows, now.corner.map((end, k) => [now.dims[k], 0, end])));
        words = `box holds ${count(inBox)}, fair share ${(rows.count * now.corner[0] * now.corner[1]).toFixed(1)}`;
      }
      this.painter.text(words, frame.left + x * frame.across, frame.top - 0.7 * this.painter.font.size);
    }
  }

  // A drag in a square moves the box's corner, or selects a region.
  pressed(press) {
    const { declared, plot } = this, isBrushing = this.bar.tool === "region";
    if (press.button || !this.figure || !plot.contains(press.target) || !(isBrushing || declared.rest.corner)) return;
    const pixelOf = ({ clientX, clientY }) => [clientX - plot.getBoundingClientRect().left, clientY - plot.getBoundingClientRect().top];
    const squares = declared.bound.clouds.map((cloud) => this.cloudNow(cloud, this.now, frameOf(this.figure.layout, cloud.axis)));
    const placeIn = ({ frame, corner }, event) => frame.place(...pixelOf(event)).map((each, k) => each - corner[k]);
    const square = squares.find((each) => each.frame.holds(...pixelOf(press)) && placeIn(each, press).every((at) => at > -0.03 && at < 1.03));
    if (!square || square.dims.includes(undefined)) return;

    const follow = (event, isAtRest) => {
      const [from, to] = [press, event].map((each) => placeIn(square, each).map((at) => inUnit(at, isBrushing ? 3 : 2)));
      if (!isBrushing) return this.set("corner", to, isAtRest);
      const ranges = square.dims.map((j, k) => [j, Math.min(from[k], to[k]), Math.max(from[k], to[k])]);
      const isEmpty = ranges.some(([, low, high]) => (high - low) * square.frame.unitX < LEAST_REGION_PIXELS || low === high);
      this.set("select", (this.bar.selected = isEmpty ? [] : ranges), isAtRest);
    };
    const drag = new AbortController(), listen = (type, action) => addEventListener(type, action, { signal: drag.signal });
    const end = () => (drag.abort(), (this.isDragging = false));
    this.isDragging = true;
    listen("pointermove", (event) => follow(event, false));
    listen("pointerup", (event) => (end(), follow(event, true)));
    listen("pointercancel", () => {
      end();
      delete this.held[isBrushing ? "select" : "corner"];
      this.refresh();
    });
  }
}
