import fc from 'fast-check';
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { readLink, writeLink } from '../../client/src/portable/link';

const SITE = 'https://course.example/a/b/?x=1';
const LINK = {
  name: 'sums.grammar',
  text: 'E → E + T | T\nT → id | ε\n',
  place: { tab: 'trace', method: 'slr', sentence: 'id + id', step: 3 },
};

/** The format, written without the product's code. */
const fragmentOf = (json) => `#g1=${deflateSync(json).toString('base64url')}`;

describe('a link', () => {
  it('is read in the documented format', async () => {
    assert.deepEqual(await readLink(fragmentOf(JSON.stringify(LINK))), LINK);
  });

  it("keeps any text and the site's address, in characters that need no escaping", () =>
    fc.assert(
      fc.asyncProperty(fc.string({ unit: 'binary', maxLength: 3000, size: 'max' }), async (text) => {
        const link = { ...LINK, text: `\ud800${text}` };
        const [site, fragment] = (await writeLink(`${SITE}#old`, link)).split(/(?=#)/);
        assert.equal(site, SITE);
        assert.match(fragment, /^#g1=[\w-]+$/);
        assert.deepEqual(await readLink(fragment), link);
      }),
      { seed: 1, numRuns: 20 },
    ));

  it('is refused wherever it is cut, and never misread wherever it is changed', async () => {
    const fragment = fragmentOf(JSON.stringify(LINK));
    for (let at = 1; at < fragment.length; at++) {
      await assert.rejects(readLink(fragment.slice(0, at)), /damaged/);
      const changed = fragment.slice(0, at) + (fragment[at] === 'A' ? 'B' : 'A') + fragment.slice(at + 1);
      // A change may fall on bits that are only padding.
      await readLink(changed).then(
        (link) => assert.deepEqual(link, LINK),
        ({ message }) => assert.match(message, /damaged/),
      );
    }
  });

  it('is refused with content of the wrong shape, and loses what a link may not say', async () => {
    for (const place of [{ tab: 'ninth' }, { method: 'glr' }, { step: -1 }, { sentence: 1 }, null])
      await assert.rejects(readLink(fragmentOf(JSON.stringify({ ...LINK, place }))), /damaged/);
    const place = { tab: 'sets', isNew: true, exporting: true };
    assert.deepEqual((await readLink(fragmentOf(JSON.stringify({ ...LINK, place })))).place, { tab: 'sets' });
  });

  it('is refused when it is too long, or inflates to too much, or is of a later format', async () => {
    await assert.rejects(readLink(`#g1=${'A'.repeat(70_000)}`), /too large to open/);
    const bomb = fragmentOf(Buffer.alloc(20_000_000, ' '));
    assert.ok(bomb.length < 60_000);
    await assert.rejects(readLink(bomb), /too large to open/);
    await assert.rejects(readLink('#g2=AAAA'), /newer/);
  });

  it('is not written if it could not be read', async () => {
    for (const text of ['a'.repeat(600_000), randomBytes(60_000).toString('hex')])
      await assert.rejects(writeLink(SITE, { ...LINK, text }), /too large for a link/);
  });
});
