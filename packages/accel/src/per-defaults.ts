/** The channels that time a run in a PER log, and the unit of its wheel speeds, which it does not state. */
export const PER_DEFAULTS: {
  readonly speed: readonly string[];
  readonly torque: string;
  readonly speedUnit: string;
} = {
  speed: ["pcm.wheelSpeeds.frontLeft", "pcm.wheelSpeeds.frontRight"],
  torque: "pcm.moc.motor.requestedTorque",
  speedUnit: "mph",
};
