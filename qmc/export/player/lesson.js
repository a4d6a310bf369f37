// A lesson: which of its steps is on the screen, and whether its answer is. The address says.

import { onAddress, readAddress, writeAddress } from "./address.js";
import { element } from "./elements.js";
import { finished, remember } from "./progress.js";
import { setPaper } from "./theme.js";
import { View } from "./view.js";

const TURNS = { ArrowRight: "next", PageDown: "next", " ": "next", ArrowLeft: "back", PageUp: "back" };
const TAKES_ARROWS = "input, select, [role=application], .formula";

// A clicker's Page Down turns the scene even while a slider has the focus, as in the dashboard.
function isTaken({ key, target }) {
  if (key === " ") return target.closest(`${TAKES_ARROWS}, button, a, summary`);
  return target.closest(key.startsWith("Arrow") ? TAKES_ARROWS : ".formula");
}

export class Lesson {
  constructor(root) {
    this.find = (selector) => root.querySelector(selector);
    Object.assign(this, { root, title: document.title, views: new Map(), sections: [...root.querySelectorAll(".scene")] });
    this.find("#next").onclick = () => this.onwards();
    this.find("#back").onclick = () => this.backwards();
    this.find("#print").onclick = () => this.print();
    this.find(".contents").ontoggle = () => this.showTicks();
    addEventListener("click", ({ target }) => {
      if (target.closest(".contents a") || !target.closest(".contents, .turns")) this.find(".contents").open = false;
    });
    addEventListener("keydown", (event) => this.typed(event));
    onAddress(() => this.show(readAddress(), true));
  }

  typed(event) {
    const isPlain = !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || isTaken(event));
    if (event.key === "Escape") this.find(".contents").open = false;
    if (!TURNS[event.key] || !isPlain || !this.current) return;
    event.preventDefault();
    if (!event.repeat) this.find(`#${TURNS[event.key]}`).click();
  }

  go(address, isContinuing) {
    writeAddress(address, isContinuing);
    return this.show(address);
  }

  addressOf(section, isRevealed) {
    const place = Object.fromEntries(new URLSearchParams(section.dataset.place));
    return section.dataset.asks && isRevealed ? { ...place, revealed: "on" } : place;
  }

  viewOf(section) {
    if (!this.views.has(section) && section.querySelector(".view")) {
      const changed = (settings, isContinuing) =>
        section === this.current ? this.go({ ...this.addressOf(section, true), ...settings }, isContinuing) : this.views.get(section).show(settings);
      this.views.set(section, new View(section, changed, () => remember(section.dataset.name)));
    }
    return this.views.get(section);
  }

  show({ scene, task, revealed, all, ...settings }, fromLink = false) {
    const place = task ? `task=${task}` : scene && `scene=${scene}`, isAll = all === "on";
    const named = this.sections.find(({ dataset }) => dataset.place === place);
    const section = isAll ? undefined : (named ?? (this.find(".index") ? undefined : this.sections[0]));
    const isAsking = Boolean(section?.dataset.asks) && revealed !== "on";
    const kept = isAsking && section.dataset.keeps ? this.sections[this.sections.indexOf(section) - 1] : undefined;
    const pictured = isAsking ? kept : section, hasTurned = section !== this.current || isAll !== this.isAll;
    for (const [each, view] of this.views) if (each !== pictured) view.close();
    Object.assign(this, { current: section, isAsking, isAll });

    document.body.classList.toggle("all", isAll);
    this.root.dataset.shows = isAll ? "all" : section ? "step" : "index";
    for (const each of this.sections) each.dataset.shows = each === kept ? "picture" : each !== section ? "" : isAsking ? "question" : "answer";
    this.showBar(place && !named ? `This lesson has no ${place.replace("=", " ").slice(0, 20)}.` : "");
    if (hasTurned) scrollTo(0, 0);
    // The focus must not stay on a link or a control that has just gone from sight.
    if (hasTurned && document.activeElement.closest(".scene, .contents, .index")) section?.querySelector("h2").focus({ preventScroll: true });

    if (isAll) return this.showAll();
    if (isAsking) this.viewOf(section)?.prepare();
    else if (section?.dataset.place.startsWith("scene")) remember(section.dataset.name);
    return pictured && this.viewOf(pictured)?.show(kept || (place && !named) ? {} : settings, fromLink);
  }

  showBar(problem) {
    const { current, sections, isAsking } = this, isLast = current === sections.at(-1);
    document.title = current ? `${current.querySelector("h2").textContent} · ${this.title}` : this.title;
    this.find(".contents").open = false;
    this.find(".contents summary").textContent = current?.dataset.where ?? "Contents";
    this.find("#next").textContent = isAsking ? "Reveal" : isLast ? "Done" : "Next";
    this.find("#back").disabled = current === sections[0] && (isAsking || !current.dataset.asks);
    this.problem?.remove();
    if (problem) this.find(".bar").after((this.problem = element("p", "notice", this.root, { textContent: problem })));
  }

  showTicks() {
    const done = finished();
    this.root.querySelectorAll(".contents li").forEach((entry, k) => (entry.dataset.done = done.has(this.sections[k].dataset.name)));
  }

  onwards() {
    const following = this.sections[this.sections.indexOf(this.current) + 1], { after } = this.root.dataset;
    if (this.isAsking) this.go(this.addressOf(this.current, true));
    else if (following) this.go(this.addressOf(following, false));
    else if (after) location.href = after;
    else this.find(".contents").open = true;
  }

  backwards() {
    const before = this.sections[this.sections.indexOf(this.current) - 1];
    if (this.current.dataset.asks && !this.isAsking) this.go(this.addressOf(this.current, false));
    else if (before) this.go(this.addressOf(before, true));
  }

  // One at a time, so that the page can be read meanwhile.
  async showAll() {
    const button = this.find("#print"), pictured = this.sections.filter((section) => this.viewOf(section));
    for (const [k, section] of pictured.entries()) {
      if (!this.isAll) break;
      const view = this.viewOf(section);
      Object.assign(button, { disabled: true, textContent: `Drawing ${k + 1} of ${pictured.length}` });
      await view.show({});
      while (view.chart?.drawing) await new Promise(requestAnimationFrame);
    }
    Object.assign(button, { disabled: false, textContent: "Print" });
  }

  async print() {
    setPaper(true);
    await this.go({ all: "on" });
    await Promise.all([...this.views.values()].map(({ extras }) => extras.open("formula")));
    addEventListener("afterprint", () => setPaper(false), { once: true });
    print();
  }
}
