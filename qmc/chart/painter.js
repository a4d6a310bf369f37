// A canvas over the figure. Plotly redraws a whole figure for any change, which is too slow to follow a hand.

import { axisName, panelBox } from "./axes.js";
import { element } from "./elements.js";
import { LEVELS } from "./matrices.js";

const MOST_MARKERS = 4000; // In all panels. More are so small that they are put into pixels directly.
const FAINT = 0.16; // As in qmc/plots/cloud.py.
const ORDER_BANDS = 24;
const OUTLINES = {
  diamond: [[0, -1.3], [1.3, 0], [0, 1.3], [-1.3, 0]],
  square: [[-1, -1], [1, -1], [1, 1], [-1, 1]],
};

// A panel's place in pixels, and the way between those and its own units.
export function frameOf(layout, name) {
  const x = layout[name], y = layout[axisName(x.anchor)];
  const { left, bottom, across, up } = panelBox(layout, { x, y });
  const [unitX, unitY] = [across / (x.range[1] - x.range[0]), up / (y.range[1] - y.range[0])];
  return {
    left, bottom, across, up, unitX, unitY,
    top: bottom - up,
    pixel: (u, v) => [left + (u - x.range[0]) * unitX, bottom - (v - y.range[0]) * unitY],
    place: (px, py) => [x.range[0] + (px - left) / unitX, y.range[0] + (bottom - py) / unitY],
    holds: (px, py) => px >= left && px <= left + across && py <= bottom && py >= bottom - up,
  };
}

const channels = (color) => [1, 3, 5].map((k) => parseInt(color.slice(k, k + 2), 16));

// The colour at a share of the way along [[share, "#rrggbb"], …].
function shade(scale, share) {
  const k = Math.max(1, scale.findIndex(([stop]) => stop >= Math.min(1, share)));
  const [[from, one], [to, other]] = [scale[k - 1], scale[k]], mix = Math.max(0, Math.min(1, (share - from) / (to - from)));
  return channels(one).map((start, j) => Math.round(start + mix * (channels(other)[j] - start)));
}

export class Painter {
  constructor(parent) {
    this.canvas = element("canvas", "qmc-canvas", parent, { hidden: true });
    this.canvas.setAttribute("aria-hidden", true);
    this.pen = this.canvas.getContext("2d");
  }

  begin(layout) {
    const { width, height, template } = layout, ratio = (this.ratio = Math.min(2, devicePixelRatio));
    const size = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
    if (size.width !== this.canvas.width || size.height !== this.canvas.height) {
      Object.assign(this.canvas, size);
      Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
      this.pixels = undefined;
    }
    this.font = template.layout.font;
    this.canvas.hidden = false;
    this.pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.pen.clearRect(0, 0, width, height);
  }

  hide() {
    this.canvas.hidden = true;
  }

  within(frame, draw) {
    this.pen.save();
    this.pen.beginPath();
    this.pen.rect(frame.left, frame.top, frame.across, frame.up);
    this.pen.clip();
    draw(this.pen);
    this.pen.restore();
  }

  // Each has a `frame`, the `corner` of its unit square, 16-bit `xs` and `ys`, a `look`, a marker
  // `size`, and perhaps a `mask` of the points that stand out. They come before all else.
  clouds(clouds) {
    if (clouds.reduce((sum, { xs }) => sum + xs.length, 0) <= MOST_MARKERS) {
      for (const cloud of clouds) this.markers(cloud);
      return;
    }
    this.pixels ??= this.pen.createImageData(this.canvas.width, this.canvas.height);
    this.pixels.data.fill(0);
    for (const cloud of clouds) this.ink(cloud);
    this.pen.putImageData(this.pixels, 0, 0);
  }

  // Calls `draw` with each run of rows that has one colour.
  static bands({ xs, look }, draw) {
    if (!look.orderScale) return draw(0, xs.length, channels(look.color));
    for (let band = 0; band < ORDER_BANDS; band++) {
      const [first, end] = [band, band + 1].map((k) => Math.round((k * xs.length) / ORDER_BANDS));
      draw(first, end, shade(look.orderScale, (band + 0.5) / ORDER_BANDS));
    }
  }

  markers(cloud) {
    const { frame, corner, xs, ys, mask, look, size } = cloud, radius = size / 2, outline = OUTLINES[look.symbol];
    const [x0, y0] = frame.pixel(...corner), [stepX, stepY] = [frame.unitX / LEVELS, frame.unitY / LEVELS];
    this.within(frame, (pen) => {
      for (const isChosen of mask ? [0, 1] : [1]) {
        pen.globalAlpha = isChosen ? 1 : FAINT;
        Painter.bands(cloud, (first, end, color) => {
          pen.fillStyle = `rgb(${color})`;
          pen.beginPath();
          for (let i = first; i < end; i++) {
            if (mask && mask[i] !== isChosen) continue;
            const x = x0 + (xs[i] + 0.5) * stepX, y = y0 - (ys[i] + 0.5) * stepY;
            if (size < 3) {
              pen.fillRect(x - 0.9 * radius, y - 0.9 * radius, 1.8 * radius, 1.8 * radius); // As much ink as a disc.
            } else if (outline) {
              outline.forEach(([u, v], k) => pen[k ? "lineTo" : "moveTo"](x + u * radius, y + v * radius));
            } else {
              pen.moveTo(x + radius, y);
              pen.arc(x, y, radius, 0, 2 * Math.PI);
            }
          }
          pen.fill();
        });
      }
    });
  }

