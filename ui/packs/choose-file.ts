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
