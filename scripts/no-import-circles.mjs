// An ESLint rule. Unlike `import/no-cycle` it counts imports of types, where most circles start.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';

/** @type {Map<string, { changedAt: number; imports: { path: string; pos: number }[] }>} */
const known = new Map();

/** @type {(file: string, text: string) => { path: string; pos: number }[]} */
const importsIn = (file, text) =>
  ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const path = join(dirname(file), fileName.endsWith('.vue') ? fileName : `${fileName}.ts`);
    return fileName.startsWith('.') && existsSync(path) ? { path, pos } : [];
  });

/** @type {(from: string, to: string, seen: Set<string>) => string[] | undefined} */
function route(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  const changedAt = statSync(from).mtimeMs;
  if (known.get(from)?.changedAt !== changedAt) {
    known.set(from, { changedAt, imports: importsIn(from, readFileSync(from, 'utf8')) });
  }
  for (const { path } of known.get(from)?.imports ?? []) {
    const rest = route(path, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export default {
  create({ filename, sourceCode, report }) {
    const seen = new Set();
    for (const { path, pos } of importsIn(filename, sourceCode.text)) {
      const circle = route(path, filename, seen)?.map((file) => basename(file));
      if (!circle) continue;
      const message = `This import leads back here: ${circle.join(' > ')}.`;
      report({ loc: sourceCode.getLocFromIndex(pos), message });
    }
    return {};
  },
};
