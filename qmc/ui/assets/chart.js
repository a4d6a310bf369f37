// Draws a Plotly figure and updates it in place. See qmc/ui/chart.py for the data it is given.

const DRAG_REPORT_MS = 250;
const PLAY_SECONDS = 9;
const DESIGN_WIDTH = 940; // Figures are laid out for this width and drawn larger on larger screens.
const ROOM_BELOW = 112; // For two lines of the finding, and the buttons.
const GLIDE_MS = 700;
const PRESENTING_SCALE = 1.25;
const LEAST_HEIGHT = 320;
const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };
const ARRAYS = {
  f4: Float32Array, f8: Float64Array, i1: Int8Array, i2: Int16Array, i4: Int32Array,
};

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

// Plotly sends NumPy arrays as base64, which has to be decoded before it can be sliced.
function decoded(values) {
  if (!values?.bdata) return values;
  const bytes = Uint8Array.from(atob(values.bdata), (c) => c.charCodeAt(0));
  return new ARRAYS[values.dtype](bytes.buffer);
}

// See qmc/plots/reveal.py.
function revealed(trace, n) {
  const { reveal, first = 0 } = trace.meta ?? {};
  if (!reveal || n === undefined) return trace;
  const keys = ["x", "y", "text"].filter((key) => trace[key]);
  for (const key of keys) trace[key] = decoded(trace[key]);
  const end = reveal === "until" ? trace.x.findLastIndex((x) => x <= n) + 1 : n - first;
  const parts = keys.map((key) => [key, trace[key].slice(reveal === "at" ? end - 1 : 0, end)]);
  return { ...trace, ...Object.fromEntries(parts) };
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
    this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.resized()));
    this.resizes.observe(this.plot);
    this.page = parent.closest('[data-testid="stMain"]');
    this.resizes.observe(this.page);
    this.resizes.observe(parent.closest('[data-testid="stMainBlockContainer"]'));
    this.plot.addEventListener("pointerdown", (event) => this.startDrag(event));
  }

  update(component) {
    const { randomization } = component.data;
    this.glides = this.component && this.component.data.randomization !== randomization;
    this.component = component;
    const { description, scrub, pointer } = component.data;
    this.plot.setAttribute("aria-label", description);
    this.root.dataset.pointer = pointer ?? "";
    if (scrub) this.showSlider(scrub);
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
        const data = this.figure.data.map((trace) => revealed(trace, this.n));
        if (this.glides) await this.glide(data);
        await this.Plotly.react(this.plot, data, this.figure.layout, CONFIG);
        this.drawn = data;
        this.listen();
        await new Promise(requestAnimationFrame);
      }
      this.root.dataset.drawn = "true";
    } catch (error) {
      this.plot.textContent = error.message;
    } finally {
      this.drawing = false;
    }
  }

  listen() {
    if (this.isListening) return;
    this.isListening = true;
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

  // Each point travels to where the new randomization puts it.
  async glide(data) {
    this.glides = false;
    const clouds = (traces) => traces.filter((trace) => trace.mode === "markers" && trace.x?.bdata && !trace.z);
    const [before, after] = [clouds(this.drawn ?? []), clouds(data)];
    const alike = (trace, k) => trace.x.bdata.length === before[k]?.x.bdata.length && trace.y?.bdata;
    if (!after.length || !after.every(alike)) return;
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const started = performance.now();
    for (let time = 0; time < 1 && !this.stale; time = (performance.now() - started) / GLIDE_MS) {
      const share = time * time * (3 - 2 * time);
      const between = (trace) => {
        const from = before[after.indexOf(trace)];
        if (!from) return trace;
        const [x, y] = ["x", "y"].map((key) => {
          const start = decoded(from[key]);
          return Float32Array.from(decoded(trace[key]), (end, i) => start[i] + share * (end - start[i]));
        });
        return { ...trace, x, y };
      };
      await this.Plotly.react(this.plot, data.map(between), this.figure.layout, CONFIG);
      await new Promise(requestAnimationFrame);
    }
  }

  clicked(point) {
    if (this.component.data.pointer === "cell" && point?.data.meta?.click) {
      this.component.setTriggerValue("point", { x: point.x, y: point.y });
    }
  }

  startDrag(press) {
    if (this.component.data.pointer !== "drag" || !this.plot._fullLayout) return;
    const frame = this.plot.getBoundingClientRect();
    const pixels = (event, { xaxis, yaxis }) => [
      event.clientX - frame.left - xaxis._offset,
      event.clientY - frame.top - yaxis._offset,
    ];
    const panel = Object.values(this.plot._fullLayout._plots).find((panel) => {
      const [x, y] = pixels(press, panel);
      return x >= 0 && y >= 0 && x <= panel.xaxis._length && y <= panel.yaxis._length;
    });
    if (!panel) return;

    let reportedAt = performance.now();
    const report = (event) => {
      const [x, y] = pixels(event, panel);
      this.component.setTriggerValue("point", { x: panel.xaxis.p2d(x), y: panel.yaxis.p2d(y) });
      reportedAt = performance.now();
    };
    const drag = new AbortController();
    const listen = (type, action) => addEventListener(type, action, { signal: drag.signal });
    listen("pointermove", (event) => performance.now() - reportedAt > DRAG_REPORT_MS && report(event));
    listen("pointerup", (event) => (drag.abort(), report(event)));
    listen("pointercancel", () => drag.abort());
  }

  showSlider({ label, low, high, value }) {
    if (!this.slider) this.buildSlider();
    this.range = [low, high];
    this.label = label;
    this.slider.setAttribute("aria-label", label);
    // The server's value is old news while the visitor is still moving the slider.
    if (!this.moving) this.setCount(value);
  }

  buildSlider() {
    const row = element("div", "qmc-scrub", this.root);
    this.button = element("button", "qmc-play", row);
    this.slider = Object.assign(element("input", "", row), { type: "range", max: 1, step: "any" });
    this.readout = element("output", "", row);
    this.button.textContent = "Play";
    this.button.onclick = () => (this.playing ? this.settle() : this.play());
    this.slider.oninput = () => {
      this.playing = false;
      this.moveTo(this.countAt(Number(this.slider.value)));
    };
    this.slider.onchange = () => this.settle();
    this.slider.onkeydown = (event) => {
      const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
      if (!step) return;
      event.preventDefault();
      this.moveTo(Math.max(this.range[0], Math.min(this.range[1], this.n + step)));
    };
    this.slider.onkeyup = () => this.moving && this.settle();
  }

  // The slider is logarithmic: the first few points are the ones to watch arriving.
  countAt(position) {
    const [low, high] = this.range;
    return Math.round(low * (high / low) ** position);
  }

  setCount(n) {
    const [low, high] = this.range;
    this.n = n;
    this.slider.value = Math.log(n / low) / Math.log(high / low);
    this.slider.setAttribute("aria-valuetext", n);
    this.readout.textContent = `${this.label} = ${n.toLocaleString("en")}`;
  }

  moveTo(n) {
    this.moving = true;
    this.setCount(n);
    this.draw();
  }

  play() {
    this.playing = true;
    this.button.textContent = "Pause";
    const from = this.n >= this.range[1] ? 0 : Number(this.slider.value);
    const started = performance.now();
    const frame = () => {
      if (!this.playing || !this.root.isConnected) return;
      const position = Math.min(1, from + (performance.now() - started) / 1000 / PLAY_SECONDS);
      this.moveTo(this.countAt(position));
      position < 1 ? requestAnimationFrame(frame) : this.settle();
    };
    frame();
  }

  settle() {
    this.playing = this.moving = false;
    this.button.textContent = "Play";
    this.component.setTriggerValue("scrub", this.n);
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
