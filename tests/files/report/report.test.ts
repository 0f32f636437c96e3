import { expect, it } from 'vitest';
import { reportHtml } from '../../../main/files/report/report';
import { readCase } from '../../support/cases';
import { madeUpResults, smallScenario } from '../../support/small-scenarios';

const report = (scenario, language = 'en-GB', site?, rest?) =>
  reportHtml({
    scenario,
    content: { items: madeUpResults(scenario, site, rest), failures: [], notes: [] },
    title: 'Plan',
    language,
  });
const count = (html: string, pattern: RegExp) => html.match(pattern)?.length ?? 0;
const picture = (html: string) => /<svg[^>]*"The network".*?<\/svg>/s.exec(html)![0];

it("keeps users' text as text, in tables, charts and the picture", () => {
  const text = '<i>"&\'';
  const scenario = smallScenario(
    { name: `${text}shop`, assumed: [text] },
    { name: text, description: text, items: [{ id: text, name: text }] },
    { id: `${text}hub` },
  );
  for (const items of [scenario.items, [...scenario.items!, { id: '__proto__' }]]) {
    const html = report({ ...scenario, items }, 'en-GB', { meetsTarget: false, unmetReason: text });
    expect(html).not.toContain('<i>');
    expect(picture(html)).toContain('&#60;i&#62;&#34;&#38;&#39;shop');
    expect(count(html, /<text[^>]*>&lt;i&gt;/g)).toBeGreaterThan(1);
  }
});

it('refers to nothing outside itself, and gives the seed and version', () => {
  const html = report(smallScenario(), 'en-GB', {}, { seed: 1234567 });
  expect(html).not.toMatch(/<script|<link|<img|\b(src|href)=|@import|url\((?!#)|undefined|NaN/);
  expect(html).toMatch(/Restock \d+\.\d+\.\d+ and random seed 1234567/);
});

it("writes figures with the reader's separators", () => {
  expect(report(smallScenario(), 'de-DE', { reorderPoint: 12345 })).toMatch(/>12\.345<.*>95,1%</s);
});

it('shows a saving in green only if every target is met', () => {
  const scenario = smallScenario();
  const current = { ...madeUpResults(scenario)[0], saving: { amount: 50, halfWidth: 4 } };
  const saving = (site) =>
    /Saving against.*?class="(\w+)"/.exec(report(scenario, 'en-GB', site, { current }))![1];
  expect([saving({}), saving({ meetsTarget: false })]).toEqual(['good', 'warn']);
});

it('prints no service below a target that it calls met', () => {
  const html = report(smallScenario({ serviceTarget: 0.9995 }), 'en-GB', { service: 0.99961 });
  expect(html).toMatch(/>99\.96%<\/strong><span class="muted">Every target is met/);
  expect(html).toContain('<td>99.96%</td><td>99.95%</td>');
});

it('draws a large network in groups that leave no facility out, and lists its whole plan', () => {
  const scenario = readCase('tree-1011');
  const html = report(scenario);
  const groups = [...picture(html).matchAll(/>(\d+) facilities</g)].map(([, size]) => Number(size));
  const boxes = count(picture(html), /<rect/g);
  expect(boxes).toBeLessThan(100);
  expect(boxes - groups.length + groups.reduce((a, b) => a + b)).toBe(scenario.facilities.length);
  expect(count(html.slice(html.indexOf('<h2>Plan')), /<th scope="row">/g)).toBe(1011);
});

it('keeps a long chain within the page', () => {
  const facilities = Array.from({ length: 3000 }, (_, at) => ({
    id: `f${at}`,
    ...(at > 0 && { supplier: `f${at - 1}` }),
  }));
  const drawn = picture(report({ ...smallScenario(), facilities }));
  expect(count(drawn, /<rect/g)).toBe(5);
  expect(drawn).toContain('2,996 facilities');
});

it('totals many items, and says what it leaves out', () => {
  const items = Array.from({ length: 900 }, (_, at) => ({ id: `item-${at}` }));
  const html = report(smallScenario({}, { items }));
  // 900 items of 200 ± 3 each.
  expect(html).toMatch(/>180,000<\/strong><span class="muted">± 90,/);
  expect(html).toContain('The first 200 of 900 items');
  expect(html).toContain('Only the first 1,500 of 1,800 lines');
});

it('gives the first few notices at the top, once, and counts the rest', () => {
  const notices = Array.from({ length: 40 }, (_, at) => `Notice ${at}.`);
  const html = report(smallScenario(), 'en-GB', {}, { notices });
  expect(count(html, /Notice \d+\./g)).toBe(6);
  expect(html.indexOf('34 more notices')).toBeLessThan(html.indexOf('<h2>Network'));
  expect(html).toContain('34 more notices');
});
