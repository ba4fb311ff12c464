import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const hosts = {
  group: ['node:*', 'vscode', 'vscode-*'],
  message: 'This layer is pure: no Node, LSP or editor.',
};
const pureLayers = 'server/src/{core,text,notation,document,edit,course,report,generate,queries}/**';
const analysis = {
  regex: '/server/src/(?!protocol$)',
  allowTypeImports: true,
  message: 'The client and the webview hold no analysis: ask the server through protocol.ts.',
};
const nodeEntryPoints = ['server/src/lsp/main.ts', 'server/src/lsp/worker/main.ts'];
const nodeOnly = {
  regex: `^(node:.*|${builtinModules.join('|')}|vscode|vscode-.*/(node|browser))$`,
  message: 'The server must run in a browser too: take what the platform gives from the Host in host.ts.',
};
const noNode = {
  regex: `^(node:.*|${builtinModules.join('|')}|vscode-.*/node)$`,
  message: 'The client must run in a browser too: take what Node gives from the Platform in activation.ts.',
};
const notifications = [
  'Identifier[name=/^(show(Error|Warning|Information)Message|ShowMessage(Notification|Request))$/]',
  'Identifier[name=/^(createWorkDoneProgress|attachWorkDoneProgress|sendProgress)$/]',
  'MemberExpression[property.name="withProgress"]',
  'Literal[value=/^(window.showMessage(Request)?|\\$.progress|show(Error|Warning|Information)Message)$/]',
].map((selector) => ({
  selector,
  message: "A grammar's text could become a link in a notification: show it through notifications.ts.",
}));
const layer = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test', 'test/fixtures'] },
  js.configs.recommended,
  { files: ['**/*.mjs', 'test/**'], languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{client,server,web,webview,scripts}/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
    },
  },
  {
    files: [pureLayers],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'console', 'require', 'window', 'document'],
    },
  },
  layer([pureLayers], hosts),
  {
    ...layer(['server/src/lsp/**'], nodeOnly),
    ignores: nodeEntryPoints,
  },
  {
    files: ['server/src/lsp/**'],
    ignores: nodeEntryPoints,
    rules: {
      'no-restricted-globals': [
        'error',
        'process',
        'Buffer',
        'require',
        '__dirname',
        '__filename',
        'setImmediate',
      ],
    },
  },
  {
    files: ['{client,server}/src/**'],
    ignores: ['client/src/services/notifications.ts', 'server/src/lsp/session/notifications.ts'],
    rules: { 'no-restricted-syntax': ['error', ...notifications] },
  },
  layer(['client/**', 'web/src/site/**'], analysis),
  { ...layer(['client/**'], analysis, noNode), ignores: ['client/src/extension.ts'] },
  layer(['client/src/portable/**'], analysis, {
    ...hosts,
    message: 'The web page runs this too: ask the Editor.',
  }),
  layer(['webview/**'], hosts, analysis),
);
