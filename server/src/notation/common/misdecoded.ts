import type { Span } from '../../text/problem';
import { cite, type Findings, replaceFix } from './findings';

/** The characters of the bytes from 0x80, in code pages 437, 850, 852 and 866 of Windows consoles, and in 1252. */
const CODE_PAGES = [
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0',
  'АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмноп░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■\xa0',
  '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ\xa0¡¢£¤¥¦§¨©ª«¬\xad®¯°±²³´µ¶·¸¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ',
];

/** Latin and Greek letters, primes, arrows and operators. With more, real words would pass for damage. */
const USUAL_IN_GRAMMARS = /^[\u00a0-\u017f\u0391-\u03f5\u2018-\u2033\u2190-\u22ff]+$/;
const QUOTES = ['"', "'"];

/** The text whose UTF-8 looks like `run` in a code page. */
function meantBy(run: string): string | undefined {
  for (const page of CODE_PAGES) {
    const places = Array.from(run, (character) => page.indexOf(character));
    if (places.includes(-1)) continue;
    try {
      const meant = decodeURIComponent(places.map((place) => `%${(0x80 + place).toString(16)}`).join(''));
      if (USUAL_IN_GRAMMARS.test(meant)) return meant;
    } catch {
      // The bytes are no UTF-8, as is true of nearly every real word.
    }
  }
  return undefined;
}

/** Names what is left of UTF-8 that was read in a code page and saved again. In quotes, it is meant. */
export function doubtMisdecoded(text: string, comments: readonly Span[], findings: Findings): void {
  const known = new Map<string, string | undefined>();
  let comment = 0;
  for (const { 0: run, index: start } of text.matchAll(/[\u0080-\ufefe]{2,60}/g)) {
    const span = { start, end: start + run.length };
    while (comment < comments.length && comments[comment].end <= start) comment++;
    if (comment < comments.length && comments[comment].start <= start) continue;
    if (QUOTES.includes(text[start - 1]) && text[span.end] === text[start - 1]) continue;
    if (!known.has(run)) known.set(run, meantBy(run));
    const meant = known.get(run);
    if (meant === undefined) continue;
    findings.damage(
      `${cite(run)} looks like ${cite(meant)} in the wrong encoding. Change it back, and in PowerShell use --output instead of ">".`,
      span,
      [replaceFix(`Change to ${cite(meant)}`, span, meant)],
    );
  }
}
