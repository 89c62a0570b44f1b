/** To build and run the plugin. */
export const PLUGIN_PACKAGES = ['g++', 'juce-modules-source-data'];

/** For the tests as well. */
export const TEST_PACKAGES = [...PLUGIN_PACKAGES, 'ardour', 'chromium', 'liblo-tools', 'sox'];
