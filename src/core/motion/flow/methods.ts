import { defineMotion, type MotionMethod } from '../../method/motion.ts';
import { FAMILY } from '../families.ts';
import {
  anandanParams,
  feedbackParams,
  hornSchunckParams,
  lucasKanadeParams,
  modifiedHornSchunckParams,
  singhParams,
  xiaShiParams,
} from './params.ts';

const family = FAMILY.opticalFlow;

export const OPTICAL_FLOW_METHODS: readonly MotionMethod[] = [
  defineMotion({
    id: 'horn-schunck',
    title: 'Horn-Schunck',
    summary: 'Brightness stays constant, and the field is smooth everywhere.',
    family,
    citation: 'Horn and Schunck, Determining optical flow, 1981',
    params: hornSchunckParams,
    presets: {},
    load: async () => (await import('./horn-schunck.ts')).hornSchunckEstimator,
  }),
  defineMotion({
    id: 'modified-horn-schunck',
    title: 'Modified Horn-Schunck',
    summary: 'The same, with careful derivatives from five or more frames.',
    family,
    citation: 'Barron, Fleet and Beauchemin, Performance of optical flow techniques, 1994',
    params: modifiedHornSchunckParams,
    presets: {},
    load: async () => (await import('./horn-schunck.ts')).modifiedHornSchunckEstimator,
  }),
  defineMotion({
    id: 'lucas-kanade',
    title: 'Lucas-Kanade',
    summary: 'The least-squares vector of a window around each pixel.',
    family,
    citation:
      'Lucas and Kanade, An iterative image registration technique with an application to stereo vision, 1981',
    params: lucasKanadeParams,
    presets: {
      pyramid: { title: 'Pyramid', help: 'Coarse to fine, with a wide window.', values: {} },
      single: {
        title: 'One solve',
        help: 'The normal equations of a 5×5 window, solved once.',
        values: { window: 5, levels: 1, iterations: 1, blur: 1.5 },
      },
    },
    load: async () => (await import('./lucas-kanade.ts')).lucasKanadeEstimator,
  }),
  defineMotion({
    id: 'anandan',
    title: 'Anandan',
    summary: 'Matching down a Laplacian pyramid, smoothed where it is unsure.',
    family,
    citation:
      'Anandan, A computational framework and an algorithm for the measurement of visual motion, 1989',
    params: anandanParams,
    presets: {},
    load: async () => (await import('./anandan.ts')).anandanEstimator,
  }),
  defineMotion({
    id: 'singh',
    title: 'Singh',
    summary: "Each match is a mean and a covariance, fused with the neighbours'.",
    family,
    citation: 'Singh, An estimation-theoretic framework for image-flow computation, 1992',
    params: singhParams,
    presets: {},
    load: async () => (await import('./singh.ts')).singhEstimator,
  }),
  defineMotion({
    id: 'correlation-feedback',
    title: 'Correlation feedback',
    summary: 'Scores 25 variations of each vector, and feeds their mean back.',
    family,
    citation: 'Pan, Shi and Shu, Correlation-feedback technique in optical flow determination, 1998',
    params: feedbackParams,
    presets: {},
    load: async () => (await import('./correlation-feedback.ts')).feedbackEstimator,
  }),
  defineMotion({
    id: 'xia-shi',
    title: 'Xia-Shi',
    summary: 'The feedback loop on five attributes of each pixel, which keeps boundaries.',
    family,
    citation: 'Xia and Shi, A multiple attributes algorithm to compute optical flow, 1995',
    params: xiaShiParams,
    presets: {},
    load: async () => (await import('./xia-shi.ts')).xiaShiEstimator,
  }),
];
