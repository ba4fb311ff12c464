// The layers, lowest first. A file may import from its own layer and from those before it.
const LAYERS = [
  'core/util/',
  'core/grammar/',
  'core/derivations/',
  'core/methods/',
  'core/machines/(?!cyk/|registry)',
  'core/language/',
  'core/transform/',
  // CYK converts its grammar first.
  'core/machines/(cyk/|registry)',
  'core/conflicts/',
  'text/',
  'notation/',
  'lexer/',
  'document/',
  'edit/',
  'course/',
  'report/',
  'generate/',
  'queries/',
  'protocol\\.ts',
  '(lsp|cli)/',
].map((layer) => `^server/src/${layer}`);

const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

export default {
  forbidden: [
    rule('circle', 'Two files depend on each other, perhaps through others.', {}, { circular: true }),
    ...LAYERS.slice(0, -1).map((layer, index) =>
      rule('layers', 'An import goes up the layers.', { path: layer }, { path: LAYERS.slice(index + 1) }),
    ),
    rule(
      'no-layer',
      'This folder has no place among the layers of .dependency-cruiser.mjs.',
      {},
      { path: '^server/src/', pathNot: LAYERS },
    ),
    rule(
      'notation',
      'Only notation/ names a notation: ask its record, from notationOf.',
      { pathNot: '^server/src/notation/' },
      { path: '^server/src/notation/(?!common/)[^/]+/' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    includeOnly: '^(client|server|web|webview)/src/',
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { extensions: ['.ts', '.tsx'] },
  },
};
