import uPlot from "./uplot.js";

/** The stages, as the style sheet colours them. Each has its own dash too, for readers without colour. */
const STAGES = { exact: [], semantic: [6, 4], engines: [2, 3] };
const HEIGHT = 190;

/** @type {(name: string) => () => string} */
const colour = (name) => () => getComputedStyle(document.body).getPropertyValue(`--${name}`);

/**
 * A chart over time with a line for each stage. It follows its container's width and the colour scheme.
 *
 * @param {HTMLElement} container
 * @param {uPlot.Scale} scale
 * @param {(value: number) => string} format
 * @returns {uPlot}
 */
export function stageChart(container, scale, format) {
  const axis = {
    stroke: colour("quiet"),
    grid: { stroke: colour("line"), width: 1 },
    ticks: { show: false },
  };
  const chart = new uPlot(
    {
      width: container.clientWidth,
      height: HEIGHT,
      cursor: { drag: { x: false, y: false } },
      legend: { live: false },
      scales: { y: scale },
      axes: [
        {
          ...axis,
          size: 28,
          space: 80,
          values: (_chart, times) =>
            times.map((time) => new Date(time * 1000).toTimeString().slice(0, 8)),
        },
        {
          ...axis,
          size: 64,
          filter: (_chart, values) => values,
          values: (_chart, values) => values.map(format),
          splits: scale.distr === 3 ? () => [0.01, 0.1, 1, 10, 100, 1000, 10_000] : undefined,
        },
      ],
      series: [
        {},
        ...Object.entries(STAGES).map(([label, dash]) => ({
          label,
          dash,
          stroke: colour(label),
          width: 2,
          points: { show: true, size: 3 },
        })),
      ],
    },
    [[], [], [], []],
    container,
  );
  new ResizeObserver(() => chart.setSize({ width: container.clientWidth, height: HEIGHT })).observe(
    container,
  );
  return chart;
}
