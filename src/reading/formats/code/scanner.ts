// Moves through code, past its spaces and comments, and keeps count of the lines.
import { quote } from '../../../errors.js';
import { Unclear } from '../../questions.js';
import type { Source } from '../source.js';
import { REST_OF_LINE } from './syntax.js';

/** Matches a start that only JSON has, such as `[{` or `{"`. */
const SURELY_JSON = /^\s*[[{]\s*[[{"]/;

/** An error shows this many characters, which is enough to find the place in the line. */
const SHOWN_LENGTH = 20;

/** The separators that are offered in case the text is a table that begins with a bracket. */
const AS_TABLE = [{ separator: 'comma' }, { separator: 'tab' }, { separator: 'semicolon' }];

/** A position in a text of code. */
export class Scanner {
  /** The line that has been reached. */
  line: number;
  private readonly text: string;
  private position = 0;

  constructor({ text, firstLine }: Source) {
    this.text = text;
    this.line = firstLine;
  }

  /** Moves past spaces and comments, and returns the next character, or undefined at the end. */
  peek(): string | undefined {
    const { text } = this;
    for (; this.position < text.length; this.position++) {
      if (text[this.position] === '#' && text[this.position + 1] === ' ') this.match(REST_OF_LINE);
      const character = text[this.position];
      if (character === '\n') this.line++;
      else if (character > ' ' && character !== '\u00a0') return character;
    }
    return undefined;
  }

  /** Moves past the next character if it is this one, and says whether it was. */
  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  /** Moves past what comes next if it matches a sticky pattern, and returns the match. */
  take(pattern: RegExp): RegExpExecArray | null {
    this.peek();
    return this.match(pattern);
  }

  /** The error for a text that does not go on with `wanted`, such as "a value". */
  unexpected(wanted: string): Unclear {
    const next = this.text.slice(this.position, this.position + SHOWN_LENGTH);
    const found = next === '' ? 'the end of the input' : quote(next);
    return new Unclear(
      `Line ${this.line} should go on with ${wanted} if this is JSON, Python or R, ` +
        `but has ${found}.`,
      SURELY_JSON.test(this.text) ? [] : AS_TABLE,
    );
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }
}
