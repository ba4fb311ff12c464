import type { Notation, RuleWriter } from '../common/notation';
import { checkBison } from './check';
import { guardActions, hasActions } from './guard';
import { bisonCodeMentions } from './mentions';
import { blankBisonReading, readBison } from './read';
import { bisonRenaming, checkBisonSymbol, renameBisonLocal } from './rename';
import { carryActions, ielrEdit } from './carry-actions';
import { suggestInBison } from './suggest';

const SECTION_LINE = /^[ \t\ufeff]*%%[ \t]*(?:$|\/[/*])/m;
/** Other programs part their input with `%%` too, after lines that list symbols and are no declarations. */
const LISTS_SYMBOLS = /^[\s\ufeff]{0,99}(?:[A-Za-z][^%\r\n]*[\r\n]+){1,9}%%/;

const writer: RuleWriter = {
  allowsPrimes: false,
  followsBlankEmpties: false,
  spell: (_reading, _definition, name) => name,
  protect: (written) => written,
  precautions: ({ directives }, { start }, spell) =>
    directives.some(({ name }) => name === '%start') ? [] : [`%start ${spell(start)}`],
  hasCode: hasActions,
  guard: guardActions,
  carry: carryActions,
  splitStates: ielrEdit,
};

export const bisonNotation: Notation = {
  id: 'bison',
  title: 'Bison',
  extensions: ['.y', '.yy', '.ypp'],
  languageIds: ['bison', 'yacc'],
  recognises: (text) => SECTION_LINE.test(text) && !LISTS_SYMBOLS.test(text),
  blank: blankBisonReading,
  read: readBison,
  isNative: false,
  suggest: suggestInBison,
  check: checkBison,
  codeMentions: bisonCodeMentions,
  renamer: {
    check: checkBisonSymbol,
    renameLocal: renameBisonLocal,
    renamings: (reading, oldName, { text }) => [bisonRenaming(reading, oldName, text)],
  },
  writer,
};
