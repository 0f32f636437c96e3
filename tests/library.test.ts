import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as restock from '../main/index';
import { localThreads } from '../main/jobs/thread-executor';
import { commandLine } from './cli/restock';
import { expectExampleRuns, expectTypesResolve } from './support/library-example';
import { scratchFolder } from './support/scratch';
import { smallScenario } from './support/small-scenarios';

const quick = { simulation: { days: 60, warmupDays: 10 }, optimization: { effort: 'quick' } };
const twoItems = smallScenario({}, { ...quick, items: [{ id: 'a' }, { id: 'b' }] });

/** The real threads, with a record of what they were given. */
function recording() {
  const kinds: string[] = [];
  const run = (kind, ...rest) => (kinds.push(kind), (localThreads as any).run(kind, ...rest));
  return { kinds, executor: { cores: 2, run } as restock.Executor };
}

test("the manual's example runs, and the declarations hold", async () => {
  const path = scratchFolder();
  mkdirSync(path('node_modules'));
  symlinkSync(process.cwd(), path('node_modules', 'restock'), 'junction');
  await expectExampleRuns(path());
  await expectTypesResolve(path());
});

test('optimize resolves to what the command prints, and leaves the scenario alone', async () => {
  const { restock: command, save } = commandLine();
  const scenario = smallScenario(
    { locked: true, current: { reorderPoint: 0, orderQuantity: 9 } },
    quick,
  );
  const before = structuredClone(scenario);
  const printed = JSON.parse((await command('optimize', save(scenario), '--json')).stdout);
  expect(await restock.optimize(scenario)).toStrictEqual(printed);
  expect(printed.items[0].facilities[1].unmetReason).toContain('locked');
  expect(scenario).toEqual(before);
});

test('a report searches for nothing that optimize has left in the cache', async () => {
  const path = scratchFolder();
  const { items } = await restock.optimize(twoItems, { store: new restock.ResultStore(path()) });
  const { kinds, executor } = recording();
  const { content } = await restock.report(twoItems, {
    store: new restock.ResultStore(path()),
    executor,
  });
  expect([kinds, content.items]).toEqual([['report'], items]);
});

test('optimize uses the searches of a question', async () => {
  const store = new restock.ResultStore();
  await restock.serviceCurve(twoItems, { store, targets: [0.8] });
  const { kinds, executor } = recording();
  expect((await restock.optimize(twoItems, { store, executor })).items).toHaveLength(2);
  expect(kinds).toEqual([]);
});

test('kept results hold no sentences, survive a file, and are reused under a new name', async () => {
  const starved = { locked: true, current: { reorderPoint: 0, orderQuantity: 1 } };
  const named = (name: string) =>
    smallScenario({}, { ...quick, rules: { trigger: 'on-hand' } }, { ...starved, name });
  const items: restock.SavedItem[] = [];
  const first = await restock.optimize(named('Hull'), { onItem: (entry) => items.push(entry) });
  expect(first.items[0].facilities[1].unmetReason).toContain('"Hull"');
  expect(JSON.stringify(items)).not.toContain('Hull');

  const saved = { ...named('York'), results: { items } };
  const workbook = { name: 'a.xlsx', bytes: await restock.exportWorkbook(saved) };
  const { kinds, executor } = recording();
  for (const opened of [
    restock.parseScenario(Buffer.from(restock.serializeScenario(saved)), 'a.json'),
    // As a tool that reorders the keys would save it.
    JSON.parse(JSON.stringify(saved), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    ),
    (await restock.importTables([workbook])).scenario!,
  ]) {
    const again = await restock.optimize(opened, { executor });
    expect([kinds, again.items[0].facilities[1].unmetReason]).toEqual([
      [],
      expect.stringContaining('"York"'),
    ]);
  }
  items[0].result.facilities[1].reorderPoint++;
  await restock.optimize(saved, { executor });
  expect(kinds).toEqual(['optimize']);
});

test('an abort gives a stopped run, and ends a question or an import', async () => {
  const signal = AbortSignal.abort();
  expect(await restock.optimize(twoItems, { signal })).toEqual({
    items: [],
    failures: [],
    stopped: true,
  });
  await expect(restock.serviceCurve(twoItems, { signal })).rejects.toThrow(restock.JobStopped);
  const file = { name: 'sales.csv', bytes: readFileSync('assets/examples/pet-shops/sales.csv') };
  await expect(restock.importTables([file], { signal })).rejects.toThrow(restock.JobStopped);
});

test('a code matches in either Unicode form', async () => {
  const [composed, decomposed] = ['\u00e9', 'e\u0301'];
  const current = { reorderPoint: 50, orderQuantity: 50 };
  const scenario = smallScenario(
    { supplier: decomposed, current },
    { items: [{ id: composed }] },
    { id: composed, current },
  );
  const answer = await restock.why(scenario, {
    itemIds: [decomposed],
    facility: decomposed,
    current: true,
  });
  expect(answer).toMatchObject({ itemId: composed, parts: { id: composed }, suppliesOthers: true });
  expect(scenario.facilities[2].supplier).toBe(decomposed);
});

const rule = { reorderPoint: 1, orderQuantity: 1 };
test.each([
  ['optimize', [undefined], 'Is missing'],
  ['optimize', ['scenario.json'], 'not "scenario.json"'],
  ['optimize', [smallScenario({ holdingCost: -1 })], 'facility "shop", field "holdingCost"'],
  ['optimize', [twoItems, { thread: 2 }], '"thread"'],
  ['optimize', [twoItems, { threads: 0 }], 'threads'],
  ['evaluate', [twoItems, { plans: new Map([['z', [rule, rule]]]) }], 'no item "z"'],
  ['evaluate', [twoItems, { plans: new Map([['a', [rule]]]), itemIds: ['a'] }], 'other facilities'],
  ['serviceCurve', [twoItems, { targets: [95] }], 'targets'],
  ['why', [twoItems], 'one of its items'],
  ['importTables', ['sales.csv'], 'expected array'],
  ['exportPlan', [twoItems, [{ id: 'a' }]], 'facilities'],
  ['writeScenario', ['never.json', { facilities: 1 }], 'facilities'],
])('%s refuses bad input (%#)', async (name, args, cause) => {
  const error = await restock[name](...args).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(restock.InputError);
  expect(error.message).toContain(cause);
});
