import type { Token } from "./token.ts";
import { UNITS } from "./units.ts";

/** Operators, and their names, that make another sum of the same numbers. */
const OPERATORS = new Map(
  Object.entries({
    "+": "+ plus",
    "-": "- minus",
    "*": "* x × times multiplied",
    "/": "/ ÷ divided",
    "^": "^ power",
    percent: "percent",
  }).flatMap(([name, spellings]) => spellings.split(" ").map((spelling) => [spelling, name])),
);

/** The numbers of a text. */
export interface Numbers {
  /** All but 1, sorted: "one tablet" may be "a tablet". Texts that differ here are refused. */
  values: string;
  ones: number;
  /** The word after each 1, and after each "a" or "an". */
  afterOne: string[];
  afterArticle: Set<string>;
  /** Each number with the word before it and the word after it, as "a<1043" and "16>gigabyte". */
  neighbours: Set<string>;
  /** Those of them that were written as one word. */
  joined: string[];
  /** Each number's unit. */
  units: Map<string, string>;
  /** Runs of numbers with at most an operator between them, such as dates, sums and phone numbers. */
  runs: string[][];
  operators: string;
}

/** Collects a text's numbers, each with what is attached to it. */
export function numbersOf(tokens: Token[]): Numbers {
  const numbers: Numbers = {
    values: "",
    ones: 0,
    afterOne: [],
    afterArticle: new Set(),
    neighbours: new Set(),
    joined: [],
    units: new Map(),
    runs: [],
    operators: "",
  };
  const values: string[] = [];
  for (const [i, token] of tokens.entries()) {
    const { kind, text } = token;
    if (text === "a" || text === "an") numbers.afterArticle.add(tokens[i + 1]?.stem ?? "");
    if (kind !== "number") continue;
    if (text !== "1") values.push(text);
    else numbers.afterOne[numbers.ones++] = tokens[i + 1]?.stem ?? ".";
    addNeighbours(numbers, tokens, i);
    addToRun(numbers, tokens, i);
  }
  numbers.values = values.sort().join(" ");
  return numbers;
}

function addNeighbours(numbers: Numbers, tokens: Token[], position: number): void {
  const token = tokens[position]!;
  for (const step of [-1, 1]) {
    const dashed = tokens[position + step]?.text === "-";
    const other = tokens[position + (dashed ? 2 : 1) * step];
    if (other === undefined || !/^\p{L}/u.test(other.text)) continue;
    const pair = step < 0 ? `${other.stem}<${token.text}` : `${token.text}>${other.stem}`;
    numbers.neighbours.add(pair);
    if (UNITS.includes(other.text) && (step > 0 || token.glued)) {
      numbers.units.set(token.text, other.text);
      // A currency sign or a hyphenated unit is no part of a name.
      if (dashed || !/^\p{L}/u.test(other.raw)) continue;
    }
    // "A-1043" is one name, and "5-star" is two words.
    if (step < 0 ? token.glued : other.glued && !dashed) numbers.joined.push(pair);
  }
}

function addToRun(numbers: Numbers, tokens: Token[], position: number): void {
  const { text } = tokens[position]!;
  const before = position - (tokens[position - 1]?.text === "by" ? 2 : 1);
  const operator = OPERATORS.get(tokens[before]?.text ?? "");
  if (tokens[operator ? before - 1 : position - 1]?.kind !== "number") {
    numbers.runs.push([text]);
    return;
  }
  numbers.runs.at(-1)?.push(text);
  numbers.operators += operator ?? "";
}

/** Whether `other` lacks one of these numbers, or gives it another unit, prefix, order or operator. */
export function numbersDiffer(own: Numbers, other: Numbers): boolean {
  if (own.values !== other.values) return true;
  const asArticles = own.afterOne.filter((word) => other.afterArticle.has(word)).length;
  if (own.ones - asArticles > other.ones) return true;
  if (own.joined.some((pair) => !other.neighbours.has(pair))) return true;
  if (own.operators && other.operators && own.operators !== other.operators) return true;

  const otherUnits = new Set(other.units.values());
  for (const [value, unit] of own.units) {
    if (otherUnits.has(unit) && (other.units.get(value) ?? unit) !== unit) return true;
  }
  const sorted = (run: string[]): string => run.toSorted().join();
  const orders = new Set(other.runs.map((run) => run.join()));
  const contents = new Set(other.runs.map(sorted));
  return own.runs.some((run) => contents.has(sorted(run)) && !orders.has(run.join()));
}
