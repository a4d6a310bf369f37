// The points that a figure carries for its gestures. See qmc/views/kit/gestures.py.

export const LEVELS = 65536; // A coordinate is sent as 16 bits.
export const INDEX = -1; // In a range, this stands for the point's index, and not for a coordinate.

// Arrays by their keys. A dashboard fetches them from `address`, and an export can `load` them.
export class Store {
  constructor(onLoad) {
    Object.assign(this, { onLoad, buffers: new Map() });
  }

  keepOnly(keys, { address, load }) {
    this.load = load ?? ((key) => fetch(new URL(`${address}/${key}`, location.href)).then((response) => response.ok && response.arrayBuffer()));
    for (const [key, buffer] of this.buffers) if (!keys.includes(key) || buffer === false) this.buffers.delete(key);
  }

  // Nothing until it has come, or if it cannot be had.
  get(key) {
    if (this.buffers.has(key)) return this.buffers.get(key);
    this.buffers.set(key, undefined);
    // A figure asks during the frame that first shows it, and that frame must not wait for this.
    new Promise((done) => setTimeout(done))
      .then(() => this.load(key))
      .catch(() => false)
      .then((buffer) => {
        if (this.buffers.has(key)) this.buffers.set(key, buffer);
        this.onLoad();
      });
    return undefined;
  }

  get isLoading() {
    return [...this.buffers.values()].includes(undefined);
  }
}

// The rows of a set that are shown at size n, or nothing if the matrix lacks them.
export function rowsAt(set, store, n) {
  const buffer = store.get(set.key);
  const [start, count] = set.isFixed ? [0, set.rows] : (set.sizes[n] ?? (set.isSequence && n <= set.rows ? [0, n] : []));
  if (!buffer || !count) return undefined;
  const column = (j) => {
    const k = set.columns.indexOf(j);
    return k < 0 ? undefined : new Uint16Array(buffer, 2 * (k * set.rows + start), count);
  };
  return { count, column };
}

// Which rows lie in every range, each of which is [coordinate, low, high).
export function inRanges(rows, ranges) {
  const mask = new Uint8Array(rows.count).fill(1);
  for (const [j, low, high] of ranges) {
    const values = j === INDEX ? undefined : rows.column(j);
    if (j !== INDEX && !values) return undefined;
    const [from, to] = values ? [Math.floor(low * LEVELS), Math.floor(high * LEVELS)] : [low, high];
    for (let i = 0; i < mask.length; i++) {
      const value = values ? values[i] : i;
      if (value < from || value >= to) mask[i] = 0;
    }
  }
  return mask;
}

export function countOf(mask) {
  let count = 0;
  for (let i = 0; i < mask.length; i++) count += mask[i];
  return count;
}
