import { Indices, Numbers } from '../arrays';
import { length } from '../paths';
import { HeightMap, Probe } from './height-map';

/** Of the Room in src/cam/nonplanar/tops/room.ts. The host writes the fields by their order. */
class Room {
  radius!: f64;
  underGantry!: f64;
  underBlock!: f64;
  dip!: f64;
  coneSlope!: f64;
  followedSlope!: f64;

  /** How far the surface at this distance may stand above a point that is curved. */
  riseAt(distance: f64): f64 {
    if (distance > this.radius) return this.underGantry;
    const underBlock = max(this.underBlock, this.coneSlope * distance - this.dip);
    return min(min(this.underGantry, underBlock), this.followedSlope * distance);
  }
}

/** Tells where a part stands too high around a point of its surface for that to be curved. */
export class Crowding extends Probe {
  private readonly map: HeightMap;
  private readonly room: Room;
  /** Heights closer than this are one surface. */
  private readonly touching: f64;
  private x: f64 = 0;
  private y: f64 = 0;
  private z: f64 = 0;
  private top: f64 = 0;

  constructor(map: HeightMap, room: Room, touching: f64) {
    super();
    this.map = map;
    this.room = room;
    this.touching = touching;
  }

  /** What is higher than `top` counts only up to there. */
  isAt(x: f64, y: f64, z: f64, top: f64): bool {
    this.x = x;
    this.y = y;
    this.z = z;
    this.top = top;
    this.floor = z + this.touching;
    return this.map.finds(this);
  }

  reaches(x: f64, y: f64, z: f64, spread: f64): bool {
    const distance = max(0, length(x - this.x, y - this.y) - spread);
    return min(z, this.top) - this.z > this.touching + this.room.riseAt(distance);
  }
}

export function newCrowding(
  positions: Numbers,
  triangles: Indices,
  box: Numbers,
  room: Numbers,
  touching: f64,
): Crowding {
  const map = new HeightMap(box);
  map.layTriangles(positions, triangles);
  return new Crowding(map, changetype<Room>(room), touching);
}

export function isCrowded(crowding: Crowding, x: f64, y: f64, z: f64, top: f64): bool {
  return crowding.isAt(x, y, z, top);
}
