import { jobs } from './jobs';
import { serveJobs } from './serve-jobs';

serveJobs(jobs);
