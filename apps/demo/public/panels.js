import { element } from "./dom.js";
import { count, duration, percent, size } from "./format.js";

/** @typedef {import("../src/live/live-stats.ts").LiveStats} LiveStats */
/** @typedef {LiveStats["total"]} Second */

const STAGES = /** @type {const} */ (["exact", "semantic", "engines"]);

/** @type {(part: number, whole: number) => number | null} */
const share = (part, whole) => (whole > 0 ? part / whole : null);

/**
 * Of the searches that reached each stage, the share that it answered. For the engines: the share
 * of their lookups that found a response.
 *
 * @param {Second} second
 * @returns {(number | null)[]}
 */
export function hitRatios({ searches: { exact, semantic, engines }, found, lookups }) {
  return [
    share(exact, exact + semantic + engines),
    share(semantic, semantic + engines),
    share(found, lookups),
  ];
}

/** @type {(second: Second) => (number | null)[]} */
export const meanTimes = ({ searches, milliseconds }) =>
  STAGES.map((stage) => share(milliseconds[stage], searches[stage]));

/** @type {(head: string[], rows: (Node | string)[][]) => HTMLElement} */
function table(head, rows) {
  const header = element("tr", {}, ...head.map((name) => element("th", { scope: "col" }, name)));
  const body = rows.map(([name = "", ...cells]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, name),
      ...cells.map((cell) => element("td", {}, cell)),
    ),
  );
  return element(
    "table",
    { class: "figures" },
    element("thead", {}, header),
    element("tbody", {}, ...body),
  );
}

/** @type {(text: string) => HTMLElement} */
const remark = (text) => element("p", { class: "quiet" }, text);

/** @type {(value: number, label: string) => HTMLElement} */
const meter = (value, label) => element("meter", { value, "aria-label": label });

/**
 * The content of each panel, by its id.
 *
 * @type {Record<string, (stats: LiveStats) => HTMLElement[]>}
 */
export const PANELS = {
  stages({ total, exact, semantic }) {
    const [ratios, times] = [hitRatios(total), meanTimes(total)];
    const rows = STAGES.map((stage, i) => [
      element("span", { class: stage }, stage),
      count(total.searches[stage]),
      percent(ratios[i] ?? null),
      duration(times[i] ?? null),
    ]);
    const second = semantic?.state === "ready" ? `, ${count(semantic.entries)} semantic` : "";
    return [
      table(["Stage", "Answers", "Hit ratio", "Mean time"], rows),
      remark(`Entries: ${count(exact.entries)} exact${second}.`),
    ];
  },

  engines: ({ engines }) => [
    table(
      ["Engine", "Tier", "TTL", "Age", "State"],
      engines.map(({ name, tier, ttl, age, state, reason }) => [
        name,
        tier ?? "default",
        duration(ttl),
        duration(age),
        reason ? `${state}: ${reason}` : state,
      ]),
    ),
    remark("The age is that of the newest response served."),
  ],

  adaptive({ semantic }) {
    if (semantic?.state !== "ready") {
      const states = {
        loading: "The model is loading.",
        failed: "The model could not be loaded; the log says why.",
      };
      return [remark(semantic ? states[semantic.state] : "The semantic cache is off.")];
    }
    const { policies, activePolicy, entries, switches, hits, misses } = semantic.vectors;
    const rows = policies.map(({ name, hitRatio }) => [
      name === activePolicy ? `${name} (active)` : name,
      percent(hitRatio),
      meter(hitRatio, name),
    ]);
    return [
      remark(`${count(hits)} of ${count(hits + misses)} searches found their query's vector.`),
      table(["Policy", "Recent hits", ""], rows),
      remark(
        `${count(entries)} vectors and ${count(switches)} switches. Policies are compared on one query in eight, and it switches only once it is full.`,
      ),
      ...semantic.switches.map(({ at, from, to }) =>
        remark(`${new Date(at).toLocaleTimeString()}: ${from} to ${to}`),
      ),
    ];
  },

  disk: ({ disk: { perCache, usedBytes, capBytes } }) => [
    table(
      ["Cache", "Size", "Of budget", ""],
      perCache.map(({ name, bytes, pctOfCap }) => [
        name,
        size(bytes),
        `${pctOfCap}%`,
        meter(pctOfCap / 100, name),
      ]),
    ),
    remark(`${size(usedBytes)} used of ${size(capBytes)}.`),
  ],

  valkey({ valkey }) {
    if (!valkey) return [];
    const { state, commands, timeouts, received, usage } = valkey;
    const connection = remark(
      `Connection: ${state}. ${count(commands)} commands, ${count(timeouts)} timeouts, ${count(received)} invalidations heard.`,
    );
    if (!usage) return [connection];
    const { days, distinctQueries, latency } = usage;
    const week = new Map();
    for (const { searches } of days) {
      for (const [engine, total] of Object.entries(searches))
        week.set(engine, (week.get(engine) ?? 0) + total);
    }
    const rows = [...week].map(([engine, total]) => [
      engine,
      count(days[0]?.searches[engine] ?? 0),
      count(total),
    ]);
    return [
      table(
        ["The whole fleet", "Today", "7 days"],
        [...rows, ["distinct queries", count(distinctQueries.today), count(distinctQueries.week)]],
      ),
      remark(
        `Today half the searches took up to ${duration(latency.p50)}, and 99% up to ${duration(latency.p99)}.`,
      ),
      connection,
    ];
  },
};
