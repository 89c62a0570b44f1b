import { LANES, splat } from '../simd/vec';
import { Directions } from './directions';

const HALF_RADIANS_PER_DEGREE: f64 = Math.PI / 360;

/** A rotation. Its methods change it in place, so that the audio thread can keep a few and make none. */
export class Quaternion {
  w: f64 = 1;
  x: f64 = 0;
  y: f64 = 0;
  z: f64 = 0;

  set(w: f64, x: f64, y: f64, z: f64): Quaternion {
    this.w = w;
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(other: Quaternion): Quaternion {
    return this.set(other.w, other.x, other.y, other.z);
  }

  equals(other: Quaternion): bool {
    return this.w == other.w && this.x == other.x && this.y == other.y && this.z == other.z;
  }

  invert(): Quaternion {
    return this.set(this.w, -this.x, -this.y, -this.z);
  }

  /** Becomes this · other: `other` acts first. */
  times(other: Quaternion): Quaternion {
    return this.timesParts(other.w, other.x, other.y, other.z);
  }

  /** Rz(yaw) · Ry(-pitch) · Rx(roll): the front goes left, then up, and then the left side goes up. */
  setDegrees(yaw: f64, pitch: f64, roll: f64): Quaternion {
    yaw *= HALF_RADIANS_PER_DEGREE;
    pitch *= HALF_RADIANS_PER_DEGREE;
    roll *= HALF_RADIANS_PER_DEGREE;
    this.set(Math.cos(yaw), 0, 0, Math.sin(yaw));
    if (pitch != 0) this.timesParts(Math.cos(pitch), 0, -Math.sin(pitch), 0);
    if (roll != 0) this.timesParts(Math.cos(roll), Math.sin(roll), 0, 0);
    return this;
  }

  /** Rotates the first `count` directions. `out` may be `from`. */
  turn(from: Directions, out: Directions, count: i32): void {
    const w = splat(f32(this.w));
    const ax = splat(f32(this.x));
    const ay = splat(f32(this.y));
    const az = splat(f32(this.z));
    for (let i = 0; i < count; i += LANES) {
      // v + w t + a × t, with t = 2 a × v.
      const x = from.x.vec(i);
      const y = from.y.vec(i);
      const z = from.z.vec(i);
      const tx = splat(2) * (ay * z - az * y);
      const ty = splat(2) * (az * x - ax * z);
      const tz = splat(2) * (ax * y - ay * x);
      out.x.put(i, x + w * tx + (ay * tz - az * ty));
      out.y.put(i, y + w * ty + (az * tx - ax * tz));
      out.z.put(i, z + w * tz + (ax * ty - ay * tx));
    }
  }

  private timesParts(w: f64, x: f64, y: f64, z: f64): Quaternion {
    return this.set(
      this.w * w - this.x * x - this.y * y - this.z * z,
      this.w * x + this.x * w + this.y * z - this.z * y,
      this.w * y - this.x * z + this.y * w + this.z * x,
      this.w * z + this.x * y - this.y * x + this.z * w,
    );
  }
}
