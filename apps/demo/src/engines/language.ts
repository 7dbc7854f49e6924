/**
 * The Wikipedias whose host is not their language's code, from Wikimedia's "Special language codes".
 * A host that is listed under itself is one that `Intl` would take for another language.
 */
const WIKIPEDIAS = new Map(
  Object.entries({
    nb: "no",
    fil: "tl",
    gsw: "als",
    yue: "zh-yue",
    nan: "zh-min-nan",
    lzh: "zh-classical",
    sgs: "bat-smg",
    vro: "fiu-vro",
    rup: "roa-rup",
    cbk: "cbk-zam",
    nrf: "nrm",
    egl: "eml",
    bho: "bh",
    "en-simple": "simple",
    "be-tarask": "be-tarask",
    "nds-nl": "nds-nl",
    "zh-yue": "zh-yue",
    "zh-min-nan": "zh-min-nan",
    als: "als",
    sh: "sh",
    tw: "tw",
    bxr: "bxr",
    diq: "diq",
    fat: "fat",
    gom: "gom",
    knc: "knc",
    pnb: "pnb",
    rmy: "rmy",
  }),
);

/** A language code as BCP 47 spells it: `pt_br` is `pt-BR`, and `ZH-hans` is `zh-Hans`. */
export function languageTag(code: string): string {
  const [language = "", ...rest] = code.toLowerCase().split(/[-_]/);
  const cased = rest.map((part) => {
    if (part.length === 2) return part.toUpperCase();
    return part.length === 4 ? part.replace(/^./, (first) => first.toUpperCase()) : part;
  });
  return [language, ...cased].join("-");
}

/** What goes before `.wikipedia.org`. It is part of a host name, so it is never the caller's text. */
export function wikipediaOf(code: string): string {
  const tag = languageTag(code).toLowerCase();
  const first = /^(?!all$)[a-z]{2,3}(?=-|$)/.exec(tag)?.[0] ?? "en";
  // This turns an outdated or three-letter code, such as `iw` or `deu`, into the usual one.
  const usual = new Intl.Locale(first).language ?? "en";
  return WIKIPEDIAS.get(tag) ?? WIKIPEDIAS.get(first) ?? WIKIPEDIAS.get(usual) ?? usual;
}

/** A language and at most a country: SearXNG answers 400 to a script or any other subtag. */
export function searxngLanguage(code: string): string {
  const [language = "", ...rest] = languageTag(code).split("-");
  const country = rest.find((part) => /^[A-Z]{2}$/.test(part));
  if (country) return `${language}-${country}`;
  if (language === "zh" && rest.includes("Hans")) return "zh-CN";
  return language === "zh" && rest.includes("Hant") ? "zh-TW" : language;
}
