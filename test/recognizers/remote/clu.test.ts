import { describe, expect, it } from 'vitest';
import { CluRecognizer } from 'turnwise/recognizers';
import { hasData } from '../../support/data.js';
import { loopback, recorded, reply } from './loopback.js';

async function ask(answer, text = 'some text') {
  const { endpoint, requests } = await loopback(answer);
  const recognizer = new CluRecognizer({ endpoint, key: 'secret', projectName: 'p', deploymentName: 'd' });
  return { result: await recognizer.recognize(text), request: requests[0] };
}

const predicting = (fields) =>
  reply({
    result: {
      prediction: {
        projectKind: 'Conversation',
        topIntent: 'A',
        intents: [{ category: 'A', confidenceScore: 0.2 }],
        entities: [],
        ...fields,
      },
    },
  });

it('asks for UTF-16 offsets, about 1,000 characters at most', async () => {
  expect((await ask(predicting({}), 'x'.repeat(1200))).request).toMatchObject({
    path: '/language/:analyze-conversations',
    query: { 'api-version': '2023-04-01' },
    headers: { 'ocp-apim-subscription-key': 'secret' },
    body: {
      kind: 'Conversation',
      analysisInput: { conversationItem: { id: '1', participantId: '1', text: 'x'.repeat(1000) } },
      parameters: { projectName: 'p', deploymentName: 'd', stringIndexType: 'Utf16CodeUnit' },
    },
  });
});

it("respects the project's own None threshold", async () => {
  expect((await ask(predicting({ topIntent: 'None' }))).result.intent).toBe('None');
});

const resolved = (kind, fields) => ({ resolutions: [{ resolutionKind: `${kind}Resolution`, ...fields }] });

it.each([
  [{ extraInformation: [{ extraInformationKind: 'ListKey', key: 'Large' }] }, 'Large'],
  [resolved('Number', { numberKind: 'Decimal', value: 2.5 }), 2.5],
  [resolved('Number', { numberKind: 'Percent', value: 10 }), { value: 10, unit: '%' }],
  [resolved('Currency', { unit: 'Euro', value: 4 }), { unit: 'Euro', value: 4 }],
  [resolved('Boolean', { value: false }), false],
  [resolved('Ordinal', { offset: '2', relativeTo: 'Start', value: '2' }), 2],
  [
    {
      ...resolved('TemporalSpan', { timex: '2026-W02', begin: '2026-01-05', end: '2026-01-12' }),
      extraInformation: [{ extraInformationKind: 'EntitySubtype', value: 'datetime.daterange' }],
    },
    {
      type: 'daterange',
      values: [{ timex: '2026-W02', type: 'daterange', start: '2026-01-05', end: '2026-01-12' }],
    },
  ],
  [resolved('Novel', { size: 1 }), { resolutionKind: 'NovelResolution', size: 1 }],
])('resolves %j', async (fields, value) => {
  const entities = [{ category: 'e', text: 'some', offset: 0, length: 4, confidenceScore: 1, ...fields }];
  expect((await ask(predicting({ entities }))).result.entities[0].value).toEqual(value);
});

describe.skipIf(!hasData)('recorded replies', () => {
  it.each([
    ['conversation', 'Send', 9, '2022-09-07'],
    ['orchestration', 'EmailIntent', 3, '2022-10-21'],
  ])('of a %s project', async (kind, intent, intentCount, date) => {
    const body = recorded(`clu-${kind}`);
    const { result } = await ask(reply(body), body.result.query);
    expect(result.intent).toBe(intent);
    expect(result.intents).toHaveLength(intentCount);
    expect(result.entities).toEqual([
      { entity: 'Contact', text: 'Carol', start: 17, end: 22, value: 'Carol', score: 1 },
      {
        entity: 'MeetingDate',
        text: 'tomorrow',
        start: 33,
        end: 41,
        value: { type: 'date', values: [{ timex: date, type: 'date', value: date }] },
        score: 1,
      },
    ]);
  });

  it('of an error give its innermost cause', async () => {
    await expect(ask(reply(recorded('clu-error-400'), 400))).rejects.toMatchObject({
      code: 'rejected',
      message: expect.stringContaining('"Query" cannot be null or empty'),
    });
  });
});
