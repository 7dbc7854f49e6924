import { UNITS } from "./units.ts";

/**
 * Words that exclude each other, one group to a line. Bars separate the sides, and the words of a
 * side are synonyms. Inflections need no listing, nor do pairs that differ by a negating prefix.
 * A near copy needs no list, so these are only the contrasts common enough to turn up in rewordings.
 */
export const CONTRASTS: string = `
  enable activate unmute resume | disable deactivate mute pause suspend
  enable activate allow permit grant start open create add install show subscribe keep | disable deactivate block deny revoke stop close cancel delete remove hide
  increase raise boost rise grow elevate gain maximize maximise improve | decrease reduce cut lower drop fall shrink decline lose minimize minimise worsen
  add insert attach append create install | remove delete detach erase drop destroy
  start begin launch open | stop end finish quit close kill halt terminate shut cancel
  allow permit accept approve grant whitelist unblock | block deny reject refuse forbid ban decline revoke prohibit blacklist
  show display reveal visible | hide conceal invisible
  visible show | hidden
  buy purchase buyer | sell seller | rent lease
  send sender outgoing | receive receiver recipient incoming
  deposit | withdraw withdrawal
  credit | debit
  lend lender | borrow borrower
  push | pull pop
  read reader | write writer
  enlarge magnify lengthen extend widen broaden | shrink shorten narrow
  breakfast | lunch | dinner supper
  merge combine join concatenate | split separate
  hire | fire
  save store | load restore
  undo | redo
  love | hate
  ascend asc | descend desc
  compress zip | extract decompress unzip
  multiply multiplication | divide division | add addition | subtract subtraction
  uppercase upper | lowercase lower
  husband | wife
  employer | employee
  keep retain preserve | delete remove discard erase
  renew confirm book extend | cancel
  start | restart
  join enter entry entrance arrive arrival | leave exit depart departure
  win winner victory | lose loser defeat
  pass succeed success successful | fail failure
  profit gain | loss
  cause trigger | prevent cure treat
  help promote stimulate encourage aid | harm hurt damage inhibit suppress hinder discourage
  save earn | spend
  give | take
  single | double | triple | multiple
  http | https
  over above more greater exceed least minimum min > >= ≥ | under below less fewer most maximum max within < <= ≤
  before prior earlier early until | after later late since | during
  first earliest oldest | last latest newest final
  next upcoming | previous last past
  high higher highest | low lower lowest
  big bigger biggest large larger largest huge | small smaller smallest tiny
  long longer longest tall taller tallest | short shorter shortest
  fast faster fastest quick quicker quickest quickly accelerate speed | slow slower slowest slowly decelerate
  cheap cheaper cheapest affordable inexpensive budget | expensive costly pricey priciest luxury
  good better best | bad worse worst
  easy easier easiest simple | hard harder hardest difficult
  beginner basic | intermediate | advanced expert
  hot hotter hottest warm warmer warmest heat | cold colder coldest cool cooler iced
  new newer young younger youngest | old older oldest
  heavy heavier heaviest dark darker darken dim dimmer | light lighter lightest lighten bright brighter brighten
  loud louder | quiet quieter softer
  many lots | few
  much | little
  safe safer safest harmless | dangerous harmful toxic risky
  valid current | expired outdated
  correct right | wrong incorrect
  positive | negative
  pro advantage benefit upside | con disadvantage drawback downside risk
  similarity similar same | difference different
  public | private
  free | paid
  required mandatory | optional
  local domestic | remote global international foreign
  physical | virtual
  always | sometimes
  left | right
  top | bottom
  front forward | back backward rear
  inside indoor inner interior internal | outside outdoor outer exterior external
  north northern | south southern | east eastern | west western
  man male boy | woman female girl
  adult parent | child kid
  morning | afternoon | evening night tonight
  day daytime | night nighttime
  am | pm
  yesterday | today tonight | tomorrow
  weekday | weekend
  spring | summer | autumn fall | winter
  monday | tuesday | wednesday | thursday | friday | saturday | sunday
  january jan | february feb | march | april apr | may | june | july | august aug | september sep sept | october oct | november nov | december dec
  red | green | blue | yellow | black | white | orange | purple | pink | brown | grey gray
  python | java | javascript js | typescript ts | ruby | rust | golang | php | perl | kotlin | swift | scala
  windows | linux ubuntu debian | mac macos macbook osx | android | ios iphone ipad
  ${UNITS.join(" | ")}
`;

/** Words too common to contrast wherever they stand. They do so beside the same word. */
export const ADJACENT_CONTRASTS: string = `
  on | off
  in into inside | out outside
  up | down
  for | against
  all every | some
`;

/** Prefixes that make a word's opposite. */
export const NEGATING_PREFIXES: string = "un dis de non in im il ir anti mis counter a ab";

/** Words that only look like a prefix and a word. */
export const FALSE_PREFIXES: string = `
  input income inform inside instead invoice insight install intake index invest inbox inquest
  import impact impress improve implant display discount discover dismiss disclose discharge
  disease detail default depart design decline define delay delight denote depress derail describe
  despite devalue deliver decrease defraud delimit demand deposit deserve detour debit debug until
  unit unless unrest mistake abroad about abuse around again across ahead along alone amount apart
  arise aside await awake away above alike alive aloud another avoid award aboard adrift
`;

/** Prefixes that exclude each other on one root, as in "upload" and "download". */
export const PREFIX_CONTRASTS: string = `
  en in ac at con | de dis ex out
  im | ex em
  up | down
  on | off
  over | under
  pre | post
  hyper | hypo
  micro | macro
  inter | intra
  super | sub
  homo | hetero
  endo | exo
  pro | de anti
  mono uni | bi multi poly
`;
