import { importOptions, tableOptions } from '../../model/import-choices';
import type { Answer, Obstacle } from '../../model/import-report';
import { InputError } from '../../model/input-error';

type Setting = NonNullable<Obstacle['setting']>;

const options: Partial<Record<Setting, { values: Record<string, string> }>> = {
  ...tableOptions,
  ...importOptions,
};

const asking: Partial<Record<Setting, string>> = {
  decimal: 'Which is the decimal mark?',
  encoding: 'Which encoding is it in?',
};

/** Input that can be read in more than one way. A host offers the answers as buttons or flags. */
export class Question extends InputError {
  constructor(
    readonly doubt: string,
    readonly setting: Setting,
    readonly table?: string,
    readonly answers: Answer[] = Object.entries(options[setting]?.values ?? {}).map(
      ([value, label]) => ({
        value,
        label,
      }),
    ),
  ) {
    super(setting in asking ? `${doubt} ${asking[setting]}` : doubt);
  }
}

/** Anything but bad input is a fault of ours, and is thrown on. */
export function obstacleOf(error: unknown, table?: string): Obstacle {
  if (!(error instanceof InputError)) throw error;
  const { message } = error;
  if (!(error instanceof Question)) return { message, table };
  return { message, setting: error.setting, table: error.table, answers: error.answers };
}
