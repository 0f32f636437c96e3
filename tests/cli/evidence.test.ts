import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { changeOf, cutOf, questionsOf, targetsOf } from '../../main/cli/evidence-flags';
import { bestForEachTarget } from '../../main/evidence/curve/targets';
import { resolveItem } from '../../main/model/item-model';
import { madeUpResult, smallScenario } from '../support/small-scenarios';
import { commandLine } from './restock';

/** Q is fixed at 20, where R = 6 gives a fill rate of exactly 94.59% and R = 7 one of 96.21%. */
const oneStore = (store = {}, rest = {}) => {
  const { facilities, ...scenario } = smallScenario(
    { supplier: 'mill', leadTime: { min: 1, max: 1 }, minOrder: 20, maxOrder: 20, ...store },
    { optimization: { effort: 'quick' }, ...rest },
  );
  return { ...scenario, facilities: [facilities[0], facilities[2]] };
};
const salesHistory = {
  start: '2025-01-01',
  period: 'week',
  values: [60, 75, 70, 68, 81, 66, 150, 140, 160],
};

it('draws the curve through the exact reorder points, and writes the plan of one point', async () => {
  const { restock, save, path } = commandLine();
  const file = save(oneStore({ current: { reorderPoint: 30, orderQuantity: 20 } }));
  const { status, stdout } = await restock('curve', file, '--targets', '95.5,94%', '--json');
  expect(status).toBe(0);
  const { points, current } = JSON.parse(stdout);
  expect(points.map(({ target, items }) => [target, items[0].facilities[0].reorderPoint])).toEqual([
    [0.94, 6],
    [0.955, 7],
  ]);
  // On hand are R + (Q + 1) / 2 - 10 units, and there is an order every other day.
  expect(current.cost / 365).toBeCloseTo(30.5 + 10, 1);
  await restock('curve', file, '--targets', '95.5', '--out', 'plan.csv');
  expect(readFileSync(path('plan.csv'), 'utf8')).toContain('default,shop,7,20,30,20');
});

it('saves a variant, compares the saved ones, and goes on past one that cannot run', async () => {
  const { restock, save, path } = commandLine();
  const gone = { name: 'Gone', changes: [{ kind: 'demand', value: 1, facility: 'old' }] };
  const scenario = oneStore({}, { variants: [{ name: 'Same', changes: [] }, gone] });
  const file = save(scenario);
  const saving = await restock(
    'what-if',
    file,
    '--change',
    'holding-cost=+100%',
    '--change',
    'order-cost=+100%',
    '--save',
    'Dear',
    '--seed',
    '5',
  );
  expect(saving.stdout).toContain('Holding cost up 100%; Order cost up 100%');
  const saved = JSON.parse(readFileSync(path(file), 'utf8'));
  expect({ ...saved, variants: saved.variants.slice(0, 2) }).toEqual(scenario);

  const { status, stdout, stderr } = await restock('what-if', file, '--json');
  const { base, variants } = JSON.parse(stdout);
  expect(variants[0].reoptimised.difference.cost).toEqual({ value: 0, halfWidth: 0 });
  expect(variants[1].kept.difference.cost.value).toBeCloseTo(base.kept.cost, 6);
  expect(stderr).toContain('variant "Gone": No facility has the code "old".');
  expect(status).toBe(1);
});

it('back-tests the items that have a history, and names those that have none', async () => {
  const { restock, save } = commandLine();
  const items = [{ id: '007', facilities: { shop: { salesHistory } } }, { id: 'new' }];
  const { status, stdout, stderr } = await restock(
    'back-test',
    save(oneStore({}, { items })),
    '--json',
  );
  const answer = JSON.parse(stdout);
  expect(answer).toMatchObject({ earlierDemand: 10, items: [{ id: '007', replayedDays: 21 }] });
  expect(answer.plans.proposed.demand).toBeCloseTo(450 / 21, 9);
  expect(answer.plans.proposed.service).toBeLessThan(answer.expectedService - 0.1);
  expect(stderr).toContain('item "new" failed: There is no sales history');
  expect(status).toBe(1);
});

it('lets a saved back-test that missed speak in every later result, until the inputs change', async () => {
  const { restock, save, path } = commandLine();
  const file = save(oneStore({ salesHistory }));
  const met = 'Every service target is met';
  expect((await restock('optimize', file)).stdout).toContain(met);
  expect((await restock('back-test', file, '--save')).stdout).toContain('clearly missed 1 of 1');
  const { stdout, status } = await restock('optimize', file);
  expect(stdout).toContain('Service targets missed in the back-test: 1 of 1.');
  expect([stdout.includes(met), status]).toEqual([false, 0]);
  await restock('report', file, '--out', 'r.html', '--with', 'none');
  const html = readFileSync(path('r.html'), 'utf8');
  expect(html).toMatch(/Summary<\/h2><p class="lead bad">On the real sales/);
  expect(html).not.toContain('class="good"');

  const saved = JSON.parse(readFileSync(resolve(path('.'), file), 'utf8'));
  saved.facilities[1].serviceTarget = 0.8;
  expect((await restock('optimize', save(saved))).stdout).toContain(met);
});

