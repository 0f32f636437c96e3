import { execFile } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { records } from '../files/export/read-back';

const node = (cwd: string, ...args: string[]) =>
  promisify(execFile)(process.execPath, args, { cwd }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });

/** Runs the manual's example in a folder from which `restock` can be imported. */
export async function expectExampleRuns(folder: string) {
  cpSync('assets/examples/pet-shops', folder, { recursive: true });
  const example = readFileSync('docs/engineering/library.md', 'utf8').split(/```(?:js)?/)[1];
  // A worker would inherit this flag, and refuse it.
  const { stdout, stderr } = await node(folder, '--input-type=module', '--eval', example);
  const rows = records(readFileSync(join(folder, 'plan.csv'), 'utf8'));
  expect(new Set(rows.map(({ item }) => item)).size).toBe(2);
  expect(stdout.trim().split('\n')).toEqual(
    rows.map(
      (row) =>
        `${row.item} at ${row.facility}: order ${row.order_quantity} when stock falls to ${row.reorder_point}`,
    ),
  );
  expect(stderr).toMatch(/^0%\n[^]*100%\n$/);
}

/** The mistakes are caught only if the declarations resolve, and do not decay to `any`. */
export async function expectTypesResolve(folder: string) {
  const program = `import { optimize, readScenario } from 'restock';
    const scenario = await readScenario('a.json');
    const { items } = await optimize(scenario, { threads: 2 });
    export const reorderPoint: number = items[0].facilities[0].reorderPoint;
    // @ts-expect-error
    items[0].facilities[0].reorderPoints;
    // @ts-expect-error
    await optimize(scenario, { thread: 2 });`;
  writeFileSync(join(folder, 'typed.mts'), program);
  const tsc = join(process.cwd(), 'node_modules', 'typescript', 'bin', 'tsc');
  await node(folder, tsc, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts');
}
