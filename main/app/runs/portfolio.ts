export type { RunProgress as PortfolioProgress, SavedItem } from '../../index';
export type { RunOutcome as PortfolioOutcome } from '../handlers/run';
