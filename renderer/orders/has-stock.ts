import type { Scenario } from '../../main/model/scenario';

export function hasStock({ facilities, items = [] }: Scenario): boolean {
  return (
    facilities.some(({ stock }) => stock) ||
    items.some((item) => Object.values(item.facilities ?? {}).some((own) => own?.stock))
  );
}
