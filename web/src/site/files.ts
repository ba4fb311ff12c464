import { notify } from './dialogs';
import { element } from './dom';

export interface TextFile {
  name: string;
  text: string;
}

const MOST_BYTES = 5 * 1024 * 1024;
const KEEP_DOWNLOAD_MS = 60_000;

function decode(bytes: Uint8Array): string {
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()] ?? 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text;
  } catch {
    // A guess at another encoding could misread a symbol.
  }
  throw new Error('It is not text in UTF-8. Save it in that encoding, and open it again.');
}

/** Where a file cannot be read, it tells the user. */
async function read(file: File): Promise<TextFile[]> {
  try {
    if (file.size > MOST_BYTES) throw new Error('It is larger than the limit of 5 MB.');
    return [{ name: file.name, text: decode(new Uint8Array(await file.arrayBuffer())) }];
  } catch (error) {
    void notify('warning', `Could not open ${file.name}. ${(error as Error).message}`);
    return [];
  }
}

export async function readAll(files: Iterable<File>): Promise<TextFile[]> {
  return (await Promise.all([...files].map(read))).flat();
}

export async function pickFiles(kind: 'one' | 'several' | 'folder'): Promise<File[]> {
  const input = element('input', {
    type: 'file',
    multiple: kind === 'several',
    webkitdirectory: kind === 'folder',
  });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  return [...(input.files ?? [])];
}

export async function pickFile(): Promise<TextFile | undefined> {
  return (await readAll(await pickFiles('one'))).at(0);
}

/** Takes the files that are dropped on a window, before the editor can paste them or the browser leave the page. */
export function acceptDrops(target: Window, open: (file: TextFile) => void): void {
  const take = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') void readAll(event.dataTransfer.files).then((files) => files.forEach(open));
  };
  target.addEventListener('dragover', take, true);
  target.addEventListener('drop', take, true);
}

export function download({ name, text }: TextFile): void {
  // As text/plain, some browsers would add .txt to the name.
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
}
