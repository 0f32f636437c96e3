import type { Progress } from '../model/result';

/** A job's second argument. It fits the engine's `RunOptions`. */
export interface JobContext<Report = Progress> {
  threads?: number;
  /** Set up where the job runs. The executor sets `stop[0]` to 1 to ask for an early end. */
  stop: Int32Array;
  onProgress?: (report: Report) => void;
}

/** Inputs, outputs and progress reports cross threads, so they must be plain data. */
export type JobMap = Record<string, (input: never, context: never) => unknown>;

export type InputOf<Job extends JobMap[string]> = Parameters<Job>[0];
export type OutputOf<Job extends JobMap[string]> = Awaited<ReturnType<Job>>;
export type ReportOf<Job extends JobMap[string]> = Parameters<Job>[1] extends {
  onProgress?: (report: infer Report) => void;
}
  ? Report
  : never;

export interface JobRequest {
  kind: string;
  input: unknown;
  threads?: number;
  stop: Int32Array;
  wantsProgress: boolean;
}

export type JobReply =
  | { type: 'progress'; report: unknown }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; name: string; message: string; stack?: string };
