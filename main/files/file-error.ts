import { InputError } from '../model/input-error';

const inUse = 'It may be open in another program, such as Excel. Close it there and try again.';
const causes: Record<string, string> = {
  EACCES: 'You do not have permission.',
  EBUSY: inUse,
  EDQUOT: 'Your share of the disk is full.',
  EFBIG: 'It is larger than this disk allows.',
  EIO: 'The disk or network drive reported a fault.',
  EISDIR: 'It is a folder, not a file.',
  ELOOP: 'It is a link that leads back to itself.',
  ENAMETOOLONG: 'The name is too long.',
  ENOSPC: 'The disk is full.',
  ENOTDIR: 'A part of the path is not a folder.',
  EPERM: `It is protected or in use. ${inUse}`,
  EROFS: 'The disk is read-only.',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A failure of the file system in plain words. Any other error is returned as it is. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): unknown {
  const code = errorCode(error);
  if (code === undefined) return error;
  const missing = action === 'read' ? 'There is no such file.' : 'Its folder does not exist.';
  const cause = code === 'ENOENT' ? missing : (causes[code] ?? (error as Error).message);
  return new InputError(`Cannot ${action} ${path}: ${cause}`);
}

/** Puts the file's name before any complaint that reading it raises. */
export function inFile<T>(fileName: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${fileName}: ${error.message}`) : error;
  }
}
