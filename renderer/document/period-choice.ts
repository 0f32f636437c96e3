import { ref, watch, type Ref } from 'vue';
import { DAILY, periodDays, type Period, type Periods } from './periods';

/** A habit of the user, like the theme, so it is remembered on this computer and not in the file. */
export function usePeriodChoice(): Ref<Periods> {
  const storage = typeof window === 'undefined' ? undefined : window.localStorage;
  const remembered = (kind: keyof Periods): Period => {
    const period = storage?.getItem(`${kind}Period`) ?? '';
    return Object.hasOwn(periodDays, period) ? (period as Period) : DAILY[kind];
  };
  const periods = ref<Periods>({ demand: remembered('demand'), cost: remembered('cost') });
  watch(periods.value, (chosen) => {
    for (const [kind, period] of Object.entries(chosen)) storage?.setItem(`${kind}Period`, period);
  });
  return periods;
}
