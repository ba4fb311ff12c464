import type { Choice, Question } from '../../../client/src/portable/editor';
import { element, part } from './dom';

const BRIEF_MS = 6000;

/** Shows a message until it is closed, or a `done` one briefly. It gives the button that the user chose, if any. */
export function notify(
  kind: 'done' | 'warning',
  message: string,
  ...buttons: string[]
): Promise<string | undefined> {
  return new Promise((resolve) => {
    const close = (chosen?: string): void => {
      notice.remove();
      resolve(chosen);
    };
    const notice = element(
      'div',
      { className: `notice ${kind}`, role: kind === 'warning' ? 'alert' : 'status' },
      element('p', {}, message),
      ...buttons.map((label) => element('button', { onclick: () => close(label) }, label)),
      element('button', { className: 'plain', ariaLabel: 'Close', onclick: () => close() }, '×'),
    );
    for (const earlier of part('notices').querySelectorAll('p'))
      if (earlier.textContent === message) earlier.parentElement?.remove();
    part('notices').append(notice);
    if (kind === 'done') setTimeout(close, BRIEF_MS);
  });
}

function openDialog({ title, placeHolder }: Question, content: HTMLElement): HTMLDialogElement {
  const dialog = element(
    'dialog',
    { ariaLabel: title },
    element('h2', {}, title),
    element('p', {}, placeHolder),
    content,
    element('button', { onclick: () => dialog.close() }, 'Close'),
  );
  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function choose<Chosen extends Choice>(
  choices: readonly Chosen[],
  question: Question,
): Promise<Chosen | undefined> {
  let chosen: Chosen | undefined;
  const buttons = choices.map((choice, index) =>
    element(
      'button',
      {
        className: 'plain',
        onclick() {
          chosen = choice;
          dialog.close();
        },
        onkeydown(event) {
          const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
          if (move === undefined) return;
          event.preventDefault();
          buttons.at((index + move) % buttons.length)?.focus();
        },
      },
      choice.label,
      ' ',
      element('small', {}, choice.description ?? choice.detail ?? ''),
    ),
  );
  const dialog = openDialog(question, element('div', { className: 'choices' }, ...buttons));
  return new Promise((resolve) => dialog.addEventListener('close', () => resolve(chosen)));
}

/** Where the browser refuses the clipboard, the text is shown, selected. It tells whether the text was copied. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const box = element('textarea', { value: text, readOnly: true, rows: 8, ariaLabel: 'The text to copy' });
    openDialog({ title: 'Copy this', placeHolder: 'The browser did not let the page copy it.' }, box);
    box.select();
    return false;
  }
}
