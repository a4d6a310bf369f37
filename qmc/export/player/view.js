// One view: its controls, its figure and its words, for whichever settings it is given.

import { loadPlotly } from "./chart.js";
import { Control } from "./controls.js";
import { element } from "./elements.js";
import { Extras } from "./extras.js";
import { PAIR } from "./held.js";
import { storedJson, storedState } from "./stored.js";
import { PLOTLY, StoredChart } from "./stored_chart.js";
import { Table } from "./table.js";

const AXIS_LABELS = { x: "Across", y: "Up" };
const NEEDS_DASHBOARD = "That click works only in the dashboard.";

export class View {
  // `onChange` hears the settings that the visitor asks for, and should `show` them.
  constructor(section, onChange, onSolved = () => {}) {
    this.find = (selector) => section.querySelector(selector);
    this.declared = JSON.parse(this.find(".view > script").textContent);
    Object.assign(this, { section, onChange, onSolved, table: new Table(this.declared), settings: {}, turn: 0 });
    const row = this.find(".controls");
    const control = (declared, changed) => [declared.key, new Control(row, declared, changed)];
    const moved = (key) => (value, isContinuing) => this.change({ [key]: value, points: undefined }, isContinuing);
    this.controls = new Map(this.table.controls.map((each) => control(each, moved(each.key))));
    const axes = this.declared.choosesPair ? PAIR.filter((key) => !this.controls.has(key)) : [];
    this.axes = new Map(axes.map((key) => control({ key, label: AXIS_LABELS[key], kind: "menu" }, (j) => this.change({ ...this.pair, [key]: j }))));
    this.extras = new Extras(section, this.declared.marks);
    this.find(".reset").onclick = () => {
      this.chart?.reset();
      onChange({});
    };
    this.find(".moved button").onclick = () => onChange(this.table.settingsOf(this.row));
  }

  // For while the class answers a question.
  prepare() {
    storedState(this.table.rows[0].piece).catch(() => {});
    loadPlotly(PLOTLY).catch(() => {});
  }

  change(changes, isContinuing) {
    if (!changes) return this.notify([...this.state.notices, NEEDS_DASHBOARD]);
    const wanted = { ...this.settings, ...changes }, row = this.table.nearest(wanted);
    this.onChange({ ...this.table.settingsOf(row), ...this.heldOf(wanted) }, isContinuing);
  }

  // The settings that only a gesture shows. A task keeps none that its mark would not be about.
  heldOf(settings) {
    const isKept = (key) => !this.controls.has(key) && (!this.declared.isTask || PAIR.includes(key));
    return this.chart?.held(Object.fromEntries(Object.entries(settings).filter(([key]) => isKept(key)))) ?? {};
  }

  // Settings that come `fromLink` draw a notice if they are not here.
  async show(settings, fromLink = false) {
    const row = this.table.nearest(settings), turn = ++this.turn, isLate = () => turn !== this.turn;
    this.settings = settings;
    this.section.setAttribute("aria-busy", true);
    this.showControls(row);
    try {
      if (row !== this.row || !this.state) {
        const state = await storedState(row.piece);
        if (isLate()) return;
        Object.assign(this, { row, state });
        this.showFigure();
      }
      const held = this.heldOf(settings);
      const pinned = held.x && this.state.pairs && (await storedJson(this.state.pairs))[[held.x - 1, held.y - 1]];
      if (isLate()) return;
      this.chart?.hold(held, Boolean(pinned));
      this.showWords({ ...this.state, ...pinned }, held, Boolean(pinned));
      this.notify([...(fromLink ? this.lacking(settings, held) : []), ...this.state.notices]);
    } catch (error) {
      if (isLate()) return;
      if (this.row) this.settings = this.table.settingsOf(this.row);
      this.notify([error.message]);
    }
    if (this.row) this.showControls(this.row);
    this.section.setAttribute("aria-busy", false);
  }

  showControls(row) {
    const values = this.table.settingsOf(row), underFigure = this.chart?.sliderKeys ?? [];
    for (const [key, control] of this.controls) control.show(underFigure.includes(key) ? [] : this.table.options(key, row), values[key]);
  }

  showFigure() {
    const { state, table, row } = this;
    this.find(".figure").hidden = !state.chart;
    if (!state.chart) return this.removeChart();
    const stops = Object.fromEntries(table.keys.map((key) => [key, table.options(key, row).map(([value]) => Number(value))]));
    this.chart ??= new StoredChart(this.find(".figure"), (changes) => this.change(changes));
    // The words come first, since the figure takes the room that they leave.
    this.showWords(state, {}, false);
    this.notify(state.notices);
    this.chart.show(state, stops, Boolean(this.declared.isTask));
    this.showControls(row);
  }

  // The markup is the exporter's own, which has escaped every word of a lesson.
  showWords(words, held, isPairTold) {
    for (const part of ["takeaway", "finding", "advice", "mark"]) {
      const area = this.find(`.${part}`);
      if (area.shown !== words[part]) area.innerHTML = (area.shown = words[part]) ?? "";
    }
    const isStale = Object.keys(held).some((key) => !(isPairTold && PAIR.includes(key)));
    this.find(".moved").hidden = !isStale;
    for (const part of [".takeaway", ".finding"]) this.find(part).inert = isStale; // A screen reader cannot see them dimmed.
    this.section.dataset.changed = this.row !== this.table.rows[0] || Object.keys(held).length > 0;
    this.extras.show(this.state, held);
    this.showAxes(held);
    if (words.isSolved && !isStale) this.onSolved();
  }

  showAxes(held) {
    const { rest, bound } = (this.state.pairs && this.state.chart.gestures) || {};
    const [x, y] = rest ? [Number(held.x ?? rest.dims[0] + 1), Number(held.y ?? rest.dims[1] + 1)] : [];
    const all = Array.from({ length: bound?.map.d ?? 0 }, (_, j) => j + 1);
    this.pair = { x: String(x), y: String(y) };
    for (const [key, control] of this.axes) {
      const options = all.filter((j) => j !== (key === "x" ? y : x)).map((j) => [String(j), String(j)]);
      control.show(options, this.pair[key]);
    }
  }

  lacking(settings, held) {
    const shown = { ...Object.fromEntries(new URLSearchParams(this.state.link.split("?")[1])), ...this.table.settingsOf(this.row), ...held };
    const absent = Object.entries(settings).filter(([key, value]) => shown[key] !== value);
    const listed = absent.slice(0, 5).map(([key, value]) => `“${`${key}=${value}`.slice(0, 40)}”`);
    return absent.length ? [`The link has ${listed.join(", ")}, which is not stored here. The nearest that is stored is shown.`] : [];
  }

  notify(texts) {
    const area = this.find(".view > .notices");
    if (String(area.shown) === String(texts)) return;
    area.shown = texts;
    area.replaceChildren();
    for (const textContent of texts) element("p", "notice", area, { textContent });
  }

  removeChart() {
    this.chart?.remove();
    this.chart = undefined;
  }

  // A figure that is out of sight gives up its memory.
  close() {
    this.turn++;
    this.removeChart();
    this.state = undefined;
    this.section.setAttribute("aria-busy", false);
  }
}
