/** As in src/cam/machine/head.ts, with slopes for its angles. The host writes the fields by their order. */
export class Head {
  radius!: f64;
  height!: f64;
  slope!: f64;
  nozzleSlope!: f64;
  nozzleLength!: f64;

  /** How far the underside is above the tip, at a distance from the nozzle's axis that is within the radius. */
  undersideAt(distance: f64): f64 {
    return max(this.slope * distance, min(this.nozzleSlope * distance, this.nozzleLength));
  }
}
