import { localThreads } from '../jobs/thread-executor';

// A worker takes longer to load than all the rest, so it starts before the flags are even read.
if (/^(optimi[sz]e|evaluate)$/.test(process.argv[2])) localThreads.warm();
void import('./main');
