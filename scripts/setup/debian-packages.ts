/** To build and run the plugin. */
export const PLUGIN_PACKAGES = ['g++', 'juce-modules-source-data', 'libwebkit2gtk-4.1-0'];

/** For the tests as well. */
export const TEST_PACKAGES = [
  ...PLUGIN_PACKAGES,
  'ardour',
  'chromium',
  'liblo-tools',
  'libx11-dev',
  'sox',
  'xdotool',
  'xvfb',
];
