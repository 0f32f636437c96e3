import { partsExhibit, whyExhibit } from '../evidence/why/exhibit';
import * as restock from '../index';
import { InputError } from '../model/input-error';
import type { RunFlags } from './flags';
import { openSession, show } from './session';

interface WhyFlags extends RunFlags {
  facility?: string;
  current?: boolean;
  plan?: string;
}

export async function why(path: string, flags: WhyFlags): Promise<void> {
  const { plan: file, current, facility } = flags;
  const { scenario, items, words, ask } = await openSession(path, flags);
  if (items.length > 1) throw new InputError(`${path}: Choose one of its items with --item.`);
  const [{ id }] = items;
  const plans = file === undefined ? undefined : await restock.readPlanFile(file, scenario);
  if (plans && !plans.has(id)) throw new InputError(`${file}: There is no plan for item "${id}".`);
  const answer = await ask('Explaining', restock.why, { plan: plans?.get(id), current, facility });
  const exhibit =
    'parts' in answer ? whyExhibit(answer, words) : partsExhibit(answer.facilities, words);
  show(answer, exhibit, flags);
}
