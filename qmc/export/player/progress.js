// The scenes that were seen and the tasks that were solved, stored as the dashboard stores them.

const KEY = "qmc-progress";

export function finished() {
  try {
    return new Set(localStorage.getItem(KEY)?.split(" ").filter(Boolean));
  } catch {
    return new Set(); // Storage is forbidden, so nothing was kept.
  }
}

function store(names) {
  try {
    localStorage.setItem(KEY, [...names].join(" "));
  } catch {
    // The lesson works without it.
  }
}

export function remember(name) {
  if (name && !finished().has(name)) store(finished().add(name));
}

// On the page that lists the lessons, each link leads to the first step that is still to do.
export function showProgress() {
  const forget = document.getElementById("forget"), ways = [...document.querySelectorAll(".way")];
  const fresh = ways.map((way) => way.textContent), namesOf = (way) => way.dataset.names.split(" ");
  function show() {
    const done = finished();
    ways.forEach((way, k) => {
      const names = namesOf(way), count = names.filter((name) => done.has(name)).length;
      way.textContent = `${count === names.length ? "✓ " : ""}${count ? way.dataset.begun.replace("{}", count) : fresh[k]}`;
      way.hash = way.hash.replace(/\d+$/, Math.max(0, names.findIndex((name) => !done.has(name))) + 1);
    });
    forget.hidden = !ways.flatMap(namesOf).some((name) => done.has(name));
  }
  forget.onclick = () => {
    // Another site on this host may keep its progress here too.
    const own = ways.flatMap(namesOf);
    store([...finished()].filter((name) => !own.includes(name)));
    show();
  };
  for (const type of ["storage", "pageshow"]) addEventListener(type, show);
  show();
}
