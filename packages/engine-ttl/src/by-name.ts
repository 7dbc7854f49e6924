import { checkObject, wrongType } from "@cache/core/arguments";

/** Reads an option that has settings by name. A Map is refused, since it would pass for none. */
export function byName<T>(option: string, settings: Readonly<Record<string, T>>): Map<string, T> {
  if (Symbol.iterator in checkObject(option, settings)) {
    throw wrongType(option, "a plain object", settings);
  }
  return new Map(Object.entries(settings));
}
