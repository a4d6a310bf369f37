// A menu, a switch or a slider over the stored values of one setting.

import { element } from "./elements.js";

export class Control {
  // `onChange` hears the new value, and whether it continues a drag.
  constructor(parent, { key, label, kind }, onChange) {
    this.kind = kind;
    this.root = element("label", `control ${kind}`, parent, { hidden: true });
    this.root.dataset.key = key;
    element("span", "", this.root, { textContent: label });
    const input = (this.input = element(kind === "menu" ? "select" : "input", "", this.root));
    input.setAttribute("aria-label", label);
    if (kind === "menu") input.onchange = () => onChange(input.value);
    if (kind === "switch") Object.assign(input, { type: "checkbox", onchange: () => onChange(input.checked ? "on" : "off") });
    if (kind === "slider") {
      let isDragged = false;
      this.readout = element("b", "", this.root);
      input.type = "range";
      input.onchange = () => (isDragged = false);
      input.oninput = () => {
        onChange(this.options[input.value][0], isDragged);
        isDragged = true;
      };
    }
  }

  // `options` are pairs of a value and its label.
  show(options, value) {
    const { input } = this, k = options.findIndex(([each]) => each === value);
    this.root.hidden = k < 0;
    if (k < 0) return;
    if (this.kind === "menu" && String(options) !== String(this.options)) input.replaceChildren(...options.map(([each, label]) => new Option(label, each)));
    this.options = options;
    input.disabled = options.length < 2;
    if (this.kind === "menu") input.value = value;
    if (this.kind === "switch") input.checked = value === "on";
    if (this.kind === "slider") {
      Object.assign(input, { max: options.length - 1, value: k });
      input.setAttribute("aria-valuetext", (this.readout.textContent = options[k][1]));
    }
  }
}
