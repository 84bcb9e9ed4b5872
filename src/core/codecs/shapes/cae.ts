/** Each object's mask by context-based arithmetic encoding, against the same object in the frame before. */
import { maskOf, type ObjectMap } from '../../picture/partition.ts';
import { codeCae, createCaeModels, type CaeModels } from '../../shape/cae/cae.ts';
import { shapeCodec } from './codec.ts';
import { CaeLog } from './explain/cae-log.ts';
import { explainCae } from './explain/cae.ts';
import { caeParams, type CaeSettings } from './params.ts';
import { codeEachObject } from './scheme.ts';

export const cae = shapeCodec<CaeSettings, CaeModels, ObjectMap>({
  id: 'cae',
  params: caeParams,
  sent: ['inter', 'tolerance'],
  createModels: createCaeModels,
  code(frame, models, previous) {
    const { io, size, settings, recorder } = frame;
    const log = recorder && new CaeLog(size, recorder.focus);
    const bits = { pixels: 0, blocks: 0 };
    const objects = codeEachObject(frame, (number, mask) => {
      const start = io.position;
      let pixelBits = 0;
      const decoded = codeCae(
        io,
        models,
        size,
        {
          previous: previous && maskOf(previous, number),
          tolerance: settings.tolerance,
          listen: log?.listen,
          count: (taken) => (pixelBits += taken),
        },
        mask,
      );
      bits.pixels += pixelBits;
      bits.blocks += io.position - start - pixelBits;
      return decoded;
    });
    if (recorder && log) explainCae(recorder, log, { objects, previous, bits }, settings.tolerance);
    return { objects, bits, memory: settings.inter ? objects : undefined };
  },
});
