import { type Token, tokenize } from './tokenize.js';

const hashesOf = (words: string): Set<number> => new Set(tokenize(words).map(({ hash }) => hash));

// A few dozen examples cannot show that "can you" says less than "refund"; these lists do.
// Negations and words such as "on" and "off" are left out, since intents often differ in nothing else.
export const ENGLISH =
  hashesOf(`a an the i me my you your we us our he she it its they them this that these those there is are am was were be
   been do does did have has had can could will would should s m re ll d ve to of for in at with about and or
   so just some any what please want need like get tell know let give`);

const OTHERS = [
  `der die das den dem des ein eine einen einem einer ich mir mich mein meine meinen du dir sie wir uns es ist sind
   bin war habe hat haben kann kannst können wird werden soll zu zum zur von für in im am mit und oder was bitte
   möchte will mal gibt`,
  `le la les l un une des du de d je j me m moi mon ma mes tu te vous nous il elle ce c cette est sont suis ai a
   avez peux peut pouvez à au aux pour dans en avec et ou que qu quel quelle s plaît veux voudrais y`,
  `el la los las un una unos unas yo me mi mis tú te usted nos se lo le este esta es son soy está hay he ha tengo
   puedo puedes puede a al de del para por en con y o que cuál favor quiero necesito`,
  `il lo la i gli le l un uno una io mi me mio mia miei tu ti ci si questo questa è sono ho hai ha posso puoi può a
   al alla di del della da per in nel nella con e o che cosa favore voglio vorrei`,
  `o a os as um uma eu me meu minha meus você se este esta isso é são sou está tem tenho posso pode ao de do da
   para por em na com e ou que qual favor quero preciso gostaria`,
  `de het een ik me mij mijn je jij u we ons dit dat er is zijn ben was heb heeft kan kun kunt zal zou te van voor
   in naar met en of wat alsjeblieft graag wil`,
  `的 了 吗 呢 吧 啊 我 你 您 他 她 它 们 这 那 是 有 在 要 想 请 帮 给 把 一 个 什 么 可 以 能 和`,
  `は が を に の で と も へ か ね よ て た す ま し い る く だ さ 私`,
].map(hashesOf);

const LANGUAGES = [ENGLISH, ...OTHERS];

const LEAST_SHARE = 0.1;

export interface Language {
  isEnglish: boolean;
  functionWords: Set<number>;
}

/** Told from the examples, since few model files say. An unlisted language has no function words. */
export function languageOf(examples: { tokens: Token[] }[]): Language {
  const hashes = examples.flatMap(({ tokens }) => tokens.map(({ hash }) => hash));
  const counts = LANGUAGES.map((words) => hashes.filter((hash) => words.has(hash)).length);
  const most = Math.max(...counts);
  const words = most >= LEAST_SHARE * hashes.length ? LANGUAGES[counts.indexOf(most)] : undefined;
  return { isEnglish: words === ENGLISH, functionWords: words ?? new Set() };
}
