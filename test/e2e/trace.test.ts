import assert from 'node:assert/strict';
import { jsonGrammar } from '../support/json';
import { describeInWorkbench, eventually } from '../workbench';
import { cellOf, expectCount, expectText, EXPRESSIONS, openTab } from './panel';

const LL1 = "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id\n";

describeInWorkbench('The trace', (workbench) => {
  const part = (selector) => workbench.panel.locator(selector);
  const press = (name) => workbench.panel.getByRole('button', { name }).click();
  const side = (name) => workbench.panel.getByRole('tab', { name }).last().click();
  const currentRow = () => part('.trace-row[aria-selected=true]');
  const sentenceBox = () => workbench.panel.getByRole('textbox', { name: 'Sentence' });
  const useMachine = (id) => workbench.panel.getByRole('combobox', { name: 'Machine' }).selectOption(id);

  const expectStage = (label) =>
    eventually(async () => assert.equal(await part('.stage svg').getAttribute('aria-label'), label));

  async function trace(text, machine, sentence) {
    await workbench.reset();
    await workbench.open(text);
    await workbench.palette('Grammar: Trace a sentence');
    await useMachine(machine);
    await sentenceBox().fill(sentence);
  }

  it('steps through a suggested sentence from below, and keeps it for other machines', async () => {
    await trace(EXPRESSIONS, 'slr', '');
    await press(/^id \+ id$/);
    await expectText(currentRow(), '1 $ 0 id + id $ ε shift 5');
    await sentenceBox().press('Enter');
    for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight']) await workbench.page.keyboard.press(key);
    await expectStage('Stack: $ 0 T 2. Next token: +');
    await expectText(
      part('.trace-why'),
      /^reduce 2: E → T State 2 on "\+": reduce by 2 \(E → T\), because "\+" is in FOLLOW\(E\)/,
    );
    await expectText(part('.trace-ending'), 'Will accept');
    await expectText(part('.row-cells [aria-current]'), '+ r2');
    await expectText(part('.row-lines'), 'E → T • T → T • * F');
    await part('.row-cells').getByText('s7').hover();
    await expectText(workbench.panel.getByRole('tooltip'), 'Shift, and go to state 7 T → T * • F');
    await side('Table');
    await expectCount(cellOf(workbench, 2, '+').and(part('[aria-selected=true]')), 1);
    await side('Steps');

    await useMachine('weak');
    await expectText(part('.step-counter'), /^1 of/);
    await press('Step forward');
    await eventually(async () => assert.equal(await part('.stage-cell.marked').textContent(), 'id'));
    await expectCount(part('.stage-sign'), 2);
    await useMachine('earley');
    await press('Last step');
    await expectText(currentRow(), /accept$/);
    await expectText(part('.trace-ending'), 'Accepted');
    await useMachine('top-down');
    await expectText(part('.notice'), /E is left-recursive/);
  });

  it('opens at the step of a link, and keeps that and its dividers while it is hidden', async () => {
    await trace(EXPRESSIONS, 'slr', '');
    await workbench.execute('lookahead.show', undefined, { sentence: 'id + id * id', step: 9 });
    await expectStage('Stack: $ 0 E 1 + 6 T 9. Next token: *');
    const divider = workbench.panel.getByRole('separator', { name: 'Between the machine and the steps' });
    const share = async () => Number(await divider.getAttribute('aria-valuenow'));
    const initial = await share();
    const { x, y } = await divider.boundingBox();
    const { mouse } = workbench.page;
    await mouse.move(x + 50, y);
    await mouse.down();
    await mouse.move(x + 50, y - 80, { steps: 2 });
    await mouse.up();
    await eventually(async () => assert.ok((await share()) < initial - 5));
    const dragged = await share();
    await divider.press('ArrowDown');

    await press('In the automaton');
    await openTab(workbench, 'Trace');
    await expectText(part('.step-counter'), '9 of 14');
    assert.equal(await share(), dragged + 5);
    await divider.dblclick();
    await eventually(async () => assert.equal(await share(), initial));
  });

  it('lifts a token onto the stack in a motion, unless motion is to be reduced', async () => {
    /** How many heights the top cell is drawn at during a shift. The clock ticks once a frame, whatever the load. */
    const heights = async (step) => {
      await workbench.execute('lookahead.show', undefined, { step });
      await expectCount(part('.stage-cell'), step - 5);
      return part('body').evaluate(`(async (body) => {
        const seen = new Set();
        let now = performance.now();
        performance.now = () => now;
        const cells = () => [...body.querySelectorAll('.stage-cell')];
        body.querySelector('[aria-label="Step forward"]').click();
        for (let frames = 0; frames < 10; ) {
          await new Promise(requestAnimationFrame);
          if (cells().length < ${step - 4}) continue;
          seen.add(cells().at(-1).parentElement.getAttribute('transform'));
          now += 50;
          frames++;
        }
        delete performance.now;
        return seen.size;
      })(document.body)`);
    };
    // The workbench has `workbench.reduceMotion` on.
    assert.equal(await heights(9), 1);
    await part('body').evaluate((body) => body.classList.remove('vscode-reduce-motion'));
    assert.ok((await heights(10)) > 3);
  });

  it('runs a top-down parser and a program, and grows the tree', async () => {
    await trace(LL1, 'll1', 'id +');
    await expectText(
      part('.trace-outcome'),
      /Rejected at the end of the input, after token 2: expected "\(" or "id"/,
    );
    await expectStage("Stack: T E' $. Next token: $");
    await expectCount(part('.stage-tile.faulty'), 1);
    await press('First step');
    await side('Tree');
    await expectCount(part('.parse-tree text'), 1);
    await press('Step forward');
    await expectCount(part('.parse-tree text'), 3);
    await side('Derivation');
    await expectText(part('.trace-derivation tbody'), "E ⇒ T E' 1. E → T E'");

    await useMachine('ll1-machine');
    await expectText(part('.trace-ending'), 'Rejected');
    await press('First step');
    await expectText(part('.step-counter'), /^1 of/);
    await press('Step forward');
    await expectText(part('.trace-line[aria-current]'), /E: check\(\(\) EA$/);
  });

  it('plays up to a conflict, where the user chooses and can undo it', async () => {
    await trace('E -> E + E | a\n', 'slr', 'a + a + a');
    await part('.trace-row[aria-rowindex="6"]').click();
    await press('Play');
    await press(/^reduce 1: E → E \+ E/);
    await expectText(currentRow(), /^7 \$ 0 E 1 \+ a \$/);
    await expectText(part('.trace-outcome'), 'Accepted.');
    await press('Undo the last choice');
    await expectText(part('.trace-choices'), /shift 3 \(default\)/);
    await side('Ambiguous: 2 trees');
    await press('Enlarge');
    await expectCount(part('.stage'), 0);
    await expectCount(part('.trace-trees .parse-tree'), 2);
  });

  it('reads real text by customary patterns, recovers, and writes the patterns down', async () => {
    await trace(EXPRESSIONS, 'lalr', 'width * (a + )\n+ b @ c');
    await workbench.panel.getByRole('checkbox', { name: 'Recover' }).check();
    await side('Text: 2 errors');
    await expectCount(part('.input-token.faulty'), 2);
    await press('First step');
    await press('Line 1, column 14');
    await expectText(part('.input-token[aria-current]'), ')');
    await expectText(part('.trace-why'), /is to insert "id"/);
    await side('Tree');
    await expectCount(part('.parse-tree .text').filter({ hasText: 'width' }), 1);
    await side('Text');
    await press('Write the patterns into the grammar');
    await eventually(async () => assert.match(await workbench.editor.text(), /^%pattern id \//m));
    await expectCount(part('.input-text p'), 0);
  });

  it('takes the text of an open file', async () => {
    await workbench.reset();
    await workbench.open('[1,\n {"a" true}]\n', 'data.txt');
    await workbench.open(jsonGrammar);
    await workbench.palette('Grammar: Trace a sentence');
    await useMachine('ll1');
    await press('Take the text of a file');
    await workbench.pick('data');
    await expectText(part('.trace-outcome'), /^Rejected at line 2, column 7\. Found "true", expected ":"\./);
  });

  it('draws only the visible rows of a 10,000-token sentence', async () => {
    await trace(LL1, 'll1', `id${' + id'.repeat(5000)}`);
    await press('Last step');
    await expectText(currentRow(), /^20005 .* accept$/);
    await eventually(async () => assert.ok((await part('.trace-row').count()) < 60));
    await expectStage('Stack: $. Next token: $');
    assert.ok((await part('.stage-tile').count()) < 30);
  });
});
