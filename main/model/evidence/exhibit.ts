export { textOf, type Exhibit } from '../../present/exhibit';
export { Words } from '../../present/words';

export const questions = {
  curve: 'What does service cost?',
  'what-if': 'What if?',
  'back-test': 'Would it have worked?',
  why: 'Why this R?',
} as const;
export type Question = keyof typeof questions;
