// A slider under a figure. It redraws as it is dragged, and tells the server when it comes to rest.

import { element } from "./elements.js";

const PLAY_SECONDS = 9, SECONDS_A_STEP = 0.3, SECONDS_A_LINEAR_STEP = 0.2;
const MARK_PULL = 0.008; // So near to a mark, as a share of the slider, is on it.
const STEPS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

export class Slider {
  constructor(parent, onMove, onRest) {
    Object.assign(this, { onMove, onRest });
    this.row = element("div", "qmc-scrub", parent);
    this.button = element("button", "qmc-play", this.row, { textContent: "Play" });
    this.track = element("div", "qmc-track", this.row);
    this.ticks = element("div", "qmc-marks", this.track);
    this.addStepper("−", "One step down", -1);
    this.input = element("input", "", this.track, { type: "range", max: 1, step: "any" });
    this.addStepper("+", "One step up", 1);
    this.readout = element("output", "", this.row);
    this.button.onclick = () => (this.playing ? this.settle() : this.play());
    this.input.oninput = () => {
      this.playing = false;
      this.moveTo(this.valueAt(Number(this.input.value)));
    };
    // A drag that ends where it began is no change to the browser.
    this.input.onchange = this.input.onpointerup = this.input.onkeyup = () => this.moving && !this.playing && this.settle();
    this.input.onkeydown = (event) => {
      if (!STEPS[event.key]) return;
      event.preventDefault();
      this.moveTo(this.next(STEPS[event.key]));
    };
  }

  // A finger cannot hit one value among a hundred, and has no arrow keys.
  addStepper(textContent, label, step) {
    const onclick = () => {
      this.moveTo(this.next(step));
      this.settle();
    };
    element("button", "qmc-step", this.track, { textContent, onclick }).setAttribute("aria-label", label);
  }

  get height() {
    return this.row.offsetHeight;
  }

  // `marks` are drawn on the track. It comes to rest only at `stops`, if there are any, and if it
  // `steps` it takes no other value while it moves. Play ends at `reach`. `words` gives the readout.
  show({ label, low, high, value, playOf, isLinear, marks = [], stops, steps, reach = high, words }) {
    Object.assign(this, { low, high, isLinear, marks, stops, steps, reach });
    this.words = words ?? ((n) => `${label} = ${n.toLocaleString("en")}`);
    this.input.setAttribute("aria-label", label);
    this.ticks.replaceChildren();
    for (const mark of marks) element("i", "", this.ticks).style.left = `${100 * this.positionOf(mark)}%`;
    // The server's value is old news while the visitor is still moving the slider.
    if (!this.moving) this.setValue(value);
    const isNew = playOf && playOf !== this.playOf && value === high;
    this.playOf = playOf;
    if (isNew && !matchMedia("(prefers-reduced-motion: reduce)").matches) queueMicrotask(() => this.play());
  }

  // A count is on a log scale: the first few points are the ones to watch arriving.
  positionOf(value) {
    const { low, high } = this;
    return this.isLinear ? (value - low) / (high - low) : Math.log(value / low) / Math.log(high / low);
  }

  valueAt(position) {
    const { low, high } = this, near = this.nearest(this.steps ? this.stops : this.marks, position);
    if (this.steps || Math.abs(this.positionOf(near) - position) < MARK_PULL) return near;
    return Math.round(this.isLinear ? low + position * (high - low) : low * (high / low) ** position);
  }

  nearest(values, position) {
    const distances = values.map((value) => Math.abs(this.positionOf(value) - position));
    return values[distances.indexOf(Math.min(...distances))];
  }

  next(step) {
    if (!this.stops) return Math.max(this.low, Math.min(this.high, this.n + step));
    return (step > 0 ? this.stops.find((stop) => stop > this.n) : this.stops.findLast((stop) => stop < this.n)) ?? this.n;
  }

  setValue(n) {
    this.n = n;
    this.input.value = this.positionOf(n);
    this.input.setAttribute("aria-valuetext", (this.readout.textContent = this.words(n)));
  }

  moveTo(n) {
    this.moving = true;
    this.setValue(n);
    this.onMove(n);
  }

  play() {
    this.playing = true;
    this.button.dataset.playing = true;
    this.button.textContent = "Pause";
    const end = this.positionOf(this.reach), from = this.n >= this.reach ? 0 : this.positionOf(this.n);
    const seconds = this.isLinear ? SECONDS_A_LINEAR_STEP * (this.high - this.low) : Math.min(PLAY_SECONDS, SECONDS_A_STEP * this.high);
    const started = performance.now();
    const frame = () => {
      if (!this.playing || !this.input.isConnected) return;
      const position = Math.min(end, from + (performance.now() - started) / 1000 / seconds);
      this.moveTo(this.valueAt(position));
      position < end ? requestAnimationFrame(frame) : this.settle();
    };
    frame();
  }

  stop() {
    this.playing = this.moving = false;
    this.button.textContent = "Play";
    delete this.button.dataset.playing;
  }

  settle() {
    if (this.stops) this.moveTo(this.nearest(this.stops, this.positionOf(this.n)));
    this.stop();
    this.onRest(this.n);
  }
}
