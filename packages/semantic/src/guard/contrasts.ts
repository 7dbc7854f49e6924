import { UNITS } from "./units.ts";

/**
 * Words that exclude each other, one group to a line. Bars separate the sides, and the words of a
 * side are synonyms. Inflections need no listing, nor do pairs that differ by a negating prefix.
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
  lend lender | borrow borrower
  credit | debit
  push | pull pop
  read reader | write writer
  expand | collapse contract
  enlarge magnify lengthen extend widen broaden | shrink shorten narrow
  keep retain preserve | delete remove discard erase
  renew confirm book extend | cancel
  start | restart
  acquire capture | release
  commit | rollback revert
  prepend | append
  sharpen | blur
  ingress | egress
  agonist | antagonist
  friend ally | enemy foe
  war | peace
  optimistic optimism optimist | pessimistic pessimism pessimist
  synonym | antonym
  numerator | denominator
  latitude | longitude
  revenue income earnings | expense expenditure spending
  caffeinated | decaf decaffeinated
  praise | criticize criticise blame
  reward | punish punishment penalty
  float | sink
  boom | bust recession
  lead | lag
  rough | smooth
  sharp | blunt dull
  curved curly | straight
  transparent | opaque
  explicit | implicit
  eager | lazy
  sparse | dense
  serial sequential | parallel concurrent
  analog analogue | digital
  wholesale | retail
  plaintiff | defendant
  ancestor predecessor | descendant successor
  predator | prey
  healthy | sick ill
  fat overweight | thin skinny underweight
  liberal | conservative
  breakfast | lunch | dinner supper
  noon midday | midnight
  join enter entry entrance arrive arrival | leave exit depart departure
  merge combine join concatenate | split separate
  win winner victory | lose loser defeat
  pass succeed success successful | fail failure
  profit gain | loss
  cause trigger | prevent cure treat
  hire | fire
  help promote stimulate encourage aid | harm hurt damage inhibit suppress hinder discourage
  support | oppose
  save store | load restore
  save earn | spend
  undo | redo
  ask question | answer reply
  attack offense | defend defense
  attract | repel
  marry marriage | divorce
  sleep asleep | wake awake
  teach teacher | learn student
  give | take
  produce producer | consume consumer
  upstream | downstream
  takeoff | landing
  source origin | target destination
  prefix | suffix
  head | tail
  floor | ceil ceiling
  immigrate immigration immigrant | emigrate emigration emigrant
  surplus excess | deficit shortage deficiency
  present presence | absent absence
  common frequent often | rare rarely seldom
  guilty | innocent
  natural | artificial synthetic
  ancient | modern
  urban | rural
  singular | plural
  convex | concave
  sweet | sour bitter
  single | double | triple | multiple
  twenties | thirties | forties | fifties | sixties | seventies | eighties | nineties
  http | https
  tcp | udp
  love | hate
  remember | forget
  freeze | thaw melt defrost
  tighten tight | loosen loose
  ascend asc | descend desc
  compress zip | extract decompress unzip
  multiply multiplication | divide division | add addition | subtract subtraction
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
  strong stronger strongest strength strengthen | weak weaker weakest weakness weaken
  heavy heavier heaviest dark darker darken dim dimmer | light lighter lightest lighten bright brighter brighten
  rich richer richest | poor poorer poorest
  near nearest closest | far farthest furthest
  wide wider thick thicker deep | narrow narrower thin thinner shallow
  loud louder | quiet quieter softer
  many lots | few
  much | little
  alpha | beta | stable
  give grant | revoke
  hard | soft
  wet | dry
  full | empty
  clean | dirty
  raw | cooked
  happy | sad
  alive live born birth | dead die death
  safe safer safest harmless | dangerous harmful toxic risky
  true | false
  valid current | expired outdated
  throw raise | catch
  correct right | wrong incorrect
  real genuine | fake
  positive | negative
  pro advantage benefit upside | con disadvantage drawback downside risk
  similarity similar same | difference different
  public | private
  free | paid
  required mandatory | optional
  temporary | permanent
  manual manually | automatic automatically
  static fixed | dynamic variable
  local domestic | remote global international foreign
  physical | virtual
  absolute | relative
  sync synchronous | async asynchronous
  client frontend | server backend
  uppercase upper | lowercase lower
  horizontal horizontally row width | vertical vertically column height
  odd | even
  gross | net
  acute | chronic
  benign | malignant
  acid acidic | alkaline
  supply | demand
  asset | liability
  bull bullish | bear bearish
  major majority | minor minority
  always | sometimes
  left | right
  top | bottom
  front forward | back backward rear
  inside indoor inner interior internal | outside outdoor outer exterior external
  clockwise | counterclockwise anticlockwise
  north northern | south southern | east eastern | west western
  man male boy | woman female girl
  husband | wife
  father dad | mother mom mum
  son brother | daughter sister
  adult parent | child kid
  employer | employee
  landlord | tenant
  sunrise dawn | sunset dusk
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
