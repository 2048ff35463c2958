import { SyntaxFault } from '../syntax-fault.ts';

/** Reads a text from the left. */
export class Scanner {
  readonly text: string;
  index = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The next character, or nothing at the end. */
  peek(): string {
    const code = this.text.codePointAt(this.index);
    return code === undefined ? '' : String.fromCodePoint(code);
  }

  next(): string {
    const character = this.peek();
    this.index += character.length;
    return character;
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.index);
  }

  skip(text: string): boolean {
    const isThere = this.sees(text);
    if (isThere) this.index += text.length;
    return isThere;
  }

  /** Consumes what a sticky expression matches here. */
  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.index;
    const found = expression.exec(this.text);
    if (found) this.index = expression.lastIndex;
    return found;
  }

  fail(cause: string, index = this.index): never {
    throw new SyntaxFault(cause, index);
  }
}