const real = resolve(process.env.RESTOCK_REAL_DATA ?? '', 'supplygraph-sales-orders.csv');
it.skipIf(!existsSync(real))('parts a real history without losing a day or a unit', async () => {
  const { restock } = commandLine();
  await restock('import', real, '--out', 's.json');
  const { stdout } = await restock(
    'back-test',
    's.json',
    '--item',
    'SOS008L02P',
    '--effort',
    'quick',
    '--json',
  );
  const [{ fittedDays, replayedDays, earlierDemand, plans }] = JSON.parse(stdout).items;
  const units = fittedDays * earlierDemand + replayedDays * plans.proposed.demand;
  expect(fittedDays + replayedDays).toBe(221);
  expect(units / 221).toBeCloseTo(399.407, 3);
});

it("explains R in parts whose last two are the export's safety stock", async () => {
  const { restock, save, path } = commandLine();
  const current = { reorderPoint: 33, orderQuantity: 40 };
  const file = save(smallScenario({ current }, {}, { current: { ...current, reorderPoint: 0 } }));
  const { parts } = JSON.parse(
    (await restock('why', file, '--current', '--facility', 'shop', '--json')).stdout,
  );
  await restock('evaluate', file, '--out', 'plan.csv', '--replications', '32');
  const [header, , shop] = readFileSync(path('plan.csv'), 'utf8')
    .split('\r\n')
    .map((line) => line.split(','));
  expect(parts.leadTimeDemand).toBe(20);
  expect(parts.supplierWait).toBeGreaterThan(1);
  expect(parts.supplierWait + parts.remainingSafetyStock).toBeCloseTo(
    +shop[header.indexOf('safety_stock')],
    9,
  );
});

it('writes a report with the sections asked for, and says why one is missing', async () => {
  const { restock, save, path } = commandLine();
  const file = save(oneStore({ salesHistory }));
  const { status, stderr } = await restock(
    'report',
    file,
    '--out',
    'r.html',
    '--with',
    'back-test,what-if',
  );
  const html = readFileSync(path('r.html'), 'utf8');
  expect(html).toContain('<h2>Would it have worked?');
  expect(html).not.toContain('<h2>What');
  for (const text of [html, stderr]) expect(text).toContain('is left out. There is no variant');
  expect(status).toBe(0);
});

it.each([
  [['report', '--out', 'r.pdf'], /must end in \.html/],
  [['curve', '--out', 'r.csv'], /one point/],
  [['what-if'], /no saved variants/],
  [['what-if', '--change', 'demand=+5%', '--keep', 'current'], /"shop" has no current plan/],
  [['why', '--facility', 'mill'], /"mill" holds stock/],
])('refuses %j', async ([command, ...flags], message) => {
  const { restock, save, path } = commandLine();
  const { status, stderr } = await restock(command, save(oneStore()), ...flags);
  expect([status, existsSync(path('r.pdf'))]).toEqual([2, false]);
  expect(stderr).toMatch(message);
});

it('reads the flags, and refuses what could be read in two ways', () => {
  expect(targetsOf('0.9, 95%,99.5')).toEqual([0.9, 0.95, 0.995]);
  expect([cutOf('75'), cutOf('2025-09-01')]).toEqual([{ share: 0.75 }, { date: '2025-09-01' }]);
  const codes = ['a', '=1+1', 'a=b'];
  expect(changeOf('demand@=1+1=-10%', codes)).toEqual({
    kind: 'demand',
    value: -0.1,
    facility: '=1+1',
  });
  expect(changeOf('supplier@a=b=a', codes)).toEqual({
    kind: 'supplier',
    facility: 'a=b',
    supplier: 'a',
  });
  for (const text of [
    'demand=20',
    'demand=120%',
    'demand=-101%',
    'lead-time=3',
    'lead-time=+1.5',
    'lead-time=+100%',
    'supplier=a',
    'demand@z=+1%',
    'sales=+1%',
    'demand',
  ]) {
    expect(() => changeOf(text, codes), text).toThrow(`--change ${text}: `);
  }
  for (const text of ['99,5', '100', '', 'x']) expect(() => targetsOf(text)).toThrow('--targets');
  for (const text of ['01/02/2025', '2025-02-30', '100%'])
    expect(() => cutOf(text)).toThrow('--split');
  expect(() => questionsOf('constructor', [])).toThrow('no section');
});

it('lets a cheaper plan for a higher target stand in, unless it misses that target', () => {
  const model = resolveItem(smallScenario());
  const result = (serviceTarget, total, meetsTarget = true) =>
    madeUpResult(model, { serviceTarget, meetsTarget, reorderPoint: total }, { cost: { total } });
  const best = bestForEachTarget([
    result(0.8, 12),
    result(0.9, 11),
    result(0.95, 20),
    result(0.99, 5, false),
  ]);
  expect(best.map(({ facilities: [one] }) => [one.serviceTarget, one.reorderPoint])).toEqual([
    [0.8, 11],
    [0.9, 11],
    [0.95, 20],
    [0.99, 5],
  ]);
});
