// Draws a Plotly figure and updates it in place. See data.py for what it is given.
// The modules of this folder use only what Plotly documents.

import { axisNames, twins } from "./axes.js";
import { element } from "./elements.js";
import { Gestures } from "./gestures.js";
import { Playground } from "./playground.js";
import { Slider } from "./slider.js";
import { stack } from "./stack.js";
import { cellsOf } from "./sweep.js";
import { glide, revealed } from "./traces.js";
import { applyZoom } from "./zoom.js";

// Figures are laid out for widths between these. Type is smaller below them, and larger above.
const DESIGN_WIDTHS = [880, 960];
const NARROWEST = 620; // Below this, panels are stacked.
const STACKED_SCALE = 0.875;
const PRESENTING_SCALE = 1.25;
const ROOM_BELOW = 112; // For two lines of the finding, and the buttons.
const LEAST_HEIGHT = 320;
const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };

export function loadPlotly(address) {
  window.qmcPlotly ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL(address, document.location.href);
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      window.qmcPlotly = undefined;
      reject(new Error("The plotting script did not load. Reload the page."));
    };
    document.head.append(script);
  });
  return Promise.all([window.qmcPlotly, document.fonts.ready]).then(([Plotly]) => Plotly);
}

// Type grows with the figure, so that a larger screen does not mean smaller-looking text.
function typeScale(width, height, isLarge) {
  if (width < NARROWEST) return STACKED_SCALE;
  if (width < DESIGN_WIDTHS[0]) return width / DESIGN_WIDTHS[0];
  const byHeight = Math.max(height / 430, isLarge ? PRESENTING_SCALE : 1);
  return Math.max(1, Math.min(isLarge ? 2 : 1.6, width / DESIGN_WIDTHS[1], byHeight));
}

function scaleType(node, factor, inFont = false) {
  for (const [key, value] of Object.entries(node)) {
    if (inFont && key === "size" && typeof value === "number") node[key] = value * factor;
    else if (value && typeof value === "object") scaleType(value, factor, /font$|^marker$/.test(key));
  }
}

