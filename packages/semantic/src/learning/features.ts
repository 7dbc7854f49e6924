/** The nearest entries that a lookup weighs. */
export const NEIGHBOURS = 10;

/** An entry whose similarity is this far under the nearest's is no neighbour. It spares the scan work. */
export const SPREAD = 0.15;

/** The length of a list of features. Saved lessons hold these, so a change needs a new format. */
export const FEATURES = 6;

/** Added to each distance, so that a ratio of two stays finite and rounding does not decide it. */
const MIN_DISTANCE = 0.002;

/** A neighbour's vote falls with this power of its distance. */
const VOTE_POWER = 4;

/** The entries after the last neighbour count as this many times further off than it. */
const BEYOND = 1.2;

/**
 * What the neighbours say of the one at `rank`. Distances enter as logarithms and ratios, so a model
 * whose similarities all lie above 0.7 gives features as telling as one that uses the whole range.
 *
 * 0. its distance
 * 1. how much further off the nearest entry with another answer is
 * 2. how much further off the nearest other entry with its answer is
 * 3. the part of the neighbours that have its answer
 * 4. the odds of a vote in which nearer entries weigh more
 * 5. its answer's `record`: how much more often than expected that has been wrong
 *
 * @param similarities Those of the neighbours, the nearest first.
 * @param agrees Whether a neighbour has the same answer as the one at `rank`.
 */
export function featuresOf(
  similarities: readonly number[],
  rank: number,
  agrees: (neighbour: number) => boolean,
  record: number,
): number[] {
  const distanceOf = (i: number): number => 1 - similarities[i]! + MIN_DISTANCE;
  const own = distanceOf(rank);
  const beyond =
    BEYOND *
    (similarities.length < NEIGHBOURS ? distanceOf(0) + SPREAD : distanceOf(NEIGHBOURS - 1));
  let [rival, ally] = [beyond, beyond];
  let agreeing = 1;
  let votesFor = 1;
  let votesAgainst = (own / beyond) ** VOTE_POWER;
  for (let i = 0; i < similarities.length; i++) {
    if (i === rank) continue;
    const distance = distanceOf(i);
    const vote = (own / distance) ** VOTE_POWER;
    if (agrees(i)) {
      ally = Math.min(ally, distance);
      agreeing++;
      votesFor += vote;
    } else {
      rival = Math.min(rival, distance);
      votesAgainst += vote;
    }
  }
  const squash = (ratio: number): number => Math.asinh(2 * Math.log(ratio));
  return [
    Math.log(own),
    squash(rival / own),
    squash(ally / own),
    agreeing / NEIGHBOURS,
    Math.asinh(Math.log(votesFor / votesAgainst) / 4),
    record,
  ];
}
