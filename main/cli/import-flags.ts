import { z } from 'zod';
import {
  columnRoles,
  fittedKinds,
  importOptions,
  tableOptions,
  type ImportChoices,
  type TableChoices,
} from '../model/import-choices';
import type { Obstacle } from '../model/import-report';
import { InputError } from '../model/input-error';
import { limits } from '../model/limits';

export interface GivenFlag {
  flag: string;
  /** Absent for a flag that takes none. */
  value?: string;
}

const kebab = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const shorthands: Record<string, string> = {
  '.': 'point',
  ',': 'comma',
  ';': 'semicolon',
  '|': 'bar',
  dmy: 'day-first',
  mdy: 'month-first',
  location: 'facility',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  latin1: 'windows-1252',
};

function oneOf<T extends string>(flag: string, text: string, allowed: readonly T[]): T {
  const squashed = (name: string): string =>
    name
      .toLowerCase()
      .replace(/^cp(?=125|874)/, 'windows')
      .replace(/[-_ ]/g, '');
  const wanted = squashed(Object.hasOwn(shorthands, text) ? shorthands[text] : text);
  const match = allowed.find((name) => squashed(name) === wanted);
  if (match) return match;
  throw new InputError(`${flag}: "${text}" is not one of ${allowed.map(kebab).join(', ')}.`);
}

/** At the last `=`, since a header or a code may contain one. */
function split(value: string): [string | undefined, string] {
  const at = value.lastIndexOf('=');
  return [at < 0 ? undefined : value.slice(0, at), value.slice(at + 1)];
}

export function choicesOf(given: readonly GivenFlag[]): ImportChoices {
  let table: TableChoices = {};
  const choices: ImportChoices & Required<Pick<ImportChoices, 'tables' | 'models'>> = {
    tables: [table],
    models: [],
  };
  for (const { flag, value } of given) {
    if (value === undefined) {
      if (choices.steady === (flag !== '--steady'))
        throw new InputError('Give either --steady or --forecast, not both.');
      choices.steady = flag === '--steady';
      continue;
    }
    const name = flag.slice(2).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const [subject, choice] = split(value);
    if (value === '') throw new InputError(`${flag} needs a value.`);
    if (name === 'table') choices.tables.push((table = { table: value }));
    else if (name === 'item' || name === 'facility') table[name] = value;
    else if (name === 'countDate') {
      if (!z.iso.date().safeParse(value).success)
        throw new InputError(`${flag}: "${value}" is not a date. Write it as YYYY-MM-DD.`);
      table.countDate = value;
    } else if (name === 'headerRow') {
      if (!/^\d{1,7}$/.test(value))
        throw new InputError(`${flag}: "${value}" is not a row number.`);
      table.headerRow = Number(value);
    } else if (name === 'historyMonths') {
      if (!/^[1-9]\d*$/.test(value) || Number(value) > limits.historyMonths)
        throw new InputError(
          `${flag}: "${value}" is not a number of months from 1 to ${limits.historyMonths}.`,
        );
      choices.historyMonths = Number(value);
    } else if (name === 'column') {
      if (!subject)
        throw new InputError(`${flag} ${value}: write it as HEADER=ROLE, such as Menge=quantity.`);
      const role = oneOf(flag, choice, Object.keys(columnRoles) as (keyof typeof columnRoles)[]);
      (table.columns ??= []).push({ column: subject, role });
    } else if (name === 'only') {
      if (!subject)
        throw new InputError(`${flag} ${value}: write it as HEADER=TEXT, such as Version=Actual.`);
      table.only = { column: subject, value: choice };
    } else if (name === 'model') {
      const [, item, facility] = /^(.*?)(?:@([^@]*))?$/s.exec(subject ?? '') ?? [];
      choices.models.push({
        item: item || undefined,
        facility,
        kind: oneOf(flag, choice, fittedKinds),
      });
    } else {
      const { values } = { ...tableOptions, ...importOptions }[name as keyof typeof tableOptions];
      Object.assign(name in tableOptions ? table : choices, {
        [name]: oneOf(flag, value, Object.keys(values)),
      });
    }
  }
  return choices;
}

function flagsFor({ columns = [], only, ...settings }: TableChoices): string {
  return [
    ...Object.entries(settings).map(([name, value]) => `--${kebab(name)} ${value}`),
    ...columns.map(({ column, role }) => `--column "${column}=${kebab(role)}"`),
    ...(only ? [`--only "${only.column}=${only.value.replace(/["$`\\]/g, '\\$&')}"`] : []),
  ].join(' ');
}

/** The obstacle, and the flags that answer it. */
export function explainObstacle(
  { message, setting, answers = [], table }: Obstacle,
  isOneTable: boolean,
): string {
  if (!setting) return message;
  const scope = isOneTable || table === undefined ? '' : `--table "${table}" `;
  if (setting === 'item' || setting === 'facility') {
    return `${message}\nSay so with ${scope}--${setting} CODE, or name the column with --column "HEADER=${setting}".`;
  }
  const flags = answers
    .filter(({ choices }) => choices ?? setting !== 'columns')
    .map(
      ({ value, label, choices }) =>
        `  ${scope}${flagsFor(choices ?? { [setting]: value })}  (${label})`,
    );
  const heading = flags.length > 1 ? 'Add one of:' : 'Add:';
  const naming = `${flags.length > 0 ? 'Or name' : 'Name'} a column with ${scope}--column "HEADER=${answers[0]?.choices ? 'ROLE' : kebab(answers[0]?.value ?? '')}".`;
  return [
    message,
    ...(flags.length > 0 ? [heading, ...flags] : []),
    ...(setting === 'columns' ? [naming] : []),
  ].join('\n');
}
