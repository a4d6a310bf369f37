// The row under a figure: one slider, and a menu of what it moves.

import { element } from "./elements.js";
import { INDEX } from "./matrices.js";
import { Slider } from "./slider.js";

const SELECTIONS = { slice: "Slice", index: "By index", region: "Region" };
const PARTS = [2, 4, 8, 16, 32, 64];
const STEPS_IN_A_WIDTH = 4;
const HINT = "Drag in a square to select its points.";

export const subscripted = (j) => `x${String(j + 1).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit])}`;

function fill(menu, options, value) {
  const signature = JSON.stringify(options);
  if (menu.dataset.options !== signature) menu.replaceChildren(...options.map(([key, label]) => new Option(label, key)));
  menu.dataset.options = signature;
  menu.value = value;
}

export class GestureBar {
  // Both listeners hear a setting's key and its value.
  constructor(root, onMove, onRest, onTool) {
    Object.assign(this, { onMove, onRest, onTool, parts: 16 });
    this.slider = new Slider(root, (value) => onMove(...this.setting(value)), (value) => onRest(...this.setting(value)));
    const { row, track } = this.slider;
    const menu = (label, changed) => {
      const made = row.insertBefore(element("select", "", row, { onchange: () => changed(made.value) }), track);
      made.setAttribute("aria-label", label);
      return made;
    };
    this.tools = menu("What the slider moves", (tool) => this.choose({ tool }));
    this.coordinates = menu("The coordinate that is sliced", (j) => this.choose({ sliced: Number(j) }));
    this.widths = menu("The share that is selected", (parts) => this.choose({ parts: Number(parts) }));
    this.hint = element("span", "qmc-hint-line", row, { textContent: HINT });
    this.clear = element("button", "qmc-clear", row, { textContent: "Clear", onclick: () => this.cleared() });
  }

  // `declared` is as in qmc/views/kit/gestures.py, and `now` has the value of each setting.
  show(declared, now) {
    Object.assign(this, { declared, now });
    this.spare = declared.sliceable.filter((j) => !now.dims.includes(j) || now.dims.length > 2);
    const tools = declared.dials.map(({ key, label }) => [key, label]);
    if (declared.selects) tools.push(...Object.entries(SELECTIONS).filter(([key]) => key !== "slice" || this.spare.length));
    // A selection that did not come from this row, as from a link, brings up its own tool.
    if (String(now.select) !== String(this.selected ?? [])) this.follow(now.select);
    if (!tools.some(([key]) => key === this.tool)) this.tool = tools[0]?.[0];
    if (!this.spare.includes(this.sliced)) this.sliced = this.spare[0];
    fill(this.tools, tools, this.tool);
    fill(this.coordinates, this.spare.map((j) => [j, `by ${subscripted(j)}`]), this.sliced);
    fill(this.widths, PARTS.map((parts) => [parts, `1/${parts}`]), this.parts);

    const isRegion = this.tool === "region", { slider } = this;
    slider.row.hidden = !tools.length;
    this.tools.hidden = tools.length < 2;
    this.coordinates.hidden = this.tool !== "slice";
    this.widths.hidden = !["slice", "index"].includes(this.tool);
    for (const part of [slider.button, slider.track, slider.readout]) part.hidden = isRegion;
    this.hint.hidden = !isRegion;
    this.clear.hidden = !now.select.length;
    if (tools.length && !isRegion) slider.show(this.dial());
  }

  follow(selection) {
    const [[j, low, high] = []] = (this.selected = selection);
    if (!selection.length) return void (this.tool = undefined);
    this.tool = selection.length > 1 ? "region" : j === INDEX ? "index" : "slice";
    const share = (high - low) / (j === INDEX ? this.now.n : 1), misses = PARTS.map((parts) => Math.abs(Math.log(parts * share)));
    if (this.tool !== "region") Object.assign(this, { parts: PARTS[misses.indexOf(Math.min(...misses))], sliced: j });
  }

  dial() {
    const dial = this.declared.dials.find(({ key }) => key === this.tool);
    if (dial) return { ...dial, value: this.now[dial.key] };
    const [[j, low] = [INDEX, 0]] = this.now.select, isIndex = this.tool === "index";
    const high = STEPS_IN_A_WIDTH * (this.parts - 1), share = low / (j === INDEX ? this.now.n : 1);
    const words = (step) => {
      const [[, from, to]] = this.now.select.length && !this.slider.moving ? this.now.select : this.range(step);
      return isIndex ? `i = ${from.toLocaleString("en")} to ${(to - 1).toLocaleString("en")}` : `${from.toFixed(3)} to ${to.toFixed(3)}`;
    };
    const value = Math.min(high, Math.round(share * this.parts * STEPS_IN_A_WIDTH));
    return { label: SELECTIONS[this.tool], low: 0, high, isLinear: true, value, words };
  }

  range(step) {
    const low = step / STEPS_IN_A_WIDTH / this.parts, high = low + 1 / this.parts, { n } = this.now;
    if (this.tool === "slice") return [[this.sliced, low, high]];
    return [[INDEX, Math.floor(low * n), Math.max(Math.floor(low * n) + 1, Math.floor(high * n))]];
  }

  setting(value) {
    return this.tool in SELECTIONS ? ["select", (this.selected = this.range(value))] : [this.tool, value];
  }

  choose(changes) {
    this.slider.stop();
    Object.assign(this, changes);
    this.onTool();
    if (["slice", "index"].includes(this.tool)) this.onRest(...this.setting(changes.tool ? 0 : this.dial().value));
  }

  cleared() {
    this.slider.stop();
    Object.assign(this, { selected: [], tool: this.tool === "region" ? "region" : undefined });
    this.onRest("select", []);
  }
}
