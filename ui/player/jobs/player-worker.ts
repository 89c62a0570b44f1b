import { serveJobs } from '../../worker-job';
import { JOBS } from './jobs';

serveJobs(JOBS);
