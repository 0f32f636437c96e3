import { expect, test } from 'vitest';
import { isoDate } from '../../main/model/calendar';
import { resolveItem } from '../../main/model/item-model';
import { isOrderingDay, orderSize } from '../../main/model/order-rules';
import { smallScenario } from '../support/small-scenarios';
import { trace } from './support/run';

const MONDAY = 4;
const ample = { reorderPoint: 500, orderQuantity: 100 };

test.each([
  [{}, 30, 4],
  [{ reviewDays: 5 }, 60, 12],
  [{ policy: 'min-max', reviewDays: 3 }, 40, 25],
])('the order list would order what the simulator does: %j', (rules, reorderPoint, quantity) => {
  const simulation = { days: 200, warmupDays: 0 };
  const model = resolveItem(smallScenario({ ...rules, initialStock: 70 }, { simulation }));
  const rule = { reorderPoint, orderQuantity: quantity };
  const rows = trace(model, [ample, rule]).filter(({ facility }) => facility === 'shop');
  let position = 70;
  const expected = rows.map(({ demand }, day) => {
    position -= demand;
    const isOpen = isOrderingDay(model.sites[1], isoDate(MONDAY + day), isoDate(MONDAY));
    const order = isOpen ? orderSize(model.sites[1], rule, position) : 0;
    position += order;
    return order;
  });
  expect(rows.map(({ ordered }) => ordered)).toEqual(expected);
  expect(new Set(expected).size).toBeGreaterThan(2);
});
