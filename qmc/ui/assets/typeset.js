// Shows HTML that holds MathML, which st.html would remove. Python has escaped all text in it.

export default function ({ parentElement, data }) {
  const box = parentElement.querySelector(".qmc-typeset") ?? parentElement.appendChild(document.createElement("div"));
  box.className = "qmc-typeset";
  if (box.shown !== data) box.innerHTML = box.shown = data;
}
