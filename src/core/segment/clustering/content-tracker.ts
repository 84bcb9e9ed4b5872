/** Tracks the content of interest as a set of clusters (Mulroy, section 6.4). */
import type { Segmenter } from '../../method/segment.ts';
import { MAX_OBJECTS, objectsIn, paintRegions, type ObjectMap } from '../../picture/partition.ts';
import { view } from '../../trace/recorder.ts';
import { counted } from '../../trace/wording.ts';
import { objectLayer, recordPartition } from '../explain/layers.ts';
import type { ContentTrackerSettings } from '../object-params.ts';
import { cleanUp, commonestIn, featureSpace, mergeThreshold } from './cluster.ts';
import { cloudSection } from './explain.ts';
import type { Metric } from './features.ts';
import {
  distanceBetween,
  kMeans,
  startingRegions,
  withCentres,
  type Centre,
  type Clusters,
} from './k-means.ts';

interface Followed {
  readonly centre: Centre;
  /** The object that the cluster belongs to, or 0. */
  readonly owner: number;
}

interface Memory {
  readonly metric: Metric;
  readonly clusters: Clusters;
  readonly followed: readonly Followed[];
  /** The owner of every cluster that is not followed. */
  readonly rest: number;
}

/** Each cluster goes to the object that has most of its pixels. */
function ownersByMask(clusters: Clusters, marked: ObjectMap): number[] {
  const owners = new Array<number>(clusters.count);
  commonestIn(clusters, marked.data, MAX_OBJECTS + 1).forEach(
    (owner, i) => (owners[clusters.labels[i]] = owner),
  );
  return owners;
}

/** A followed centre claims its closest cluster within T₁, and any other within T₂. The nearer claim wins. */
function ownersByDistance(
  { centres }: Clusters,
  { followed, rest }: Memory,
  { reject, accept }: ContentTrackerSettings,
): number[] {
  const claims = centres.map(() => ({ owner: rest, distance: Infinity }));
  for (const { centre, owner } of followed) {
    const distances = centres.map((other) => distanceBetween(centre, other));
    const closest = Math.min(...distances);
    distances.forEach((distance, cluster) => {
      if (distance <= (distance === closest ? reject : accept) && distance < claims[cluster].distance)
        claims[cluster] = { owner, distance };
    });
  }
  return claims.map(({ owner }) => owner);
}

export const contentTracker: Segmenter<ContentTrackerSettings, Memory> = {
  segment({ clip, index, marked, memory }, settings, recorder) {
    const picture = clip.frame(index);
    const { features, metric } = featureSpace(picture, settings, undefined, memory?.metric);
    const start =
      memory && settings.carry
        ? memory.clusters
        : withCentres(startingRegions(picture, settings.start), features);
    const iterations = kMeans(features, start, mergeThreshold(settings), settings.iterations);
    const { clusters } = iterations[iterations.length - 1];
    const owners = marked
      ? ownersByMask(clusters, marked)
      : memory
        ? ownersByDistance(clusters, memory, settings)
        : clusters.centres.map(() => 0);
    const rest =
      memory?.rest ?? (settings.follow === 'background' && marked ? (objectsIn(marked).at(0) ?? 0) : 0);
    const followed = clusters.centres
      .map((centre, cluster) => ({ centre, owner: owners[cluster] }))
      .filter(({ owner }) => owner !== rest);
    const regions = cleanUp(clusters, picture, settings.cleanup);
    const rough = paintRegions(clusters, owners);
    const objects = { ...rough, data: Uint8Array.from(commonestIn(regions, rough.data, MAX_OBJECTS + 1)) };

    if (recorder) {
      recorder.stage({
        id: 'clusters',
        title: 'Clusters',
        text: `K-means takes ${counted(iterations.length - 1, 'iteration')} to divide this frame into ${counted(clusters.count, 'cluster')}.`,
        views: recordPartition(recorder, 'clusters', 'Clusters', clusters, picture),
      });
      recorder.section(cloudSection(recorder, picture, clusters, ['clusters', 'content']));
      recorder.layer('content', objectLayer('Content of interest', rough));
      recorder.stage({
        id: 'content',
        title: 'Content',
        text: `${memory ? `Each of the ${memory.followed.length} centres that were followed claims its closest cluster within ${settings.reject}, and any other within ${settings.accept}.` : 'Each cluster goes to the marked object that has most of its pixels.'} Now ${followed.length} of the ${settings.follow === 'background' ? "background's" : "objects'"} clusters are followed.`,
        views: [view('clusters'), view('source', 'content')],
      });
    }
    return { regions, objects, memory: (marked ?? memory) && { metric, clusters, followed, rest } };
  },
};
