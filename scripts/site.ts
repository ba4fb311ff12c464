// Builds the static page, and serves it unless it is given --build.
import { relative } from 'node:path';
import { buildSite, siteFolder } from './bundle/site';
import { main, root } from './project';
import { serveFolder } from './static-server';

/** A browser keeps the user's grammars by port, so it is the same each time, where it is free. */
const USUAL_PORT = 8417;

main(async () => {
  await buildSite();
  if (process.argv.includes('--build')) {
    console.log(`The page is in ${relative(root, siteFolder)}. Copy that folder to any static host.`);
    return;
  }
  const { address } = await serveFolder(siteFolder, USUAL_PORT).catch(() => serveFolder(siteFolder));
  console.log(`Lookahead is running. Open this address in a browser; Ctrl+C stops it.\n\n${address}`);
});
