import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { choicesOf } from '../../main/cli/import-flags';
import { commandLine } from './restock';

test('a question exits 2 and changes nothing; its flag gives a scenario that runs', async () => {
  const { restock, path } = commandLine();
  writeFileSync(path('sales.csv'), 'date,item,qty\n01/02/2024,007,15\n10/02/2024,007,5\n');
  writeFileSync(path('out.json'), 'before');
  const asked = await restock('import', 'sales.csv', '--out', 'out.json');
  expect(asked).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"01\/02\/2024"[^]*--date-order day-first/),
  });
  expect(readFileSync(path('out.json'), 'utf8')).toBe('before');

  const answered = await restock(
    'import',
    'sales.csv',
    '--out',
    'out.json',
    '--date-order',
    'day-first',
    '--json',
  );
  expect(JSON.parse(answered.stdout).series).toMatchObject([{ item: '007', days: 10, mean: 2 }]);
  const run = await restock('optimize', 'out.json', '--effort', 'quick', '--json');
  expect(JSON.parse(run.stdout).items).toMatchObject([{ id: '007', feasible: true }]);

  await restock('export', 'out.json', '--out', 'all.xlsx');
  await restock('import', 'all.xlsx', '--out', 'back.json');
  const [written, back] = ['out.json', 'back.json'].map((name) =>
    JSON.parse(readFileSync(path(name), 'utf8')),
  );
  expect(back).toEqual(written);
});

test('a new scenario forecasts unless --steady is given', async () => {
  const { restock, save, path } = commandLine();
  const sales = save('date,qty\n2024-01-01,4\n2024-01-02,6\n', 'sales.csv');
  const settingsAfter = async (...flags: string[]) => {
    const { status, stderr } = await restock('import', sales, '--out', 's.json', ...flags);
    return status === 0 ? JSON.parse(readFileSync(path('s.json'), 'utf8')).forecast : stderr;
  };
  expect(await settingsAfter('--history-months', '18')).toEqual({
    enabled: true,
    historyMonths: 18,
  });
  expect(await settingsAfter('--steady')).toBeUndefined();
  expect(await settingsAfter('--into', 's.json')).toBeUndefined();
  expect(await settingsAfter('--into', 's.json', '--forecast')).toEqual({ enabled: true });
  expect(await settingsAfter('--steady', '--forecast')).toContain('not both');
  expect(await settingsAfter('--history-months', '0')).toContain('not a number of months');
});

test('flags after --table are for that table', () => {
  const flags =
    '--decimal , --table a.csv --column x=y=lead-time --encoding cp1252 --returns ignore --model A@N=gamma'.split(
      ' ',
    );
  const given = flags.flatMap((flag, k) => (k % 2 ? [] : { flag, value: flags[k + 1] }));
  expect(choicesOf(given)).toEqual({
    tables: [
      { decimal: 'comma' },
      { table: 'a.csv', columns: [{ column: 'x=y', role: 'leadTime' }], encoding: 'windows-1252' },
    ],
    returns: 'ignore',
    models: [{ item: 'A', facility: 'N', kind: 'gamma' }],
  });
  expect(() => choicesOf([{ flag: '--period', value: 'year' }])).toThrow('day, week, month');
});

test('the manual has every flag', async () => {
  const { stdout } = await commandLine().restock('import', '--help');
  const manual = readFileSync('docs/importing.md', 'utf8');
  for (const flag of stdout.match(/--(?!help)[a-z-]+/g)!) expect(manual).toContain(flag);
});

test('a scenario or workbook that is written over is kept, and so is every earlier backup', async () => {
  const { restock, save, path } = commandLine();
  const table = save('Facility,Supplier\nmill,\nshop,mill\n', 'network.csv');
  const importTo = (...flags: string[]) => restock('import', table, '--out', 's.json', ...flags);
  for (const backup of ['s.backup.json', 's.backup-2.json']) {
    save(`work for ${backup}`, 's.json');
    expect(await importTo()).toMatchObject({ status: 0, stderr: expect.stringContaining(backup) });
  }
  expect(readFileSync(path('s.backup.json'), 'utf8')).toBe('work for s.backup.json');
  expect(readFileSync(path('s.backup-2.json'), 'utf8')).toBe('work for s.backup-2.json');
  expect((await importTo()).stderr).not.toContain('backup');
  save('Facility,Supplier\nmill,\nkiosk,mill\n', table);
  expect(await importTo('--into', './s.json')).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('backup'),
  });

  await restock('export', 's.json', '--out', save('edits', 'book.xlsx'));
  expect(readFileSync(path('book.backup.xlsx'), 'utf8')).toBe('edits');
});
