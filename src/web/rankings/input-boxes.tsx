// The form's two boxes. Each takes a pasted text, or a file that is chosen or dropped. A file
// covers its box's text, which comes back when the file is removed.
import { useEffect, useRef, useState, type DragEvent, type ReactNode, type RefObject } from 'react';
import { MEGABYTE } from '../../units.js';
import { ErrorMessage } from '../components/feedback.js';
import { boxes, defaultChoices, type Box, type FormValues } from './form-values.js';
import { cachedFile, cacheInput } from './input-cache.js';
import { isReplacement } from './replacement.js';

const KILOBYTE = 2 ** 10;

const wording = {
  first: {
    label: 'First list, or a table of all the judges',
    hint: 'Paste here, or drop a CSV, Excel, JSON or PrefLib file',
  },
  second: { label: 'Second list', hint: 'Leave this empty if the first box has them all' },
};

interface Props {
  readonly draft: FormValues;
  /** Changes the draft. */
  readonly onEdit: (changes: Partial<FormValues>) => void;
  /** Changes the draft and submits it. */
  readonly onSubmit: (changes: Partial<FormValues>) => void;
}

/** The two boxes. A file is analysed as soon as it is given. */
export function InputBoxes({ draft, onEdit, onSubmit }: Props): ReactNode {
  const [error, setError] = useState<Error>();

  /** One file goes to the box that it was given to, and two files go to both boxes. */
  function takeFiles(box: Box, files: File[]): void {
    const areTooMany = files.length > boxes.length;
    setError(areTooMany ? new Error(`Give one file or two, not ${files.length}.`) : undefined);
    if (areTooMany || files.length === 0) return;

    const targets = files.length === 1 ? [box] : boxes;
    // Reading options belong to the input that they were set for. Those that were set while the
    // boxes were empty are meant for these files.
    const replacesInput = targets.some(
      (target) => draft[target] !== '' || draft[`${target}File`] !== '',
    );
    const changes: Partial<FormValues> = replacesInput ? { ...defaultChoices } : {};
    for (const [index, target] of targets.entries()) {
      changes[`${target}File`] = cacheInput(files[index]);
    }
    onSubmit(changes);
  }

  const container = useRef<HTMLDivElement>(null);
  useStrayDrops(container, (files) => takeFiles('first', files));

  return (
    <>
      <div ref={container} className="pair">
        {boxes.map((box) => (
          <InputBox
            key={box}
            box={box}
            draft={draft}
            onEdit={onEdit}
            onFiles={(files) => takeFiles(box, files)}
          />
        ))}
      </div>
      <ErrorMessage error={error} />
    </>
  );
}

/**
 * Catches files that are dropped anywhere else on the page while `container` is in the front view.
 * The browser would otherwise leave the page to show them.
 */
function useStrayDrops(
  container: RefObject<HTMLElement | null>,
  onFiles: (files: File[]) => void,
): void {
  useEffect(() => {
    function onDrag(event: globalThis.DragEvent): void {
      const isTakenByBox = event.defaultPrevented;
      if (isTakenByBox || !event.dataTransfer?.types.includes('Files')) return;
      if (container.current?.closest('[hidden]')) return;
      event.preventDefault();
      if (event.type === 'drop') onFiles([...event.dataTransfer.files]);
    }
    const controller = new AbortController();
    addEventListener('dragover', onDrag, { signal: controller.signal });
    addEventListener('drop', onDrag, { signal: controller.signal });
    return () => controller.abort();
  });
}

function formatFileSize(bytes: number): string {
  if (bytes < MEGABYTE) return `${Math.ceil(bytes / KILOBYTE)} kB`;
  return `${(bytes / MEGABYTE).toFixed(1)} MB`;
}

function ChosenFile({ box, file }: { box: Box; file: File }): ReactNode {
  return (
    <div className="file">
      <small>{wording[box].label}</small>
      <div>
        <strong>{file.name}</strong>
        <small>{formatFileSize(file.size)}</small>
      </div>
    </div>
  );
}

interface BoxTextProps {
  readonly box: Box;
  readonly text: string;
  readonly onChange: (text: string) => void;
}

function BoxText({ box, text, onChange }: BoxTextProps): ReactNode {
  const isEmpty = text === '';
  // The lines of a table must not wrap, but the hint in an empty box should.
  return (
    <label>
      {wording[box].label}
      <textarea
        rows={box === 'second' && isEmpty ? 2 : 5}
        wrap={isEmpty ? 'soft' : 'off'}
        spellCheck={false}
        placeholder={wording[box].hint}
        value={text}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}

interface InputBoxProps extends Pick<Props, 'draft' | 'onEdit'> {
  readonly box: Box;
  readonly onFiles: (files: File[]) => void;
}

function InputBox({ box, draft, onEdit, onFiles }: InputBoxProps): ReactNode {
  const fileInput = useRef<HTMLInputElement>(null);
  const [isDraggedOver, setDraggedOver] = useState(false);
  const file = cachedFile(draft[`${box}File`]);

  function setText(text: string): void {
    // What was chosen for other data, such as its direction, could silently misread the new data.
    const choices = isReplacement(draft[box], text) ? defaultChoices : {};
    onEdit({ ...choices, [box]: text, [`${box}File`]: '' });
  }

  const removeFile = (): void => onEdit({ ...defaultChoices, [`${box}File`]: '' });

  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    setDraggedOver(event.type === 'dragover');
    if (event.type === 'drop') onFiles([...event.dataTransfer.files]);
  }

  function onChosen(input: HTMLInputElement): void {
    onFiles([...(input.files ?? [])]);
    // Without this reset, choosing the same file again after correcting it would fire no event.
    input.value = '';
  }

  return (
    <div
      role="group"
      aria-label={`The ${box} box`}
      className={isDraggedOver ? 'box dragged-over' : 'box'}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      {file ? (
        <ChosenFile box={box} file={file} />
      ) : (
        <BoxText box={box} text={draft[box]} onChange={setText} />
      )}
      <div className="controls">
        <button type="button" onClick={() => fileInput.current?.click()}>
          {file ? 'Replace…' : 'Choose a file…'}
        </button>
        {file && (
          <button type="button" onClick={removeFile}>
            Remove
          </button>
        )}
      </div>
      <input
        ref={fileInput}
        type="file"
        hidden
        multiple
        onChange={({ target }) => onChosen(target)}
      />
    </div>
  );
}
