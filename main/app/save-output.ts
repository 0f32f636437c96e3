import { dirname, join } from 'node:path';
import { writeFileAtomic } from '../files/atomic-write';
import { safeFileName, type FileKind } from './host';
import type { Services } from './operation';

/** How a file reached the user. The page passes this to `deliver`, which finishes the job. */
export type Delivery =
  | { status: 'saved'; path: string }
  | { status: 'download'; name: string; bytes: Uint8Array }
  | { status: 'cancelled' };

/** Saves bytes where the user chooses: by the system's dialog, or as a browser's download. */
export async function saveOutput(
  { host, workspace }: Services,
  { title, kind, bytes }: { title: string; kind: FileKind; bytes: Uint8Array },
): Promise<Delivery> {
  const name = `${safeFileName(title)}.${kind.extensions[0]}`;
  if (!host.dialogs) return { status: 'download', name, bytes };
  const beside = workspace.current?.path;
  const path = await host.dialogs.save(beside ? join(dirname(beside), name) : name, kind);
  if (!path) return { status: 'cancelled' };
  await writeFileAtomic(path, bytes);
  return { status: 'saved', path };
}
