/** @type {(share: number | null) => string} */
export const percent = (share) => (share === null ? "–" : `${Math.round(100 * share)}%`);

/** @type {(value: number) => string} */
export const count = (value) => value.toLocaleString("en");

/** @type {(bytes: number) => string} */
export const size = (bytes) =>
  bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KiB` : `${rounded(bytes / 2 ** 20)} MiB`;

/** @type {[milliseconds: number, unit: string][]} */
const UNITS = [
  [3_600_000, "h"],
  [60_000, "min"],
  [1000, "s"],
];

/**
 * @param {number | null} milliseconds
 * @returns {string}
 */
export function duration(milliseconds) {
  if (milliseconds === null) return "–";
  const [length, unit] = UNITS.find(([each]) => milliseconds >= each) ?? [1, "ms"];
  return `${rounded(milliseconds / length)}\u00a0${unit}`;
}

/** @type {(value: number) => number} */
const rounded = (value) => (value >= 10 ? Math.round(value) : Number(value.toPrecision(2)));
