// The box for the list. A browser can hang for many seconds when tens of thousands of lines are
// pasted into a text box. The page therefore takes such a paste itself, and the box shows only the
// start of a long list until the user asks to edit it.
import { useMemo, useRef, useState, type ClipboardEvent, type ReactNode } from 'react';
import { formatCount } from '../format.js';
import { isTooLongForUrl } from './form-values.js';
import { isBlank, itemsOfText, textOfItems } from './items.js';

/** A browser pastes and lays out this many lines without a wait. */
const MAX_QUICK_LINES = 1000;

const BOX_ROWS = 7;

/** The start of a long list leaves room in the box for a line about the rest. */
const PREVIEW_LINES = 5;

function describeItems(items: readonly string[]): string {
  const count = formatCount(items.length, 'item');
  const blanks = items.filter(isBlank).length;
  return blanks === 0 ? count : `${count}, counting ${formatCount(blanks, 'blank line')}`;
}

function previewOf(items: readonly string[]): string {
  const start = textOfItems(items.slice(0, PREVIEW_LINES));
  return `${start}… ${formatCount(items.length - PREVIEW_LINES, 'more item')}`;
}

function withSelectionReplaced(box: HTMLTextAreaElement, pasted: string): string {
  const { value, selectionStart, selectionEnd } = box;
  return value.slice(0, selectionStart) + pasted + value.slice(selectionEnd);
}

interface Props {
  readonly text: string;
  readonly onChange: (text: string) => void;
}

/** The box in which the list is typed or pasted, with what the page has made of it. */
export function ListBox({ text, onChange }: Props): ReactNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const items = useMemo(() => itemsOfText(text), [text]);
  // A list that the user is typing in stays whole in the box, however long it grows.
  const [textInEditing, setTextInEditing] = useState<string>();
  const isPreview = items.length > MAX_QUICK_LINES && text !== textInEditing;

  function edit(edited: string): void {
    setTextInEditing(edited);
    onChange(edited);
    box.current?.focus();
  }

  function onPaste(event: ClipboardEvent<HTMLTextAreaElement>): void {
    const pasted = event.clipboardData.getData('text/plain');
    if (pasted === '') return;
    if (!isPreview && itemsOfText(pasted).length <= MAX_QUICK_LINES) return;
    event.preventDefault();
    onChange(isPreview ? pasted : withSelectionReplaced(event.currentTarget, pasted));
  }

  return (
    <div className="list">
      <label>
        List, one item to a line
        <textarea
          ref={box}
          rows={BOX_ROWS}
          wrap="off"
          spellCheck={false}
          readOnly={isPreview}
          value={isPreview ? previewOf(items) : text}
          onChange={({ target }) => edit(target.value)}
          onPaste={onPaste}
        />
      </label>
      <div className="controls">
        <small>{describeItems(items)}</small>
        {isPreview && <button onClick={() => edit(text)}>Edit</button>}
        <button onClick={() => edit('')}>Clear</button>
      </div>
      {isTooLongForUrl(text) && (
        <small role="note">
          This list is too long for the page’s address, which keeps only the settings and the seed.
          To repeat the shuffle, open the address and paste the same list again.
        </small>
      )}
    </div>
  );
}
