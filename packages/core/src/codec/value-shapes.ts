import { RecentMap } from "../tables/recent-map.ts";

/** Gives the values of an object, one for each call. */
export interface Values {
  next(): unknown;
}

/** Objects that a shape builds before it is compiled, which costs about as much as building these. */
const USES_BEFORE_COMPILING = 100;
/** Shapes that are remembered, and the most code units in the names of one. Longer ones are dictionaries. */
const MAX_SHAPES = 1000;
const MAX_TEXT = 2000;

const known = new RecentMap<string, Shape>(MAX_SHAPES);
let mayCompile = true;

/** A list of property names, and the way to make an object that has them. */
export class Shape {
  build: (values: Values) => object = this.#buildByName;
  readonly #names: string[];
  #uses = 0;

  private constructor(names: string[]) {
    this.#names = names;
  }

  /** @param text The names, as a JSON array. */
  static of(text: string): Shape {
    let shape = known.get(text);
    if (shape) return shape;
    const names: unknown = JSON.parse(text);
    if (!Array.isArray(names) || !names.every((name) => typeof name === "string")) {
      throw new Error("a shape is not a list of names");
    }
    shape = new Shape(names);
    // Written anew, because `text` is a slice that would keep a whole block of the value in memory.
    if (text.length <= MAX_TEXT) known.set(JSON.stringify(names), shape);
    return shape;
  }

  #buildByName(values: Values): object {
    if (++this.#uses === USES_BEFORE_COMPILING && mayCompile) this.#compile();
    const object: Record<string, unknown> = {};
    for (const name of this.#names) {
      const value = values.next();
      // Assigning to an inherited name could set the prototype, or throw if that is frozen.
      if (name in Object.prototype) Object.defineProperty(object, name, { ...PLAIN, value });
      else object[name] = value;
    }
    return object;
  }

  /**
   * A constructor is several times faster than a property at a time. So is an object literal, but V8
   * may decide to make all of a literal's objects in its old space, which doubled the time of a read.
   * The only stored data in the code are the names, each as a JSON string, which is also a JavaScript string.
   */
  #compile(): void {
    if (this.#names.some((name) => name in Object.prototype)) return;
    const fields = this.#names.map((name) => `this[${JSON.stringify(name)}]=v.next()`).join(";");
    const code = `function Object(v){${fields}}Object.prototype=plain;return v=>new Object(v)`;
    try {
      this.build = new Function("plain", code)(Object.prototype) as Shape["build"];
    } catch {
      // The program runs with --disallow-code-generation-from-strings.
      mayCompile = false;
    }
  }
}

const PLAIN = { writable: true, enumerable: true, configurable: true };
