// Runs an exported file.

import { Chart } from "qmc/chart.js";

const FIGURE_HEIGHT = 470;
const PRINTED_WIDTH = 670; // Within the margins of both A4 and Letter.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const printing = matchMedia("print");

class OfflineChart extends Chart {
  constructor(parent) {
    super(parent, document.documentElement, document.querySelector("main"));
    this.data = JSON.parse(parent.querySelector("script").textContent);
    this.note = parent.parentElement.querySelector(".moved");
    this.root.addEventListener("qmc-rest", () => this.showNote());
    this.note.querySelector("button").onclick = () => this.open();
  }

  open() {
    this.playground?.take(this.playground.given.points);
    if (this.slider) this.slider.stop();
    this.gestures?.bar.slider.stop();
    this.update({ data: { ...this.data, subject: String(performance.now()) }, setTriggerValue() {} });
  }

  room() {
    return [this.root.clientWidth, FIGURE_HEIGHT];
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
    this.showNote();
    return super.draw();
  }

  showNote() {
    this.note.hidden = !this.playground?.isAhead && !Object.keys(this.gestures?.held ?? {}).length && this.slider?.n === this.data.scrub?.value;
  }
}

function setRevealed(button, isRevealed) {
  button.setAttribute("aria-expanded", isRevealed);
  button.textContent = isRevealed ? "Hide" : "Reveal";
}

function listenToButtons() {
  const reveals = all(".reveal");
  for (const button of reveals) button.onclick = () => setRevealed(button, button.getAttribute("aria-expanded") !== "true");
  const onclick = () => reveals.forEach((button) => setRevealed(button, true));
  Object.assign(document.getElementById("reveal-all"), { hidden: reveals.length < 2, onclick });
  addEventListener("beforeprint", () => {
    const closed = all(".formula:not([open])");
    for (const formula of closed) formula.open = true;
    addEventListener("afterprint", () => closed.forEach((formula) => (formula.open = false)), { once: true });
  });
}

// One at a time, so that the page can be read meanwhile, and the nearest to the screen first.
async function drawFigures() {
  const button = document.getElementById("print"), waiting = all(".figure"), count = waiting.length;
  await document.fonts.load('16px "Source Sans"');
  while (waiting.length) {
    button.textContent = `Drawing ${count - waiting.length + 1} of ${count}`;
    const distances = waiting.map((figure) => Math.abs(figure.getBoundingClientRect().top));
    const chart = new OfflineChart(waiting.splice(distances.indexOf(Math.min(...distances)), 1)[0]);
    chart.open();
    while (chart.drawing) await new Promise(requestAnimationFrame);
  }
  Object.assign(button, { textContent: "Print", disabled: false, onclick: () => print() });
}

window.qmcPlotly = Promise.resolve(window.Plotly);
listenToButtons();
drawFigures();
