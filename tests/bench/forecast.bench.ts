// `speed`: series fitted a second. `kernel`: the simulator under a forecast, against steady demand.
// `accuracy [SCENARIO]`: errors and coverage on later sales, for a scenario file or made-up sales.
import { readFileSync } from 'node:fs';
import { accuracyOf, summaryOf } from '../../main/forecast/accuracy';
import { modelOf } from '../../main/forecast/model-of';
import { forecastOf } from '../../main/forecast/outlook';
import { SearchSpace } from '../../main/optimize/search-space';
import { Simulator } from '../../main/simulate/simulator';
import { wanderingScenario } from '../support/made-up-sales';

const TRIES = 7;
const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];

function processorSeconds(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

function speed() {
  const scenario = wanderingScenario(300, 10);
  // Each try has its own copy and limit on history, or it would be answered from the last.
  const tries = [60, 59, 58, 57, 56].map((historyMonths) => {
    const copy = JSON.parse(JSON.stringify({ ...scenario, forecast: { historyMonths } }));
    return Math.round(3000 / processorSeconds(() => forecastOf(copy)));
  });
  console.log(
    `Series of three daily years a processor second: first ${tries[0]}, median ${median(tries)}`,
  );
}

function kernel() {
  const scenario = wanderingScenario(3, 10);
  const table = {};
  for (const unmetDemand of ['backorder', 'lost']) {
    for (const [plans, count] of [
      [64, 512],
      [1, 8192],
    ]) {
      for (const item of scenario.items) {
        const dated = modelOf({ ...scenario, rules: { unmetDemand } }, item);
        const steady = {
          ...dated,
          timeline: undefined,
          sites: dated.sites.map((site) => ({ ...site, forecast: undefined })),
        };
        const batch = Array(plans).fill(new SearchSpace(dated).formula);
        const simulators = [steady, dated].map((model) => new Simulator(model, { threads: 1 }));
        const ratios = Array.from({ length: TRIES }, () => {
          const [plain, forecast] = simulators.map((simulator) =>
            processorSeconds(() => simulator.run(batch, { first: 0, count }, { brief: true })),
          );
          return plain / forecast;
        });
        const rate = `${dated.sites[1].demand!.mean.toPrecision(1)} a day`;
        (table[`${unmetDemand}, ${plans} plans`] ??= {})[rate] = +median(ratios).toFixed(2);
      }
    }
  }
  console.log('Speed under a forecast, over that with steady demand of the same mean and variance');
  console.table(table);
}

function accuracy(path?: string) {
  const scenario = path ? JSON.parse(readFileSync(path, 'utf8')) : wanderingScenario(30, 10);
  const { series, relativeErrors, coverage } = summaryOf(accuracyOf(scenario))!;
  console.log(
    `${series} series; 80% intervals held ${(100 * coverage).toFixed(1)}%. Errors over the 13-week mean's:`,
  );
  console.table(relativeErrors);
}

const parts = { speed, kernel, accuracy };
const [asked, path] = process.argv.slice(2);
for (const name of asked ? [asked] : Object.keys(parts)) parts[name](path);
