import { buildEditor } from './ui/build';

await buildEditor();
