/** An example to fit: what was seen of a would-be hit, and how it turned out. */
export interface Lesson {
  features: readonly number[];
  isWrong: boolean;
}

/** Pulls each weight towards zero, as a normal prior with a standard deviation of about 3 would. */
const RIDGE = 0.1;

const MAX_STEPS = 25;
/** A step is cut to this length, since a full one can overshoot when it starts far away. */
const MAX_STEP = 2;
/** A step this short ends the fit. The next would be about its square. */
const SETTLED = 0.2;

/** The chance of a wrong answer. The last weight is the constant term. */
export function chanceOf(weights: Float64Array, features: readonly number[]): number {
  let sum = weights[features.length]!;
  for (let i = 0; i < features.length; i++) sum += weights[i]! * features[i]!;
  return 1 / (1 + Math.exp(-sum));
}

/** Logistic regression by Newton's method, which improves `weights` in place. O(lessons) a step. */
export function fit(weights: Float64Array, lessons: readonly Lesson[]): void {
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const step = newtonStep(weights, lessons);
    const length = Math.hypot(...step);
    for (const [i, part] of step.entries()) weights[i]! -= part * Math.min(1, MAX_STEP / length);
    if (length < SETTLED) return;
  }
}

function newtonStep(weights: Float64Array, lessons: readonly Lesson[]): Float64Array {
  const size = weights.length;
  const gradient = weights.map((weight) => RIDGE * weight);
  // Row by row. It is symmetric, so only the part from the diagonal rightwards is filled.
  const hessian = new Float64Array(size * size);
  for (let i = 0; i < size; i++) hessian[i * size + i] = RIDGE;
  const row = new Float64Array(size).fill(1);
  for (const { features, isWrong } of lessons) {
    for (let i = 0; i < features.length; i++) row[i] = features[i]!;
    const chance = chanceOf(weights, features);
    const error = isWrong ? chance - 1 : chance;
    for (let i = 0; i < size; i++) {
      gradient[i]! += error * row[i]!;
      const curvature = chance * (1 - chance) * row[i]!;
      for (let j = i; j < size; j++) hessian[i * size + j]! += curvature * row[j]!;
    }
  }
  return solve(hessian, gradient);
}

/** Gaussian elimination, in place. The matrix is positive definite, so it needs no pivoting. */
function solve(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  for (let i = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++) {
      const factor = matrix[i * size + j]! / matrix[i * size + i]!;
      for (let k = j; k < size; k++) matrix[j * size + k]! -= factor * matrix[i * size + k]!;
      vector[j]! -= factor * vector[i]!;
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) vector[i]! -= matrix[i * size + j]! * vector[j]!;
    vector[i]! /= matrix[i * size + i]!;
  }
  return vector;
}
