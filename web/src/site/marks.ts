import { type Extension, type Range, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { Span } from '../../../server/src/text/problem';

export interface Mark extends Span {
  class: string;
}

/** A set of styled spans, which move with the text until they are replaced. */
export function markLayer(): { extension: Extension; set(view: EditorView, marks: readonly Mark[]): void } {
  const replace = StateEffect.define<Range<Decoration>[]>();
  return {
    extension: StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update(marks, { effects, changes }) {
        const replacement = effects.find((effect) => effect.is(replace));
        return replacement ? Decoration.set(replacement.value, true) : marks.map(changes);
      },
      provide: (field) => EditorView.decorations.from(field),
    }),
    set(view, marks) {
      const ranges = marks
        .filter(({ start, end }) => start < end && end <= view.state.doc.length)
        .map((mark) => Decoration.mark({ class: mark.class }).range(mark.start, mark.end));
      view.dispatch({ effects: replace.of(ranges) });
    },
  };
}
