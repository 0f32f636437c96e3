import { z } from 'zod';
import type { Cut } from '../evidence/back-test/history-split';
import { DEFAULT_TARGETS } from '../evidence/curve/targets';
import { questions, type Question } from '../evidence/questions';
import { fieldInfo } from '../model/fields';
import { InputError } from '../model/input-error';
import { limits } from '../model/limits';
import { parseNumber } from '../model/number-text';
import { codeFinder } from '../model/references';
import { changeValues, type Change, type ValueKind } from '../model/variant-schema';
import { plainNumbers } from '../present/numbers';

/** `95`, `95%` and `0.95` are all 95%. */
export function shareOf(text: string): number | undefined {
  const value = parseNumber(text, '.');
  if (value === undefined || text.includes('%') || value <= 1) return value;
  return parseNumber(`${text}%`, '.');
}

export function targetsOf(list: string | undefined): number[] {
  if (list === undefined) return DEFAULT_TARGETS;
  const texts = list.split(/[,;\s]+/).filter(Boolean);
  if (texts.length === 0 || texts.length > limits.curvePoints) {
    throw new InputError(`--targets: Give from 1 to ${limits.curvePoints} targets.`);
  }
  return texts.map((text) => {
    const target = shareOf(text);
    // 99,5 would be two targets, and nobody wants one of 5%.
    if (target !== undefined && target >= 0.1 && target < 1) return target;
    const advice = 'Write them as in 90,95,99.5.';
    throw new InputError(`--targets: "${text}" is not from 10% to below 100%. ${advice}`);
  });
}

export function cutOf(text: string | undefined): Cut | undefined {
  if (text === undefined) return undefined;
  if (z.iso.date().safeParse(text).success) return { date: text };
  const share = shareOf(text);
  if (share !== undefined && share > 0 && share < 1) return { share };
  throw new InputError(`--split ${text}: Give a date such as 2025-09-01, or a share such as 75%.`);
}

export function questionsOf(list: string, all: Question[]): Question[] {
  if (list === 'all' || list === 'none') return list === 'all' ? all : [];
  return list.split(',').map((name) => {
    if (Object.hasOwn(questions, name.trim())) return name.trim() as Question;
    const known = Object.keys(questions).join(', ');
    throw new InputError(`--with: There is no section "${name}". Choose from ${known}.`);
  });
}

const kinds = new Map(
  [...(Object.keys(changeValues) as ValueKind[]), 'supplier' as const].map((kind) => [
    kind.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
    kind,
  ]),
);

/** `KIND=VALUE` or `KIND@FACILITY=VALUE`. A code may itself hold `=`, so known codes go first. */
export function changeOf(text: string, codes: readonly string[]): Change {
  const fail = (reason: string): never => {
    throw new InputError(`--change ${text}: ${reason}`);
  };
  const [, name, sign, rest] =
    /^([^@=]*)([@=])(.*)$/s.exec(text) ?? fail('Write KIND=VALUE or KIND@FACILITY=VALUE.');
  const kind = kinds.get(name) ?? fail(`The kinds are ${[...kinds.keys()].join(', ')}.`);
  const [named] = codes
    .filter((id) => rest.normalize().startsWith(`${id.normalize()}=`))
    .sort((a, b) => b.length - a.length);
  if (sign === '@' && named === undefined) {
    fail(
      rest.includes('=') ? `No facility has the code "${rest.split('=')[0]}".` : 'It has no value.',
    );
  }
  const facility = sign === '@' ? named : undefined;
  const written =
    facility === undefined ? rest : rest.normalize().slice(facility.normalize().length + 1);
  if (kind === 'supplier') {
    return {
      kind,
      facility: facility ?? fail('Write supplier@FACILITY=SUPPLIER.'),
      supplier: codeFinder(codes.map((id) => ({ id })))(written),
    };
  }

  const schema = changeValues[kind];
  const isShare = fieldInfo(schema).unit === '%';
  if (isShare && kind !== 'serviceTarget' && !/^[-+].*%$/.test(written)) {
    fail('Write the change with its sign and in percent, such as +20% or -10%.');
  }
  if (kind === 'leadTime' && !/^[-+]/.test(written)) {
    fail('Write the days to add or take off with their sign, such as +3.');
  }
  const value = kind === 'serviceTarget' ? shareOf(written) : parseNumber(written, '.');
  if (
    value === undefined ||
    !schema.safeParse(value).success ||
    (!isShare && written.includes('%'))
  ) {
    const [min, max] = [schema.minValue, schema.maxValue].map((bound) =>
      isShare ? plainNumbers.target(bound ?? 0) : bound,
    );
    return fail(`It must be ${isShare ? '' : 'a whole number of days '}from ${min} to ${max}.`);
  }
  return { kind, value, ...(facility !== undefined && { facility }) };
}
