export * from './exports';
export * from './state/exports';
