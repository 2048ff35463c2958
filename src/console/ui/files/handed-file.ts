/** One page can pass a file that was dropped on it to the page that imports such files. */
import { useEffect, useState } from 'react';

let handed: File | undefined;

/** Call it just before going to that page. */
export function handOver(file: File): void {
  handed = file;
}

/** The file that this page was opened with, if any. */
export function useHandedFile(): File | undefined {
  const [file] = useState(() => handed);
  useEffect(() => {
    handed = undefined;
  }, []);
  return file;
}
