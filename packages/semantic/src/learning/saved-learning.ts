import { checkObject, outOfRange, show, wrongType } from "@cache/core/arguments";
import { codedError } from "@cache/core/errors";
import { FEATURES } from "./features.ts";
import { MAX_LESSONS, MAX_RISKS, RiskModel } from "./risk-model.ts";

/** What a cache has learned about one embedding model. It is JSON, with no text or answer in it. */
export interface SavedLearning {
  /** That of the format: 1. */
  version: number;
  /** The embedder's `id`, or the `model` of the lookups. */
  model: string;
  /** Those of the model's vectors, or 0 if none was seen. */
  dimensions: number;
  /** Oldest first. Each is six features, and then 1 if the answer would have been wrong or else 0. */
  lessons: number[][];
  /** The estimated risks of the latest lookups. */
  risks: number[];
}

const VERSION = 1;

/** No feature comes near this size. A greater one could overflow the fit. */
const MAX_FEATURE = 100;

const rounded = (value: number): number => Number(value.toPrecision(5));

/** A copy of a model's evidence. The fit is not saved, so it can be restored under another limit. */
export function save(
  model: string,
  dimensions: number,
  { lessons, risks }: RiskModel,
): SavedLearning {
  return {
    version: VERSION,
    model,
    dimensions,
    lessons: lessons
      .slice(-MAX_LESSONS)
      .map(({ features, isWrong }) => [...features.map(rounded), Number(isWrong)]),
    risks: risks.slice(-MAX_RISKS).map(rounded),
  };
}

/** Checks what was saved against the model in use, and fits it. */
export function restore(
  saved: SavedLearning,
  model: string,
  dimensions: number | undefined,
  limit: number,
): RiskModel {
  const { version, lessons, risks } = checkObject("saved", saved);
  if (version !== VERSION) throw outOfRange("saved.version", `${VERSION}`, version);
  if (!Number.isInteger(saved.dimensions) || saved.dimensions < 0) {
    throw wrongType("saved.dimensions", "a whole number", saved.dimensions);
  }
  if (saved.model !== model) throw otherModel(`model ${show(saved.model)}, not ${show(model)}`);
  if (saved.dimensions && dimensions && saved.dimensions !== dimensions) {
    throw otherModel(`vectors of ${saved.dimensions} dimensions, not ${dimensions}`);
  }
  if (!isListWithin(risks, 0, 1)) throw wrongType("saved.risks", "a list of chances", risks);
  if (!Array.isArray(lessons)) throw wrongType("saved.lessons", "a list", lessons);
  const read = Array.from(lessons, (row, i) => {
    const isWhole = isListWithin(row, -MAX_FEATURE, MAX_FEATURE) && row.length === FEATURES + 1;
    if (!isWhole || (row[FEATURES] !== 0 && row[FEATURES] !== 1)) {
      throw wrongType(`saved.lessons[${i}]`, `${FEATURES} features and then 0 or 1`, row);
    }
    return { features: row.slice(0, FEATURES), isWrong: row[FEATURES] === 1 };
  });
  return new RiskModel(limit, read, [...risks]);
}

function isListWithin(list: unknown, least: number, most: number): boolean {
  const isWithin = (item: unknown): boolean =>
    typeof item === "number" && item >= least && item <= most;
  return Array.isArray(list) && [...list].every(isWithin);
}

function otherModel(what: string): Error {
  return codedError("CACHE_OTHER_MODEL", `the saved learning is for ${what}`);
}
