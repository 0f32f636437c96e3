import { expect, test } from 'vitest';
import { startApp } from './driver';

const idsIn = ({ results }) => results?.items.map(({ result }) => result.id);

/** A run whose reply never reaches a page. */
async function unheardRun() {
  const app = startApp();
  const { scenario } = await app.call('openExample', { id: 'spare-parts' });
  const itemIds = scenario.items.slice(0, 2).map(({ id }) => id);
  const { items } = await app.call('runItems', { action: 'evaluate', itemIds });
  return { ...app, itemIds, items };
}

test('a page that loads after a run lost its own gets the finished items, once', async () => {
  const { call, edit, itemIds } = await unheardRun();
  await edit({ name: 'Edited meanwhile' });
  const { document, finishedItems } = await call('attach');
  expect([finishedItems, document.dirty, idsIn(document.scenario)]).toEqual([2, true, itemIds]);
  expect((await call('attach')).finishedItems).toBe(0);
});

test('finished items are in the work that is restored after the app has gone', async () => {
  const { application, home, itemIds } = await unheardRun();
  await application.close();
  const { workspace } = startApp(home);
  const [{ id }] = await workspace.recovery.list();
  expect(idsIn((await workspace.restore(id)).scenario as any)).toEqual(itemIds);
});

test('nothing is brought back that the page has taken, or that belongs to another document', async () => {
  const taken = await unheardRun();
  await taken.edit({ results: { items: taken.items } });
  await taken.edit({ results: undefined });
  expect((await taken.call('attach')).document.scenario.results).toBeUndefined();

  const left = await unheardRun();
  await left.open();
  expect((await left.call('attach')).finishedItems).toBe(0);
});
