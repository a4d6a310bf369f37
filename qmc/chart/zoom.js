// A figure as it is within the visitor's zoom. Ranges are in an axis's own units: on a log axis, logs.

import { axisName } from "./axes.js";
import { decoded } from "./traces.js";

const FEWEST_TICKS = 3;

export function applyZoom(figure, ranges, ground) {
  const zoomed = Object.keys(ranges).filter((name) => figure.layout[name]);
  for (const name of zoomed) {
    Object.assign(figure.layout[name], { range: [...ranges[name]], autorange: false });
    refineTicks(figure.layout[name]);
  }
  if (zoomed.length) followCurves(figure, ground);
}

// Ticks that were chosen for the whole axis can all lie outside a part of it.
function refineTicks(axis) {
  const [low, high] = [Math.min(...axis.range), Math.max(...axis.range)];
  if (axis.tickformat === "d") {
    axis.dtick = Math.ceil((high - low) / 7); // Ticks between whole numbers would be rounded to them.
    return;
  }
  if (axis.tickvals && axis.type !== "log") return; // These name things.
  const isInside = (tick) => Math.log10(tick) > low && Math.log10(tick) < high;
  const count = axis.tickvals?.filter(isInside).length ?? (high - low) / axis.dtick;
  if (!(count < FEWEST_TICKS)) return;
  for (const key of ["tickvals", "ticktext", "dtick"]) delete axis[key];
  if (axis.type === "log") Object.assign(axis, logTicks(low, high));
}

// Within a few decades, Plotly's own labels run into each other. Within one, they are good.
function logTicks(low, high) {
  if (high - low < 0.9) return { nticks: 6, tickformat: low > -4 && high < 6 ? ",~g" : "~e" };
  const tickvals = [], ticktext = [], stride = Math.ceil((high - low) / 6);
  for (let power = Math.floor(low); power <= high; power += stride) {
    for (const digit of high - low < 3 ? [1, 2, 5] : [1]) {
      const tick = Number(`${digit}e${power}`), isPlain = power >= -4 && power < 6;
      tickvals.push(tick);
      ticktext.push(isPlain ? tick.toLocaleString("en", { maximumFractionDigits: 4 }) : `${digit}×10<sup>${power}</sup>`.replace("-", "−"));
    }
  }
  return { tickvals, ticktext };
}

// See `label_ends` in qmc/plots/log_lines.py. A label stands where its curve is last seen.
function followCurves({ data, layout }, ground) {
  const { labels = [], gap } = layout.meta?.ends ?? {};
  const beside = [];
  for (const { annotation, trace, heading } of labels) {
    const label = layout.annotations[annotation], place = lastSeen(data[trace], layout);
    if (!place) {
      label.visible = false;
    } else if (place.x > 0.9 && place.y > 0.001 && place.y < 0.999) {
      beside.push(Object.assign(label, { y: place.y }));
    } else {
      const anchors = { xanchor: place.x < 0.6 ? "left" : "right", yanchor: place.y < 0.5 ? "bottom" : "top" };
      Object.assign(label, place, anchors, { text: heading, bgcolor: ground, opacity: 0.9 });
    }
  }
  beside.sort((one, other) => one.y - other.y);
  let floor = gap / 2, ceiling = 1 - gap / 2;
  for (const label of beside) floor = (label.y = Math.max(label.y, floor)) + gap;
  for (const label of beside.reverse()) ceiling = (label.y = Math.min(label.y, ceiling)) - gap;
}

// The last point of a curve that lies within its panel, in shares of the panel's width and height.
function lastSeen(trace, layout) {
  const [x, y] = ["x", "y"].map((key) => {
    const { type, range: [low, high] = [] } = layout[axisName(trace[`${key}axis`])];
    const position = (value) => (type === "log" ? Math.log10(value ?? NaN) : (value ?? NaN));
    const values = Array.from(decoded(trace[key]), position);
    return values.map((value) => (low === undefined ? value / values.at(-1) : (value - low) / (high - low)));
  });
  for (let k = x.length - 1; k >= 0; k--) {
    const from = Math.max(0, k - 1);
    let [enters, leaves] = [0, 1]; // As shares of the segment that ends at point k.
    for (const along of [x, y]) {
      const crossings = [0, 1].map((edge) => (edge - along[from]) / (along[k] - along[from]));
      [enters, leaves] = [Math.max(enters, Math.min(...crossings)), Math.min(leaves, Math.max(...crossings))];
    }
    if (enters <= leaves) return { x: x[from] + leaves * (x[k] - x[from]), y: y[from] + leaves * (y[k] - y[from]) };
  }
}
