// What the hand can do in a figure, as the settings of a link. See `choices` in
// qmc/views/kit/gestures.py, and qmc/views/kit/selection.py.

import { INDEX } from "./matrices.js";

export const PAIR = ["x", "y"];
const CORNER = ["box-x", "box-y"];
const numberIn = (text, low, high) => (text && Number(text) >= low && Number(text) <= high ? Number(text) : undefined);

// A setting that is undefined leaves the link.
export function settingsOf({ dims, corner, select, ...dials }) {
  const settings = Object.fromEntries(Object.entries(dials).map(([key, value]) => [key, String(value)]));
  dims?.forEach((j, k) => (settings[PAIR[k]] = String(j + 1)));
  corner?.forEach((end, k) => (settings[CORNER[k]] = String(end)));
  if (select) settings.select = select.map(([j, low, high]) => `${j === INDEX ? "i" : `x${j + 1}`}:${low}:${high}`).join(",") || undefined;
  return settings;
}

// Those of the settings that this figure can show by a gesture, and that are not its own already.
export function gesturesOf(settings, { rest, dials, selects, bound, sliceable }) {
  const held = {};
  for (const { key, low, high } of dials) held[key] = wholeIn(settings[key], low, high);
  if (bound.map) {
    const dims = PAIR.map((key) => wholeIn(settings[key], 1, bound.map.d) - 1);
    if (dims.every(Number.isInteger) && dims[0] !== dims[1]) held.dims = dims.toSorted((one, other) => one - other);
  }
  if (rest.corner) held.corner = CORNER.map((key, k) => numberIn(settings[key], 0, 1) ?? rest.corner[k]);
  if (selects && settings.select) held.select = rangesOf(settings.select, sliceable);
  return Object.fromEntries(Object.entries(held).filter(([key, value]) => value !== undefined && String(value) !== String(rest[key])));
}

export function wholeIn(text, low, high) {
  const value = numberIn(text, low, high);
  return Number.isInteger(value) ? value : undefined;
}

function rangesOf(text, coordinates) {
  const ranges = text.split(",").map((each) => {
    const [name, low, high] = each.split(":");
    return [name === "i" ? INDEX : Number(name.slice(1)) - 1, Number(low), Number(high)];
  });
  const isValid = ([j, low, high]) => 0 <= low && low < high && (j === INDEX || (coordinates.includes(j) && high <= 1));
  return ranges.length <= 2 && ranges.every(isValid) ? ranges : undefined;
}

export const pointsText = (points) => points.join(" ");

export function pointsOf(text, count) {
  const points = (text ?? "").split(" ").map((point) => point.split(",").map((each) => numberIn(each, 0, 1)));
  return points.length === count && points.every((point) => point.length === 2 && !point.includes(undefined)) ? points : undefined;
}
