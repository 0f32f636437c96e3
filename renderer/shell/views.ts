import {
  Boxes,
  ChartColumn,
  ChartSpline,
  ListChecks,
  Network,
  Scale,
  SlidersHorizontal,
  Table2,
} from '@lucide/vue';
import { defineAsyncComponent, type Component } from 'vue';
import { useDocument } from '../document/store';
import { hasForecastInputs } from '../forecast/forecast-inputs';

export interface View {
  /** The value of `useDocument().view`. */
  id: string;
  label: string;
  icon: Component;
  component: Component;
  showsResults?: boolean;
  /** It begins a group of tabs: the inputs, or the plan that comes of them. */
  startsGroup?: boolean;
  /** It is about all items, so it has no use for the item selector. */
  ofAllItems?: boolean;
  /** Where absent, the view is always offered. */
  offered?: () => boolean;
}

const lazy = defineAsyncComponent;

/** The tabs, in order. Each gets a command `view.ID` and a shortcut by its place. */
export const views: View[] = [
  {
    id: 'orders',
    label: 'Orders',
    icon: ListChecks,
    component: lazy(() => import('../orders/OrdersView.vue')),
    showsResults: true,
    ofAllItems: true,
  },
  {
    id: 'network',
    label: 'Network',
    icon: Network,
    component: lazy(() => import('../network/NetworkView.vue')),
    startsGroup: true,
  },
  {
    id: 'tables',
    label: 'Tables',
    icon: Table2,
    component: lazy(() => import('../tables/TablesView.vue')),
  },
  {
    id: 'settings',
    label: 'Settings',
    icon: SlidersHorizontal,
    component: lazy(() => import('../settings/SettingsView.vue')),
    ofAllItems: true,
  },
  {
    id: 'results',
    label: 'Results',
    icon: ChartColumn,
    component: lazy(() => import('../results/ResultsView.vue')),
    startsGroup: true,
    showsResults: true,
  },
  {
    id: 'evidence',
    label: 'Evidence',
    icon: Scale,
    component: lazy(() => import('../evidence/EvidenceView.vue')),
    showsResults: true,
  },
  {
    id: 'portfolio',
    label: 'All items',
    icon: Boxes,
    component: lazy(() => import('../portfolio/PortfolioView.vue')),
    ofAllItems: true,
    showsResults: true,
    offered: () => useDocument().items.length > 1,
  },
  {
    id: 'forecast',
    label: 'Forecast',
    icon: ChartSpline,
    component: lazy(() => import('../forecast/ForecastView.vue')),
    offered: () => hasForecastInputs(useDocument().scenario) || useDocument().view === 'forecast',
  },
];
