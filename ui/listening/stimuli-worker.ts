import { serveJobs } from '../worker-job';
import { renderItem, type Source } from './mushra/items';
import type { Plan } from './plan';

serveJobs({ item: ({ plan, source }: { plan: Plan; source: Source }) => renderItem(plan, source) });
