import type { Token } from "./token.ts";
import { unitName } from "./units.ts";
import { wordSet } from "./words.ts";

function counting(list: string, first: number, step = 1): [string, number][] {
  return [...wordSet(list)].map((word, i) => [word, first + i * step]);
}

const CARDINALS = new Map([
  ...counting("zero one two three four five six seven eight nine ten eleven twelve thirteen", 0),
  ...counting("fourteen fifteen sixteen seventeen eighteen nineteen", 14),
  ...counting("twenty thirty forty fifty sixty seventy eighty ninety", 20, 10),
]);
const ORDINALS = new Map([
  ...counting("first second third fourth fifth sixth seventh eighth ninth tenth eleventh", 1),
  ...counting("twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth", 12),
  ...counting("nineteenth twentieth", 19),
  ...counting("thirtieth fortieth fiftieth sixtieth seventieth eightieth ninetieth", 30, 10),
]);
const SCALES = new Map([
  ["dozen", 12],
  ["hundred", 100],
  ["thousand", 1e3],
  ["million", 1e6],
  ["billion", 1e9],
  ["trillion", 1e12],
]);
/** Numbers that join with no other word. Of Roman numerals, I, V and X are left as letters. */
const LONERS = new Map([
  ...counting("twice thrice", 2),
  ...counting("ii iii iv", 2),
  ...counting("vi vii viii ix", 6),
  ...counting("xi xii xiii xiv xv xvi xvii xviii xix xx", 11),
  ...counting("thirds fourths fifths sixths sevenths eighths ninths tenths", 3),
  ["half", 0.5],
  ["hundredth", 100],
  ["thousandth", 1000],
]);

/** After these, "one" stands for a thing and counts nothing. */
const BEFORE_PRONOUN = wordSet(`
  which this that new old another other each every any no the right wrong same different best good
`);

/** After these too, unless a noun follows. */
const TAKES_PRONOUN = wordSet("get got need want have order buy find make create use open");

interface Reading {
  value: string;
  /** The position after the number's last token. */
  end: number;
}

/** Makes one token of each number, in digits, whether it was "1,200", "1.2k" or "twelve hundred". */
export function readNumbers(tokens: Token[]): Token[] {
  const result: Token[] = [];
  for (let i = 0; i < tokens.length; ) {
    const token = tokens[i]!;
    const reading = token.kind === "number" ? readDigits(tokens, i) : readWords(tokens, i);
    i = reading?.end ?? i + 1;
    if (reading === undefined) {
      result.push(token);
      continue;
    }
    const negative = /^(minus|negative)$/.test(result.at(-1)?.text ?? "");
    const subtracts = result.at(-2)?.kind === "number";
    const sign = negative && !subtracts && result.pop() ? "-" : "";
    result.push({ ...token, kind: "number", text: sign + reading.value });
  }
  return result;
}

/** Digits stay text, so that "007", "3.10" and a card number of 19 digits keep their identity. */
function readDigits(tokens: Token[], start: number): Reading {
  let value = tokens[start]!.text.replace(/^(-?)\./, "$10.");
  if (/^-?\d{1,3}(,\d{3})+(\.\d+)?$/.test(value)) value = value.replaceAll(",", "");
  value = value.replace(/^(-?\d+)[.:]00$/, "$1");
  const next = tokens[start + 1];
  const goesOn = tokens[start + 2]?.kind === "number" && tokens[start + 2]?.glued;
  const suffix = next?.glued && !goesOn ? next.text : "";
  if (/^(st|nd|rd|th)$/.test(suffix)) return { value, end: start + 2 };
  const scale = suffix === "k" ? 1000 : SCALES.get(next?.text ?? "");
  const scaled = scale !== undefined && /^-?\d{1,6}(\.\d{1,6})?$/.test(value);
  if (!scaled) return { value, end: start + 1 };
  return { value: `${Number((Number(value) * scale).toPrecision(15))}`, end: start + 2 };
}

function readWords(tokens: Token[], start: number): Reading | undefined {
  const first = tokens[start]!;
  if (first.code !== undefined) return undefined;
  const loner = isQuarter(tokens, start) ? 0.25 : LONERS.get(first.text);
  if (loner !== undefined) return { value: `${loner}`, end: start + 1 };
  if (isOtherSense(tokens, start)) return undefined;

  let total = 0;
  let group = 0;
  /** The next small number must be under this: 10 after "twenty", 100 after "hundred". */
  let room = Number.POSITIVE_INFINITY;
  let end = start;
  for (let i = start; i < tokens.length; i++) {
    const { text } = tokens[i]!;
    if (i === end && end > start && (text === "-" || (text === "and" && room >= 100))) continue;
    const small = CARDINALS.get(text) ?? ORDINALS.get(text);
    const scale = SCALES.get(text);
    if (small !== undefined && small < room) {
      group += small;
      room = small >= 20 ? 10 : 0;
    } else if (scale !== undefined && scale > group) {
      group = (group || 1) * scale;
      if (scale > 100) [total, group] = [total + group, 0];
      room = 100;
    } else break;
    end = i + 1;
    if (ORDINALS.has(text)) break;
  }
  return end === start ? undefined : { value: `${total + group}`, end };
}

/** "A quarter cup" and "a quarter of an hour", but not "the last quarter of 2020". */
function isQuarter(tokens: Token[], position: number): boolean {
  if (tokens[position]!.text !== "quarter") return false;
  const [next = "", then = ""] = tokens.slice(position + 1, position + 3).map(({ text }) => text);
  return next === "of" ? /^an?$/.test(then) : unitName(next, false) !== undefined;
}

/** "A new one", "per second" and "what to do first" hold no number. */
function isOtherSense(tokens: Token[], position: number): boolean {
  const { text } = tokens[position]!;
  const before = tokens[position - (tokens[position - 1]?.text === "-" ? 2 : 1)];
  if (text === "second") {
    return before?.kind === "number" || before?.text === "per" || CARDINALS.has(before?.text ?? "");
  }
  const after = tokens[position + 1];
  if (text === "first") return (after?.kind ?? "stop") === "stop" && before?.kind === "filler";
  if (text !== "one") return false;
  if (SCALES.has(after?.text ?? "")) return false;
  if (after?.kind !== "word" && TAKES_PRONOUN.has(before?.text ?? "")) return true;
  return (
    BEFORE_PRONOUN.has(before?.text ?? "") || after?.text === "of" || before?.kind === "filler"
  );
}
