/** The fields of the headers, in the order in which they are sent (H.262, 6.2.2 and 6.2.3). Long names are shortened. */
import type { FrameRate } from '../../../picture/clip.ts';
import {
  field,
  type SymbolReader,
  type SymbolWriter,
  type SyntaxElement,
} from '../../hybrid/syntax/element.ts';

export const StartCode = {
  picture: 0x00,
  firstSlice: 0x01,
  lastSlice: 0xaf,
  userData: 0xb2,
  sequence: 0xb3,
  extension: 0xb5,
  sequenceEnd: 0xb7,
  group: 0xb8,
} as const;

export const Extension = { sequence: 1, matrices: 3, scalable: 5, pictureCoding: 8 } as const;

export const PICTURE_TYPES = ['forbidden', 'I', 'P', 'B', 'D'] as const;
export const STRUCTURES = ['reserved', 'top', 'bottom', 'frame'] as const;
export const CHROMA_FORMATS = ['reserved', '4:2:0', '4:2:2', '4:4:4'] as const;

/** Table 6-4, for the codes from 1. */
export const FRAME_RATES: readonly FrameRate[] = [
  [24000, 1001],
  [24, 1],
  [25, 1],
  [30000, 1001],
  [30, 1],
  [50, 1],
  [60000, 1001],
  [60, 1],
].map(([numerator, denominator]) => ({ numerator, denominator }));

export const BIT_RATE_UNIT = 400;
export const BUFFER_UNIT = 16_384;

/** Opens the user data that gives a frame rate for which the standard has no code. */
export const FRAME_RATE_NOTE = 'codeclab frames/s ';

const START_CODE_NAMES = new Map<number, string>([
  [StartCode.picture, 'picture'],
  [StartCode.userData, 'user data'],
  [StartCode.sequence, 'sequence header'],
  [StartCode.extension, 'extension'],
  [StartCode.group, 'group of pictures'],
]);

function flag(name: string, help: string): SyntaxElement {
  return field(name, 1, help, (symbol) => (symbol ? 'yes' : 'no'));
}

export const PREFIX = field(
  'start_code_prefix',
  24,
  'No other bits look like these, so a decoder can always find them.',
  () => '',
);
export const START_CODE = field(
  'start_code',
  8,
  'What follows. A slice gives its row.',
  (code) => START_CODE_NAMES.get(code) ?? `slice in row ${code - 1}`,
);
export const EXTENSION_ID = field('extension_id', 4, 'Which of the extensions of MPEG-2 follows.');
export const MARKER = field('marker_bit', 1, 'Always 1, so that no start code is imitated.');
export const LOAD_MATRIX = flag(
  'load_matrix',
  'Whether a quantiser matrix follows: first the intra one, and then the other.',
);
export const WEIGHT = field('matrix', 8, 'One entry of a quantiser matrix, in zig-zag order.');
export const EXTRA_BIT = flag('extra_bit', 'Whether a byte of extra information follows.');

export const SEQUENCE_HEADER = {
  width: field('horizontal_size', 12, 'In pixels.'),
  height: field('vertical_size', 12, 'In pixels.'),
  aspect: field('aspect_ratio', 4, 'The shape of a pixel or of the picture; 1 is square pixels.'),
  frameRate: field('frame_rate_code', 4, 'One of eight frame rates.'),
  bitRate: field('bit_rate', 18, 'In units of 400 bit/s.'),
  marker: MARKER,
  bufferSize: field('vbv_buffer_size', 10, "The decoder's buffer, in units of 16,384 bits."),
  constrained: flag(
    'constrained',
    'Whether the stream promises to keep to the limits of simple MPEG-1 decoders.',
  ),
};

export const SEQUENCE_EXTENSION = {
  profile: field('profile_and_level', 8, 'Which tools, and how large a picture, a decoder must handle.'),
  progressive: flag('progressive_seq', 'Whether both fields of every frame were taken at once.'),
  chroma: field('chroma_format', 2, 'How many chroma samples there are.', (symbol) => CHROMA_FORMATS[symbol]),
  width: field('width_extension', 2, 'The high bits of the width.'),
  height: field('height_extension', 2, 'The high bits of the height.'),
  bitRate: field('rate_extension', 12, 'The high bits of the bit rate.'),
  marker: MARKER,
  bufferSize: field('vbv_extension', 8, "The high bits of the buffer's size."),
  lowDelay: flag('low_delay', 'Whether the stream promises to have no B pictures.'),
  rateFactor: field('frame_rate_n', 2, 'The frame rate is multiplied by one more than this.'),
  rateDivisor: field('frame_rate_d', 5, 'The frame rate is divided by one more than this.'),
};

