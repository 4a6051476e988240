import { ENGLISH } from '../text/language.js';
import { type Token, tokenize, withoutPunctuation } from '../text/tokenize.js';
import { type Phrase, stemOf } from './ngrams.js';

// Model-written. What matters is that the common ways to ask are all here, each about something else.
const TEXT = `what is the population of canada | what is a black hole | what is your favourite colour
what's the best way to boil rice | what is the name of that actor | what's the score in the match
what are the symptoms of flu | what are you made of | what was the first satellite | what day is it today
what does this word mean | what do penguins eat | what do you think about politics | what should i wear tonight
what can i cook with lentils | what happened in the news yesterday | what kind of tree is this
what will the temperature be tomorrow | what is the time in sydney | what's going on in my town
who is the king of spain | who invented the telephone | who was that on the radio | who are the best singers
where is the nearest pharmacy | where can i park my van | where do whales sleep | where did i leave my keys
when is the next eclipse | when does the museum open | when did the war end | when will my parcel arrive
why is the sky blue | why do cats purr | why does my knee hurt | why was my flight delayed
which planet is the largest | which of these wines is sweeter | how far is it to the moon
how do i tie a knot | how do you spell rhythm | how can i lose weight | how does a fridge work
how much is a litre of petrol | how much do i weigh on mars | how many legs does a spider have
how long does it take to learn piano | how old is the universe | how is the traffic on the bridge
how to grow tomatoes | is it going to snow this weekend | is there a cinema near here | is the earth flat
is my dog too fat | are there any good films on | are you married | am i allowed to fish here
do you like football | do i need a visa for india | do you have any brothers | does it hurt to get a tattoo
did the team win last night | have you ever been to rome | will it be windy on sunday | should i sell my shares
can you sing a song | can you tell me a story | can i borrow your umbrella | can i get a haircut
can you help me with my homework | could you translate this into french | could i have a glass of water
would you recommend a novel | i want a puppy | i want to learn to swim | i want to know about dinosaurs
i want to sell my house | i'd like to rent a boat | i would like some soup | i need a lawyer
i need to renew my licence | i need help with my taxes | i have a headache | i have to feed the horses
i am very tired today | i'm looking for a job | i lost my wallet | i love the smell of coffee
i think it is too expensive | i don't like mondays | i can't find my glasses | i was born in june
my printer is not working | my sister lives in berlin | my phone has no signal | we went to the beach
it is cold in here | this is a beautiful garden | that was a long meeting | there is a bird on the roof
the cat sat on the mat | the train was late again | they are building a new school | she has two children
tell me about the romans | tell me the rules of chess | let me know if the shop is shut | let's play a game
give me a recipe for soup | give me directions to the harbour | show me pictures of mountains
show the map of africa | find me a cheap hotel | find a poem about the sea | search for used bicycles
look up the exchange rate | get me a lemonade | take me to your leader | make me a sandwich
make the screen brighter | turn off the oven | turn up the volume | switch on the heating
open the garage door | close the curtains | start the dishwasher | set a timer for ten minutes
change the language to german | check my bank balance | send a postcard to my aunt | call my brother
play some music by mozart | read me the headlines | write an essay on climate | buy two tickets for the opera
order a pizza with olives | book a room for three nights | pay the electricity bill | convert five miles to metres
put the kettle on | go to the next chapter | please water the garden | please roll a dice
update the firmware on my router | cancel my magazine subscription | flip a coin for me`;

const SENTENCES = TEXT.split(/[|\n]/).map(tokenize);

/**
 * Everyday English that has nothing to do with the model. Without it, a small model in which only one intent
 * asks "what is ..." would claim every such question. Sentences that touch an intent's topic are left out.
 */
export function background(examples: (Phrase & { label: number })[]): Phrase[] {
  const topicOf = (tokens: Token[]): number[] =>
    withoutPunctuation(tokens)
      .filter(({ hash }) => !ENGLISH.has(hash))
      .map(({ text }) => stemOf(text));
  const topics = new Map<number, Set<number>>();
  for (const { tokens, label } of examples) {
    const topic = topics.get(label) ?? new Set();
    for (const stem of topicOf(tokens)) topic.add(stem);
    topics.set(label, topic);
  }
  return SENTENCES.filter((tokens) => {
    const stems = topicOf(tokens);
    return [...topics.values()].every(
      (topic) => stems.filter((stem) => topic.has(stem)).length <= stems.length / 2,
    );
  }).map((tokens) => ({ tokens, hints: [] }));
}
