// Buttons that save a chart as SVG or PNG. The browser renders them, so no further tool is needed.

// See `instruction` in qmc/plots/canvas.py.
const INSTRUCTION = /<span class="instruction">.*?<\/span>/g;

async function save(button, format, { chart, name }) {
  const plot = document.querySelector(`.st-key-${chart} .qmc-plot`);
  const Plotly = await window.qmcPlotly;
  // On screen the figure is clear; a file needs the ground that its text colour was chosen for.
  const ground = getComputedStyle(button).getPropertyValue("--st-background-color").trim();
  const annotations = plot.layout.annotations?.map((note) => ({ ...note, text: note.text?.replace(INSTRUCTION, "") }));
  // What WebGL draws would be pixels, even in an SVG file.
  const data = plot.data.map((trace) => (trace.type === "scattergl" ? { ...trace, type: "scatter" } : trace));
  const figure = { data, layout: { ...plot.layout, annotations, paper_bgcolor: ground || "white" } };
  const { width, height } = plot.layout;
  const scale = format === "png" ? 2 : 1;
  await Plotly.downloadImage(figure, { format, filename: name, width, height, scale });
}

export default function ({ parentElement, data }) {
  const buttons = ["svg", "png"].map((format) => {
    const button = document.createElement("button");
    button.className = "qmc-save";
    button.textContent = format.toUpperCase();
    button.title = `Download the figure as ${format.toUpperCase()}`;
    button.onclick = () => save(button, format, data);
    return button;
  });
  const row = parentElement.querySelector(".qmc-saves") ?? document.createElement("div");
  row.className = "qmc-saves";
  row.replaceChildren(...buttons);
  parentElement.append(row);
}
