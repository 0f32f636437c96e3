import { z } from 'zod';
import { leadTimeRangeSchema, leadTimeValuesSchema, overrideSchema } from './facility-schema';
import { unwrap } from './fields';
import { limits } from './limits';
import { scenarioSchema } from './scenario';

export interface Problem {
  /** An error prevents a run; a warning does not. */
  severity: 'error' | 'warning';
  /** The cause, as a sentence that does not repeat the place. */
  message: string;
  item?: string;
  facility?: string;
  /** A dotted path within the facility, or within the scenario where no facility is named. */
  field?: string;
  /** The data is not shaped like a scenario, so it cannot even be opened for editing. */
  malformed?: boolean;
}

type Path = readonly PropertyKey[];

function valueAt(data: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown>)?.[key], data);
}

function placeOf(data: unknown, path: Path): Pick<Problem, 'item' | 'facility' | 'field'> {
  const dotted = (rest: Path): string | undefined => rest.join('.') || undefined;
  const [list, index, ...rest] = path;
  const isCoded = list === 'facilities' || list === 'items';
  if (typeof index !== 'number' || !isCoded) return { field: dotted(path) };
  const id = valueAt(data, [list, index, 'id']);
  const name = typeof id === 'string' && id ? id.slice(0, 200) : `number ${index + 1}`;
  if (list === 'facilities') return { facility: name, field: dotted(rest) };
  if (rest[0] !== 'facilities' || rest.length < 2) return { item: name, field: dotted(rest) };
  return { item: name, facility: String(rest[1]), field: dotted(rest.slice(2)) };
}

/** The names that an object at this path may have. */
function namesAt(schema: z.ZodType, path: Path): string[] {
  const inner = unwrap(schema);
  if (inner instanceof z.ZodUnion) {
    return inner.options.flatMap((option) => namesAt(option as z.ZodType, path));
  }
  if (inner instanceof z.ZodArray) return namesAt(inner.element as z.ZodType, path.slice(1));
  if (inner instanceof z.ZodRecord) return namesAt(inner.valueType as z.ZodType, path.slice(1));
  if (!(inner instanceof z.ZodObject)) return [];
  if (path.length === 0) return Object.keys(inner.shape);
  const part = inner.shape[String(path[0])];
  return part ? namesAt(part, path.slice(1)) : [];
}

/** The known name that shares most letter pairs with a misspelt one, if it is close at all. */
export function closestName(wrong: string, names: string[]): string | undefined {
  const pairs = (name: string): string[] => {
    const padded = ` ${name.toLowerCase().replace(/[^a-z]/g, '')} `;
    return [...padded.slice(1)].map((letter, index) => padded[index] + letter);
  };
  const own = new Set(pairs(wrong));
  const likeness = (name: string): number =>
    (2 * pairs(name).filter((pair) => own.has(pair)).length) / (own.size + name.length + 1);
  return names
    .filter((name) => name !== wrong && likeness(name) >= 0.5)
    .sort((a, b) => likeness(b) - likeness(a))[0];
}

const typeWords: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'a group of fields in { }',
  record: 'a group of fields in { }',
};

function shown(value: unknown): string {
  if (typeof value === 'number') return String(value);
  const json = JSON.stringify(value) ?? 'nothing';
  return json.length > 40 ? `${json.slice(0, 40)}…` : json;
}

function boundMessage(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall): string {
  const tooBig = issue.code === 'too_big';
  const bound = (tooBig ? issue.maximum : issue.minimum).toLocaleString('en-US', {
    maximumFractionDigits: 6,
  });
  if (issue.origin === 'array' || issue.origin === 'string') {
    const parts = issue.origin === 'array' ? 'entries' : 'characters';
    return tooBig ? `May have at most ${bound} ${parts}.` : 'Must not be empty.';
  }
  const side = tooBig ? 'at most' : issue.inclusive ? 'at least' : 'above';
  const isShare = ['serviceTarget', 'confidence'].includes(String(issue.path.at(-1)));
  const hint = isShare ? ` (${+bound * 100}%)` : '';
  return `Must be ${side} ${bound}${hint}, not ${shown(issue.input)}.`;
}

function explain(issue: z.core.$ZodIssue, data: unknown, prefix: Path): Problem[] {
  const path = [...prefix, ...issue.path];
  const value = valueAt(data, path);
  const at = (message: string, malformed: boolean, where = path): Problem[] => [
    { severity: 'error', message, ...placeOf(data, where), malformed },
  ];
  const oneOf = (values: readonly unknown[]): Problem[] =>
    at(`Must be ${values.map(shown).join(' or ')}, not ${shown(value)}.`, true);

  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.flatMap((key) => {
        const guess = closestName(key, namesAt(scenarioSchema, path));
        const hint = guess ? ` Did you mean "${guess}"?` : '';
        return at(`There is no such field here.${hint}`, true, [...path, key]);
      });
    case 'too_big':
    case 'too_small':
      return at(boundMessage(issue), issue.origin === 'array' && issue.code === 'too_big');
    case 'invalid_type': {
      if (value === undefined) return at('Is missing.', issue.expected !== 'number');
      const expected = typeWords[issue.expected] ?? issue.expected;
      return at(`Must be ${expected}, not ${shown(value)}.`, issue.expected !== 'int');
    }
    case 'invalid_format':
      return at(`Must be a date such as "2025-01-31", not ${shown(value)}.`, true);
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_union': {
      if (path.at(-1) === 'kind' && 'options' in issue) return oneOf(issue.options as unknown[]);
      if (path.at(-1) !== 'leadTime') break;
      // Judge it as the form that the writer was evidently using.
      const form = valueAt(value, ['values']) ? leadTimeValuesSchema : leadTimeRangeSchema;
      return problemsAt(form, data, path);
    }
  }
  return at(`${issue.message}.`, true);
}

/** Checked first, because zod reads every entry of a list before it counts them. */
function overlongLists(data: unknown): Problem[] {
  return (['facilities', 'items'] as const).flatMap((field) => {
    const list = valueAt(data, [field]);
    if (!Array.isArray(list) || list.length <= limits[field]) return [];
    const message = `May have at most ${limits[field].toLocaleString('en-US')} entries.`;
    return { severity: 'error', field, message, malformed: true };
  });
}

/** zod passes over the key `__proto__` in a record, but a facility may have that code. */
function skippedOverrideProblems(data: unknown): Problem[] {
  const items = valueAt(data, ['items']);
  return (Array.isArray(items) ? items : []).flatMap((item, index) => {
    if (!Object.hasOwn(item?.facilities ?? {}, '__proto__')) return [];
    return problemsAt(overrideSchema.nullable(), data, ['items', index, 'facilities', '__proto__']);
  });
}

function problemsAt(schema: z.ZodType, data: unknown, path: Path): Problem[] {
  const issues = schema.safeParse(valueAt(data, path), { reportInput: true }).error?.issues ?? [];
  return issues.flatMap((issue) => explain(issue, data, path));
}

/** Where the data breaks the schema: shape, spelling and bounds. */
export function schemaProblems(data: unknown): Problem[] {
  const overlong = overlongLists(data);
  if (overlong.length > 0) return overlong;
  return [...problemsAt(scenarioSchema, data, []), ...skippedOverrideProblems(data)];
}
