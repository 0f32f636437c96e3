import { expect, test } from 'vitest';
import { noticesOf } from '../../main/present/notices';

test('a notice names its items, unless all have it', () => {
  const results = [['All.', 'One.', 'Two.'], ['All.'], ['Two.', 'All.']].map((notices, at) => ({
    id: `i${at}`,
    notices,
  }));
  expect(noticesOf(results)).toEqual(['All.', 'Item i0: One.', 'Items i0, i2: Two.']);
});
