import assert from 'node:assert/strict';
import { decode } from '../../../server/src/text/decode';

/** Encodes by looking each character up in what the platform's decoder gives for every code. */
function encode(text, encoding) {
  const codes = new Map();
  const add = (...bytes) =>
    codes.set(new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true }), bytes);
  if (encoding === 'gbk')
    for (let high = 0xa1; high <= 0xf7; high++) for (let low = 0xa1; low <= 0xfe; low++) add(high, low);
  for (let byte = 0; byte < 256; byte++) add(byte);
  return Uint8Array.from([...text].flatMap((character) => codes.get(character) ?? assert.fail(character)));
}

describe('decoding files', () => {
  const text = 'S → ț 𝑥 | ε\r\n';
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  const unicode = [
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
    ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16LE', utf16(text), 'utf-16le'],
    ['UTF-16BE', utf16(text).swap16(), 'utf-16be'],
  ] as const;
  for (const [name, bytes, guess] of unicode) {
    it(name, async () => assert.deepEqual(await decode(bytes), guess ? { text, guess } : { text }));
  }

  const legacy = {
    'windows-1250': [
      '<instrucţiune> ::= i',
      '<listă> ::= i | <listă>, i',
      'S -> dacă E atunci S sfârşit',
      'S -> început',
      'wyrażenie -> składnik',
      'příkaz -> výraz',
      'kifejezés -> tényező',
    ],
    'windows-1252': [
      '<atribuição> ::= i',
      '<expressão> ::= <número>',
      'S -> se E então S senão S',
      'S -> ‘a’ | “b”',
      'expresión -> señal',
      'règle -> élément',
      'Größe -> Maß',
      'declarações -> é',
    ],
    'windows-1253': ['S -> a S | ε', 'S -> λ | a'],
    'windows-1251': ['<выражение> ::= <выражение> + <слагаемое> | <слагаемое>\n<слагаемое> ::= имя'],
    gbk: [
      '程序 -> 语句 程序 | ε',
      'S -> 数',
      'S→aSb|ε',
      '// 文法\nE -> a',
      '<表达式> ::= <项>＋<项>',
      'S -> aεb',
    ],
  };
  for (const [encoding, samples] of Object.entries(legacy)) {
    for (const sample of samples) {
      it(`guesses ${JSON.stringify(sample)}`, async () => {
        const decoded = await decode(encode(sample, encoding));
        assert.equal(decoded.text, sample);
        assert.ok(decoded.guess);
      });
    }
  }

  it('keeps the rest of a UTF-8 file that has a stray byte', async () => {
    const decoded = await decode(Buffer.concat([Buffer.from('程序 -> 语句 // caf'), Uint8Array.of(0xe9)]));
    assert.deepEqual(decoded, { text: '程序 -> 语句 // caf\ufffd', guess: 'UTF-8 with damaged characters' });
  });

  it('follows a named encoding, without a guess', async () => {
    assert.deepEqual(await decode(encode('S -> ã', 'windows-1252'), 'cp1250'), { text: 'S -> ă' });
    assert.deepEqual(await decode(utf16(text).swap16(), 'utf-16'), { text });
  });

  it('refuses what it cannot read, and says why', async () => {
    await assert.rejects(decode(Buffer.from(text), 'klingon'), /"klingon" is not a known encoding/);
    await assert.rejects(decode(Uint8Array.of(0x53, 0xe3, 0x20), 'utf-8'), /not text in utf-8/);
    await assert.rejects(
      decode(Buffer.from('89504e470d0a1a0a0000000d49484452000000010000', 'hex')),
      /binary/,
    );
    await assert.rejects(
      decode(Buffer.from('S -> ab\0\n\n')),
      /control character U\+0000 at line 1, column 8/,
    );
    await assert.rejects(decode(Buffer.from('504b0304ff', 'hex')), /binary/);
  });
});
