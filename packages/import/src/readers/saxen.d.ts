// The part of saxen that is used here. The package brings no types.
declare module "saxen" {
  export class Parser {
    on(
      event: "openTag",
      listener: (name: string, attributes: () => Record<string, string>, decode: (text: string) => string) => void,
    ): void;
    on(event: "closeTag", listener: () => void): void;
    on(event: "text", listener: (text: string, decode: (text: string) => string) => void): void;
    on(event: "error", listener: (error: Error, position: () => { line: number }) => void): void;
    parse(text: string): void;
  }
}
