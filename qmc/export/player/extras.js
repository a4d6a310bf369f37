// What can be taken away from a view: its formula, its Python, its data and its link.

import { storedBytes, storedText } from "./stored.js";

export class Extras {
  // `marks` put the lesson's place into a link.
  constructor(section, marks) {
    Object.assign(this, { marks, find: (selector) => section.querySelector(selector) });
    this.openers = [...section.querySelectorAll("[data-opens]")];
    for (const button of this.openers) button.onclick = () => this.open(button.dataset.opens === this.opened ? undefined : button.dataset.opens, true);
    this.find(".csv").onclick = () => this.download().catch((error) => alert(error.message));
  }

  // `held` are settings that the figure shows beyond those of its state.
  show(state, held) {
    const [page, query] = state.link.split("?"), link = new URLSearchParams([query, this.marks].filter(Boolean).join("&"));
    for (const [key, value] of Object.entries(held)) link.set(key, value);
    Object.assign(this, { state, page });
    this.find(".dashboard pre").textContent = `qmc --open "${page}?${link}"`;
    this.find(".python pre").textContent = state.code ?? "";
    // These are of the stored state, and so not of what a gesture has made of it.
    const isOnScreen = Boolean(state.chart) && !Object.keys(held).length;
    for (const selector of [".csv", "[data-opens=python]"]) this.find(selector).disabled = !isOnScreen;
    this.find("[data-opens=formula]").disabled = !state.chart;
    this.open(this.openers.find((button) => button.dataset.opens === this.opened && !button.disabled) && this.opened);
  }

  async open(name, scrolls = false) {
    this.opened = name;
    document.querySelector("footer").classList.toggle("cited", name === "formula");
    for (const button of this.openers) {
      button.setAttribute("aria-expanded", button.dataset.opens === name);
      this.find(`.${button.dataset.opens}`).hidden = button.dataset.opens !== name;
    }
    if (name === "formula" && this.state?.formula) {
      const area = this.find(".formula");
      await storedText(this.state.formula).then((markup) => (area.innerHTML = markup), (error) => (area.textContent = error.message));
    }
    if (name && scrolls) this.find(`.${name}`).scrollIntoView({ block: "nearest" });
  }

  async download() {
    const href = URL.createObjectURL(new Blob([await storedBytes(this.state.data)], { type: "text/csv" }));
    Object.assign(document.createElement("a"), { href, download: `qmc-${this.page || "home"}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
