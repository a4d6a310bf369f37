// Mounts the chart of qmc/chart as a Streamlit component.

export default function (component) {
  const parent = component.parentElement;
  parent.qmcChart ??= import(new URL(component.data.module, location.href)).then(
    // A change of tab may have taken it off the page meanwhile.
    ({ Chart }) => (parent.isConnected ? new Chart(parent, parent.closest(MARKUP.main), parent.closest(MARKUP.main_content)) : undefined),
  );
  const chart = parent.qmcChart;
  chart.then((each) => each?.update(component));
  return () => {
    chart.then((each) => each?.remove());
    parent.qmcChart = undefined;
  };
}
