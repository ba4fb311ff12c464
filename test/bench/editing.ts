import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { readGrammar } from '../../server/src/notation/registry';
import { positionOf, TestClient } from '../support/lsp';
import { bison, env, inTurn, median, ms, printTable, ratio, timed } from './measure';
import { withActions } from './with-actions';

const positionAt = (text, offset) => positionOf(`${text.slice(0, offset)}\0`, '\0');

/** An open document with edits that each give a grammar that the server has not seen. */
async function editable(client, text, name) {
  const { productions, rules, occurrences } = readGrammar(text, name);
  const written = productions.filter(({ generated, symbols }) => !generated && symbols.length > 0);
  const [top, end] = [0, -1].map((index) => positionAt(text, written.at(index).symbols.at(-1).end));
  const heads = new Set(rules.map(({ head }) => head.name));
  const { span } = occurrences.find(({ role, name }) => role === 'use' && !heads.has(name));
  const uri = client.open(text, name);
  await client.diagnostics(uri);
  const insert = (addition, at = end) => client.change(uri, addition, { start: at, end: at });
  return {
    uri,
    head: positionAt(text, rules[0].head.span.start),
    editRule: () => insert(` ${text.slice(span.start, span.end)}`),
    // This moves all the other rules, which an edit of the last does not.
    editFirstRule: () => insert(` ${text.slice(span.start, span.end)}`, top),
    editComment: () => insert(' /* note */'),
  };
}

/** From the edit to its diagnostics, while the server also works on the code lens as it does in VS Code. */
async function untilDiagnostics(client, { uri }, edit) {
  const result = await timed(async () => {
    edit();
    client.ask('codeLens', uri).catch(() => undefined);
    await client.diagnostics(uri);
  });
  // Whatever runs next must not share the machine with work left over from this edit.
  await client.ask('codeLens', uri);
  await client.query(uri, 'conflictNotes');
  return result;
}

/** The median and the slowest answer to a request that is sent right after `prepare`. */
async function answerTimes(client, document, feature, prepare, count) {
  const times = [];
  for (let round = 0; round < count; round++) {
    prepare();
    times.push((await timed(() => client.ask(feature, document.uri, { position: document.head }))).ms);
    await client.diagnostics(document.uri);
    await sleep(50);
  }
  return `${ms({ ms: median(times) })} (${ms({ ms: Math.max(...times) })})`;
}

/** Hover and completion while canonical LR(1) is being built, and then right behind an edit. */
async function instantAnswers(client, document, count) {
  const times = [];
  // An automaton that is cancelled is begun again, so the worker is at it for every request.
  let building = new CancellationTokenSource();
  const build = () => {
    building.cancel();
    building = new CancellationTokenSource();
    client.query(document.uri, 'tableOutline', { method: 'lr1' }, building.token).catch(() => undefined);
  };
  for (const feature of ['hover', 'completion'])
    times.push(await answerTimes(client, document, feature, build, count));
  building.cancel();
  for (const feature of ['hover', 'completion'])
    times.push(await answerTimes(client, document, feature, document.editRule, count));
  times.push(await answerTimes(client, document, 'hover', document.editFirstRule, count));
  return times;
}

function fiftyProductions() {
  const levels = Array.from(
    { length: 16 },
    (_, i) => `E${i} -> E${i} p${i} E${i + 1} | E${i} q${i} E${i} | E${i + 1}`,
  );
  return `${levels.join('\n')}\nE16 -> ( E0 ) | id\n`;
}

export async function edit({ named, edits: count }) {
  const edits = [['Grammar', 'Bison', 'First edit', 'Edit of a rule', 'Ratio', 'Edit of a comment']];
  const answers = [
    [
      'Grammar',
      'Hover',
      'Completion',
      'Hover behind an edit',
      'Completion behind an edit',
      'Hover behind an edit of the first rule',
    ],
  ];
  for (const file of named('postgresql.y', 'mysql8.y').flatMap((each) => [each, withActions(each)])) {
    const client = await TestClient.start({ env });
    const document = await editable(client, readFileSync(file, 'utf8'), basename(file));
    const first = await untilDiagnostics(client, document, document.editRule);
    const [theirs, rule, comment] = await inTurn(
      count,
      () => bison(file),
      () => untilDiagnostics(client, document, document.editRule),
      () => untilDiagnostics(client, document, document.editComment),
    );
    edits.push([basename(file), ms(theirs), ms(first), ms(rule), ratio(rule, theirs), ms(comment)]);
    answers.push([basename(file), ...(await instantAnswers(client, document, count))]);
    await client.stop();
  }
  const client = await TestClient.start({ env });
  const small = await editable(client, fiftyProductions(), 'small.grammar');
  const [first, rule] = [
    await untilDiagnostics(client, small, small.editRule),
    ...(await inTurn(count, () => untilDiagnostics(client, small, small.editRule))),
  ];
  edits.push(['50 productions, no target', '-', ms(first), ms(rule)]);
  await client.stop();
  printTable(`From an edit to its published diagnostics, over LSP: the median of ${count} edits`, edits);
  printTable(`Answers while an analysis runs: the median (and the slowest) of ${count}`, answers);
}

export async function ielr({ named, runs }) {
  const rows = [['Grammar', 'Bison', 'Edit of a rule', 'Ratio']];
  for (const file of named('postgresql.y', 'mysql8.y').flatMap((each) => [each, withActions(each)])) {
    const client = await TestClient.start({ env });
    const document = await editable(
      client,
      `%define lr.type ielr\n${readFileSync(file, 'utf8')}`,
      basename(file),
    );
    const edited = () => untilDiagnostics(client, document, document.editRule);
    await inTurn(3, edited);
    const [theirs, ours] = await inTurn(runs, () => bison('-Flr.type=ielr', file), edited);
    rows.push([basename(file), ms(theirs), ms(ours), ratio(ours, theirs)]);
    await client.stop();
  }
  printTable(
    'From an edit to its diagnostics under lr.type ielr, after three edits, against Bison with IELR(1)',
    rows,
  );
}
