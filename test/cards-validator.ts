import { readFile } from 'node:fs/promises';
import { runInThisContext } from 'node:vm';
import { pinnedFile } from '../scripts/pinned-file.js';

// Microsoft's reference implementation, whose classes declare the schema and the version of each part.
const SDK = {
  spec: 'adaptivecards@2.11.3',
  integrity:
    'sha512-pfqGVU9B33vqVWDhvqGuoinEPwKe7xNPzljaQ0qHMwVCMv2OqweQ2pBH5htfzE/XNYPViq+4rNvqIDubDmuZoQ==',
} as const;

/** The paths of what `given` has and `kept` lacks. The names of an enum's values match in any case. */
function lost(given, kept, path) {
  if (typeof given === 'object' && given !== null) {
    return Object.entries(given).flatMap(([key, value]) => lost(value, kept?.[key], `${path}/${key}`));
  }
  const fold = (value) => (typeof value === 'string' ? value.toLowerCase() : value);
  return fold(given) === fold(kept) ? [] : [`${path} is not in the schema, or has the wrong type.`];
}

/** A function that lists what Adaptive Cards 1.5 finds wrong with a card. */
export async function loadValidator() {
  const source = await readFile(await pinnedFile(SDK, 'dist/adaptivecards.min.js'), 'utf8');
  const module = { exports: {} };
  runInThisContext(`(function (module, exports, self) {${source}\n})`)(module, module.exports, {});
  const { AdaptiveCard, HostConfig, SerializationContext, Versions } = module.exports as Record<
    string,
    never
  >;

  return (card) => {
    const json = JSON.stringify(card);
    const context = new SerializationContext(Versions.v1_5);
    const parsed = new AdaptiveCard();
    // The host sets this limit, and six is Teams'.
    parsed.hostConfig = new HostConfig({ actions: { maxActions: 6 } });
    parsed.parse(JSON.parse(json), context);
    const events = [...Array(context.eventCount).keys()].map((index) => context.getEventAt(index));
    events.push(...parsed.validateProperties().validationEvents);

    // The parser passes over unknown properties and wrong types, which show as losses when the card is
    // written out again. For that it must write default values too.
    const writer = new SerializationContext(Versions.v1_5);
    for (const kind of ['Value', 'String', 'Bool', 'Number', 'Enum']) {
      const write = writer[`serialize${kind}`].bind(writer);
      writer[`serialize${kind}`] = (...args) => write(...args.slice(0, kind === 'Enum' ? 4 : 3));
    }
    return [...events.map(({ message }) => message), ...lost(JSON.parse(json), parsed.toJSON(writer), '')];
  };
}
