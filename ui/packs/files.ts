export const AUDIO_EXTENSIONS = ['.wav', '.amb', '.w64', '.caf', '.aif', '.aiff', '.aifc', '.flac', '.rf64', '.bwf'];

/** Kept here, because WebKit may collect an input that is not in the page while its chooser is still open. */
let input: HTMLInputElement;

/** Opens the system's chooser. Call it from a click. */
export function chooseFile(extensions: string[], onChosen: (file: File) => void): void {
  input = Object.assign(document.createElement('input'), { type: 'file', accept: extensions.join() });
  input.onchange = () => input.files?.[0] && onChosen(input.files[0]);
  input.click();
}

export function hasExtension(file: File, extensions: string[]): boolean {
  return extensions.some((extension) => file.name.toLowerCase().endsWith(extension));
}

/** From a preset's or a layout's name, without what a file system would refuse. */
export function jsonFileName(name: string): string {
  return `${name.replace(/[^\p{L}\p{N} _().+,-]+/gu, '-')}.json`;
}