  // Each point is a small square that shares its ink among the pixels that it touches. Rounding it
  // to one pixel would draw false stripes.
  ink(cloud) {
    const { frame, corner, xs, ys, mask, size } = cloud, { ratio } = this, { data, width, height } = this.pixels;
    const [x0, y0] = frame.pixel(...corner).map((each) => each * ratio);
    const [stepX, stepY] = [(frame.unitX * ratio) / LEVELS, (frame.unitY * ratio) / LEVELS];
    const [left, right] = [frame.left * ratio, Math.min(width - 1, (frame.left + frame.across) * ratio)];
    const [top, bottom] = [Math.max(0, frame.top * ratio), Math.min(height - 1, frame.bottom * ratio)];
    // Crowded points shrink, so that even ones give a middle tone and both gaps and clumps show.
    const half = (ratio * Math.min(0.9 * size, (0.85 * frame.unitX) / Math.sqrt(xs.length))) / 2;
    const chosenHalf = mask ? Math.max(half, 0.9 * ratio) : half;
    Painter.bands(cloud, (first, end, [red, green, blue]) => {
      for (let i = first; i < end; i++) {
        const isChosen = !mask || mask[i], reach = isChosen ? chosenHalf : half, strength = isChosen ? 255 : 255 * FAINT;
        const x = x0 + (xs[i] + 0.5) * stepX, y = y0 - (ys[i] + 0.5) * stepY;
        const fromX = Math.max(left, x - reach), toX = Math.min(right, x + reach);
        const fromY = Math.max(top, y - reach), toY = Math.min(bottom, y + reach);
        if (fromX >= toX || fromY >= toY) continue;
        for (let row = fromY | 0; row < toY; row++) {
          const tall = strength * (Math.min(toY, row + 1) - Math.max(fromY, row));
          for (let column = fromX | 0; column < toX; column++) {
            const at = 4 * (row * width + column);
            data[at] = red;
            data[at + 1] = green;
            data[at + 2] = blue;
            data[at + 3] += tall * (Math.min(toX, column + 1) - Math.max(fromX, column));
          }
        }
      }
    });
  }

  // A square matrix of values, by rows, as a picture in the colours of a heat map trace.
  static sheetOf(values, { zmin, zmax, colorscale }) {
    const side = Math.round(Math.sqrt(values.length)), image = new ImageData(side, side);
    const palette = Array.from({ length: 64 }, (_, k) => [...shade(colorscale, k / 63), 255]);
    values.forEach((z, k) => {
      const share = Math.max(0, Math.min(1, (z - zmin) / (zmax - zmin)));
      if (!Number.isNaN(z)) image.data.set(palette[Math.round(63 * share)], 4 * ((side - 1 - Math.floor(k / side)) * side + (k % side)));
    });
    const sheet = new OffscreenCanvas(side, side);
    sheet.getContext("2d").putImageData(image, 0, 0);
    return sheet;
  }

  // Its cells count from 1.
  cells(frame, sheet) {
    const side = sheet.width;
    this.within(frame, (pen) => {
      pen.imageSmoothingEnabled = false;
      pen.drawImage(sheet, ...frame.pixel(0.5, side + 0.5), side * frame.unitX, side * frame.unitY);
    });
  }

  box(frame, [left, bottom], [right, top], color, width, dash = []) {
    const [x, y] = frame.pixel(left, top);
    this.within(frame, (pen) => {
      Object.assign(pen, { strokeStyle: color, lineWidth: width });
      pen.setLineDash(dash);
      pen.strokeRect(x, y, (right - left) * frame.unitX, (top - bottom) * frame.unitY);
    });
  }

  // Puts the page's ground under whatever is already painted in a panel.
  cover(frame, ground) {
    this.within(frame, (pen) => {
      Object.assign(pen, { globalCompositeOperation: "destination-over", fillStyle: ground });
      pen.fillRect(frame.left, frame.top, frame.across, frame.up);
    });
  }

  text(words, x, y, { isUpright = false, scale = 1 } = {}) {
    const { pen, font } = this;
    pen.save();
    Object.assign(pen, { font: `${scale * font.size}px ${font.family}`, fillStyle: font.color, textAlign: "center", textBaseline: "middle" });
    pen.translate(x, y);
    if (isUpright) pen.rotate(-Math.PI / 2);
    pen.fillText(words, 0, 0);
    pen.restore();
  }
}
