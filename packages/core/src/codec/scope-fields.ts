import { checkDestination, type Destination } from "../read-through/invalidation/dependencies.ts";
import { checkObject, checkString } from "../support/arguments.ts";
import { warnProcess } from "../support/errors.ts";
import { RecentMap } from "../tables/recent-map.ts";
import { gettersOf, keyText } from "./key-text.ts";

/** Who asks, and of what. An absent field differs from `""`. */
export interface ScopeFields {
  /** Who is asking. Sources never share a key. */
  source: string;
  /** What is being queried. The order of a list matters here. */
  destination: Destination;
  /** The configuration that the source runs under. */
  profile?: string;
  /** The part of the destination that is queried. */
  namespace?: string;
}

/**
 * The checked fields, to be hashed as a JSON array, which can be read back in only one way whatever
 * the fields contain. JSON also escapes lone surrogates, which UTF-8 would turn into one and the
 * same character.
 */
export function scopeFields(fields: ScopeFields): (Destination | null)[] {
  checkObject("fields", fields);
  return [
    checkString("source", fields.source),
    checkDestination(fields.destination),
    optionalString("profile", fields.profile),
    optionalString("namespace", fields.namespace),
  ];
}

/** Accepts a string, and turns an absent one into JSON's `null`. */
export function optionalString(name: string, value: string | undefined): string | null {
  return value === undefined ? null : checkString(name, value);
}

/** The names in `ScopeFields`. */
export const SCOPE_FIELDS = ["source", "destination", "profile", "namespace"] as const;

/** The warnings given so far. A key is built on every request, so each is given once. */
const warned = /* @__PURE__ */ new RecentMap<string, true>(1000);

/**
 * The text of every field that is not in `known`, to go after the JSON array of the known ones. It
 * is empty when there is none, so those keys do not depend on it. Inherited fields and a class's
 * getters count, and `undefined` is an absent field. What cannot be encoded draws a warning.
 */
export function otherFields(builder: string, fields: object, known: readonly string[]): string {
  const names = gettersOf(fields);
  for (const name in fields) if (!known.includes(name)) names.push(name);
  const hasSymbol = Object.getOwnPropertySymbols(fields).length > 0;
  if (names.length === 0 && !hasSymbol) return "";

  const warn = (path: string, reason: string): void => {
    const message = `${builder}: ${path} ${reason}, so the key leaves out what cannot be seen of it`;
    if (!warned.has(message)) warnProcess("CACHE_KEY_FIELD", message);
    warned.set(message, true);
  };
  if (hasSymbol) warn("fields", "has a symbol as a name");
  let text = "";
  for (const name of [...new Set(names)].sort()) {
    if (known.includes(name)) continue;
    try {
      const value = (fields as Record<string, unknown>)[name];
      const encoded = value === undefined ? undefined : keyText(value, name, warn);
      if (encoded !== undefined) text += `,${JSON.stringify(name)}:${encoded}`;
    } catch (error) {
      warn(name, `could not be read (${(error as Error | undefined)?.message})`);
    }
  }
  return text;
}
