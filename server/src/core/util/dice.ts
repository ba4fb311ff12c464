/** Gives a whole number below its argument. */
export type Dice = (sides: number) => number;

/** A counter put through an integer hash, so that neighbouring seeds have nothing in common. */
export function seededDice(seed: number): Dice {
  let counter = seed;
  return (sides) => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * sides);
  };
}
