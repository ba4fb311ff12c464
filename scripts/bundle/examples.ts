import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../project';

const folder = join(root, 'examples');

/** The `define` that client/src/portable/examples.ts needs. */
export const examples = {
  BUNDLED_EXAMPLES: JSON.stringify(
    readdirSync(folder)
      .filter((file) => file.endsWith('.grammar'))
      .sort()
      .map((file) => ({ file, content: readFileSync(join(folder, file), 'utf8') })),
  ),
};
