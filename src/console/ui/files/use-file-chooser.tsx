import { useRef, type ReactElement } from 'react';

export interface FileChooser {
  readonly open: () => void;
  /** It is hidden, and must be on the page. */
  readonly input: ReactElement;
}

/** The browser's dialog for choosing files. */
export function useFileChooser(
  label: string,
  multiple: boolean,
  onFiles: (files: File[]) => void,
): FileChooser {
  const input = useRef<HTMLInputElement>(null);
  return {
    open: () => input.current?.click(),
    input: (
      <input
        ref={input}
        type="file"
        aria-label={label}
        multiple={multiple}
        hidden
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          target.value = '';
        }}
      />
    ),
  };
}
