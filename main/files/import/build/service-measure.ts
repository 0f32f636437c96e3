import type { Scenario } from '../../../model/scenario';
import { spaced } from '../layout/signals';
import type { Findings } from '../readers/findings';

/** Targets under "Cycle service level" are not fill rates. A scenario measures service in one way. */
export function applyServiceMeasure(scenario: Scenario, findings: Findings): string[] {
  const tables = new Set([...findings.statements].map(([, , { table }]) => table));
  const headers = [...tables].flatMap((table) =>
    table.columns('serviceTarget').map((column) => spaced(table.header.labels[column])),
  );
  const cycles = headers.filter((header) => /\b(?:cycle|csl)\b/.test(header));
  if (cycles.length === 0 || scenario.rules?.serviceMeasure === 'cycle-service') return [];
  if (cycles.length < headers.length || findings.base.facilities.length > 0) {
    findings.warnings.push(
      'Cycle service levels were read as targets, but the scenario measures service in another way. To use them as they are meant, change "Service means" in the settings.',
    );
    return [];
  }
  scenario.rules = { ...scenario.rules, serviceMeasure: 'cycle-service' };
  return ['Service means the share of order cycles without a stock-out (cycle service level).'];
}
