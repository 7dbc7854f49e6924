import { checkNumber, outOfRange, wrongType } from "@cache/core/arguments";

/** An embedding: an array or a typed array of finite numbers, not all zero, of any magnitude. */
export type Vector = ArrayLike<number>;

/** The most dimensions that a vector may have. */
export const MAX_DIMENSIONS = 65_536;

/** Accepts a cosine similarity. */
export function checkThreshold(value: unknown): number {
  const threshold = checkNumber("threshold", value);
  if (Math.abs(threshold) > 1) throw outOfRange("threshold", "from -1 to 1", value);
  return threshold;
}

/** Accepts a whole number of dimensions. */
export function checkDimensions(name: string, value: unknown): number {
  const count = checkNumber(name, value);
  if (!Number.isInteger(count) || count < 1 || count > MAX_DIMENSIONS) {
    throw outOfRange(name, `a whole number from 1 to ${MAX_DIMENSIONS}`, value);
  }
  return count;
}

/**
 * Checks a vector and returns a copy of length 1.
 *
 * @param spare Used for the copy if it has the right size.
 */
export function unitVector(
  vector: Vector,
  dimensions: number | undefined,
  spare?: Float64Array,
): Float64Array {
  const typed =
    ArrayBuffer.isView(vector) &&
    !(vector instanceof BigInt64Array || vector instanceof BigUint64Array) &&
    "length" in vector;
  if (!typed && !Array.isArray(vector)) throw wrongType("vector", "an array of numbers", vector);
  const length = vector.length;
  if (dimensions === undefined) checkDimensions("the vector's dimensions", length);
  else if (length !== dimensions) {
    throw new RangeError(`vector must have ${dimensions} dimensions, got ${length}`);
  }

  const unit = spare?.length === length ? spare : new Float64Array(length);
  if (typed) unit.set(vector);
  else copyNumbers(vector, unit);

  let squares = sumOfSquares(unit);
  // Bad components end up here too, so the usual vector needs no check of each.
  if (!(squares > 1e-200 && squares < 1e200)) squares = rescale(unit);
  const scale = 1 / Math.sqrt(squares);
  for (let i = 0; i < length; i++) unit[i]! *= scale;
  return unit;
}

function copyNumbers(from: Vector, to: Float64Array): void {
  for (let i = 0; i < to.length; i++) {
    const component = from[i];
    if (typeof component !== "number") throw wrongType(`vector[${i}]`, "a number", component);
    to[i] = component;
  }
}

function sumOfSquares(vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i]! * vector[i]!;
  return sum;
}

/** Divides by the largest component, so that squares neither overflow nor vanish. */
function rescale(vector: Float64Array): number {
  let largest = 0;
  for (const [i, component] of vector.entries()) {
    if (!Number.isFinite(component)) throw outOfRange(`vector[${i}]`, "finite", component);
    largest = Math.max(largest, Math.abs(component));
  }
  if (largest === 0) throw new RangeError("vector must not be all zeros, which has no direction");
  for (let i = 0; i < vector.length; i++) vector[i]! /= largest;
  return sumOfSquares(vector);
}

/** A unit vector's bytes as a string, for a key. */
export function bytesOf(unit: Float64Array): string {
  const units = new Uint16Array(unit.buffer);
  let text = "";
  // In pieces, since a call takes only so many arguments.
  for (let start = 0; start < units.length; start += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(start, start + 4096));
  }
  return text;
}
