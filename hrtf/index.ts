export { FileError } from './file-error';
export { type HrtfMeta, type ImportOptions, importHrtf } from './import-hrtf';
export { type Pack, type PackMeta, isPack, readPack, writePack } from './pack/container';
