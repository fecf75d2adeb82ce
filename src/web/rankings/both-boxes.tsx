import type { ReactNode } from 'react';
import { boxes, defaultChoices, type Box, type FormValues } from './form-values.js';

/** The changes to the form that empty the other box, and read this one afresh. */
function keepOnly(box: Box): Partial<FormValues> {
  const other = box === 'first' ? 'second' : 'first';
  return { ...defaultChoices, [other]: '', [`${other}File`]: '' };
}

/**
 * Goes with a refusal to read two full boxes. One of them may be left over from earlier data, which
 * the parser cannot know, so its own message does not say so.
 */
export function BothBoxesNotice({
  onChange,
}: {
  onChange: (changes: Partial<FormValues>) => void;
}): ReactNode {
  return (
    <section className="both-boxes on-screen">
      <p>
        The first box and the second box are both filled, so each is read as one judge’s list. If
        one of them has all the judges, the other must be empty.
      </p>
      <div className="controls">
        {boxes.map((box) => (
          <button key={box} onClick={() => onChange(keepOnly(box))}>
            Use only the {box} box
          </button>
        ))}
      </div>
    </section>
  );
}
