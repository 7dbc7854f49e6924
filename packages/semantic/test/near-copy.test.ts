import { expect, it } from "vitest";
import { englishGuard } from "../src/index.ts";

// All pairs are model-labelled. `{a|b}` is the part in which the two texts differ.
const verdicts = (pair) => {
  const [a, b] = ["$1", "$2"].map((side) => pair.replace(/\{(.*?)\|(.*?)\}/g, side));
  expect(a).not.toBe(b);
  return [englishGuard(a, b), englishGuard(b, a)];
};

it.each([
  "The drug {induces|prevents} cell death in cultured liver tissue",
  "This protein {activates|inhibits} the repair pathway in adult mice",
  "Sleep is {positively|negatively} correlated with test scores in students",
  "Write a {formal|sarcastic} reply to this customer about the late delivery",
  "{Summarise|Classify} the following review of a hotel near the station",
  "¿Cómo puedo {activar|borrar} mi cuenta desde la aplicación del banco?",
  "Wie kann ich mein Konto in der App {sperren|eröffnen}?",
  "Comment {ouvrir|fermer} un compte dans une banque en ligne",
  "Как {открыть|закрыть} счёт в мобильном приложении банка",
  "كيف يمكنني {تفعيل|حذف} حسابي من تطبيق البنك",
  "मैं बैंक ऐप से अपना खाता कैसे {खोलूं|हटाऊं}",
  "Wie schalte ich das Licht im Flur {an|aus}?",
  "Как {включить|выключить} уведомления в приложении банка",
  "Jak {włączyć|wyłączyć} powiadomienia w aplikacji banku",
  "Kartım bugün markette ödeme yaparken {çalışıyor|çalışmıyor}",
  "Tôi muốn mua một quả {dưa|dừa} ở chợ",
  "Show users who are admins {and|or} editors in the app",
  "vuelos baratos {a|desde} Madrid para mañana",
  "are there hotels {on|near} the beach",
  "food for {cats|dogs}",
  "how {do|can} I teach my {parrot|toddler} to talk",
  "how do I {get|refuse} a refund for this order",
  "why was the manager {hired|fired} last week",
  "how much does a {horse|house} cost in the country",
  "is sodium {nitrate|nitrite} safe in food",
  "what does the {trainer|trainee} have to sign",
  "what is a {microscopic|macroscopic} state in physics",
  "is it {important|imported} that the cheese is French",
  "is a {square|rectangle} a {rectangle|square}",
  "how do I make {chocolate milk|milk chocolate} at home",
  "can a {tall|calm} person adopt a {calm|tall} dog",
  "I ordered a {teal|beige} sofa and a {beige|teal} chair",
  "the {teacher|pupil} told the head about the {pupil|teacher} and the exam",
  "Züge von {Berlin|Wien} nach {Wien|Berlin} am Wochenende",
  "vuelos de {madrid|roma} a {roma|madrid} para mañana",
])("refuses %s", (pair) => expect(verdicts(pair)).toEqual([false, false]));

it.each([
  "how do I {buy|purchase} a ticket for the night train",
  "{Summarise|Summarize} the following review of a hotel near the station",
  "The drug {induces|induced} cell death in cultured liver tissue",
  "what is needed for the {verification|verifying} of my identity",
  "what is the best {colour|color} for a small room",
  "how do I reset my {password|pasword} on the website",
  "when will I {receive|recieve} my new card",
  "can I open a {separate|seperate} account for savings",
  "how do I close my {account|accoumt} at this bank",
  "why is my {top up|topup} still pending",
  "¿Cómo puedo activar mi cuenta desde la {aplicación|aplicacion} del banco?",
  "¿Cómo puedo activar mi {cuenta|cuneta} desde la {aplicación|aplicción} del banco?",
  "¿Cómo {puedo|puede} activar mi cuenta desde la aplicación del banco?",
  "Как открыть счёт в мобильном {приложении|приложения} банка",
  "{hello, |}I lost my card at the station{| yesterday}",
  "do you sell {tea, cake and bread|bread, tea and cake} on the train",
  "{my card is lost. what is the fee?|what is the fee? my card is lost.}",
  "你好，{怎么|如何}改密码",
])("passes %s", (pair) => expect(verdicts(pair)).toEqual([true, true]));

it("judges the longest texts that it reads, however they repeat", () => {
  const words = Array.from({ length: 1500 }, (_, i) => ["cat", "dog", "owl"][i % 3]).join(" ");
  expect(verdicts(`${words} {sleeps|hunts} ${words.slice(0, 3000)}`)).toEqual([false, false]);
  expect(verdicts(`{the|a} ${words}`)).toEqual([true, true]);
});
