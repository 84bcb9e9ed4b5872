/**
 * The syntax of a set of polygons (Mulroy, section 2.4.2.5). A vertex is sent as its offset from the one
 * before it or, where it was predicted, as the index of its prediction and a small correction.
 */
import {
  createModel,
  createModels,
  readSymbol,
  readUniform,
  writeSymbol,
  writeUniform,
  type Model,
} from '../entropy/adaptive.ts';
import type { ArithmeticDecoder, ArithmeticEncoder } from '../entropy/arithmetic.ts';
import {
  createNumberModel,
  readSigned,
  readUnsigned,
  writeSigned,
  writeUnsigned,
} from '../entropy/numbers.ts';
import { InputError } from '../input-error.ts';
import type { Point, Size } from '../picture/geometry.ts';
import { SNAP_DISTANCE, type Vertex } from './polygon.ts';

export interface PolygonModels {
  readonly polygonCount: Model;
  readonly vertexCount: Model;
  readonly offset: Model;
  /** By whether the vertex before was predicted. */
  readonly isPredicted: readonly Model[];
  readonly predictionSkip: Model;
  readonly correction: Model;
}

const CORRECTION_SIDE = 2 * SNAP_DISTANCE + 1;

export function createPolygonModels(): PolygonModels {
  return {
    polygonCount: createNumberModel(),
    vertexCount: createNumberModel(),
    offset: createNumberModel(),
    isPredicted: createModels(2, () => createModel(2)),
    predictionSkip: createNumberModel(),
    correction: createModel(CORRECTION_SIDE * CORRECTION_SIDE),
  };
}

export function writePolygons(
  coder: ArithmeticEncoder,
  models: PolygonModels,
  polygons: readonly (readonly Vertex[])[],
  size: Size,
  predicted: readonly Point[] = [],
): void {
  writeUnsigned(coder, models.polygonCount, polygons.length);
  let nextPrediction = 0;
  for (const polygon of polygons) {
    writeUnsigned(coder, models.vertexCount, polygon.length);
    let previous: Vertex | undefined;
    for (const vertex of polygon) {
      const { x, y, predictedBy } = vertex;
      if (predicted.length > 0)
        writeSymbol(coder, flagModel(models, previous), predictedBy === undefined ? 0 : 1);
      if (predictedBy !== undefined) {
        const correctionX = x - predicted[predictedBy].x + SNAP_DISTANCE;
        const correctionY = y - predicted[predictedBy].y + SNAP_DISTANCE;
        writeUnsigned(
          coder,
          models.predictionSkip,
          (predictedBy - nextPrediction + predicted.length) % predicted.length,
        );
        writeSymbol(coder, models.correction, correctionY * CORRECTION_SIDE + correctionX);
        nextPrediction = predictedBy + 1;
      } else if (previous) {
        writeSigned(coder, models.offset, x - previous.x);
        writeSigned(coder, models.offset, y - previous.y);
      } else {
        writeUniform(coder, x, size.width + 1);
        writeUniform(coder, y, size.height + 1);
      }
      previous = vertex;
    }
  }
}

export function readPolygons(
  coder: ArithmeticDecoder,
  models: PolygonModels,
  size: Size,
  predicted: readonly Point[] = [],
): Vertex[][] {
  let nextPrediction = 0;
  const readVertex = (previous: Vertex | undefined): Vertex => {
    if (predicted.length > 0 && readSymbol(coder, flagModel(models, previous))) {
      const predictedBy = (nextPrediction + readUnsigned(coder, models.predictionSkip)) % predicted.length;
      const correction = readSymbol(coder, models.correction);
      nextPrediction = predictedBy + 1;
      return {
        x: predicted[predictedBy].x + (correction % CORRECTION_SIDE) - SNAP_DISTANCE,
        y: predicted[predictedBy].y + Math.floor(correction / CORRECTION_SIDE) - SNAP_DISTANCE,
        predictedBy,
      };
    }
    return previous
      ? { x: previous.x + readSigned(coder, models.offset), y: previous.y + readSigned(coder, models.offset) }
      : { x: readUniform(coder, size.width + 1), y: readUniform(coder, size.height + 1) };
  };

  // No pixel has more than four corners, which bounds what a damaged stream can make us allocate.
  let verticesLeft = 4 * size.width * size.height;
  const polygons: Vertex[][] = [];
  for (let remaining = readUnsigned(coder, models.polygonCount); remaining > 0; remaining--) {
    const count = readUnsigned(coder, models.vertexCount);
    verticesLeft -= count;
    if (count === 0 || verticesLeft < 0) throw new InputError(`a polygon claims ${count} vertices`);
    const polygon: Vertex[] = [];
    while (polygon.length < count) {
      const vertex = readVertex(polygon.at(-1));
      if (vertex.x < 0 || vertex.y < 0 || vertex.x > size.width || vertex.y > size.height) {
        throw new InputError(`the vertex (${vertex.x}, ${vertex.y}) lies outside the picture`);
      }
      polygon.push(vertex);
    }
    polygons.push(polygon);
  }
  return polygons;
}

function flagModel(models: PolygonModels, previous: Vertex | undefined): Model {
  return models.isPredicted[previous?.predictedBy === undefined ? 0 : 1];
}
