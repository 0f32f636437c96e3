// The made-up tables behind the many-item example.

/** @typedef {(string | number | null)[][]} Rows */

let state = 20_250_106;
/** Park and Miller's generator: the same files on every machine. */
const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;

function poisson(/** @type {number} */ mean) {
  let count = 0;
  for (let product = random(); product > Math.exp(-mean); product *= random()) count++;
  return count;
}

/** Name, unit cost, pack size, purchases a day in an average shop, units a purchase, group. */
const products = /** @type {[string, number, number, number, number, string][]} */ ([
  ['Dry dog food 12 kg', 28, 1, 5, 1, 'Dog food'],
  ['Puppy food 3 kg', 9.5, 4, 2, 1, 'Dog food'],
  ['Dog food tin', 0.7, 12, 4, 6, 'Dog food'],
  ['Cat food pouch', 0.3, 24, 5, 8, 'Cat food'],
  ['Dry cat food 4 kg', 12, 4, 3, 1, 'Cat food'],
  ['Cat litter 10 l', 4.2, 2, 4, 1, 'Care'],
  ['Dental chews', 2.1, 10, 3, 2, 'Treats'],
  ['Training treats', 1.1, 12, 2, 2, 'Treats'],
  ['Rabbit pellets 2 kg', 3.4, 6, 0.8, 1, 'Small pets'],
  ['Meadow hay', 2.2, 6, 1.2, 1, 'Small pets'],
  ['Wild bird seed 5 kg', 4.8, 4, 1.5, 1, 'Wild birds'],
  ['Fish flakes', 2.6, 12, 0.6, 1, 'Small pets'],
  ['Flea drops', 7.9, 6, 0.9, 1, 'Summer'],
  ['Dog shampoo', 3.1, 6, 0.3, 1, 'Care'],
  ['Waste bags', 0.9, 24, 1.5, 2, 'Care'],
  ['Rope toy', 2.4, 6, 0.4, 1, 'Gifts'],
  ['Lead, 2 m', 6.5, 3, 0.25, 1, 'Gifts'],
  ['Harness', 11, 2, 0.2, 1, 'Gifts'],
  ['Dog bed', 26, 1, 0.12, 1, 'Gifts'],
  ['Scratching post', 19, 1, 0.08, 1, 'Gifts'],
  ['Pet carrier', 17, 1, 0.07, 1, 'Summer'],
  ['Aquarium filter', 22, 1, 0.05, 1, 'Small pets'],
  ['Kennel disinfectant', 8.4, 4, 0.06, 5, 'Care'],
  ['Cooling mat', 7.2, 4, 0.5, 1, 'Summer'],
]);
const shops = /** @type {[string, string, number][]} */ ([
  ['BAT', 'Bath', 1.1],
  ['BRS', 'Bristol', 1.6],
  ['EXE', 'Exeter', 0.8],
  ['TAU', 'Taunton', 0.5],
]);
const code = (/** @type {number} */ index) => String(101 + index).padStart(4, '0');
const codeOf = (/** @type {string} */ name) => code(products.findIndex(([own]) => own === name));

/** 156 weeks, which end as the stock for Christmas has to be planned. */
const dates = Array.from({ length: 156 * 7 }, (_, index) =>
  new Date(Date.UTC(2022, 9, 3 + index)).toISOString().slice(0, 10),
);
/** From Monday, as the dates are. */
const weekdays = [0.85, 0.8, 0.85, 0.95, 1.15, 1.55, 0.85];
/** By group: the day of the year with most sales, the extra on that day, and how many days it spreads. */
const seasons = /** @type {Record<string, number[] | undefined>} */ ({
  'Dog food': [350, 0.25, 14],
  'Cat food': [350, 0.25, 14],
  Treats: [348, 1.2, 16],
  Gifts: [346, 2.2, 18],
  'Wild birds': [15, 1.8, 50],
  Summer: [195, 2, 45],
});
const LAUNCH = { name: 'Training treats', like: 'Dental chews', date: '2025-08-04' };
const stockOuts = [
  { name: 'Dry dog food 12 kg', from: '2025-06-09', to: '2025-06-22' },
  { name: 'Wild bird seed 5 kg', from: '2025-01-13', to: '2025-01-29' },
];
/** The coming one has no uplift in the table, so the forecast learns it from the others. */
const dogWeeks = [
  ['2023-10-23', '2023-10-29'],
  ['2024-04-15', '2024-04-21'],
  ['2024-10-21', '2024-10-27'],
  ['2025-04-07', '2025-04-13'],
  ['2025-10-20', '2025-10-26'],
];
const DOG_WEEK_UPLIFT = 0.6;

function seasonOn(/** @type {string} */ date, /** @type {string} */ group) {
  const [peak, extra, width] = seasons[group] ?? [0, 0, 1];
  const apart = Math.abs((Date.parse(date) - Date.parse(date.slice(0, 4))) / 86_400_000 - peak);
  return 1 + extra * Math.exp(-((Math.min(apart, 365 - apart) / width) ** 2) / 2);
}

/** A factor for each week that drifts about 1, as no real demand stays where it was. */
function drift(/** @type {number} */ step) {
  let level = 0;
  return Array.from({ length: dates.length / 7 }, () =>
    Math.exp((level = 0.95 * level + step * (2 * random() - 1))),
  );
}

