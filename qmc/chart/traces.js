// Traces as the server sends them, and as they are at one moment of a slider or a glide.

export const GLIDE_MS = 700;
const ARRAYS = { f4: Float32Array, f8: Float64Array };

// See qmc/plots/figure_json.py.
export function decoded(values) {
  return values?.bdata ? new ARRAYS[values.dtype](bytesOf(values.bdata).buffer) : values;
}

export function bytesOf(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}

// See qmc/plots/reveal.py.
export function revealed(trace, n) {
  const { reveal, frame, first = 0 } = trace.meta ?? {};
  if (!reveal || n === undefined) return trace;
  if (frame) return { ...trace, visible: frame === n };
  const keys = ["x", "y", "text"].filter((key) => trace[key]);
  for (const key of keys) trace[key] = decoded(trace[key]);
  const end = reveal === "until" ? trace.x.findLastIndex((x) => x <= n) + 1 : n - first;
  const parts = keys.map((key) => [key, trace[key].slice(reveal === "at" ? end - 1 : 0, end)]);
  return { ...trace, ...Object.fromEntries(parts) };
}

// The frames in which each point travels from one randomization to the next, paced by the clock.
export function* glide(from, to) {
  const clouds = (traces) => traces.filter((trace) => trace.mode === "markers" && trace.x?.bdata && !trace.z);
  const [before, after] = [clouds(from), clouds(to)];
  const alike = (trace, k) => trace.x.bdata.length === before[k]?.x.bdata.length && trace.y?.bdata;
  if (!after.length || !after.every(alike)) return;
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const started = performance.now();
  for (let time = 0; time < 1; time = (performance.now() - started) / GLIDE_MS) {
    const share = time * time * (3 - 2 * time);
    yield to.map((trace) => {
      const origin = before[after.indexOf(trace)];
      if (!origin) return trace;
      const [x, y] = ["x", "y"].map((key) => {
        const start = decoded(origin[key]);
        return Float32Array.from(decoded(trace[key]), (end, i) => start[i] + share * (end - start[i]));
      });
      return { ...trace, x, y };
    });
  }
}
