// Sends each batch to the processor or to the graphics card. Both give the same bits, so the choice
// may rest on the clock, and a batch that the card fails can simply be run again.
import { InputError } from '../model/input-error';
import type { Backend } from '../model/settings-schema';
import { addon, type BatchOptions, type BatchOutput, type NetworkHandle } from './addon';
import { CardError, cardIsOpen, withTestedCard } from './graphics-card';
import { Race } from './race';

// What `auto` needs before it tries the card, for each processor thread that the card must beat.
// docs/engineering/cuda.md gives the reasons.
const LEAST_LANES = 512;
const LEAST_WORK = 1e6;
const WORK_BEFORE_OPENING = 3e8;

const WAY_OUT = 'To use the processor, change "Calculate on" in the settings, or --backend.';

/** Facility-days a thread, over all items, in batches that the card might have taken. */
let workOffered = 0;

export class BackendChoice {
  readonly notices: string[] = [];
  private readonly races = new Map<string, Race>();
  private readonly work = { card: 0, processor: 0 };

  constructor(
    private wanted: Backend,
    private readonly threads: number,
    private readonly workPerLane: number,
  ) {
    if (wanted === 'cuda') this.tryCard(() => withTestedCard(() => {}));
  }

  /** Whether the card is in use and has done most of the work. */
  get usesCard(): boolean {
    if (this.wanted === 'auto') return this.work.card > this.work.processor;
    return this.wanted === 'cuda';
  }

  simulate(
    network: NetworkHandle,
    plans: Float32Array,
    planCount: number,
    options: BatchOptions,
  ): BatchOutput | null {
    const work = planCount * options.replications * this.workPerLane;
    const race = this.raceFor(planCount, options.replications);
    const timed = (
      side: 'card' | 'processor',
      run: () => BatchOutput | null,
    ): BatchOutput | null => {
      const started = performance.now();
      const output = run();
      if (!output) return null;
      race?.record(side, (performance.now() - started) / work);
      this.work[side] += work;
      return output;
    };
    if (this.wanted === 'cuda' || race?.next() === 'card') {
      const output = this.tryCard(() =>
        withTestedCard((card) => timed('card', () => card.simulate(network, plans, options))),
      );
      if (output !== undefined) return output;
    }
    return timed('processor', () => addon().simulate(network, plans, options));
  }

  /** Under `auto`, batches of a like shape share a race. One too small for the card has none. */
  private raceFor(planCount: number, replications: number): Race | undefined {
    if (this.wanted !== 'auto') return undefined;
    const lanes = (planCount * replications) / this.threads;
    const work = lanes * this.workPerLane;
    if (lanes < LEAST_LANES || work < LEAST_WORK) return undefined;
    workOffered += work;
    if (workOffered < WORK_BEFORE_OPENING && !cardIsOpen()) return undefined;
    const shape = `${Math.floor(Math.log2(lanes))} ${planCount >= 16}`;
    const race = this.races.get(shape) ?? new Race();
    this.races.set(shape, race);
    return race;
  }

  /** Undefined if the card cannot do it; the processor then takes the rest of this item. */
  private tryCard<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof CardError)) throw error;
      if (error.isFault) {
        this.notices.push(
          `${error.message} The processor took over, so this plan is not affected.`,
        );
      } else if (this.wanted === 'cuda') {
        throw new InputError(
          `Restock cannot calculate on the graphics card. ${error.message} ${WAY_OUT}`,
        );
      }
      this.wanted = 'cpu';
      return undefined;
    }
  }
}
