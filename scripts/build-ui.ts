import { buildEditor, buildPlayer } from './ui/build';

await buildEditor();
await buildPlayer();
