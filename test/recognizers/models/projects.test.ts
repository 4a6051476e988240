import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LocalRecognizer } from '../../../recognizers/local/local-recognizer.js';
import { readModel } from '../../../recognizers/models/read-model.js';
import { outline, quiet } from '../local/support.js';
import { examplesOf, expectRefusal, readFiles, warningsOf, write } from './files.js';

const folderOf = async (files) => dirname(await write({ 'README.md': 'A bot', ...files }));

describe('a Composer project', () => {
  const lu = (dialog, name, culture = 'en-us') =>
    `bot/${dialog}language-understanding/${culture}/${name}.${culture}.lu`;
  const project = {
    [lu('dialogs/Order/', 'Order')]:
      '[Shared](shared.en-us.lu)\n[Help](../help/help.lu)\n# Order\n- one soup',
    [lu('dialogs/Order/', 'Order', 'de-de')]: '[Shared](shared)\n# Order\n- eine Suppe',
    [lu('', 'shared')]: '# Stop\n- never mind',
    [lu('', 'shared', 'de-de')]: '# Stop\n- vergiss es',
    [lu('dialogs/imported/Help/', 'Help')]: '[Shared](shared.lu)\n# Help\n- what now',
    [lu('', 'empty')]: '',
    'bot/generated/interruption/shared.en-us.lu': '# _Interruption\n- one soup',
    'bot/bot.botproj': '{}',
  };

  it.for([
    [lu('dialogs/Order/', 'Order'), ['Order: one soup', 'Stop: never mind', 'Help: what now']],
    [lu('dialogs/Order/', 'Order', 'de-de'), ['Order: eine Suppe', 'Stop: vergiss es']],
    [lu('dialogs/imported/Help/', 'Help'), ['Help: what now', 'Stop: never mind']],
  ])('has the imports of %s found by name and culture', async ([file, examples]) => {
    const model = await readModel(join(await folderOf(project), file));
    expect([examplesOf(model), model.warnings]).toEqual([examples, []]);
  });

  it('is not searched beyond its own folder', () =>
    expectRefusal(
      readFiles({ [lu('dialogs/Order/', 'Order')]: '[x](other.lu)', 'next-door/other.en-us.lu': '# A' }),
      1,
      'does not exist',
    ));

  it('is one model for each culture', async () => {
    const bot = join(await folderOf(project), 'bot');
    const english = await readModel(bot);
    expect(examplesOf(english)).toEqual(['Order: one soup', 'Stop: never mind', 'Help: what now']);
    expect(warningsOf(english)).toContain('only those for en-us are read');
    expect(await readModel(bot, { culture: 'de-DE' })).toMatchObject({
      culture: 'de-de',
      utterances: [{ text: 'eine Suppe' }, { text: 'vergiss es' }],
      warnings: [],
    });
    await expectRefusal(readModel(bot, { culture: 'fr-fr' }), undefined, 'only for de-de, en-us');
  });
});

describe('a folder', () => {
  it('of .lu files shares their entities', async () => {
    const model = await readModel(
      await folderOf({
        'a.lu': '# Fly\n- to {@to=Oslo}',
        'more/b.lu': '@ ml city hasRoles to\n# Fly\n- away',
      }),
    );
    expect(examplesOf(model)).toEqual(['Fly: to Oslo', 'Fly: away']);
    expect(model.utterances[0].entities).toMatchObject([{ entity: 'city', role: 'to' }]);
  });

  it("of Rasa's shares their synonyms, and leaves the project's other files alone", async () => {
    const model = await readModel(
      await folderOf({
        'config.yml': 'recipe: default.v1\nlanguage: en\npipeline: null',
        'domain.yml': 'intents:\n- order',
        'data/a.yml': 'nlu:\n- synonym: cola\n  examples: |\n    - fizzy pop',
        'data/new.yml': 'version: "3.1"\nnlu:\n',
        'data/nlu/b.yaml': 'nlu:\n- intent: order\n  examples: |\n    - one [cola](drink)',
        'data/stories.yml': 'stories: []',
        'tests/nlu.yml': 'nlu:\n- intent: order\n  examples: |\n    - held back',
      }),
    );
    expect(examplesOf(model)).toEqual(['order: one cola']);
    expect(model).toMatchObject({
      culture: 'en',
      entities: [{ kind: 'learned' }, { items: [{ value: 'cola', synonyms: ['fizzy pop'] }] }],
      warnings: [],
    });
  });

  it.for([
    [{}, 'no .lu files'],
    [{ 'agent.json': '{}' }, 'a Dialogflow export'],
    [{ 'a.qna': '' }, 'Faq.fromFile'],
  ])('is refused if it holds no model (%#)', async ([files, cause]) =>
    expectRefusal(readModel(await folderOf(files)), undefined, cause),
  );
});

