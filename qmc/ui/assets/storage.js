// Keeps the visitor's lesson and progress in localStorage: see qmc/views/course/lessons/browser_storage.py.
// A report costs a run on the server, so there is one only when the server lacks something.

const LESSON = "qmc-lesson";
const PROGRESS = "qmc-progress";
const MOST_NAMES = 4000;

function read(key) {
  try {
    return localStorage.getItem(key) ?? "";
  } catch {
    return ""; // Forbidden. The first write says so.
  }
}

function write(key, text) {
  try {
    if (text) localStorage.setItem(key, text);
    else localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}

// Each stamp is acted on once, or this tab would bring back what another has since forgotten.
function keepProgress({ forgetting, made }) {
  const done = (window.qmcStamps ??= new Set());
  if (forgetting && !done.has(forgetting)) write(PROGRESS, "");
  done.add(forgetting);
  const had = new Set((read(PROGRESS).match(/[\w/-]{1,40}/g) ?? []).slice(-MOST_NAMES));
  const fresh = made.filter(([, stamp]) => !done.has(stamp));
  const all = new Set([...had, ...fresh.map(([name]) => name)]);
  const losesProgress = all.size > had.size && !write(PROGRESS, [...all].join(" "));
  if (!losesProgress) for (const [, stamp] of fresh) done.add(stamp);
  const stamps = made.map(([, stamp]) => stamp).filter((stamp) => done.has(stamp));
  return { all, losesProgress, progress: [...(losesProgress ? had : all)].join(" "), stamps: stamps.join(" ") };
}

function exchange({ data, setTriggerValue }) {
  const { all, losesProgress, progress, stamps } = keepProgress(data);

  const isWriting = data.write !== null, isOurs = read(LESSON) === data.stored;
  const isRefused = isWriting && isOurs && !write(LESSON, data.write);
  const lesson = read(LESSON);

  const hasNews = isRefused ? !data.isRefused : isWriting || (data.listens && !isOurs);
  const hasProgress = data.listens && (all.size !== data.progress.length || data.progress.some((name) => !all.has(name)));
  if (data.waits || hasNews || hasProgress || losesProgress !== data.losesProgress) {
    setTriggerValue("report", { lesson, progress, stamps, losesProgress, refused: isRefused ? data.write : null });
  }
}

export default function (component) {
  const parent = component.parentElement;
  const changed = ({ key }) => [LESSON, PROGRESS, null].includes(key) && exchange(component);
  removeEventListener("storage", parent.qmcChanged);
  if (component.data.listens) addEventListener("storage", (parent.qmcChanged = changed));
  if (window.qmcExchange !== component.data.token) exchange(component);
  window.qmcExchange = component.data.token;
  return () => removeEventListener("storage", parent.qmcChanged);
}
