/** The build makes this module from presets/factory/, so a new file there is a new preset. */
declare module 'factory-presets' {
  const files: [fileName: string, text: string][];
  export default files;
}
