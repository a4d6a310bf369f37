// The axes and panels of a layout, from the attributes that Plotly documents.

export const axisNames = (layout) => Object.keys(layout).filter((key) => /^[xy]axis\d*$/.test(key));

// "x2" and "x2 domain" both refer to "xaxis2".
export const axisName = (reference) => reference.replace(/^([xy])(\d*).*/, "$1axis$2");

export function panels(layout) {
  const across = axisNames(layout).filter((name) => name[0] === "x");
  return across.map((name) => ({ name, x: layout[name], y: layout[axisName(layout[name].anchor)] }));
}

// Axes that are drawn to one scale, so that their panels can be compared and can share tick labels.
export function twins(layout, name) {
  const scale = (other) => `${other[0]} ${layout[other].type} ${layout[other].range ?? layout[other].autorange ?? other}`;
  return axisNames(layout).filter((other) => scale(other) === scale(name));
}

// A panel's place in the figure, in pixels, as long as no margin expands by itself.
export function panelBox({ width, height, margin }, { x, y }) {
  const [inWidth, inHeight] = [width - margin.l - margin.r, height - margin.t - margin.b];
  const length = ([low, high]) => Math.abs(high - low), middle = ([low, high]) => (low + high) / 2;
  let [across, up] = [inWidth * length(x.domain), inHeight * length(y.domain)];
  if (y.scaleanchor) {
    const unit = Math.min(across / length(x.range), up / length(y.range));
    [across, up] = [unit * length(x.range), unit * length(y.range)];
  }
  const left = margin.l + inWidth * middle(x.domain) - across / 2;
  return { left, bottom: height - margin.b - inHeight * middle(y.domain) + up / 2, across, up };
}
