/*
 * Every name that leaves the cache is made here. docs/formats.md has them.
 *
 * A namespace's path is each of its names as JSON and then "/", so it can be read in only one way,
 * and that of a namespace starts with its parent's. What follows a path starts with a letter.
 */

/** The start of every key in the store, and of every watermark. The number is the format's version. */
export const PREFIX = "tiered:1:";

/** Starts the id of any entry but a plain key outside all namespaces, which is its own id. */
const MARK = "\0";

/** Much quicker than the exact pattern, which must tell a lone surrogate from a pair. */
const MAY_NEED_ESCAPES = /[%\ud800-\udfff]/;

const DELETED = `${PREFIX}deleted:`;
const WRITTEN = `${PREFIX}written:`;

/** A cache or one of its namespaces: what its keys and tags are called in memory and in the fleet. */
export class Scope {
  /** The start of the store's keys, for this scope and those inside it. */
  readonly storePrefix: string;
  /** The watermark that `clear` advances. */
  readonly cleared: string;
  /** That of this scope, and those of the scopes around it. */
  readonly clearedAbove: readonly string[];
  readonly #path: string;
  /** The paths of the scopes around this one, and its own. */
  readonly #paths: readonly string[];

  constructor(parent?: Scope, name = "") {
    this.#path = parent ? `${parent.#path}${JSON.stringify(name)}/` : "";
    this.#paths = [...(parent ? parent.#paths : []), this.#path];
    this.storePrefix = PREFIX + escaped(this.#path);
    this.cleared = `${PREFIX}clear:${this.#path}`;
    this.clearedAbove = [...(parent?.clearedAbove ?? []), this.cleared];
  }

  get isRoot(): boolean {
    return this.#path === "";
  }

  /** What an entry is known by in this process. The usual key is unchanged, so a hit builds no string. */
  idOf(key: string): string {
    return this.#path === "" && key.charCodeAt(0) !== 0 ? key : `${MARK}${this.#path}key:${key}`;
  }

  /** The id of a memoized function's result, which no plain key has. */
  idOfCall(key: string): string {
    return `${MARK}${this.#path}call:${key}`;
  }

  /** Whether an entry is in this scope, or in one inside it. */
  contains(id: string): boolean {
    return this.#path === "" || id.startsWith(MARK + this.#path);
  }

  /** A tag's name among those of all scopes. */
  nameOf(tag: string): string {
    return `${this.#path}tag:${tag}`;
  }

  /** The names through which these tags are reached: from this scope, and from each around it. */
  namesOf(tags: Iterable<string>): string[] {
    return [...tags].flatMap((tag) => this.#paths.map((path) => `${path}tag:${tag}`));
  }
}

/** The watermark that `invalidate` advances for a tag's name. */
export const invalidatedOf = (name: string): string => `${PREFIX}invalidate:${name}`;

/** The watermark that `expire` advances for a tag's name. */
export const expiredOf = (name: string): string => `${PREFIX}expire:${name}`;

/** The destination that says that an entry was deleted, or that its write is in doubt. */
export const deletedOf = (id: string): string => DELETED + id;

/** The destination that says that `set` has put a new entry in the store. */
export const writtenOf = (id: string): string => WRITTEN + id;

/** The id in either of those two, or `undefined` for any other destination. */
export function changedIdOf(destination: string): string | undefined {
  if (destination.startsWith(DELETED)) return destination.slice(DELETED.length);
  return destination.startsWith(WRITTEN) ? destination.slice(WRITTEN.length) : undefined;
}

/** An entry's key in the store. */
export function storeKeyOf(id: string): string {
  return id.startsWith(MARK) ? PREFIX + escaped(id.slice(1)) : `${PREFIX}key:${escaped(id)}`;
}

/** Stores may keep their keys as UTF-8, which has one and the same character for all lone surrogates. */
function escaped(text: string): string {
  if (!MAY_NEED_ESCAPES.test(text)) return text;
  return text.replace(
    /[%\p{Cs}]/gu,
    (unit) => `%${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
