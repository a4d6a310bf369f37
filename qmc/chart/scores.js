// The playground's scores, computed here so that they can follow a drag. Tests hold them to the library's.

const b4 = (x) => (x * (1 - x)) ** 2 - 1 / 30;
const INTEGRANDS = {
  disc: (x, y) => (x * x + y * y < 1 ? 1 : 0),
  exponential: (x, y) => Math.exp(x + y) / (Math.E - 1) ** 2,
  "squared-sum": (x, y) => (x + y) ** 2,
  periodic: (x, y) => (1 + 30 * b4(x)) * (1 + 30 * b4(y)),
};

// As the server writes them.
export const WRITTEN = {
  star: (value) => value.toFixed(4),
  error(value) {
    const [digits, power] = value.toExponential(1).split("e");
    const raised = String(-power).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]);
    return !value ? "0" : power >= -4 ? value.toPrecision(2) : `${digits} × 10⁻${raised}`;
  },
};

export function errorOfMean(points, integrand, mean) {
  return Math.abs(points.reduce((sum, [x, y]) => sum + INTEGRANDS[integrand](x, y), 0) / points.length - mean);
}

// As `qmc.star_discrepancy`. A box with too many points is closed, and counts those on its edges.
export function worstBox(points) {
  const n = points.length, byHeight = points.filter(([x, y]) => x < 1 && y < 1).sort((one, other) => one[1] - other[1]);
  let worst = { value: -1 };
  for (const width of [...byHeight.map(([x]) => x).sort((one, other) => one - other), 1]) {
    const consider = (height, count, closed) => {
      const value = (closed ? 1 : -1) * (count / n - width * height);
      if (value > worst.value) worst = { value, corner: [width, height], count, closed };
    };
    byHeight.filter(([x]) => x <= width).forEach(([, y], k) => consider(y, k + 1, true));
    [...byHeight.filter(([x]) => x < width), [0, 1]].forEach(([, y], k) => consider(y, k, false));
  }
  return worst;
}
