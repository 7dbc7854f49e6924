const IRREGULAR = new Map(
  `bought:buy sold:sell won:win lost:lose sent:send paid:pay lent:lend hid:hide
  shown:show began:begin begun:begin rose:rise risen:rise fell:fall fallen:fall froze:freeze
  frozen:freeze withdrew:withdraw withdrawn:withdraw wrote:write written:write gave:give given:give
  took:take taken:take got:get went:go gone:go going:go came:come made:make ate:eat eaten:eat
  used:use using:use added:add adding:add men:man women:woman children:child feet:foot died:die
  beaten:beat bitten:bite chosen:choose driven:drive stolen:steal caught:catch taught:teach
  dying:die saw:see seen:see forgot:forget forgotten:forget
  found:find broke:break broken:break news:news
  evening:evening morning:morning earning:earn https:https yes:yes plus:plus less:less minus:minus`
    .split(/\s+/)
    .map((pair) => pair.split(":") as [string, string]),
);

/** The stems of recent words. V8 holds a longer word as a slice, which would keep its whole text. */
const stems = new Map<string, string>();
const KEPT_STEMS = 4096;
const LONGEST_KEPT = 12;

/**
 * A lower-case word without its inflection. A general stemmer cuts too much for a guard: Porter's
 * makes one word of "import" and "important", and of "positive" and "position".
 */
export function stem(word: string): string {
  let base = stems.get(word);
  if (base !== undefined) return base;
  base = cutInflection(word);
  if (stems.size >= KEPT_STEMS) stems.clear();
  if (word.length <= LONGEST_KEPT) stems.set(word, base);
  return base;
}

function cutInflection(word: string): string {
  let base = IRREGULAR.get(word);
  if (base === undefined) {
    base = word.length > 3 ? word.replace(/ie[sd]$/, "y").replace(/([^su])s$/, "$1") : word;
    if (base.length > 5 || /^.{2}[^e]ed$/.test(base)) base = base.replace(/(?<!e)ed$|ing$/, "");
  }
  return base.length > 3 ? base.replace(/e$|(?<=([^aeious]))\1$/, "") : base;
}

/** The words of a list that is separated by white space. */
export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** The stems of such a list. */
export function stemSet(list: string): ReadonlySet<string> {
  return new Set([...wordSet(list)].map(stem));
}

/** Words that frame a question and say nothing of its subject. */
export const FILLERS = wordSet(`
  a an the my your our their his her its this that these those some any i you we they he she it me
  him them am is are was were be been being do does did have has had will would can could shall
  should may might must how what which who whom why when where there please just yet still really
  also even ever already able so very
`);

/** Words that relate two parts of a text. */
export const LINKS = wordSet(`
  to into onto toward towards from in on at by for of with without about as than before after over
  under above below per via through against and or but nor vs versus between if because while not
  no up down out off
`);
