// A figure for a narrow screen: its panels one below another, each as wide as the screen.

import { axisName, axisNames, panels, twins } from "./axes.js";

const STACK = { title: 48, ticks: 58, gap: 12, panel: 290, leastPanel: 130, row: 24, line: 21, colorbar: 84 };
const SWEPT = { least: 170, besides: 310 }; // The rest is for two titles, the ticks and the bars below.
const ABREAST = { height: 0.56, markers: 0.5, type: 0.8 };

// Rearranges the figure, and gives its height. `bound` is that of its gestures, if it has any.
export function stack(figure, width, screenHeight, bound) {
  const { layout } = figure;
  if (layout.meta?.abreast) return keepAbreast(figure, width);
  const hasEndLabels = endLabelsToLegend(figure);
  const entries = layout.showlegend ? figure.data.filter((trace) => trace.showlegend) : [];
  const legend = entries.reduce((sum, { name }) => sum + STACK.line * name.split("<br>").length + 2, 0);
  const colorbars = [layout.coloraxis, ...figure.data, ...figure.data.map((trace) => trace.marker)].filter(
    (owner) => owner?.colorbar && owner.showscale !== false,
  );
  layout.margin = {
    ...layout.margin,
    r: 18,
    t: hasEndLabels || !legend ? 0 : legend + STACK.gap,
    b: (hasEndLabels ? legend + STACK.gap : 0) + (colorbars.length ? STACK.colorbar : 0),
  };

  const blocks = inReadingOrder([...flatBlocks(layout, width - layout.margin.l - layout.margin.r), ...solidBlocks(layout, width)]);
  if (bound?.map) keepInSight(blocks, bound, screenHeight);
  const total = blocks.reduce((sum, block) => sum + block.above + block.height + block.below, 0);
  let top = total;
  for (const block of blocks) {
    top -= block.above;
    block.place([(top - block.height) / total, top / total]);
    top -= block.height + block.below;
  }

  const edge = hasEndLabels ? { y: 0, yanchor: "top" } : { y: 1, yanchor: "bottom" };
  layout.legend = { ...layout.legend, ...edge, orientation: "v", x: 0, xanchor: "left", yref: "paper" };
  for (const { colorbar } of colorbars) {
    Object.assign(colorbar, { orientation: "h", len: 0.8, x: 0.5, xanchor: "center", y: 0, yanchor: "top", yref: "paper" });
  }
  return total + layout.margin.t + layout.margin.b;
}

// The square that a map changes stands above it, clear of the hand, and both fit on the screen.
function keepInSight(blocks, { map, clouds }, screenHeight) {
  const square = blocks.findIndex(({ name }) => name === clouds[0].axis);
  blocks.unshift(...blocks.splice(square, 1));
  const side = Math.max(SWEPT.least, (screenHeight - SWEPT.besides) / 2);
  for (const block of blocks) if ([map, ...clouds].some(({ axis }) => axis === block.name)) block.height = Math.min(block.height, side);
}

// Panels that only make sense side by side shrink instead, and give up their scales.
function keepAbreast({ data, layout }, width) {
  Object.assign(layout.margin, { l: 2, r: 2, b: STACK.gap });
  for (const name of axisNames(layout)) Object.assign(layout[name], { showticklabels: false, automargin: false, title: { text: "" } });
  for (const { marker, textfont } of data) {
    if (marker?.size) marker.size *= ABREAST.markers;
    if (textfont?.size) textfont.size *= ABREAST.type;
  }
  return ABREAST.height * width + layout.margin.t + layout.margin.b;
}

// There is no room for labels beside the curves. See `label_ends` in qmc/plots/log_lines.py.
function endLabelsToLegend({ data, layout }) {
  const labels = layout.meta?.ends?.labels ?? [];
  labels.forEach(({ annotation, trace }, k) => {
    const label = Object.assign(layout.annotations[annotation], { visible: false });
    Object.assign(data[trace], { showlegend: true, name: label.text, legendrank: labels.length - k });
    layout.showlegend = true;
    layout.legend = { traceorder: "normal" };
  });
  return labels.length > 0;
}

function flatBlocks(layout, width) {
  for (const name of axisNames(layout)) restoreTickLabels(layout, name);
  return panels(layout).map(({ name, x, y }) => {
    const notes = (layout.annotations ?? []).filter((note) => axisName(note.xref) === name && /domain/.test(note.yref));
    const titles = notes.filter((note) => note.y === 1 && note.yanchor === "bottom");
    for (const title of titles) if (!title.text.includes("<br>")) title.text = title.text.replace("  ", "<br>");
    const rows = y.type === "log" ? 0 : (y.tickvals?.length ?? 0);
    // Names of rows push the panel aside, and its title would follow it off the screen.
    if (y.automargin && rows) for (const title of titles) if (title.x) Object.assign(title, { x: 1, xanchor: "right" });
    for (const sign of notes.filter((note) => note.x > 1)) Object.assign(sign, { x: 0.5, y: 0, yanchor: "top", yshift: -22 });
    const hasText = (x.visible !== false && (x.showticklabels !== false || x.title?.text)) || notes.some((note) => note.y === 0);
    const span = ({ range = [0, 1] }) => Math.abs(range[1] - range[0]);
    return {
      name,
      across: x.domain,
      up: y.domain,
      isTitled: titles.length > 0,
      above: titles.length ? STACK.title : STACK.gap,
      below: hasText ? STACK.ticks : STACK.gap,
      height: y.scaleanchor
        ? Math.min(STACK.panel * 1.5, (Math.min(width, STACK.panel) * span(y)) / span(x))
        : Math.max(STACK.leastPanel, STACK.panel * (y.domain[1] - y.domain[0]), STACK.row * rows),
      place(up) {
        x.domain = [0, 1];
        // A margin that also grew in height would move the panel from under what a gesture paints.
        Object.assign(y, { domain: up, side: "left", automargin: "width" });
      },
    };
  });
}

// An axis that relied on its neighbour's labels has no neighbour now.
function restoreTickLabels(layout, name) {
  const axis = layout[name];
  const others = axis.matches ? [axisName(axis.matches)] : twins(layout, name);
  const labelled = others.map((other) => layout[other]).find((other) => other.showticklabels !== false && other.visible !== false);
  if (axis.showticklabels === false && labelled) axis.showticklabels = true;
  if (axis.title?.text === "" && labelled) axis.title = structuredClone(labelled.title);
}

function solidBlocks(layout, width) {
  const names = Object.keys(layout).filter((key) => /^scene\d*$/.test(key));
  return names.map((name) => {
    const scene = layout[name], [left, right] = scene.domain.x;
    const titles = layout.annotations.filter((note) => note.xref === "paper" && note.x > left && note.x < right);
    const place = (up) => {
      scene.domain = { x: [0, 1], y: up };
      for (const title of titles) Object.assign(title, { x: 0.5, y: up[1] });
    };
    return { across: [left, right], up: [0, 1], above: STACK.title, below: 0, height: Math.min(width, 400), place };
  });
}

// A grid of like panels is read by rows. In any other figure, the panels of a column belong together.
function inReadingOrder(blocks) {
  const size = ({ across, up }) => `${(across[1] - across[0]).toFixed(3)} ${(up[1] - up[0]).toFixed(3)}`;
  const isGrid = blocks.every((block) => block.isTitled && size(block) === size(blocks[0]));
  const byColumn = (one, other) => one.across[0] - other.across[0], byRow = (one, other) => other.up[1] - one.up[1];
  const [first, second] = isGrid ? [byRow, byColumn] : [byColumn, byRow];
  return blocks.sort((one, other) => first(one, other) || second(one, other));
}
