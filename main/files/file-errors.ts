import { LIMITS } from '../../shared/limits.ts';
import { VitrineError } from '../../shared/problem.ts';
import { formatBytes } from '../../shared/wording.ts';
import { isGarbled } from './names.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'it is not a folder, or lies under something that is not',
  EISDIR: 'it is a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ELOOP: 'its links lead in a circle',
  ENAMETOOLONG: 'its name is too long',
  EBUSY: 'another program holds it',
  EIO: 'the disk reports an error',
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

export function isAbsence(error: unknown): boolean {
  const code = errorCode(error);
  return code === 'ENOENT' || code === 'ENOTDIR';
}

function causeOf(error: unknown): string {
  return CAUSES[errorCode(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}

export function readError(path: string, error: unknown): VitrineError {
  if (error instanceof VitrineError) return error;
  if (isAbsence(error) && isGarbled(path)) {
    return new VitrineError('unreadable', `Can't read ${path}: its name is not UTF-8. Rename it.`);
  }
  const code = isAbsence(error) ? 'not-found' : 'unreadable';
  return new VitrineError(code, `Can't read ${path}: ${causeOf(error)}.`);
}

export function tooLargeError(bytes: number): VitrineError {
  const [size, limit] = [bytes, LIMITS.fileBytes].map(formatBytes);
  const extent = size === limit ? 'just' : `${size},`;
  return new VitrineError('too-large', `The file is ${extent} past Vitrine's limit of ${limit}.`);
}

export function writeError(path: string, error: unknown): VitrineError {
  return new VitrineError('unwritable', `Can't write ${path}: ${causeOf(error)}.`);
}
