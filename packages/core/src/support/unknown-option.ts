import { show } from "./arguments.ts";

/**
 * The error for an option that does not exist, which names the one that was probably meant.
 *
 * @param synonyms What other libraries call our options.
 */
export function unknownOption(
  name: string,
  known: Iterable<string>,
  synonyms: ReadonlyMap<string, string> = new Map(),
): TypeError {
  const names = [...known];
  const synonym = synonyms.get(name);
  const meant = names.find((each) => each === synonym) ?? nearest(name, names);
  const hint = meant ? `did you mean ${meant}?` : `the options are ${names.join(", ")}`;
  return new TypeError(`there is no option ${show(name)}; ${hint}`);
}

/** The closest name, if at most half of it has to change. */
function nearest(name: string, names: string[]): string | undefined {
  const given = name.slice(0, 100).toLowerCase();
  return names
    .map((each) => ({ each, edits: editDistance(given, each.toLowerCase()) }))
    .filter(({ each, edits }) => edits <= Math.ceil(each.length / 2))
    .sort((a, b) => a.edits - b.edits)[0]?.each;
}

/** Levenshtein's distance, one row of its table at a time. */
function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const replaced = (row[j] as number) + (from[i] === to[j] ? 0 : 1);
      next.push(Math.min(replaced, (row[j + 1] as number) + 1, (next[j] as number) + 1));
    }
    row = next;
  }
  return row[to.length] as number;
}
