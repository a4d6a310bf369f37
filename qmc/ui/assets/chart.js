// Mounts the chart of qmc/chart as a Streamlit component.

export default function (component) {
  const parent = component.parentElement;
  parent.qmcChart ??= import(new URL(component.data.module, location.href)).then(
    ({ Chart }) => new Chart(parent, parent.closest(MARKUP.main), parent.closest(MARKUP.main_content)),
  );
  const chart = parent.qmcChart;
  chart.then((each) => each.update(component));
  return () => {
    chart.then((each) => each.remove());
    parent.qmcChart = undefined;
  };
}
