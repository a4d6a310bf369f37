// Light or dark: the visitor's choice, or else their system's. Paper is always light.

const KEY = "qmc-site-theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
let chosen, isPaper = false;

function apply() {
  const theme = isPaper ? "light" : (chosen ?? (prefersDark.matches ? "dark" : "light"));
  document.documentElement.dataset.theme = theme;
  document.getElementById("theme").setAttribute("aria-pressed", theme === "dark");
  dispatchEvent(new Event("qmc-theme"));
}

export function setPaper(is) {
  isPaper = is;
  apply();
}

export function offerThemes(button) {
  try {
    chosen = localStorage.getItem(KEY);
  } catch {
    // Storage is forbidden, so a choice lasts only for this page.
  }
  button.onclick = () => {
    chosen = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
    apply();
    try {
      localStorage.setItem(KEY, chosen);
    } catch {
      // As above.
    }
  };
  prefersDark.onchange = apply;
  apply();
}