/** @returns {Rows} */
function salesRows() {
  return products.flatMap(([name, , , purchases, size, group], item) => {
    const everywhere = drift(0.05);
    const gap = stockOuts.find((one) => one.name === name);
    return shops.map(([shop, , busy]) => {
      const here = drift(0.03);
      const units = dates.map((date, index) => {
        if (name === LAUNCH.name && date < LAUNCH.date) return null;
        if (date.endsWith('12-25') || (gap && gap.from <= date && date <= gap.to)) return 0;
        const isOnOffer =
          group === 'Dog food' && dogWeeks.some(([from, to]) => from <= date && date <= to);
        const week = Math.floor(index / 7);
        const usual = purchases * busy * weekdays[index % 7] * seasonOn(date, group);
        const count = poisson(
          usual * everywhere[week] * here[week] * (isOnOffer ? 1 + DOG_WEEK_UPLIFT : 1),
        );
        return count + poisson(count * (size - 1));
      });
      return [code(item), shop, ...units];
    });
  });
}

/** Days of cover on the Monday after the last sales, where there is a story to tell. */
const covers = /** @type {Record<string, Record<string, number | undefined> | undefined>} */ ({
  // The depot is waiting for a late delivery, and cannot fill both shops' orders.
  'Dry dog food 12 kg': { DC: 0.5, BRS: 1, BAT: 2 },
  'Cat food pouch': { EXE: 1 },
  'Cat litter 10 l': { TAU: 1, DC: 10 },
  'Dental chews': { DC: 8 },
  // Left over from the summer.
  'Cooling mat': { DC: 500 },
});

/** @returns {Rows} */
function stockRows() {
  return products.flatMap(([name, , pack, purchases, size], item) =>
    [
      /** @type {const} */ (['DC', 4, 12, 40]),
      ...shops.map(([shop, , busy]) => /** @type {const} */ ([shop, busy, 4, 24])),
    ].map(([place, busy, least, range]) => {
      const daily = purchases * size * busy;
      const usual = (least + range * random()) * daily + size + pack * random();
      const cover = covers[name]?.[place];
      return [code(item), place, Math.ceil(cover === undefined ? usual : cover * daily)];
    }),
  );
}

/** @returns {Record<string, Rows>} */
export function petShops() {
  // The plan in use is a rule of thumb: so many days of cover, whatever the item.
  const plan = products.flatMap(([, , pack, purchases, size], item) =>
    [
      /** @type {const} */ (['DC', 4, 21, 30]),
      ...shops.map(([shop, , busy]) => /** @type {const} */ ([shop, busy, 7, 14])),
    ].map(([place, busy, cover, cycle]) => {
      const daily = purchases * size * busy;
      return [
        code(item),
        place,
        Math.ceil(cover * daily),
        pack * Math.ceil((cycle * daily) / pack),
      ];
    }),
  );
  return {
    locations: [
      [
        'Location',
        'Name',
        'Supplier',
        'Lead time (days)',
        'Order cost',
        'Service target',
        'Minimum order value',
      ],
      ['WHL', 'Wholesaler', null, null, null, null, 500],
      ['DC', 'Bridgwater depot', 'WHL', '6-10', 12, null, null],
      ...shops.map(([shop, name]) => [shop, name, 'DC', '1-3', 1.5, '97%', null]),
    ],
    items: [
      ['Item', 'Name', 'Unit cost (£)', 'Holding rate', 'Pack size', 'Item group', 'Sells like'],
      ...products.map(([name, cost, pack, , , group], item) => [
        code(item),
        name,
        cost,
        '30%',
        pack,
        group,
        name === LAUNCH.name ? codeOf(LAUNCH.like) : null,
      ]),
    ],
    'current-plan': [['Item', 'Location', 'Reorder point', 'Order quantity'], ...plan],
    sales: [['Item', 'Location', ...dates], ...salesRows()],
    stock: [['Item', 'Location', 'On hand'], ...stockRows()],
    'open-orders': [
      ['Order', 'Item', 'Location', 'Open quantity', 'Due date'],
      ['PO-2291', codeOf('Dry dog food 12 kg'), 'DC', 120, '2025-09-24'],
      ['PO-2304', codeOf('Dog food tin'), 'DC', 2400, '2025-10-01'],
      ['PO-2304', codeOf('Dry cat food 4 kg'), 'DC', 160, '2025-10-01'],
      ['TR-8817', codeOf('Puppy food 3 kg'), 'BRS', 24, '2025-09-30'],
    ],
    'stock-outs': [
      ['Date', 'Item', 'Out of stock'],
      ...stockOuts.flatMap(({ name, from, to }) =>
        dates
          .filter((date) => from <= date && date <= to)
          .map((date) => [date, codeOf(name), 'Yes']),
      ),
    ],
    events: [
      ['Event', 'From', 'To', 'Item', 'Uplift'],
      ...dogWeeks.map(([from, to]) => ['Dog week', from, to, 'Dog food', null]),
      ...[2022, 2023, 2024, 2025].map((year) => [
        'Christmas Day',
        `${year}-12-25`,
        `${year}-12-25`,
        null,
        '-100%',
      ]),
    ],
  };
}
