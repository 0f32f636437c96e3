import { accuracyOf, type Accuracy } from '../forecast/accuracy';
import { forecastAnswer, requiredForecast } from '../forecast/answer';
import { forecastDetail, type ForecastDetail } from '../forecast/detail';
import { modelOf } from '../forecast/model-of';
import { rankItems } from '../forecast/rank-items';
import type { Ranking } from '../model/abc';
import type { Period } from '../model/calendar';
import { fingerprint } from '../model/fingerprint';
import { itemsOf } from '../model/item-model';
import { emptyScenario, type Scenario } from '../model/scenario';
import { patchScenario, type ScenarioPatch } from '../model/scenario-patch';
import { selectItems } from './item-selection';
import type { JobContext } from './job-protocol';

// One worker follows the open document edit by edit, and so keeps its fit for as long as that holds.
let followed = emptyScenario();

export const forecastJobs = {
  followScenario(patch: ScenarioPatch): void {
    followed = patchScenario(followed, patch);
  },

  followedForecast({
    itemId,
    ...view
  }: {
    itemId: string;
    facilityId?: string;
    period?: Period;
  }): ForecastDetail {
    return forecastDetail(followed, selectItems(followed, [], [itemId]).items[0], view);
  },

  /** The items must be free of errors. */
  followedFingerprints(itemIds: string[]): [id: string, fingerprint: string][] {
    const { items } = selectItems(followed, [], itemIds);
    return items.map((item) => [item.id, fingerprint(modelOf(followed, item))]);
  },

  followedRanking: (): Ranking => rankItems(followed),

  async followedForecastFile(): Promise<Uint8Array> {
    const { forecastFile } = await import('../files/export/forecast-export');
    const answer = forecastAnswer(followed, itemsOf(followed));
    return (await forecastFile(followed, answer, { format: 'xlsx' })).bytes;
  },

  /** Not for the follower: the fits of past dates would take the place of today's. */
  forecastAccuracy(scenario: Scenario, { stop }: JobContext): Accuracy[] {
    requiredForecast(scenario);
    return accuracyOf(scenario, undefined, () => {
      if (stop[0]) throw new Error('Stopped.');
    });
  },
};
