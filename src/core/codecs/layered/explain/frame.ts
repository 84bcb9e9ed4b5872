/** The trace of one frame, for an encoder and a decoder alike. */
import { cellAt } from '../../../picture/geometry.ts';
import { patchesSection } from '../../../trace/builders.ts';
import type { Recorder } from '../../../trace/recorder.ts';
import { counted } from '../../../trace/wording.ts';
import { asShown } from '../../hybrid/explain/macroblock.ts';
import { LAYER_NAMES } from '../structure.ts';
import { gridOf, type Evidence } from './evidence.ts';
import { modesLayer, recordLayers } from './layers.ts';
import { stagesOf } from './stages.ts';

export function explainLayers(recorder: Recorder, evidence: Evidence): void {
  recordLayers(recorder, evidence);
  for (const stage of stagesOf(evidence)) recorder.stage(stage);

  const { source, decoded } = evidence;
  const { rect } = recorder.select(gridOf(evidence, 'enhancement'), 'Macroblock');
  recorder.section(
    patchesSection(rect, { ...(source && { source }), base: decoded.basePicture, both: decoded.picture }),
  );
  const facts = LAYER_NAMES.map((layer) => {
    const index = cellAt(gridOf(evidence, layer), recorder.focus);
    const words = decoded.words[layer].filter(({ macroblock }) => macroblock === index);
    if (words.length > 0)
      recorder.section({
        kind: 'code-words',
        title: `Code words of the ${layer}`,
        stages: ['code-words'],
        words: words.map(asShown),
      });
    const { classes, values } = modesLayer(evidence, layer);
    const mode = layer === 'enhancement' && decoded.partition ? 'levels' : classes[values[index]].name;
    const bits = words.reduce((sum, word) => sum + word.bits.length, 0);
    return { label: layer === 'base' ? 'Base' : 'Enhancement', value: `${mode}, ${counted(bits, 'bit')}` };
  });
  recorder.section({ kind: 'facts', title: 'Coding', facts });
}
