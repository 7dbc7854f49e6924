import type { Watermarks } from "../../contracts/watermarks.ts";
import { checkString, wrongType } from "../../support/arguments.ts";

/** The name of what a value was read from, or a list of such names. */
export type Destination = string | readonly string[];

/** Accepts a string or a list of strings. */
export function checkDestination(destination: Destination): Destination {
  if (typeof destination === "string") return destination;
  if (!Array.isArray(destination)) {
    throw wrongType("destination", "a string or a list of strings", destination);
  }
  for (const name of destination) checkString("each destination", name);
  return destination;
}

/** The distinct names in a destination, as a list of its own. */
export function namesOf(destination: Destination): string[] {
  return typeof destination === "string" ? [destination] : [...new Set(destination)];
}

/** The watermarks of a value's destinations, as they stood when this was constructed. */
export class Dependencies {
  readonly names: readonly string[];
  readonly #marks: readonly number[];

  constructor(destination: Destination, watermarks: Watermarks) {
    this.names = namesOf(destination);
    this.#marks = this.names.map((name) => watermarks.current(name));
  }

  /** Whether none of the watermarks has moved. */
  areCurrent(watermarks: Watermarks): boolean {
    const names = this.names;
    for (let i = 0; i < names.length; i++) {
      if (watermarks.current(names[i] as string) !== this.#marks[i]) return false;
    }
    return true;
  }

  /** Whether both hold the same marks of the same names, in the same order. */
  equals(other: Dependencies): boolean {
    return (
      this.names.length === other.names.length &&
      this.names.every((name, i) => name === other.names[i] && this.#marks[i] === other.#marks[i])
    );
  }

  /** Whether a write to any part of `destination` would have been noticed. */
  cover(destination: Destination): boolean {
    const names = this.names;
    return typeof destination === "string"
      ? names[0] === destination || names.includes(destination)
      : destination.every((name, i) => names[i] === name || names.includes(name));
  }
}
