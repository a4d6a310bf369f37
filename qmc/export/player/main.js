// Runs a page of a site, a handout or a notebook's frame. See ../sections.py for the markup.

import { onAddress, readAddress, writeAddress } from "./address.js";
import { Lesson } from "./lesson.js";
import { showProgress } from "./progress.js";
import { offerSearch } from "./search.js";
import { offerThemes } from "./theme.js";
import { View } from "./view.js";

const find = (selector) => document.querySelector(selector);

if (window.Plotly) window.qmcPlotly = Promise.resolve(window.Plotly);
if (!find(".bare")) offerThemes(find("#theme"));
if (find("[role=search]")) offerSearch(find("[role=search]"));
if (find(".cards")) showProgress();
if (find(".lesson")) new Lesson(find(".lesson"));
if (find(".alone")) {
  const view = new View(find(".alone"), (settings, isContinuing) => {
    writeAddress(settings, isContinuing);
    view.show(settings);
  });
  onAddress(() => view.show(readAddress(), true));
}
