import { show } from "../support/arguments.ts";
import { codedError } from "../support/errors.ts";

/** Limits that make a huge or endless value fail quickly. The length is in UTF-16 code units. */
const MAX_DEPTH = 100;
const MAX_LENGTH = 2 ** 24;

/** Hears of a part that has no sure text, and may throw. `path` reads like `user["roles"][0]`. */
export type OnUnencodable = (path: string, reason: string) => void;

/**
 * A value as text for a key. Different values get different texts, and equal ones the same,
 * whatever the order of an object's properties. It takes plain data, `undefined`, `bigint`, `Date`,
 * `Map`, `Set`, `RegExp`, `URL`, `URLSearchParams` and binary data, from any realm.
 *
 * Anything else goes to `onUnencodable`. If that returns, the part is left out, except for what can
 * be seen of a class's instance. The result is `undefined` if nothing is left.
 *
 * @throws Error with the code `CACHE_KEY_TOO_LARGE` past 100 levels or 16 Mi characters.
 */
export function keyText(
  value: unknown,
  name: string,
  onUnencodable: OnUnencodable,
): string | undefined {
  return new KeyWriter(name, onUnencodable).write(value);
}

class KeyWriter {
  readonly #name: string;
  readonly #onUnencodable: OnUnencodable;
  readonly #path: (string | number)[] = [];
  readonly #ancestors: object[] = [];
  #length = 0;

  constructor(name: string, onUnencodable: OnUnencodable) {
    this.#name = name;
    this.#onUnencodable = onUnencodable;
  }

  write(value: unknown): string | undefined {
    this.#spend(typeof value === "string" ? value.length + 2 : 4);
    switch (typeof value) {
      case "string":
        // JSON escapes lone surrogates, which UTF-8 would turn into one and the same character.
        return JSON.stringify(value);
      case "number":
        return Object.is(value, -0) ? "-0" : String(value);
      case "bigint":
        return `${value}n`;
      case "boolean":
      case "undefined":
        return String(value);
      case "object":
        return value === null ? "null" : this.#visit(value);
      default:
        return this.#report(`is a ${typeof value}`);
    }
  }

  #visit(value: object): string | undefined {
    if (this.#ancestors.includes(value)) return this.#report("is a circular reference");
    if (this.#ancestors.push(value) > MAX_DEPTH) this.#refuse(`${MAX_DEPTH} levels`);
    const text = this.#object(value);
    this.#ancestors.pop();
    return text;
  }

  #object(value: object): string | undefined {
    const prototype = Object.getPrototypeOf(value);
    if (ArrayBuffer.isView(value)) {
      const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
      return `${show(prototype.constructor.name)}(${this.#hex(bytes)})`;
    }
    const names = Object.keys(value);
    if (Object.getOwnPropertySymbols(value).some((key) => isEnumerable(value, key))) {
      if (isPlain(prototype) || Array.isArray(value)) this.#report("has a symbol as a name");
    }
    if (isPlain(prototype)) return this.#properties(value, names);

    const contents = this.#contents(value, names);
    const className = String(prototype.constructor?.name);
    // A subclass may keep more than its base class shows.
    if (contents !== undefined && className === tagOf(value)) return contents;
    this.#report(`is an instance of ${className}`);
    const seen = `${contents ?? ""}${this.#visible(value)}`;
    return seen === "{}" ? undefined : `${JSON.stringify(className)}(${seen})`;
  }

  /** The text of a built-in class that has one. */
  #contents(value: object, names: string[]): string | undefined {
    const tag = tagOf(value);
    if (Array.isArray(value)) {
      const isDense = names.length === value.length && names.every((name, i) => name === `${i}`);
      return isDense
        ? this.#list(value)
        : `Array(${value.length})${this.#properties(value, names)}`;
    }
    let text: string | undefined;
    if (tag === "Date") text = String((value as Date).getTime());
    else if (tag === "Map" || tag === "Set") text = this.#list([...(value as Set<unknown>)]);
    else if (tag === "ArrayBuffer") text = this.#hex(new Uint8Array(value as ArrayBuffer));
    else if (["RegExp", "URL", "URLSearchParams"].includes(tag)) text = this.write(String(value));
    if (text === undefined) return undefined;
    return `${tag}(${text})${names.length > 0 ? this.#properties(value, names) : ""}`;
  }

  /** An instance's own properties, its class's getters of simple values, and its `toJSON()`. */
  #visible(value: object): string {
    const seen: Record<string, unknown> = Object.create(null);
    const own = new Set(Object.getOwnPropertyNames(value));
    for (const name in value) own.add(name);
    for (const name of [...own, ...gettersOf(value), "toJSON"]) {
      try {
        const item = (value as Record<string, unknown>)[name];
        if (name === "toJSON" && typeof item === "function") seen[name] = item.call(value);
        else if (own.has(name) || (item !== undefined && typeof item !== "object")) {
          seen[name] = item;
        }
      } catch {
        // A getter that throws shows nothing.
      }
    }
    return this.#properties(seen, Object.keys(seen));
  }

  #list(items: readonly unknown[]): string {
    return `[${items.map((item, index) => this.#child(index, item) ?? "?").join()}]`;
  }

  #properties(value: object, names: string[]): string {
    const parts = names.toSorted().flatMap((name) => {
      let item: unknown;
      try {
        item = (value as Record<string, unknown>)[name];
      } catch (error) {
        this.#report(
          `has a getter ${show(name)} that throws (${(error as Error | undefined)?.message})`,
        );
        return [];
      }
      const text = this.#child(name, item);
      return text === undefined ? [] : `${this.write(name)}:${text}`;
    });
    return `{${parts.join()}}`;
  }

  #child(step: string | number, value: unknown): string | undefined {
    this.#path.push(step);
    const text = this.write(value);
    this.#path.pop();
    return text;
  }

  #hex(bytes: Uint8Array): string {
    this.#spend(2 * bytes.length);
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }

  #spend(length: number): void {
    this.#length += length;
    if (this.#length > MAX_LENGTH) this.#refuse(`${MAX_LENGTH} characters`);
  }

  #refuse(limit: string): never {
    throw codedError(
      "CACHE_KEY_TOO_LARGE",
      `${this.#name} has more than ${limit}, the most in a key`,
    );
  }

  #report(reason: string): undefined {
    this.#onUnencodable(this.#name + this.#path.map((step) => `[${show(step)}]`).join(""), reason);
  }
}

/** The names of the getters that an object has from its classes. */
export function gettersOf(value: object): string[] {
  const names: string[] = [];
  for (
    let each = Object.getPrototypeOf(value);
    !isPlain(each);
    each = Object.getPrototypeOf(each)
  ) {
    const descriptors = Object.entries(Object.getOwnPropertyDescriptors(each));
    for (const [name, { get }] of descriptors) if (get) names.push(name);
  }
  return names;
}

/** Whether this is the prototype of a plain object, in any realm. */
function isPlain(prototype: object | null): boolean {
  if (prototype === null || prototype === Object.prototype) return true;
  return Object.getPrototypeOf(prototype) === null && prototype.constructor?.name === "Object";
}

function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function isEnumerable(value: object, key: symbol): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key);
}
