/** Block, pixel and region prediction side by side (Konrad, section 4.1 and Figure 11). */
import type { FramePair } from '../../../method/motion.ts';
import { lumaPsnr } from '../../../metrics/distortion.ts';
import { differenceLayer, pictureLayer } from '../../../trace/builders.ts';
import { view, type Recorder } from '../../../trace/recorder.ts';
import { counted, decibels, whole } from '../../../trace/wording.ts';
import { flowLayer } from '../../explain/layers.ts';
import type { Contender } from '../rivals.ts';

const NAMES = { blocks: 'Blocks', pixels: 'Pixels', regions: 'Regions' };
type Model = keyof typeof NAMES;
const MODELS = Object.keys(NAMES) as Model[];

export function explainComparison(
  recorder: Recorder,
  { current }: FramePair,
  contenders: Readonly<Record<Model, Contender>>,
): void {
  const psnr = (model: Model): string => decibels(lumaPsnr(current, contenders[model].prediction), 2);
  const result = (model: Model): string => `${psnr(model)} for ${counted(contenders[model].bits, 'bit')}`;
  for (const model of MODELS) {
    const { flow, prediction, bits } = contenders[model];
    recorder.layer(`${model}-flow`, flowLayer(`${NAMES[model]}, motion`, flow, `${whole(bits)} bit`));
    recorder.layer(
      `${model}-prediction`,
      pictureLayer(`${NAMES[model]}, prediction`, prediction, psnr(model)),
    );
    recorder.layer(
      `${model}-residual`,
      differenceLayer(`${NAMES[model]}, residual`, current, prediction, psnr(model)),
    );
  }
  recorder.stage({
    id: 'comparison',
    title: 'Three models',
    text:
      `One half-pixel vector for each 16×16 block gives ${result('blocks')}. A smooth field with a quarter-pixel vector for each pixel gives ` +
      `${result('pixels')}. The regions give ${result('regions')}, their boundaries included.`,
    views: ['flow', 'residual'].flatMap((kind) => MODELS.map((model) => view(`${model}-${kind}`))),
  });
  recorder.section({
    kind: 'table',
    title: 'Three models',
    stages: ['comparison', 'prediction'],
    columns: ['', 'PSNR', 'Bits'],
    rows: MODELS.map((model) => [NAMES[model], psnr(model), whole(contenders[model].bits)]),
    chosen: MODELS.indexOf('regions'),
  });
}
