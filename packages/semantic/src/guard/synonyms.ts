import { stem, stemSet, wordSet } from "./words.ts";

/**
 * Words that may take each other's place in a near copy, with commas between the groups. A word may
 * be in several groups, which does not join them. A synonym that is missing here costs a miss.
 */
const GROUPS = `
  enable activate turn switch, disable deactivate turn switch block stop, shut stop turn close,
  delete remove erase uninstall, close delete terminate, cancel stop end terminate, freeze block lock,
  start begin, start launch, create make, create open, create add, finish complete, exit quit leave,
  change update modify edit alter, reset change, reset recover, restore recover retrieve,
  increase raise boost, improve enhance, improve increase, decrease reduce lower cut,
  buy purchase, book reserve, choose pick select, get obtain receive acquire, get find, get earn make,
  get buy, get order, find locate, send transfer, transfer move, convert turn change, exchange convert,
  show display list, show tell give, see view check, check verify confirm, show appear, reflect show,
  explain describe, summarise summarize, talk speak, contact reach, help assist, help assistance,
  fix repair solve resolve, need want require, like want wish, allow permit let, accept support take,
  decline reject deny refuse, log sign, learn study, use utilize utilise, keep retain, link connect,
  arrive come, happen occur, mean signify, think believe feel, recommend suggest, try attempt,
  calculate compute, prevent avoid, stop quit, write compose draft, reply respond response answer,
  work function, notice see, lose misplace, pay spend, withdraw take, go travel, live reside,
  cheap affordable inexpensive budget, expensive costly pricey, big large huge, bigger larger,
  biggest largest, small little tiny, tallest highest, fast quick quickly rapidly, fastest quickest,
  best top greatest, best good, good great nice, easy simple, easiest simplest, hard difficult tough,
  latest newest, nearest closest, near nearby close, safe secure, wrong incorrect, right correct,
  sick ill, main major primary, whole entire, extra additional, many much, recent recently,
  now currently, immediately asap now, often frequently, usually normally typically, different other,
  someone somebody anyone anybody, something anything, everyone everybody, all every each,
  movie film, picture photo photograph image pic, car automobile vehicle, child kid, person human,
  phone smartphone cellphone mobile, app application, info information details, site website,
  tv television, pc computer, doc documentation, config configuration settings, repo repository,
  folder directory, ad advert advertisement, exam examination test, math mathematics, store shop,
  price cost, fee charge cost, money cash funds, payment transaction, package parcel, home house,
  shipping delivery, problem issue trouble, error mistake, way method, kind type sort, reason cause,
  tip advice suggestion, advantage benefit pro, disadvantage drawback downside con, sign symptom,
  job career, salary pay wage, company firm business, doctor physician, drug medicine medication,
  illness disease, country nation, holiday vacation, trip journey, flat apartment, taxi cab,
  meaning definition, effect impact, purpose goal aim, limit restriction cap, id identity identification,
  pin passcode, password passcode, customer client, beginner novice, people person, tumor tumour cancer,
  new replacement, deadline due, win winner, convert converter conversion, january jan, february feb,
  april apr, august aug, september sep sept, october oct, november nov, december dec,
  odd strange weird unusual, problem difficulty trouble, max maximum, min minimum, auto automatic,
  option feature function, specific certain particular, importance significance, thing item something,
  about regarding concerning, with using via through by, over above more, under below less, in inside,
  if once, because since, from since, per each every, in inch
`;

const GROUPS_OF = new Map<string, number[]>();
for (const [group, words] of GROUPS.split(",").entries()) {
  for (const word of wordSet(words)) {
    // The plural may have another stem, as that of "movie" does.
    for (const form of new Set([stem(word), stem(word.replace(/ie$/, "ies"))])) {
      GROUPS_OF.set(form, [...(GROUPS_OF.get(form) ?? []), group]);
    }
  }
}

/** Whether two stems are known to mean the same. */
export function areSynonyms(a: string, b: string): boolean {
  const groups = GROUPS_OF.get(b);
  return GROUPS_OF.get(a)?.some((group) => groups?.includes(group)) ?? false;
}

/** The stems of words that a rephrasing adds or drops freely. */
export const LIGHT_WORDS = stemSet(`
  hi hello hey thanks thank kindly actually exactly currently now then possible possibly way get
  need want like wish know tell try go help thing u us myself such whether while during within
`);
