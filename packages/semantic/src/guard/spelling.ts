/** English endings that make another form of a word. "-er" and "-ee" make another person. */
const ENDINGS = /^(|e|s|es|d|ed|en|n|ing|y|ying|ly|ily|ally|al|ion|ation|ication|ment|ance|ence)$/;

/** Letters in the shortest root that two forms may share. */
const MIN_ROOT = 4;
/** Letters in the longest ending of a language whose endings are not known. */
const MAX_ENDING = 3;
/** Letters in the shortest word in which one dropped or mistyped letter is taken for a slip. */
const MIN_SLIP_LENGTH = 6;

/** Letters at a word's start that may be a prefix, in which one letter can turn its meaning round. */
const PREFIX_LENGTH = 3;

const ACCENTS = /(?<=[a-z])\p{M}+/gu;
const KEYBOARD = "qwertyuiop asdfghjkl zxcvbnm";
const VOWELS = "aeiouy";
/** In chemistry one vowel of the ending names another substance: nitrate and nitrite. */
const CHEMICAL = /(at|it|[aey]n|[ao]s)es?$/;

/** A lower-case Latin word without its accents, and in American spelling where a rule gives it. */
export function plainSpelling(word: string): string {
  return word
    .normalize("NFD")
    .replace(ACCENTS, "")
    .replace(/(?<=.{3})our/, "or")
    .replace(/(?<=.{3}[iy])s(?=e|ing|ation)/, "z");
}

/** Whether a word was typed with accents. */
export function hasAccents(word: string): boolean {
  return word.normalize("NFD").search(ACCENTS) >= 0;
}

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Whether two words differ in their endings alone. Outside English any short ending counts. */
export function areInflections(a: string, b: string, isEnglish: boolean): boolean {
  const shared = sharedStart(a, b);
  if (shared < MIN_ROOT) return false;
  if (!isEnglish) {
    const rest = Math.max(a.length, b.length) - shared;
    return rest <= MAX_ENDING && 2 * rest <= shared;
  }
  // The endings may begin alike, as in "creating" and "creation".
  return [shared, shared - 1].some(
    (root) => root >= MIN_ROOT && ENDINGS.test(a.slice(root)) && ENDINGS.test(b.slice(root)),
  );
}

/**
 * Whether one slip of the hand makes one word of the other. With no dictionary to ask, only likely
 * slips count: most words that are one letter apart, such as "hired" and "fired", are both meant.
 */
export function isTypo(a: string, b: string, isEnglish: boolean): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  const at = sharedStart(a, b);
  if (at === 0 || long.length < MIN_ROOT) return false;
  const [mine, theirs] = [short.charAt(at), long.charAt(at)];

  if (short.length < long.length) {
    if (short.slice(at) !== long.slice(at + 1)) return false;
    if (theirs === long[at - 1]) return true;
    // Polish "włączyć" is to turn on and "wyłączyć" off, and Turkish negates a verb with an "m".
    const isGrammar = !isEnglish && (at < PREFIX_LENGTH || theirs === "m");
    return !isGrammar && long.length >= MIN_SLIP_LENGTH;
  }
  if (short.slice(at) === long.charAt(at + 1) + theirs + long.slice(at + 2)) return true;
  if (short.slice(at + 1) !== long.slice(at + 1) || long.length < MIN_SLIP_LENGTH) return false;
  if (!isEnglish && at < PREFIX_LENGTH) return false;
  // "Employer" and "employee".
  if (/^(er|ee)s? (er|ee)s?$/.test(`${a.slice(at - 1)} ${b.slice(at - 1)}`)) return false;
  if (KEYBOARD.includes(mine + theirs) || KEYBOARD.includes(theirs + mine)) return true;
  // A vowel near the start is part of a prefix, as in "microscopic" and "macroscopic".
  const isVowelSlip = at >= PREFIX_LENGTH && VOWELS.includes(mine) && VOWELS.includes(theirs);
  return isVowelSlip && !(at >= long.length - 4 && CHEMICAL.test(a) && CHEMICAL.test(b));
}
