// Draws a Plotly figure and updates it in place. See qmc/ui/chart.py for the data it is given.
// The files of this folder are joined into one module.

const DESIGN_WIDTH = 940; // Figures are laid out for this width and drawn larger on larger screens.
const ROOM_BELOW = 112; // For two lines of the finding, and the buttons.
const PRESENTING_SCALE = 1.25;
const LEAST_HEIGHT = 320;
const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };

function loadPlotly(address) {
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

function element(tag, className, parent) {
  const made = document.createElement(tag);
  made.className = className;
  parent.append(made);
  return made;
}

// Type grows with the figure, so that a larger screen does not mean smaller-looking text.
function scaleType(node, factor, inFont = false) {
  for (const [key, value] of Object.entries(node)) {
    if (inFont && key === "size" && typeof value === "number") node[key] = value * factor;
    else if (value && typeof value === "object") scaleType(value, factor, /font$|^marker$/.test(key));
  }
}

class Chart {
  constructor(parent) {
    this.root = element("div", "qmc-chart", parent);
    this.plot = element("div", "qmc-plot", this.root);
    this.plot.setAttribute("role", "img");
    this.plot.tabIndex = 0; // Or the tab around it searches every element for one that takes focus.
    this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.resized()));
    this.resizes.observe(this.plot);
    this.page = parent.closest('[data-testid="stMain"]');
    this.resizes.observe(this.page);
    this.resizes.observe(parent.closest('[data-testid="stMainBlockContainer"]'));
    this.plot.addEventListener("pointerdown", (press) => {
      if (this.component.data.pointer !== "drag" || !this.plot._fullLayout) return;
      followDrag(this.plot, press, (point) => this.component.setTriggerValue("point", point));
    });
  }

  update(component) {
    const { randomization } = component.data;
    this.glides = this.component && this.component.data.randomization !== randomization;
    this.component = component;
    const { description, scrub, pointer } = component.data;
    this.plot.setAttribute("aria-label", description);
    this.root.dataset.pointer = pointer ?? "";
    if (scrub) {
      this.slider ??= new Slider(this.root, () => this.draw(), (n) => this.component.setTriggerValue("scrub", n));
      this.slider.show(scrub);
    }
    this.fit();
    this.parse();
    this.draw();
  }

  // Take the height that the rest of the page leaves, so that nothing has to be scrolled to.
  fit() {
    const top = this.root.getBoundingClientRect().top + this.page.scrollTop;
    const left = this.page.clientHeight - top - ROOM_BELOW;
    this.root.style.height = `${Math.max(LEAST_HEIGHT, Math.floor(left))}px`;
  }

  parse() {
    const { figure, ink, zoom, large } = this.component.data;
    const themeInk = getComputedStyle(this.root).getPropertyValue("--st-text-color").trim();
    this.figure = JSON.parse(figure.replaceAll(ink, themeInk || ink));
    this.size = [this.plot.clientWidth, this.plot.clientHeight];
    const byHeight = Math.max(this.size[1] / 430, large ? PRESENTING_SCALE : 1);
    const factor = Math.max(1, Math.min(large ? 2 : 1.6, this.size[0] / DESIGN_WIDTH, byHeight));
    const { layout } = this.figure;
    scaleType(this.figure, factor);
    for (const side of "lrtb") layout.margin[side] *= factor;
    if (this.subject !== String(zoom)) this.ranges = {};
    this.subject = String(zoom);
    // Plotly by itself forgets a zoom whenever the figure's own ranges change.
    for (const [axis, range] of Object.entries(this.ranges)) {
      if (layout[axis]) Object.assign(layout[axis], { range: [...range], autorange: false });
    }
    Object.assign(layout, { uirevision: `${this.subject} ${this.resets}`, width: this.size[0], height: this.size[1] });
  }

  resized() {
    if (this.plot.clientWidth) this.fit();
    const [width, height] = [this.plot.clientWidth, this.plot.clientHeight];
    if (!this.figure || !width || (width === this.size[0] && height === this.size[1])) return;
    this.parse();
    this.draw();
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
        const data = this.figure.data.map((trace) => revealed(trace, this.slider?.n));
        const frames = this.glides ? glide(this.plot.qmcTraces ?? [], data) : [];
        this.glides = false;
        for (const frame of frames) {
          if (this.stale) break;
          await this.drawFrame(frame);
        }
        await this.drawFrame(data);
      }
      this.root.dataset.drawn = "true";
    } catch (error) {
      this.plot.textContent = error.message;
    } finally {
      this.drawing = false;
    }
  }

  async drawFrame(traces) {
    await this.Plotly.react(this.plot, traces.map(withOneMarker), this.figure.layout, CONFIG);
    this.plot.qmcTraces = traces; // With every marker, for saving as an image.
    this.listen();
    await new Promise(requestAnimationFrame);
  }

  listen() {
    if (this.isListening) return;
    this.isListening = true;
    copyMarkers(this.plot);
    this.plot.on("plotly_afterplot", () => copyMarkers(this.plot));
    this.plot.on("plotly_click", (event) => this.clicked(event.points[0]));
    this.plot.on("plotly_relayout", (changes) => {
      for (const [key, value] of Object.entries(changes)) {
        const [, axis, end] = key.match(/^(.axis\d*)\.range\[(\d)\]$/) ?? [];
        if (axis) (this.ranges[axis] ??= [...this.plot._fullLayout[axis].range])[end] = value;
      }
    });
    this.plot.on("plotly_doubleclick", () => {
      this.ranges = {};
      this.resets = (this.resets ?? 0) + 1;
      this.parse();
      this.draw();
    });
  }

  clicked(point) {
    if (this.component.data.pointer === "cell" && point?.data.meta?.click) {
      this.component.setTriggerValue("point", { x: point.x, y: point.y });
    }
  }

  remove() {
    this.resizes.disconnect();
    this.Plotly?.purge(this.plot);
    this.root.remove();
  }
}

export default function (component) {
  const parent = component.parentElement;
  const chart = (parent.qmcChart ??= new Chart(parent));
  chart.update(component);
  return () => {
    chart.remove();
    parent.qmcChart = undefined;
  };
}
