import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import type { Weighing } from '../../main/evidence/goal/answer';
import { useDocument } from '../document/store';
import { useRanking } from '../forecast/use-ranking';

export const targetWays = {
  goal: 'One goal for all items',
  class: 'By class',
  group: 'By group',
};

/** The figures are as they were typed. */
interface GoalForm extends Record<'service' | 'budget' | 'floor', string> {
  kind: 'service' | 'budget';
  weigh: Weighing;
}

const startingGoal = (): GoalForm => ({
  kind: 'service',
  weigh: 'units',
  service: '95%',
  budget: '',
  floor: '',
});

/** The items' ranking, and what has been chosen and typed under Set targets. */
export const useTargets = defineStore('targets', () => {
  const doc = useDocument();
  const isOpen = ref(false);
  const way = ref<keyof typeof targetWays>('goal');
  const goal = ref(startingGoal());
  watch(
    () => doc.loads,
    () => {
      isOpen.value = false;
      goal.value = startingGoal();
    },
  );
  return { isOpen, way, goal, ...useRanking(() => doc.view === 'portfolio') };
});