export const GROUP_HEADER = {
  dropFrame: flag('drop_frame', 'Whether the time code leaves out numbers to keep up with 29.97 frames/s.'),
  hours: field('hours', 5, "The time of the group's first frame."),
  minutes: field('minutes', 6, "The time of the group's first frame."),
  marker: MARKER,
  seconds: field('seconds', 6, "The time of the group's first frame."),
  pictures: field('pictures', 6, "The time of the group's first frame."),
  closed: flag('closed_gop', 'Whether the group needs nothing from the one before.'),
  brokenLink: flag('broken_link', 'Whether the group before was cut away.'),
};

export const PICTURE_HEADER = {
  temporalReference: field('temporal_ref', 10, "The picture's place in display order within its group."),
  type: field('picture_type', 3, 'I, P or B.', (symbol) => PICTURE_TYPES.at(symbol) ?? 'reserved'),
  vbvDelay: field(
    'vbv_delay',
    16,
    "How long the picture waits in the decoder's buffer, in 1/90,000 s. 65535 means a variable rate.",
  ),
};

const F_CODE_HELP = 'How far vectors reach: ±8 pixels at 1, and twice as far with each step.';

/** Once for each direction that the picture's type has. */
export const VECTOR_RANGE = {
  fullPel: flag('full_pel_vector', 'In MPEG-1: whether vectors are in whole pixels.'),
  fCode: field('f_code', 3, `${F_CODE_HELP} MPEG-2 gives it in the extension.`),
};

export const PICTURE_EXTENSION = {
  forwardX: field('f_code[0][0]', 4, F_CODE_HELP),
  forwardY: field('f_code[0][1]', 4, F_CODE_HELP),
  backwardX: field('f_code[1][0]', 4, F_CODE_HELP),
  backwardY: field('f_code[1][1]', 4, F_CODE_HELP),
  dcPrecision: field(
    'dc_precision',
    2,
    "The bits of an intra block's mean.",
    (symbol) => `${8 + symbol} bits`,
  ),
  structure: field('picture_structure', 2, 'A whole frame, or one field.', (symbol) => STRUCTURES[symbol]),
  topFieldFirst: flag('top_field_first', 'Whether the even lines were taken first.'),
  framesOnly: flag(
    'frame_pred_dct',
    'Whether all macroblocks do without field prediction and the field DCT.',
  ),
  concealment: flag('concealment', 'Whether intra macroblocks carry a vector for hiding losses.'),
  nonLinear: flag('q_scale_type', 'Whether the quantiser scale is the non-linear one.'),
  intraCodes: flag('intra_vlc_format', 'Whether intra blocks use a code table of their own.'),
  alternateScan: flag('alternate_scan', 'Whether the scan is the one for interlaced pictures.'),
  repeatField: flag('repeat_field', 'Whether a display shows the first field again.'),
  chromaType: flag('chroma_420_type', 'The same as progressive_frame.'),
  progressive: flag('progressive', 'Whether both fields were taken at once.'),
  composite: flag('composite', 'Whether facts about an analogue source follow.'),
};

type Fields<Key extends string> = Readonly<Record<Key, SyntaxElement>>;

export function readFields<Key extends string>(
  input: SymbolReader,
  fields: Fields<Key>,
): Record<Key, number> {
  const values = {} as Record<Key, number>;
  for (const key in fields) values[key] = input.read(fields[key]);
  return values;
}

/** Markers are 1, and whatever else is not given is 0. */
export function writeFields<Key extends string>(
  output: SymbolWriter,
  fields: Fields<Key>,
  values: Partial<Record<NoInfer<Key>, number | boolean>>,
): void {
  for (const key in fields) output.write(fields[key], Number(values[key] ?? fields[key] === MARKER));
}