describe("Rasa's regex", () => {
  const nlu = `nlu:
- intent: give_name
  examples: |
    - my name is [Okafor](guest)
    - put it under [Van der Berg](guest)
    - the table is for [Moreau](guest)
    - book it for [Tanaka](guest) please
- intent: greet
  examples: |
    - hello there
    - good morning
- regex: guest
  examples: |
    - [A-Z][a-z]+
- regex: greet
  examples: |
    - hello`;
  const extractor = 'pipeline:\n- name: RegexEntityExtractor';

  it('is a hint, with a warning, if the config cannot be read', async () => {
    const model = await readFiles({ 'nlu.yml': nlu, 'config.yml': 'pipeline:\n  build: make' });
    expect(model.entities).toContainEqual(expect.objectContaining({ name: 'guest', use: 'hint' }));
    expect(warningsOf(model)).toMatch(/default pipeline is assumed: .*config\.yml:2: config\.pipeline/);
  });

  it.for([
    ['', []],
    [`${extractor}\n  use_regexes: False`, []],
    [`${extractor}\n  case_sensitive: True`, ['guest=Robot']],
    [extractor, ['guest=hello', 'guest=Robot']],
  ])('is an entity only as far as the pipeline says: %j', async ([config, inGreeting]) => {
    const recognizer = await LocalRecognizer.fromFile(
      await write({ 'data/nlu.yml': nlu, 'config.yml': config }),
      quiet,
    );
    const found = async (text) => outline((await recognizer.recognize(text)).entities);
    expect(await found('hello Robot')).toEqual(inGreeting);
    const names = await found('put it under Van der Berg');
    expect(names.filter((name) => /Van|Berg/.test(name))).toEqual(['guest=Van der Berg']);
  });
});

describe("Rasa's lookup table", () => {
  const nlu = `nlu:
- intent: travel
  examples: |
    - a ticket to [Oslo](city)
    - i am going to [Bath](city) tomorrow
    - how do i get to [Split](city)
    - is there a train to [Bath Spa](city)
- intent: praise
  examples: |
    - that is nice of you
    - well done
- lookup: city
  examples: |
    - Oslo
    - Bath
    - Split
    - Nice
- lookup: compliment
  examples: |
    - lovely`;
  const extractor = 'pipeline:\n- name: RegexEntityExtractor';

  it.for([
    ['', []],
    [`${extractor}\n  use_lookup_tables: False`, []],
    [`${extractor}\n  use_regexes: False`, ['city=nice']],
  ])('is an entity only as far as the pipeline says: %j', async ([config, inPraise]) => {
    const recognizer = await LocalRecognizer.fromFile(
      await write({ 'data/nlu.yml': nlu, 'config.yml': config }),
      quiet,
    );
    const found = async (text) => outline((await recognizer.recognize(text)).entities);
    expect(await found('that is nice and lovely of you')).toEqual(inPraise);
    expect(await found('a ticket to Nice')).toEqual(['city=Nice']);
    expect(await found('is there a train to Bath Spa')).toEqual(['city=Bath Spa']);
  });
});
