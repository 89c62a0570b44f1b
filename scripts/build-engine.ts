import { compileEngine } from './engine/compile';

await compileEngine();
