import assert from 'node:assert/strict';
import { lookahead } from '../support/cli';

const files = {
  'e.grammar': 'E -> E + T | T\nT -> - T | id\n',
  'list.grammar': 'S -> a S | ε\n',
};
const parse = (args, input?) => lookahead(['parse', ...args], { files, input });
const records = (stdout) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

describe('lookahead parse', function () {
  this.timeout(30_000);

  it('prints the steps, the reasons and the productions', () => {
    const { status, stdout } = parse(['e.grammar', '--method', 'slr', 'id+id', '--why']);
    assert.equal(status, 0);
    assert.match(stdout, /^Step +Stack +Input +Output +Action\n/);
    assert.match(stdout, /\n3 +\$ 0 T 2 +\+ id \$ +4 +reduce 2: E → T\n +State 2 on "\+": reduce by 2/);
    assert.match(stdout, /\nAccepted\.\nProductions: 4 2 4 1\n$/);
  });

  for (const [args, status, verdict, productions] of [
    [['e.grammar', '-m', 'earley', '- id'], 0, 'accepted', [2, 3, 4]],
    [['e.grammar', '-m', 'lalr', '-id'], 0, 'accepted', [4, 3, 2]],
    [['e.grammar', '-m', 'lalr', '--id'], 0, 'accepted', [4, 3, 3, 2]],
    [['e.grammar', '-m', 'operator', '--', '-id'], 0, 'accepted', [4, 3]],
    [['list.grammar', '-m', 'll1', ''], 0, 'accepted', [2]],
    [['e.grammar', '-m', 'slr', 'id +'], 1, 'rejected', []],
    [['e.grammar', '-m', 'slr', 'id ? id'], 1, 'rejected', []],
    [['e.grammar', '-m', 'top-down', 'id'], 1, 'refused', []],
    [['e.grammar', '-m', 'll1', 'id'], 1, 'limit', []],
    [['e.grammar', '-m', 'lr1', 'id', '--limit', 'states=2'], 1, 'limit', []],
  ]) {
    it(`--json ${args.join(' ')} is ${verdict}`, () => {
      const result = parse(['--json', ...args]);
      const [record] = records(result.stdout);
      assert.deepEqual([result.status, record.verdict, record.productions], [status, verdict, productions]);
      assert.equal(record.steps.length, record.stepCount);
    });
  }

  it('gives one verdict a line, without steps, and succeeds only if all are accepted', () => {
    const args = ['list.grammar', '-m', 'slr', '--lines', '-'];
    const mixed = parse([...args, '--json'], 'a a\r\n\nb\n');
    assert.deepEqual(
      records(mixed.stdout).map(({ verdict, productions, steps }) => [verdict, productions, steps]),
      [
        ['accepted', [2, 1, 1], undefined],
        ['accepted', [2], undefined],
        ['rejected', [], undefined],
      ],
    );
    assert.equal(mixed.status, 1);
    assert.deepEqual(parse(args, 'a\naa'), { status: 0, stdout: '1: accepted.\n2: accepted.\n', stderr: '' });
  });

  it('keeps the JSON of a long trace linear in its steps', () => {
    const size = (tokens) => parse(['list.grammar', '-m', 'slr', '--json', 'a'.repeat(tokens)]).stdout.length;
    assert.ok(size(10_000) < 11 * size(1000));
  });

  it('prints a program', () => {
    assert.match(
      parse(['list.grammar', '-m', 'predictive-machine', '--program']).stdout,
      /^00 S': A\(S\), ,F\n04 +V\(ε\),T,F\n/,
    );
  });

  for (const [args, message] of [
    [['e.grammar', '-m', 'slr'], /give either a sentence/],
    [['e.grammar', '-m', 'slr', 'id', '+', 'id'], /one argument, in quotes/],
    [['e.grammar', '-m', 'slr', 'id', '--jsno'], /unknown option "--jsno"/],
    [['e.grammar', '-m', 'glr', 'id'], /Allowed choices are ll1, /],
    [['e.grammar', '-m', 'slr', '--lines', 'absent'], /cannot read absent/],
    [['e.grammar', '-m', 'slr', '--program'], /slr has no program/],
    [['-', '-m', 'slr', '--lines', '-'], /cannot both come from standard input/],
  ]) {
    it(`cannot run: ${args.join(' ')}`, () => {
      const { status, stderr } = parse(args);
      assert.match(stderr, message);
      assert.equal(status, 2);
    });
  }
});
