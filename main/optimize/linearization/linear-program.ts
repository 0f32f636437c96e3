import type loadGlpk from 'glpk.js/node';
import { InputError } from '../../model/input-error';

export interface Constraint {
  /** For each variable. */
  slopes: number[];
  least: number;
}

export interface Bounds {
  low: number;
  high: number;
}

/** Slopes this far below a row's largest are noise, and leaving them out keeps the LP sparse. */
const NEGLIGIBLE = 1e-3;

let glpk: Awaited<ReturnType<typeof loadGlpk>> | undefined;

/** Loaded only on demand: WebAssembly reserves about 10 GB of address space in each thread. */
export async function loadSolver(): Promise<void> {
  try {
    glpk ??= await (await import('glpk.js/node')).default();
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new InputError(
      `The paper's method cannot load its solver, GLPK (${cause}). If virtual memory is limited (ulimit -v), lift the limit, or use the method "auto", which needs no solver.`,
    );
  }
}

/** Minimises costs · x with slopes · x ≥ least. Undefined if no x within the bounds can. */
export function solveLinearProgram(
  costs: number[],
  constraints: Constraint[],
  bounds: Bounds[],
): number[] | undefined {
  if (!glpk) throw new Error('loadSolver() must be awaited first.');
  const { GLP_MIN, GLP_LO, GLP_DB, GLP_FX, GLP_MSG_OFF, GLP_OPT } = glpk;
  const terms = (values: number[], floor: number): { name: string; coef: number }[] => {
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const all = values.map((coef, index) => ({ name: `x${index}`, coef }));
    return all.filter(({ coef }) => Math.abs(coef) >= floor * largest);
  };
  const { result } = glpk.solve(
    {
      name: 'step',
      objective: { direction: GLP_MIN, name: 'cost', vars: terms(costs, 0) },
      subjectTo: constraints.map(({ slopes, least }, index) => ({
        name: `service${index}`,
        vars: terms(slopes, NEGLIGIBLE),
        bnds: { type: GLP_LO, lb: least, ub: 0 },
      })),
      bounds: bounds.map(({ low, high }, index) => ({
        name: `x${index}`,
        type: low < high ? GLP_DB : GLP_FX,
        lb: low,
        ub: high,
      })),
    },
    { msglev: GLP_MSG_OFF, presol: true },
  );
  return result.status === GLP_OPT ? costs.map((_, x) => result.vars[`x${x}`]) : undefined;
}
