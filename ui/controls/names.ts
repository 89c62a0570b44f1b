const SPELLINGS: Record<string, string> = {
  ambix: 'AmbiX',
  n3d: 'N3D',
  fuma: 'FuMa',
  'a-format': 'A-format',
  harpex: 'HARPEX',
  dirac: 'DirAC',
  'dirac-legacy': 'DirAC legacy',
  allrad: 'AllRAD',
  hrtf: 'HRTF',
  iem: 'IEM SceneRotator',
  sparta: 'SPARTA',
  'adm-osc': 'ADM-OSC',
  axrotate: 'aXRotate',
  opentrack: 'OpenTrack',
  nvsonic: 'nvsonic',
  sensors2osc: 'Sensors2OSC',
  gyrosc: 'GyrOSC',
  mrheadtracker: 'MrHeadTracker',
  'mrheadtracker-inverse': 'MrHeadTracker inverse',
  'mrheadtracker-quaternion': 'MrHT quaternion',
  'mrheadtracker-quaternion-inverse': 'MrHT quaternion inverse',
};

const CAPSULE_LIST = /^([fb][lr][ud]-?){4}$/;

/** A choice or a group as people write it: `virtual-speakers` becomes `Virtual speakers`. */
export function titleOf(name: string): string {
  if (CAPSULE_LIST.test(name)) return name.toUpperCase().replaceAll('-', ' ');
  return Object.hasOwn(SPELLINGS, name)
    ? SPELLINGS[name]
    : name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
}
