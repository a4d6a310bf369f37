// Clouds of equal markers. Plotly makes and styles an element for each point, which is most of the
// time that a page takes. So it is asked to draw one, and the rest are copies of that in a few paths.
// It still has all the points, so hovering and zooming work as ever.

const FEWEST_TO_COPY = 48;
const PATHS_TO_A_CLOUD = 16; // Translucent markers darken each other only across paths.

function withOneMarker(trace, k) {
  const { marker = {}, mode, type } = trace;
  const isPlain = (value) => typeof value !== "object" || (!value.bdata && !Array.isArray(value) && Object.values(value).every(isPlain));
  const isCloud = mode === "markers" && /^scatter(gl)?$/.test(type) && trace.cliponaxis !== false;
  if (!isCloud || !isPlain(marker) || !(decoded(trace.x)?.length >= FEWEST_TO_COPY)) return trace;
  return { ...trace, type: "scatter", uid: `cloud${k}`, marker: { ...marker, maxdisplayed: 1 } };
}

// Where a marker's outline begins, and the rest of it in steps from there.
function outline(path) {
  let [x, y, steps] = [0, 0, []], start = [0, 0];
  for (const [, command, list] of path.matchAll(/([a-z])([^a-z]*)/gi)) {
    const numbers = list.match(/-?[\d.]+/g)?.map(Number) ?? [], kind = command.toLowerCase();
    if (kind === "z") {
      [x, y] = start;
    } else {
      const [dx, dy] = command === kind ? [0, 0] : [x, y];
      if (kind !== "v") x += numbers[numbers.length - (kind === "h" ? 1 : 2)] -= dx;
      if (kind !== "h") y += numbers[numbers.length - 1] -= dy;
      if (kind === "m") start = [x, y];
    }
    steps.push([kind, numbers.map((number) => +number.toFixed(2))]);
  }
  return [steps[0][1], steps.slice(1).map(([kind, numbers]) => kind + numbers).join("")];
}

function copyMarkers(plot) {
  for (const copy of plot.querySelectorAll(".qmc-markers")) copy.remove();
  plot._fullData.forEach((trace, k) => {
    const model = trace.marker?.maxdisplayed && plot.querySelector(`.trace${trace.uid} .point`);
    if (!model) return;
    const { xaxis, yaxis } = plot._fullLayout._plots[trace.xaxis + trace.yaxis];
    const [[left, top], steps] = outline(model.getAttribute("d"));
    const paths = Array(PATHS_TO_A_CLOUD).fill("");
    plot.calcdata[k].forEach((point, i) => {
      const x = Math.round(20 * (xaxis.c2p(point.x) + left)) / 20;
      const y = Math.round(20 * (yaxis.c2p(point.y) + top)) / 20;
      if (point !== model.__data__ && Math.abs(x) + Math.abs(y) < 1e5) paths[i % paths.length] += `M${x},${y}${steps}`;
    });
    for (const path of paths) {
      const copy = model.cloneNode();
      copy.removeAttribute("transform");
      copy.setAttribute("class", "qmc-markers");
      copy.setAttribute("d", path);
      model.after(copy);
    }
  });
}
