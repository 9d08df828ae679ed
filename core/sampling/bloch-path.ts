import { clamp } from '../numerics/interval.js';
import type { Basis } from './plane.js';

export type BlochVector = readonly [x: number, y: number, z: number];

/** A walk on the Grover plane's Bloch sphere. Π is the north pole, and ψ lies in the xz-plane. */
export interface BlochPath {
  readonly psi: BlochVector;
  /** The first rotations, each as points along its arc. */
  readonly arcs: readonly { readonly about: Basis; readonly points: readonly BlochVector[] }[];
  readonly rotations: number;
  readonly end: BlochVector;
  /** The state that counts as heads, and |⟨it|end⟩|², which is |U₀₀|². */
  readonly target: Basis;
  readonly overlap: number;
}

/** More would hide the sphere. */
const MOST_ARCS = 60;
const POINTS_A_RADIAN = 8;

/** Rodrigues' formula, for an axis in the xz-plane. */
function rotated([x, y, z]: BlochVector, [ax, , az]: BlochVector, angle: number): BlochVector {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const along = (ax * x + az * z) * (1 - cos);
  return [x * cos - az * y * sin + ax * along, y * cos + (az * x - ax * z) * sin, z * cos + ax * y * sin + az * along];
}

/** From ψ, turning about Π and ψ by turns. The first and last of the `reflection` phases move nothing that is measured. */
export function blochPath(reflectionPhases: Float64Array, amplitude: number): BlochPath {
  const degree = reflectionPhases.length - 1;
  const polar = 2 * Math.acos(amplitude);
  const axes = { pi: [0, 0, 1], psi: [Math.sin(polar), 0, Math.cos(polar)] } as const;
  const arcs: BlochPath['arcs'][number][] = [];
  let state: BlochVector = axes.psi;
  for (let step = 1; step < degree; step++) {
    const about = step % 2 === 1 ? 'pi' : 'psi';
    const phase = reflectionPhases[degree - step];
    const angle = -2 * (phase - Math.PI * Math.round(phase / Math.PI));
    if (arcs.length < MOST_ARCS) {
      const [from, pieces] = [state, 1 + Math.ceil(POINTS_A_RADIAN * Math.abs(angle))];
      arcs.push({
        about,
        points: Array.from({ length: pieces + 1 }, (_, nth) => rotated(from, axes[about], (angle * nth) / pieces)),
      });
    }
    state = rotated(state, axes[about], angle);
  }
  const target = degree % 2 === 1 ? 'pi' : 'psi';
  const overlap = clamp((1 + state[0] * axes[target][0] + state[2] * axes[target][2]) / 2, 0, 1);
  return { psi: axes.psi, arcs, rotations: Math.max(0, degree - 1), end: state, target, overlap };
}
