// The slider under a figure. It redraws as it is dragged, and tells the server when it comes to rest.

import { element } from "./elements.js";

const PLAY_SECONDS = 9, SECONDS_A_STEP = 0.3;

export class Slider {
  constructor(parent, onMove, onRest) {
    Object.assign(this, { onMove, onRest });
    const row = element("div", "qmc-scrub", parent);
    this.height = row.offsetHeight;
    this.button = element("button", "qmc-play", row);
    this.input = Object.assign(element("input", "", row), { type: "range", max: 1, step: "any" });
    this.readout = element("output", "", row);
    this.button.textContent = "Play";
    this.button.onclick = () => (this.playing ? this.settle() : this.play());
    this.input.oninput = () => {
      this.playing = false;
      this.moveTo(this.countAt(Number(this.input.value)));
    };
    this.input.onchange = () => this.settle();
    this.input.onkeydown = (event) => {
      const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
      if (!step) return;
      event.preventDefault();
      this.moveTo(Math.max(this.range[0], Math.min(this.range[1], this.n + step)));
    };
    this.input.onkeyup = () => this.moving && this.settle();
  }

  show({ label, low, high, value, playOf }) {
    this.range = [low, high];
    this.label = label;
    this.input.setAttribute("aria-label", label);
    // The server's value is old news while the visitor is still moving the slider.
    if (!this.moving) this.setCount(value);
    const isNew = playOf && playOf !== this.playOf && value === high;
    this.playOf = playOf;
    if (isNew && !matchMedia("(prefers-reduced-motion: reduce)").matches) queueMicrotask(() => this.play());
  }

  // It is logarithmic: the first few points are the ones to watch arriving.
  countAt(position) {
    const [low, high] = this.range;
    return Math.round(low * (high / low) ** position);
  }

  setCount(n) {
    const [low, high] = this.range;
    this.n = n;
    this.input.value = Math.log(n / low) / Math.log(high / low);
    this.input.setAttribute("aria-valuetext", n);
    this.readout.textContent = `${this.label} = ${n.toLocaleString("en")}`;
  }

  moveTo(n) {
    this.moving = true;
    this.setCount(n);
    this.onMove();
  }

  play() {
    this.playing = true;
    this.button.dataset.playing = true;
    this.button.textContent = "Pause";
    const from = this.n >= this.range[1] ? 0 : Number(this.input.value);
    const started = performance.now(), seconds = Math.min(PLAY_SECONDS, SECONDS_A_STEP * this.range[1]);
    const frame = () => {
      if (!this.playing || !this.input.isConnected) return;
      const position = Math.min(1, from + (performance.now() - started) / 1000 / seconds);
      this.moveTo(this.countAt(position));
      position < 1 ? requestAnimationFrame(frame) : this.settle();
    };
    frame();
  }

  settle() {
    this.playing = this.moving = false;
    this.button.textContent = "Play";
    delete this.button.dataset.playing;
    this.onRest(this.n);
  }
}
