// Every tracker's messages. docs/head-tracking.md says where each comes from, and how sure it is.

import { OPENTRACK_ADDRESS } from '../messages/opentrack';
import { SUPPERWARE_ANGLES, SUPPERWARE_QUATERNION } from '../messages/supperware';
import { Profile } from '../parameters';
import { DEGREES_PER_RADIAN, Format, PITCH, ROLL, UNUSED, W, X, Y, YAW, Z } from './format';

const THREE_CONTROLLERS: string[] = ['MIDI CC 16', 'MIDI CC 17', 'MIDI CC 18'];
const FOUR_CONTROLLERS: string[] = THREE_CONTROLLERS.concat(['MIDI CC 19']);

export const FORMATS: Format[] = [
  new Format(Profile.Iem, '/SceneRotator/ypr', [YAW, -PITCH, ROLL])
    .scene()
    .singly(['/SceneRotator/yaw', '/SceneRotator/pitch', '/SceneRotator/roll']),
  new Format(Profile.Iem, '/SceneRotator/quaternions', [W, X, Y, Z])
    .scene()
    .singly(['/SceneRotator/qw', '/SceneRotator/qx', '/SceneRotator/qy', '/SceneRotator/qz']),

  new Format(Profile.Sparta, '/ypr', [YAW, -PITCH, ROLL]).singly(['/yaw', '/pitch', '/roll']),
  new Format(Profile.Sparta, '/quaternion', [W, Z, Y, X]).scene().singly(['/qw', '/qx', '/qy', '/qz']),

  new Format(Profile.Ambix, '/rotation', [PITCH, -YAW, ROLL]),
  new Format(Profile.Ambix, '/head_pose', [UNUSED, UNUSED, UNUSED, UNUSED, PITCH, -YAW, ROLL]),
  new Format(Profile.Ambix, '/quaternion', [W, X, Y, Z]),

  new Format(Profile.Mach1, '/orientation', [-YAW, PITCH, ROLL]),
  new Format(Profile.AdmOsc, '/adm/lis/ypr', [YAW, PITCH, ROLL]),
  new Format(Profile.Axrotate, '/ypr', [YAW, PITCH, -ROLL]),

  new Format(Profile.OpenTrack, OPENTRACK_ADDRESS, [UNUSED, UNUSED, UNUSED, -YAW, PITCH, -ROLL]),
  new Format(Profile.OpenTrack, '/bridge/quat', [W, -Y, -Z, X]),
  new Format(Profile.Nvsonic, '/bridge/quat', [W, -Y, X, Z]),

  new Format(Profile.Sensors2Osc, '/gamerotationvector', [-Y, X, Z, W]),
  new Format(Profile.Sensors2Osc, '/rotationvector', [-Y, X, Z, W]),
  new Format(Profile.Sensors2Osc, '/orientation', [-YAW, -PITCH, -ROLL]),
  new Format(Profile.GyrOsc, '/gyrosc/gyro', [PITCH, ROLL, YAW]).units(DEGREES_PER_RADIAN),

  new Format(Profile.Supperware, SUPPERWARE_ANGLES, [YAW, PITCH, ROLL]).units(DEGREES_PER_RADIAN),
  new Format(Profile.Supperware, SUPPERWARE_QUATERNION, [W, -Y, X, Z]),

  new Format(Profile.MrHeadTracker, '', [YAW, -PITCH, ROLL]).units(180).singly(THREE_CONTROLLERS),
  new Format(Profile.MrHeadTrackerInverse, '', [YAW, -PITCH, ROLL]).units(180).scene().singly(THREE_CONTROLLERS),
  new Format(Profile.MrHeadTrackerQuaternion, '', [W, X, Y, Z]).singly(FOUR_CONTROLLERS),
  new Format(Profile.MrHeadTrackerQuaternionInverse, '', [W, X, Y, Z]).scene().singly(FOUR_CONTROLLERS),
];
