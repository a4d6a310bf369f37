// Loading the pieces that ../stored.py has written.

import { element } from "./elements.js";
import { bytesOf } from "./traces.js";

const MOST_KEPT = 100;
const kept = new Map(), waiting = new Map();

window.qmcStored = (name, packed) => waiting.get(name)?.(packed);

function packedText(name) {
  const held = document.getElementById(`stored-${name}`);
  if (held) return Promise.resolve(held.textContent);
  return new Promise((resolve, reject) => {
    const failed = () => reject(new Error("This could not be loaded. Check the connection, or reload the page."));
    if (!document.body.matches(".site")) return failed();
    waiting.set(name, resolve);
    const script = element("script", "", document.head, { src: `data/${name}.js` });
    script.onload = script.onerror = () => {
      script.remove();
      waiting.delete(name);
      failed(); // It has no effect if the script has given its piece.
    };
  });
}

export function storedBytes(name) {
  if (!kept.has(name)) {
    const unpacked = (text) => new Response(new Blob([bytesOf(text)]).stream().pipeThrough(new DecompressionStream("gzip")));
    kept.set(name, packedText(name).then((text) => unpacked(text).arrayBuffer()));
    kept.get(name).catch(() => kept.delete(name));
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value);
  }
  return kept.get(name);
}

export const storedText = async (name) => new TextDecoder().decode(await storedBytes(name));
export const storedJson = async (name) => JSON.parse(await storedText(name));

// A record of ../states.py, with the large arrays of its figure put back.
export async function storedState(name) {
  const state = await storedJson(name);
  if (state.chart) state.chart.figure = (await Promise.all(state.chart.figure.map((part, k) => (k % 2 ? storedText(part) : part)))).join("");
  return state;
}
