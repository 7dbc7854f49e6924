/** Longest part of a bad string that an error message quotes, in characters. */
const QUOTED_LENGTH = 80;

/** Renders any value for an error message, without calling into it. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    const text = withoutCredentials(value);
    return JSON.stringify(
      text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}...` : text,
    );
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** A server's URL is easily passed in the wrong place, and its password must not reach a log. */
function withoutCredentials(text: string): string {
  const start = text.indexOf("://");
  const end = text.lastIndexOf("@");
  return start >= 0 && end > start ? `${text.slice(0, start)}://***${text.slice(end)}` : text;
}

/** The error for an argument of the wrong type. */
export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}, got ${show(value)}`);
}

/** The error for an argument of the right type and the wrong value. */
export function outOfRange(name: string, expected: string, value: unknown): RangeError {
  return new RangeError(`${name} must be ${expected}, got ${show(value)}`);
}

/** The error for storing `undefined`. */
export function undefinedValue(name = "value"): TypeError {
  return new TypeError(`${name} must not be undefined, which means a miss; store null instead`);
}

/** Accepts any string. */
export function checkString(name: string, value: unknown): string {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
  return value;
}

/** Accepts any number but NaN. */
export function checkNumber(name: string, value: unknown): number {
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  if (Number.isNaN(value)) throw outOfRange(name, "a number", value);
  return value;
}

/** Accepts a whole number of either sign, or an infinity. */
export function checkCount(name: string, value: unknown): number {
  const count = checkNumber(name, value);
  if (Math.trunc(count) !== count) throw outOfRange(name, "a whole number", value);
  return count;
}

/** Accepts zero or more milliseconds, Infinity included. */
export function checkMilliseconds(name: string, value: unknown): number {
  const milliseconds = checkNumber(name, value);
  if (milliseconds < 0) throw outOfRange(name, "zero or more milliseconds", value);
  return milliseconds;
}

/** Accepts any object but null and arrays. */
export function checkObject<T>(name: string, value: T): T {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw wrongType(name, "an object", value);
  }
  return value;
}

/** Accepts a function, or nothing. */
export function checkOptionalFunction<T>(name: string, value: T): T {
  if (value !== undefined && typeof value !== "function")
    throw wrongType(name, "a function", value);
  return value;
}

/** Accepts an object that has all of these methods. */
export function checkMethods<T>(name: string, value: T, methods: readonly (keyof T & string)[]): T {
  checkObject(name, value);
  for (const method of methods) {
    if (typeof value[method] !== "function") {
      throw wrongType(`${name}.${method}`, "a function", value[method]);
    }
  }
  return value;
}

/** Accepts a time limit: more than zero milliseconds, Infinity included. */
export function checkTimeout(name: string, value: unknown): number {
  const milliseconds = checkNumber(name, value);
  if (milliseconds <= 0) throw outOfRange(name, "above zero", value);
  return milliseconds;
}

/** Accepts a list of strings. */
export function checkStrings(name: string, value: readonly string[]): readonly string[] {
  if (!Array.isArray(value)) throw wrongType(name, "a list of strings", value);
  for (const item of value) {
    if (typeof item !== "string") throw wrongType(`each of ${name}`, "a string", item);
  }
  return value;
}
