import type { Item, Scenario } from '../model/scenario';
import { hasSalesHistory } from './back-test/history-split';

export const questions = {
  curve: 'What does service cost?',
  'what-if': 'What if?',
  'back-test': 'Would it have worked?',
  why: 'Why this R?',
} as const;
export type Question = keyof typeof questions;

/** Items times facilities up to which the answers come in seconds. */
const QUICK_SIZE = 60;

/** The questions that this scenario has the data for. */
export function applicableQuestions(scenario: Scenario, items: readonly Item[]): Question[] {
  const applies: Record<Question, boolean> = {
    curve: true,
    'what-if': !!scenario.variants?.length,
    'back-test': items.some((item) => hasSalesHistory(scenario, item)),
    why: items.length === 1,
  };
  return (Object.keys(questions) as Question[]).filter((question) => applies[question]);
}

/** Each question costs at least another optimisation, so a large scenario waits to be asked. */
export function isQuickToStudy(scenario: Scenario, items: readonly Item[]): boolean {
  return items.length * scenario.facilities.length <= QUICK_SIZE;
}
