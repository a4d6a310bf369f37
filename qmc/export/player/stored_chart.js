// The dashboard's chart, showing a stored state. What the hand does is reported as settings.

import { Chart } from "./chart.js";
import { gesturesOf, pointsOf, pointsText, settingsOf, wholeIn } from "./held.js";
import { storedBytes } from "./stored.js";

const LISTED_HEIGHT = 470;
const WIDEST_PHONE = 900;
const PRINTED_WIDTH = 670; // Within the margins of both A4 and Letter.
const LEAST_HEIGHT = 280, TURNS_HEIGHT = 60; // For a phone on its side.
const MOST_MARKS = 24;
const INSTRUCTION = /<span class=\\"instruction\\">.*?<\/span>/g; // See qmc/plots/canvas.py.
const printing = matchMedia("print");
export const PLOTLY = document.getElementById("plotly")?.href;

export class StoredChart extends Chart {
  constructor(parent, onSettings) {
    super(parent, document.documentElement, document.querySelector("main"));
    Object.assign(this, { onSettings, section: parent.closest("section"), ended: new AbortController() });
    const listen = (target, type, action) => target.addEventListener(type, action, { signal: this.ended.signal });
    listen(this.root, "qmc-rest", () => onSettings(this.playground ? { points: pointsText(this.playground.points) } : settingsOf(this.gestures.held)));
    listen(window, "resize", () => this.resized());
    listen(window, "qmc-theme", () => this.figure && this.layOut());
  }

  // `stops` gives, for the key of each control, the numbers that are stored.
  show(state, stops, isTask) {
    const { scrub, gestures, figure } = state.chart;
    const data = { ...state.chart, isOffline: true, plotly: PLOTLY, source: { load: storedBytes }, visit: state.link };
    if (scrub) data.scrub = narrowed(scrub, stops[scrub.key]);
    if (gestures) {
      const dials = gestures.dials.filter(({ key }) => stops[key]?.length !== 1);
      data.gestures = { ...gestures, dials: dials.map((dial) => narrowed(dial, stops[dial.key])) };
    }
    data.hidesSlider = isTask && scrub && !stops[scrub.key];
    // A browser gives WebGL to only a few figures of a page, and SVG prints more sharply.
    if (this.isListed && !scrub) data.figure = figure.replaceAll('"type": "scattergl"', '"type": "scatter"');
    // "Click one" would be untrue where no click leads to a stored state.
    if (data.takesClicks && !state.clicks.length && !gestures?.bound.map) data.figure = data.figure.replace(INSTRUCTION, "");
    this.update({ data, setTriggerValue: (name, value) => this.heard(name, value, state) });
  }

  heard(name, value, { chart, clicks }) {
    if (name === "scrub") this.onSettings({ [chart.scrub.key]: String(value) });
    if (name !== "point" || chart.gestures?.bound.map) return;
    const click = clicks.find(([x, y]) => x === value.x && y === value.y);
    this.onSettings(click?.[2]);
  }

  // The keys of the settings that the slider under the figure moves.
  get sliderKeys() {
    const { scrub, gestures } = this.component.data;
    return [...(gestures?.dials ?? []), ...(scrub ? [scrub] : [])].map(({ key }) => key);
  }

  // Of these settings, those that differ from the state's and that the chart can show by itself.
  held(settings) {
    const { scrub, gestures } = this.component.data, given = this.playground?.given.points;
    const n = scrub && wholeIn(settings[scrub.key], scrub.low, scrub.high), points = given && pointsOf(settings.points, given.length);
    return {
      ...(gestures && settingsOf(gesturesOf(settings, gestures))),
      ...(scrub && n !== undefined && n !== scrub.value && { [scrub.key]: String(n) }),
      ...(points && String(points) !== String(given) && { points: pointsText(points) }),
    };
  }

  // `isPairTold` if the words on the page are those of the pair that is held.
  hold(held, isPairTold) {
    const { scrub, gestures } = this.component.data, { slider, playground } = this;
    if (gestures) {
      const moved = gesturesOf(held, gestures);
      this.gestures.hold(moved, isPairTold ? moved.dims : undefined);
    }
    const n = scrub && Number(held[scrub.key] ?? scrub.value);
    if (scrub && !slider.moving && slider.n !== n) {
      slider.setValue(n);
      this.draw();
    }
    const points = playground && (pointsOf(held.points, playground.given.points.length) ?? playground.given.points);
    if (points && !playground.isMoving && String(points) !== String(playground.points)) {
      playground.take(points);
      playground.refresh();
    }
  }

  // Takes back what the address does not hold.
  reset() {
    for (const slider of [this.slider, this.gestures?.bar.slider]) slider?.stop();
    this.zoomOut();
  }

  get isListed() {
    return document.body.matches(".all, .bare");
  }

  room() {
    const width = this.root.clientWidth;
    if (this.isListed) return [width, LISTED_HEIGHT];
    if (innerWidth > WIDEST_PHONE) return super.room();
    return [width, Math.max(LEAST_HEIGHT, Math.min(LISTED_HEIGHT, this.page.clientHeight - TURNS_HEIGHT))];
  }

  // On paper a figure keeps its layout and shrinks, since there is no time to draw it anew.
  layOut() {
    super.layOut();
    this.root.style.setProperty("--width", `${this.size[0]}px`);
    this.root.style.setProperty("--printed", Math.min(1, PRINTED_WIDTH / this.size[0]));
  }

  resized() {
    if (!printing.matches) super.resized();
  }

  draw() {
    const isAhead = this.playground?.isAhead || (this.slider && this.slider.n !== this.component.data.scrub?.value);
    this.section.dataset.ahead = Boolean(isAhead);
    return super.draw();
  }

  remove() {
    this.ended.abort();
    this.slider?.stop();
    this.section.dataset.ahead = false;
    super.remove();
  }
}

// A slider that is one of the controls comes to rest only at stored values.
function narrowed(slider, stops) {
  if (!stops?.length) return slider;
  const high = Math.max(...stops), low = slider.steps ? Math.min(...stops) : slider.low;
  if (high <= low) return { ...slider, stops };
  return { ...slider, low, high, stops, marks: stops.length > MOST_MARKS ? [] : stops, reach: Math.min(slider.reach ?? high, high) };
}
