// The site's search. It ranks the entries of ../site_search.py as qmc/views/course/search.py does.

import { element } from "./elements.js";
import { storedJson } from "./stored.js";

const WORD = /\d+(?:\.\d+)?|\p{L}{3,}|\p{L}[\p{L}\p{N}_]*/gu;

function wordsOf(query, { idle }) {
  const found = query.toLowerCase().replace(/['’]s?|(\d),/g, "$1").match(WORD) ?? [];
  const telling = found.filter((word) => !new RegExp(`^(${idle})$`).test(word));
  return (telling.length ? telling : found).map((word) => word.replace(/(..[^s])s$/, "$1"));
}

function meritOf(entry, words, { wholeName }) {
  let total = entry.base + (entry.names.includes(words.join(" ")) ? wholeName : 0);
  for (const word of words) {
    const isOpen = word.length > 2 && !/^\d/.test(word);
    const merits = Object.entries(entry.merits).map(([each, merit]) => (each === word ? merit : isOpen && each.startsWith(word) ? merit / 2 : 0));
    if (!merits.some(Boolean)) return 0;
    total += Math.max(...merits);
  }
  return total;
}

function search(query, index) {
  const words = wordsOf(query, index), merits = new Map(index.entries.map((entry) => [entry, words.length && meritOf(entry, words, index)]));
  const hits = index.entries.filter((entry) => merits.get(entry)).sort((one, other) => merits.get(other) - merits.get(one));
  return hits.filter((hit, k) => hits.findIndex(({ title, link }) => title === hit.title && link === hit.link) === k).slice(0, index.most);
}

export function offerSearch(form) {
  const box = form.querySelector("input"), area = form.querySelector(".hits");
  async function answer() {
    const index = await storedJson(form.dataset.index).catch((error) => ({ entries: [], nothing: error.message }));
    const hits = search(box.value, index);
    area.hidden = !box.value.trim();
    area.replaceChildren();
    for (const { title, kind, detail, link } of hits) {
      const hit = element("a", "", area, { href: link, onclick: () => (area.hidden = true) });
      for (const [tag, textContent] of [["strong", title], ["small", kind], ["span", detail]]) element(tag, "", hit, { textContent });
    }
    if (!hits.length) element("p", "", area, { textContent: index.nothing });
  }
  box.oninput = box.onfocus = answer;
  form.onsubmit = (event) => {
    event.preventDefault();
    answer().then(() => area.querySelector("a")?.click());
  };
  form.onkeydown = (event) => {
    const stops = [box, ...area.querySelectorAll("a")], step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") area.hidden = true;
    if (!step) return;
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  };
  for (const type of ["pointerdown", "focusin"]) addEventListener(type, (event) => form.contains(event.target) || (area.hidden = true));
}
