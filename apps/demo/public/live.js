import { stageChart } from "./chart.js";
import { find } from "./dom.js";
import { duration, percent } from "./format.js";
import { hitRatios, meanTimes, PANELS } from "./panels.js";
import { postOnSubmit } from "./write-form.js";

/** In milliseconds. */
const REFRESH_INTERVAL = 1000;

/** The least time that the charts show, in seconds. Idle time before that is left out. */
const SHORTEST_SPAN = 20;

const charts = [
  { values: hitRatios, chart: stageChart(find("#ratio"), { range: [0, 1] }, percent) },
  {
    values: meanTimes,
    chart: stageChart(
      find("#latency"),
      {
        distr: 3,
        range: (_chart, _least, most) => [0.01, 10 ** Math.ceil(Math.log10(Math.max(most, 100)))],
      },
      duration,
    ),
  },
];
const status = find("#status");
const idleText = status.textContent;

/** @type {(stats: import("./panels.js").LiveStats) => void} */
function show(stats) {
  const firstBusy = stats.history.findIndex(({ searches }) =>
    Object.values(searches).some(Boolean),
  );
  const history = stats.history.slice(
    Math.min(firstBusy < 0 ? Infinity : firstBusy, stats.history.length - SHORTEST_SPAN),
  );
  for (const { chart, values } of charts) {
    const rows = history.map(values);
    chart.setData([
      history.map(({ time }) => time),
      ...[0, 1, 2].map((i) => rows.map((row) => row[i])),
    ]);
  }
  for (const [id, render] of Object.entries(PANELS)) {
    const content = render(stats);
    find(`#${id}`).replaceChildren(...content);
    find(`section:has(#${id})`).hidden = content.length === 0;
  }
}

/** A screen reader speaks each change, so the same text is not set twice. @type {(text: string | null) => void} */
function say(text) {
  if (status.textContent !== text && !status.classList.contains("problem"))
    status.textContent = text;
}

/** @returns {Promise<void>} */
async function refresh() {
  const reply = await fetch("stats").catch(() => undefined);
  const stats = reply?.ok ? await reply.json().catch(() => undefined) : undefined;
  if (!stats) return say("The service does not answer. These figures are the last it gave.");
  show(stats);
  say(stats.replayLeft > 0 ? "Replaying sample traffic against the local collections." : idleText);
}

/** @returns {Promise<void>} */
async function poll() {
  if (!document.hidden) await refresh();
  setTimeout(poll, REFRESH_INTERVAL);
}

postOnSubmit("#replay", "replay", refresh);
poll();
