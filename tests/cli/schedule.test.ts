import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { records } from '../files/export/read-back';
import { peakScenario, week } from '../support/peak-scenario';
import { commandLine } from './restock';

test('a schedule is printed, read back from its file, and loaded a week at a time', async () => {
  const { restock, save, path } = commandLine();
  const scenario = save(peakScenario());
  const planned = await restock('optimize', scenario, '--out', 'plan.csv');
  expect(planned.stdout).toMatch(/R \/ Q from.*\n2 Jan 2023 .* No more stock\n9 Jan 2023 /);
  expect(planned.stdout).toMatch(/Service by month\nFacility +Target +Jan 2023/);

  const toErp = ['evaluate', scenario, '--plan', 'plan.csv', '--out', 'erp.csv', '--layout', 'sap'];
  const { stderr } = await restock(...toErp, '--week', '2023-01-11');
  const [plan, erp] = ['plan.csv', 'erp.csv'].map((name) =>
    records(readFileSync(path(name), 'utf8')),
  );
  expect(+erp[1].MINBE).toBe(+plan[1][`reorder_point_from_${week(1)}`] + 1);
  expect(stderr).toMatch(/week from 9 Jan 2023\. Load the next on .*\n.*--week 2023-/);

  expect(await restock(...toErp, '--week', '2024-01-01')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('no week of 2024-01-01'),
  });
});
