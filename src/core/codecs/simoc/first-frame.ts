/** The first frame, by the plain transform coder or by the tuned one. */
import type { ArithmeticDecoder, ArithmeticEncoder } from '../../entropy/arithmetic.ts';
import { Reader, Writer, type TwoWay } from '../../entropy/two-way.ts';
import type { Size } from '../../picture/geometry.ts';
import { fullMask } from '../../picture/mask.ts';
import { PLANE_NAMES, type Picture } from '../../picture/picture.ts';
import type { StreamSettings } from './header.ts';
import { readIntraFrame, writeIntraFrame, type IntraFrame } from './intra.ts';
import { codeTreeFrame, type TreeFrame } from './tuned/first-frame/frame.ts';
import type { Wants } from './tuned/levels.ts';
import { codeLoopFilter, type Filtered } from './tuned/loop-filter.ts';
import { StreamChannel, type Odds } from './tuned/odds.ts';
import { quantiserWithStep, scaleOf } from './tuned/quantiser.ts';

export interface FirstFrame {
  readonly step: number;
  readonly coded: IntraFrame | TreeFrame;
  readonly filtered?: Filtered;
  readonly decoded: Picture;
  readonly bits: number;
}

export function writeFirstFrame(
  coder: ArithmeticEncoder,
  odds: Odds,
  stream: StreamSettings,
  wants: Wants,
): FirstFrame {
  return codeFrame(
    new Writer(coder),
    odds,
    wants.source,
    stream,
    (step) => writeIntraFrame(coder, wants.source, step),
    wants,
  );
}

export function readFirstFrame(
  coder: ArithmeticDecoder,
  odds: Odds,
  stream: StreamSettings,
  size: Size,
): FirstFrame {
  return codeFrame(new Reader(coder), odds, size, stream, (step) => readIntraFrame(coder, size, step));
}

function codeFrame(
  io: TwoWay,
  odds: Odds,
  size: Size,
  stream: StreamSettings,
  codePlainly: (step: number) => IntraFrame,
  wants?: Wants,
): FirstFrame {
  const step = (stream.firstTenths * scaleOf(stream)) / 10;
  const quantiser = quantiserWithStep(step);
  const channel = new StreamChannel(io);
  const coded = stream.intraPrediction
    ? codeTreeFrame(channel, odds, size, quantiser, wants)
    : codePlainly(step);
  const picture = coded.decoded;
  const masks = PLANE_NAMES.map((name) => fullMask(picture[name]));
  const filtered = stream.loopFilter
    ? codeLoopFilter(channel, odds, { picture, masks, quantiser, isFirstFrame: true }, wants?.source)
    : undefined;
  return { step, coded, filtered, decoded: filtered?.picture ?? picture, bits: io.position };
}
