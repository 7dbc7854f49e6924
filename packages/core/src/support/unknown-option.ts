import { type Logger, safeLogger } from "../contracts/logger.ts";
import { checkObject, show } from "./arguments.ts";
import { warnProcess } from "./errors.ts";

/** What other libraries call our options, and ours that may be meant, the likeliest first. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  max: ["maxEntries", "maxBytes", "memory"],
  maxSize: ["maxBytes", "maxEntries", "memory"],
  maxEntries: ["memory"],
  maxBytes: ["memory"],
  capacity: ["maxEntries"],
  size: ["bytes"],
  sizeCalculation: ["sizeOf", "bytes"],
  dispose: ["onEvict"],
  disposeAfter: ["onEvict"],
  maxAge: ["ttl", "defaultTtl"],
  ttl: ["defaultTtl"],
  grace: ["staleIfError"],
  staleWhileRevalidate: ["staleFor"],
  namespace: ["keyPrefix"],
  path: ["dir"],
};

/** Warnings past this many are not given: names that never end come from data, not from slips. */
const MAX_WARNINGS = 1000;

const warned = /* @__PURE__ */ new Set<string>();

/** The error for an option that does not exist, which names the one that was probably meant. */
export function unknownOption(name: string, known: Iterable<string>): TypeError {
  const names = [...known];
  const synonyms = Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name] : undefined;
  const meant = synonyms?.find((each) => names.includes(each)) ?? nearest(name, names);
  const hint = meant ? `did you mean ${meant}?` : `the options are ${names.join(", ")}`;
  return new TypeError(`there is no option ${show(name)}; ${hint}`);
}

/**
 * Accepts an object of options, and warns of each name that is not in `known`, once: through the
 * `logger` among them, or else as a process warning. It cannot throw for such a name, because
 * programs that pass one have to keep working.
 *
 * @param owner The class or function that the options were given to.
 */
export function knownOptions<T extends object>(
  owner: string,
  options: T,
  known: readonly string[],
): T {
  for (const name in checkObject("options", options)) {
    if (!known.includes(name) && options[name] !== undefined) warn(owner, name, options, known);
  }
  return options;
}

function warn(owner: string, name: string, options: object, known: readonly string[]): void {
  const id = `${owner} ${name}`;
  if (warned.has(id) || warned.size >= MAX_WARNINGS) return;
  warned.add(id);
  const code = "CACHE_UNKNOWN_OPTION";
  const message = `${owner}: ${unknownOption(name, known).message}`;
  const { logger } = options as { logger?: Logger };
  if (known.includes("logger") && typeof logger?.warn === "function") {
    safeLogger(logger).warn({ code, option: name }, message);
  } else {
    warnProcess(code, message);
  }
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