export class Chart {
  // `page` is the element that scrolls, and `content` the one within it that grows.
  constructor(parent, page, content) {
    this.root = element("div", "qmc-chart", parent);
    this.plot = element("div", "qmc-plot", this.root);
    this.plot.setAttribute("role", "img");
    this.plot.tabIndex = 0; // Or the tab around it searches every element for one that takes focus.
    this.page = page;
    this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.resized()));
    for (const each of [this.plot, page, content]) this.resizes.observe(each);
    // Where the page scrolls, one finger scrolls it. A tap still reaches Plotly, as a click.
    for (const type of ["touchstart", "touchmove", "touchend"]) {
      const scrolls = (event) => (event.touches.length < 2 || this.root.dataset.brushing === "true") && this.page.scrollHeight > this.page.clientHeight;
      this.root.addEventListener(type, (event) => scrolls(event) && event.stopPropagation(), { capture: true, passive: true });
    }
  }

  update(component) {
    const { description, scrub, gestures, source, isOffline, randomization, subject } = component.data;
    this.glides = this.component && this.component.data.randomization !== randomization;
    if (this.component?.data.subject !== subject) this.ranges = {};
    if (this.component?.data.visit !== component.data.visit) this.playground?.startAgain();
    this.component = component;
    this.plot.setAttribute("aria-label", description);
    this.root.dataset.hidesSlider = Boolean(component.data.hidesSlider);
    this.root.dataset.drags = Boolean(gestures?.rest.corner);
    if (gestures) {
      const onRest = isOffline ? null : (settings) => this.component.setTriggerValue("gesture", { ...settings });
      this.gestures ??= new Gestures(this.root, this.plot, this.root.closest("section") ?? this.page, () => this.draw(), onRest);
      this.gestures.declare(gestures, source);
    } else if (this.gestures) {
      this.gestures.remove();
      this.gestures = undefined;
    }
    if (scrub) {
      this.slider ??= new Slider(this.root, () => this.draw(), (n) => this.component.setTriggerValue("scrub", n));
      this.slider.show({ ...scrub, playOf: component.data.playOf });
    }
    this.layOut();
  }

  // The height that the rest of the page leaves, so that nothing has to be scrolled to.
  room() {
    const top = this.root.getBoundingClientRect().top + this.page.scrollTop;
    const below = parseFloat(getComputedStyle(this.root).getPropertyValue("--room-below")) || ROOM_BELOW;
    return [this.root.clientWidth, Math.max(LEAST_HEIGHT, Math.floor(this.page.clientHeight - top - below))];
  }

  layOut() {
    const { figure, closer, ink, subject, large, gestures } = this.component.data;
    const theme = (name) => getComputedStyle(this.root).getPropertyValue(`--st-${name}-color`).trim();
    const text = closer?.zoom === JSON.stringify(this.ranges) ? closer.figure : figure;
    this.figure = JSON.parse(text.replaceAll(ink, theme("text") || ink));
    this.size = this.room();
    const { layout } = this.figure, [width, room] = this.size;
    if (layout.meta?.playground) {
      const onRest = this.component.data.isOffline ? null : (points) => this.component.setTriggerValue("points", points);
      this.playground ??= new Playground(this.root, () => this.draw(), onRest);
    }
    this.root.dataset.stacked = width < NARROWEST;
    const below = (this.slider ?? this.playground ?? this.gestures)?.height ?? 0;
    this.twins = Object.fromEntries(axisNames(layout).map((name) => [name, twins(layout, name)]));

    const factor = typeScale(width, room - below, large), isStacked = width < NARROWEST;
    scaleType(this.figure, factor);
    for (const side of "lrtb") layout.margin[side] *= factor;
    const height = isStacked ? Math.round(stack(this.figure, width, this.page.clientHeight, gestures?.bound)) : room - below;
    // Plotly by itself forgets a zoom whenever a figure's own ranges change.
    applyZoom(this.figure, this.ranges, theme("background"));
    Object.assign(layout, { uirevision: subject, width, height });
    this.playground?.show(this.figure);
    this.gestures?.show(this.figure, factor, theme("background"));
    this.root.style.height = `${height + below}px`;
    this.draw();
  }

  resized() {
    if (this.figure && this.root.clientWidth && String(this.room()) !== String(this.size)) this.layOut();
  }

  // Requests that arrive during a drawing collapse into one, so that dragging never queues up.
  async draw() {
    this.stale = true;
    if (this.drawing) return;
    this.drawing = true;
    this.root.dataset.drawn = "false";
    try {
      this.Plotly = await loadPlotly(this.component.data.plotly);
      while (this.stale && this.root.isConnected && this.size[0]) {
        this.stale = false;
        const { data: traces, layout } = this.gestures?.parts() ?? this.figure;
        const data = this.playground?.traces() ?? traces.map((trace) => revealed(trace, this.slider?.n));
        const frames = this.glides ? glide(this.plot.data ?? [], data) : [];
        this.glides = false;
        for (const frame of frames) {
          if (this.stale) break;
          await this.drawFrame(frame, layout);
        }
        await this.drawFrame(data, layout);
        this.gestures?.drawn();
        this.playground?.drawn();
      }
      this.root.dataset.drawn = !this.stale;
    } catch (error) {
      this.plot.textContent = error.message;
    } finally {
      this.drawing = false;
    }
  }

  async drawFrame(traces, layout) {
    // Updated in place to other ranges, a square panel would keep traces of the old ones.
    const ranges = JSON.stringify([this.component.data.subject, this.size, this.ranges]);
    const isNew = ranges !== this.drawnRanges;
    this.drawnRanges = ranges;
    await this.Plotly[isNew ? "newPlot" : "react"](this.plot, traces, layout, CONFIG);
    if (isNew) this.listen();
    await new Promise(requestAnimationFrame);
  }

  listen() {
    this.plot.on("plotly_click", (event) => this.clicked(event.points[0]));
    this.plot.on("plotly_relayout", (changes) => this.zoomed(Object.keys(changes)));
    this.plot.on("plotly_doubleclick", () => this.zoomOut());
  }

  zoomOut() {
    this.ranges = {};
    this.drawnRanges = undefined;
    this.layOut();
  }

  zoomed(changes) {
    const names = changes.map((key) => key.match(/^(.axis\d*)\.range/)?.[1]).filter(Boolean);
    if (!names.length) return;
    for (const name of names) {
      for (const twin of this.twins[name]) this.ranges[twin] = [...this.plot.layout[name].range];
    }
    this.layOut();
    const { subject, hasImages } = this.component.data;
    if (hasImages) this.component.setTriggerValue("zoom", { subject, zoom: JSON.stringify(this.ranges) });
  }

  clicked(point) {
    if (this.component.data.takesClicks && point?.data.meta?.click) {
      const [x, y] = point.data.meta.across ? cellsOf(point.data)(point.x, point.y).pair.map((j) => j + 1) : [point.x, point.y];
      this.component.setTriggerValue("point", { x, y });
    }
  }

  remove() {
    this.resizes.disconnect();
    this.gestures?.remove();
    this.Plotly?.purge(this.plot);
    this.root.remove();
  }
}
