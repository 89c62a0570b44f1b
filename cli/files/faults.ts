const REASONS: Record<string, string | undefined> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program is using it',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  ENAMETOOLONG: 'its name is too long',
  EPIPE: 'the program that was reading it has stopped',
};

/** A failure of the file system in plain words. Other failures pass unchanged. */
export function explained(verb: string, path: string, failure: unknown): unknown {
  const { code, syscall } = failure as NodeJS.ErrnoException;
  if (!code || !syscall) return failure;
  return new Error(`Cannot ${verb} ${path}: ${REASONS[code] ?? `the system reports ${code}`}.`, { cause: failure });
}

export async function explaining<T>(verb: string, path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (failure) {
    throw explained(verb, path, failure);
  }
}
