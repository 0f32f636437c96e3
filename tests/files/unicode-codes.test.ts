import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readPlanFile } from '../../main/files/import/plan-file';
import { parseScenario } from '../../main/files/scenario-file';
import { scenarioWorkbook } from '../../main/files/workbook/write-workbook';
import { findProblems } from '../../main/model/problems';
import { emptyScenario } from '../../main/model/scenario';
import { scratchFolder } from '../support/scratch';
import { imported } from './import/tables';

const forms = ['Caf\u00e9', 'Cafe\u0301'];
const eitherWay = [forms, forms.toReversed()];
const opened = (scenario) => parseScenario(Buffer.from(JSON.stringify(scenario)), 'a.json');
const network = (code, reference = code) => ({
  ...emptyScenario(),
  facilities: [{ id: 'mill' }, { id: code, supplier: 'mill' }, { id: 'shop', supplier: reference }],
  items: [
    { id: code, facilities: { [reference]: { packSize: 6 } } },
    { id: 'new', like: reference, replaces: [] },
  ],
  events: [{ from: '2025-01-01', to: '2025-01-01', item: reference, facility: reference }],
  variants: [{ name: 'v', changes: [{ kind: 'demand', value: 1, facility: reference }] }],
});

test.each(eitherWay)('references find a code in the other form (%#)', async (code, other) => {
  expect(opened(network(code, other))).toEqual(network(code));
  const { scenario } = await imported(await scenarioWorkbook(network(code, other)));
  expect(scenario).toEqual(network(code));
});

test('a file with both forms as codes opens as it was written, with a warning', () => {
  const twins = network(forms[0]);
  twins.facilities.push({ id: forms[1], supplier: forms[0] }, { id: 'kiosk', supplier: forms[1] });
  expect(opened(twins)).toEqual(twins);
  expect(findProblems(twins).filter(({ field }) => field === 'id')).toMatchObject([
    { severity: 'warning', facility: forms[1] },
  ]);
});

test.each(eitherWay)('so do tables, choices and plans (%#)', async (code, other) => {
  const { scenario, histories, said } = await imported(
    { [`${code}.csv`]: `Date,Item,${code}\n2025-01-01,${other},4\n2025-01-02,${code},6` },
    {
      tables: [
        { table: `${other}.csv`, facility: other, columns: [{ column: other, role: 'quantity' }] },
      ],
      models: [{ item: other, kind: 'gamma' }],
    },
    network(code),
  );
  expect(histories).toEqual({ [`${code}@${code}`]: [4, 6] });
  expect(scenario.items![0].facilities![code]!.demand!.kind).toBe('gamma');
  expect(said).not.toMatch(/Read (item|facility)/);

  const path = scratchFolder()('plan.csv');
  writeFileSync(path, `item,facility,R,Q\n${other},${other},1,6\n${other},shop,2,3`);
  expect([...(await readPlanFile(path, scenario)).keys()]).toEqual([code]);
});
