// The stored states of one view. What a control offers depends on the controls before it.

export class Table {
  // Each of the `states` is the name of its piece, and then the value of each control, or null.
  constructor({ controls, states }) {
    this.controls = controls;
    this.keys = controls.map(({ key }) => key);
    this.rows = states.map(([piece, ...values]) => ({ piece, values }));
  }

  // The row with these settings, or the nearest. The first of some rows has the step's own values.
  nearest(settings) {
    let { rows } = this;
    this.keys.forEach((key, k) => {
      const value = closest(rows.map(({ values }) => values[k]), settings[key]);
      rows = rows.filter(({ values }) => values[k] === value);
    });
    return rows[0];
  }

  settingsOf(row) {
    return Object.fromEntries(this.keys.map((key, k) => [key, row.values[k]]).filter(([, value]) => value !== null));
  }

  // The values and labels that a control offers beside this row.
  options(key, row) {
    const k = this.keys.indexOf(key), before = JSON.stringify(row.values.slice(0, k));
    const there = new Set(this.rows.filter(({ values }) => JSON.stringify(values.slice(0, k)) === before).map(({ values }) => values[k]));
    return this.controls[k].options.filter(([value]) => there.has(value));
  }
}

function closest(values, wanted) {
  if (values.includes(wanted)) return wanted;
  const distances = values.map((value) => Math.abs(parseFloat(value) - parseFloat(wanted)));
  const least = Math.min(...distances.filter(Number.isFinite));
  return values[Math.max(0, distances.indexOf(least))];
}
