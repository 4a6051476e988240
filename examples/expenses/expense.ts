import { escapeText, form, type Dialog, type Recognition, type Recognizer } from 'turnwise';
import { z } from 'zod';

export const expenseSchema = z.object({
  purpose: z.string().max(100),
  amount: z.number().positive().max(10_000).multipleOf(0.01, 'It must be in whole cents.'),
  date: z.iso.date(),
});

export type Expense = z.output<typeof expenseSchema>;

const euros = (amount: number): string => `€${amount.toFixed(2)}`;

/** As Markdown, in which what the person typed stays text. */
export const describe = ({ purpose, amount, date }: Expense): string =>
  `${euros(amount)} for ${escapeText(purpose)} on ${date}`;

export function expenseForm(
  recognizer: Recognizer,
  recognition: Recognition,
  today: string,
): Dialog<Expense> {
  const spent = expenseSchema.refine(({ date }) => date <= today, {
    path: ['date'],
    error: 'It has not come yet.',
  });
  return form(spent, {
    recognizer,
    recognition,
    title: 'Your expense',
    confirm: 'Shall I send it for approval?',
    fields: {
      purpose: { question: 'What was it for?' },
      amount: {
        question: 'How much was it, in euros?',
        entity: 'number',
        synonyms: ['price', 'cost', 'total'],
        format: euros,
      },
      date: { question: 'On what day?', synonyms: ['day'], lean: 'past' },
    },
  });
}
