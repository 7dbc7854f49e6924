import type { Ratio, SuiteResults, Value } from "./results.ts";

type Cell = string | number;

/** A suite's results as a section of Markdown. */
export function formatResults(results: SuiteResults): string {
  const { suite, ratios, values, tables, notes, failures } = results;
  const blocks = [
    `## ${suite}`,
    formatTable(
      ["Case", "Ours", "Peers", "Times better", "Quartiles", "Target", "Result"],
      ratios.map(ratioRow),
    ),
    formatTable(["Figure", "Measured", "Target", "Result"], values.map(valueRow)),
    ...tables.flatMap(({ title, columns, rows }) => [`### ${title}`, formatTable(columns, rows)]),
    ...notes,
    ...failures.map((failure) => `**${failure.case} failed:** ${failure.message}`),
  ];
  return `${blocks.filter((block) => block !== "").join("\n\n")}\n`;
}

function ratioRow({ label, unit, subject, medians, ratio, spread, target, met }: Ratio): Cell[] {
  const { [subject]: own = Number.NaN, ...peers } = medians;
  return [
    label,
    formatAmount(own, unit),
    Object.entries(peers)
      .map(([name, value]) => `${name} ${formatAmount(value, unit)}`)
      .join(", "),
    `${formatCell(ratio)}x`,
    spread.map(formatCell).join(" to "),
    target === undefined ? "" : `${formatCell(target)}x`,
    verdict(met),
  ];
}

function valueRow({ label, value, unit, atLeast, atMost, met }: Value & { met?: boolean }): Cell[] {
  const bounds: string[] = [];
  if (atLeast !== undefined) bounds.push(`at least ${formatAmount(atLeast, unit)}`);
  if (atMost !== undefined) bounds.push(`at most ${formatAmount(atMost, unit)}`);
  return [label, formatAmount(value, unit), bounds.join(", "), verdict(met)];
}

function verdict(met: boolean | undefined): string {
  if (met === undefined) return "";
  return met ? "met" : "**short**";
}

function formatTable(columns: string[], rows: Cell[][]): string {
  if (rows.length === 0) return "";
  const line = (cells: Cell[]): string => `| ${cells.map(formatCell).join(" | ")} |`;
  return [line(columns), `|${"---|".repeat(columns.length)}`, ...rows.map(line)].join("\n");
}

function formatAmount(value: number, unit = ""): string {
  return `${formatCell(value)} ${unit}`.trimEnd();
}

function formatCell(cell: Cell): string {
  if (typeof cell === "string") return cell.replaceAll("|", "\\|");
  const digits =
    Math.abs(cell) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  return cell.toLocaleString("en-US", digits);
}
