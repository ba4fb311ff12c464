import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '../../scripts/bundle/build';
import { describeOnLinux, inFolder, lookahead, lookaheadIn, shellIn } from '../support/cli';

const RIGHT = 'S -> a S b | ε\n';
const files = {
  'class/reference.grammar': `%target ll1\n${RIGHT}`,
  'class/ana.grammar': Buffer.from(`\ufeff${RIGHT}`, 'utf16le'),
  'class/bo.txt': 'S -> a S b | a b | ε\n',
  'class/cy.pdf': Buffer.from(Array.from({ length: 500 }, (_, at) => (at * 7) % 256)),
  'class/di.grammar': `${RIGHT}// ${'x'.repeat(300_000)}`,
  'class/late/ed.grammar': 'S -> a S | ε\n',
};

before(() => build());

describe('lookahead mark', () => {
  it('has a row for each file but the reference, whatever is wrong with it', () => {
    const args = ['mark', 'class/reference.grammar', 'class', 'gone.grammar', '--format', 'json'];
    const { status, stdout } = lookahead(args, { files });
    assert.deepEqual(
      JSON.parse(stdout).map((row) => [row.file, row.readable, row.sameLanguage, row.inClass]),
      [
        [join('class', 'ana.grammar'), true, true, true],
        [join('class', 'bo.txt'), true, true, false],
        [join('class', 'cy.pdf'), false, null, null],
        [join('class', 'di.grammar'), false, null, null],
        [join('class', 'late', 'ed.grammar'), true, false, true],
        ['gone.grammar', false, null, null],
      ],
    );
    assert.equal(status, 1);
  });

  it('takes the class from --target, and exits with 0 if no fault is found', () => {
    const { status, stdout } = lookahead(
      ['mark', 'class/reference.grammar', 'class/bo.txt', '--target', 'none'],
      { files },
    );
    assert.match(stdout, /^class\/bo\.txt +\| yes +yes +Same sentences up to 12 tokens\.$/m);
    assert.equal(status, 0);
  });

  it('writes CSV in which no field is a formula', () => {
    inFolder({ 'r.grammar': RIGHT, '=1+1,x': RIGHT, '@b': 'S -> c' }, (cwd) => {
      lookaheadIn(cwd, ['mark', 'r.grammar', '=1+1,x', '@b', '--format', 'csv', '--output', 'marks.csv']);
      assert.deepEqual(readFileSync(join(cwd, 'marks.csv'), 'utf8').split('\n'), [
        '\ufefffile,readable,sameLanguage,inClass,feedback',
        `"'=1+1,x",true,true,,Same sentences up to 12 tokens.`,
        `'@b,true,false,,"Does not derive the empty sentence, which the reference does."`,
        '',
      ]);
    });
  });

  it('refuses a reference that has an error or no sentence', () => {
    for (const reference of ["S -> a\nT -> 'b", 'S -> a S']) {
      const { status, stdout } = lookahead(['mark', '-', 'class'], { files, input: reference });
      assert.deepEqual([status, stdout], [2, '']);
    }
  });
});

describeOnLinux('lookahead mark', () => {
  it('does not wait for a pipe that a link in the folder leads to', () => {
    const line =
      'mkfifo pipe; ln -s ../pipe class/a; timeout 60 bash -c "lookahead mark class/reference.grammar class"';
    assert.match(inFolder(files, (cwd) => shellIn(cwd, line)).stdout, /class\/a .* not an ordinary file/);
  });
});

describe('lookahead exercise', () => {
  it('says in the file how to make it again', () => {
    const { stdout } = lookahead(['exercise', '--target', 'slr', '--outside']);
    assert.equal(lookahead(/^\/\/ lookahead (.*)/m.exec(stdout)[1].split(' ')).stdout, stdout);
  });

  it('does not write over a file', () => {
    inFolder({ 'mine.grammar': RIGHT }, (cwd) => {
      assert.equal(lookaheadIn(cwd, ['exercise', '--target', 'll1', '--output', 'mine.grammar']).status, 2);
      assert.equal(readFileSync(join(cwd, 'mine.grammar'), 'utf8'), RIGHT);
    });
  });
});

describe('lookahead mark, on a folder of mixed files', () => {
  const files = {
    'reference.grammar': 'S -> ş S | ε',
    'class/utf8.txt': 'S -> S ş | ε',
    'class/old.txt': Buffer.from('S -> S \xba | eps', 'latin1'),
  };

  it('takes --encoding only for those that need it, and can be run again', () =>
    inFolder(files, (cwd) => {
      const args = 'mark reference.grammar class --encoding windows-1250 -f csv --output class/marks.csv';
      for (let run = 0; run < 2; run++) assert.equal(lookaheadIn(cwd, args.split(' ')).status, 0);
    }));
});
