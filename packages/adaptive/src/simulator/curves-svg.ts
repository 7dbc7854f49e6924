import type { SizeResult } from "./simulate.ts";

/** One trace's curves. */
export interface Chart {
  title: string;
  results: readonly SizeResult[];
}

/** A chart's box and the plot inside it, in pixels. */
const WIDTH = 460;
const HEIGHT = 320;
const PLOT = { left: 52, right: 430, top: 36, bottom: 272 };
const LEGEND_WIDTH = 140;
const LEGEND_ROW = 20;
const CHARTS_PER_ROW = 2;

/** The least room for a size's label, in pixels. */
const LABEL_WIDTH = 48;

const COLOURS = [
  ...["#1f77b4", "#ff7f0e", "#2ca02c", "#9467bd", "#8c564b"],
  ...["#e377c2", "#d62728", "#bcbd22", "#17becf", "#f2b701"],
];

/** A standalone SVG of hit ratio against size, with a chart for each trace and one legend. */
export function curvesSvg(charts: readonly Chart[]): string {
  const all = charts.flatMap(({ results }) => results.flatMap((r) => Object.keys(r.hitRatios)));
  const names = [...new Set(all)];
  const legendLeft = Math.min(charts.length, CHARTS_PER_ROW) * WIDTH;
  const width = legendLeft + LEGEND_WIDTH;
  const rows = Math.ceil(charts.length / CHARTS_PER_ROW);
  const height = Math.max(rows * HEIGHT, PLOT.top + names.length * LEGEND_ROW);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="12">`,
    "<title>Hit ratio by cache size</title>",
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...charts.flatMap((chart, at) => [
      `<g transform="translate(${(at % CHARTS_PER_ROW) * WIDTH} ${Math.floor(at / CHARTS_PER_ROW) * HEIGHT})">`,
      ...draw(chart, names),
      "</g>",
    ]),
    ...names.flatMap((name, at) => {
      const y = PLOT.top + at * LEGEND_ROW;
      return [
        `<path d="M${legendLeft} ${y}h24" ${strokeOf(name, at)}/>`,
        label(legendLeft + 30, y + 4, "start", name),
      ];
    }),
    "</svg>\n",
  ].join("\n");
}

function draw(chart: Chart, names: string[]): string[] {
  const results = chart.results.toSorted((a, b) => a.size - b.size);
  const percents = results.flatMap((r) => Object.values(r.hitRatios).map((ratio) => 100 * ratio));
  const low = Math.min(Math.floor(Math.min(...percents) / 10) * 10, 90);
  const high = Math.max(Math.ceil(Math.max(...percents) / 10) * 10, low + 10);
  const smallest = results[0]?.size ?? 1;
  const span = Math.log((results.at(-1)?.size ?? 1) / smallest);
  const x = (size: number): number =>
    between(PLOT.left, PLOT.right, span === 0 ? 0.5 : Math.log(size / smallest) / span);
  const y = (percent: number): number =>
    between(PLOT.bottom, PLOT.top, (percent - low) / (high - low));

  const middle = between(PLOT.left, PLOT.right, 0.5);
  const parts = [
    `<g font-weight="bold">${label(middle, PLOT.top - 14, "middle", chart.title)}</g>`,
    label(
      middle,
      PLOT.bottom + 36,
      "middle",
      `${results[0]?.byteHitRatios ? "Bytes" : "Entries"} (log scale)`,
    ),
  ];
  for (let percent = low; percent <= high; percent += 10) {
    parts.push(`<path d="M${PLOT.left} ${y(percent)}H${PLOT.right}" stroke="#ddd"/>`);
    parts.push(label(PLOT.left - 8, y(percent) + 4, "end", `${percent}%`));
  }
  let labelled = Number.NEGATIVE_INFINITY;
  for (const { size } of results) {
    if (x(size) - labelled < LABEL_WIDTH) continue;
    labelled = x(size);
    parts.push(
      label(
        labelled,
        PLOT.bottom + 18,
        "middle",
        size.toLocaleString("en-US", { notation: size < 1e7 ? "standard" : "compact" }),
      ),
    );
  }
  for (const [at, name] of names.entries()) {
    const points = results
      .filter(({ hitRatios }) => name in hitRatios)
      .map(({ size, hitRatios }) => `${x(size)},${y(100 * hitRatios[name]!)}`);
    // One size gives no line, so it is drawn as a short dash.
    const path = points.length === 1 ? `${points[0]}m-12 0h24` : points.join(" ");
    if (path) parts.push(`<path d="M${path}" fill="none" ${strokeOf(name, at)}/>`);
  }
  return parts;
}

function between(from: number, to: number, share: number): number {
  return Math.round(10 * (from + (to - from) * share)) / 10;
}

function strokeOf(name: string, at: number): string {
  if (name === "adaptive") return 'stroke="#000" stroke-width="2.5"';
  if (name === "belady") return 'stroke="#777" stroke-width="1.5" stroke-dasharray="5 4"';
  const dashes = at < COLOURS.length ? "" : ' stroke-dasharray="2 2"';
  return `stroke="${COLOURS[at % COLOURS.length]}" stroke-width="1.2"${dashes}`;
}

function label(x: number, y: number, anchor: string, text: string): string {
  const escaped = text.replace(/\p{Cc}/gu, " ").replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`);
  return `<text x="${x}" y="${y.toFixed(1)}" text-anchor="${anchor}">${escaped}</text>`;
}
