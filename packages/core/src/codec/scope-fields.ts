import { checkDestination, type Destination } from "../read-through/dependencies.ts";
import { checkObject, checkString } from "../support/arguments.ts";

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
