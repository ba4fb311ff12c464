// The package has no types. These cover what railroad.ts uses.
declare module 'railroad-diagrams' {
  export interface Part {
    width: number;
    attrs: Record<string, string | number>;
  }
  export interface Picture extends Part {
    format(padding: number): Picture;
    toString(): string;
  }
  export const ComplexDiagram: (...parts: Part[]) => Picture;
  export const Sequence: new (parts: Part[]) => Part;
  export const Choice: new (straight: number, parts: Part[]) => Part;
  export const OneOrMore: (body: Part) => Part;
  export const Terminal: (text: string) => Part;
  export const NonTerminal: (text: string) => Part;
  export const Comment: (text: string) => Part;
  export const Skip: () => Part;
}
