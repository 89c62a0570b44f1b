/** One slider of a MUSHRA page. */
export interface Rating {
  item: string;
  hasReference: boolean;
  condition: string;
  score: number;
}

/** One trial of the pointing test, in degrees. Azimuth is positive to the left. */
export interface Pointing {
  condition: string;
  elevation: number;
  azimuth: number;
  heardAzimuth: number;
}

/** An answer, with who gave it and through which head. */
export type Signed<Answer> = Answer & { listener: string; hrtf: string };

/** Into (-180, 180]. */
export function wrapped(degrees: number): number {
  return degrees - 360 * Math.ceil(degrees / 360 - 0.5);
}
