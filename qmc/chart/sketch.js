// A few simple traces, drawn over a figure as Plotly would draw them. Plotly redraws the whole figure
// for any change, which is too slow to follow a drag.

import { axisName, panelBox } from "./axes.js";

export function svgElement(tag, attributes = {}, children = []) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// The elements for one trace of lines, markers or a label, on linear axes.
export function sketched(trace, layout) {
  const [x, y] = [layout[axisName(trace.xaxis)], layout[axisName(trace.yaxis)]];
  const { left, bottom, across, up } = panelBox(layout, { x, y });
  const share = ({ range: [low, high] }, value) => Math.min(1, (value - low) / (high - low));
  const places = trace.x.map((value, k) => [left + across * share(x, value), bottom - up * share(y, trace.y[k])]);
  if (trace.mode === "markers") {
    return places.map(([cx, cy]) => svgElement("circle", { cx, cy, r: trace.marker.size / 2, fill: trace.marker.color }));
  }
  if (trace.mode === "lines") {
    const look = { fill: trace.fillcolor ?? "none", stroke: trace.line.color, "stroke-width": trace.line.width };
    return [svgElement("polyline", { points: places.join(" "), ...look })];
  }
  const { family, size, color } = layout.template.layout.font, isAbove = trace.textposition === "top center";
  const parts = trace.text[0].split(/<\/?b>/).map((part, k) => svgElement("tspan", k % 2 ? { "font-weight": "bold" } : {}, [part]));
  const place = { x: places[0][0], y: places[0][1] + (isAbove ? -size : size) / 4, "text-anchor": isAbove ? "middle" : "start" };
  return [svgElement("text", { ...place, "font-family": family, "font-size": size, fill: color }, parts)];
}
