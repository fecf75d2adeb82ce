import { useEffect, useRef, useState, type DragEvent, type ReactNode } from 'react';
import { Problem } from '../components/controls.js';
import { heldFile, hold } from './held.js';
import { boxes, noOptions, type Box, type Question } from './question.js';

interface Props {
  readonly draft: Question;
  readonly onEdit: (changes: Partial<Question>) => void;
  readonly onSubmit: (changes: Partial<Question>) => void;
}

const wording = {
  first: {
    label: 'First list, or a table of all the judges',
    hint: 'Paste here, or drop a CSV, Excel, JSON or PrefLib file',
  },
  second: { label: 'Second list', hint: 'Leave this empty if the first box has them all' },
};

const sizeOf = ({ size }: File): string =>
  size < 2 ** 20 ? `${Math.ceil(size / 2 ** 10)} kB` : `${(size / 2 ** 20).toFixed(1)} MB`;

/** Two boxes, each for a text or a file. A file covers its box's text, which comes back without it. */
export function Boxes(props: Props): ReactNode {
  const [error, setError] = useState<Error>();
  function take(box: Box, files: File[]): void {
    const isTooMany = files.length > boxes.length;
    setError(isTooMany ? new Error(`Give one file or two, not ${files.length}.`) : undefined);
    if (isTooMany || files.length === 0) return;
    const [one, other] = files.map(hold);
    const given = other ? { firstFile: one, secondFile: other } : { [`${box}File`]: one };
    // Options that were set before there was any input are meant for this one.
    const replaces = (other ? boxes : [box]).some(
      (own) => props.draft[own] || props.draft[`${own}File`],
    );
    props.onSubmit({ ...(replaces && noOptions), ...given });
  }
  const pair = useRef<HTMLDivElement>(null);
  // A file that misses the boxes goes to the first, or the browser would leave the page to show it.
  useEffect(() => {
    function onMiss(event: globalThis.DragEvent): void {
      if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
      if (pair.current?.closest('[hidden]')) return;
      event.preventDefault();
      if (event.type === 'drop') take('first', [...event.dataTransfer.files]);
    }
    const listening = new AbortController();
    for (const type of ['dragover', 'drop'] as const)
      addEventListener(type, onMiss, { signal: listening.signal });
    return () => listening.abort();
  });
  return (
    <>
      <div ref={pair} className="pair">
        {boxes.map((box) => (
          <OneBox key={box} box={box} onFiles={(files) => take(box, files)} {...props} />
        ))}
      </div>
      <Problem error={error} />
    </>
  );
}

function OneBox({
  box,
  draft,
  onEdit,
  onFiles,
}: Props & { box: Box; onFiles: (files: File[]) => void }): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const [isUnderFile, setUnderFile] = useState(false);
  const file = heldFile(draft[`${box}File`]);
  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    setUnderFile(event.type === 'dragover');
    if (event.type === 'drop') onFiles([...event.dataTransfer.files]);
  }
  return (
    <div
      role="group"
      aria-label={`The ${box} box`}
      className={isUnderFile ? 'box under-file' : 'box'}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      {file ? (
        <div className="file">
          <small>{wording[box].label}</small>
          <div>
            <strong>{file.name}</strong>
            <small>{sizeOf(file)}</small>
          </div>
        </div>
      ) : (
        <label>
          {wording[box].label}
          <textarea
            rows={box === 'first' || draft[box] ? 5 : 2}
            wrap={draft[box] ? 'off' : 'soft'}
            spellCheck={false}
            placeholder={wording[box].hint}
            value={draft[box]}
            onChange={({ target }) => onEdit({ [box]: target.value, [`${box}File`]: '' })}
          />
        </label>
      )}
      <div className="controls">
        <button type="button" onClick={() => chooser.current?.click()}>
          {file ? 'Replace…' : 'Choose a file…'}
        </button>
        {file && (
          <button type="button" onClick={() => onEdit({ ...noOptions, [`${box}File`]: '' })}>
            Remove
          </button>
        )}
      </div>
      <input
        ref={chooser}
        type="file"
        hidden
        multiple
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // Otherwise choosing the same file again, once it is mended, would go unnoticed.
          target.value = '';
        }}
      />
    </div>
  );
}
