/** Lists a zip file from its central directory, and unpacks a file only when it is opened. Sections are those of PKWARE's APPNOTE. */
import { inflateSync } from 'fflate';
import { InputError } from '../core/input-error.ts';
import { memorySource, viewOf, type ByteSource, type Entry } from './byte-source.ts';
import { crc32 } from './crc32.ts';
import { HIGHEST_DEFLATE_RATIO } from './gzip.ts';
import { checkHeldBytes } from './limits.ts';

const SIGNATURES = { file: 0x04034b50, listing: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const METHODS = { stored: 0, deflated: 8 };
const END_BYTES = 22;
const LOCATOR_BYTES = 20;
const LISTING_BYTES = 46;
const FILE_HEADER_BYTES = 30;
const LONGEST_COMMENT = 0xffff;
/** In place of a number that the Zip64 extension holds. */
const TOO_LARGE = 0xffffffff;

interface Listing {
  readonly path: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

export function zipEntries(zip: ByteSource): Entry[] {
  const listings = asDamage(`${zip.name} is a damaged or cut zip file`, () =>
    readListings(readDirectory(zip)),
  );
  return listings
    .filter(({ path }) => !path.endsWith('/'))
    .map((listing) => ({ path: listing.path, open: () => unpack(zip, listing) }));
}

/** An offset that leads outside the file, or data that does not inflate, throws. All of it means the same. */
function asDamage<Result>(message: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(message);
  }
}

function requireThat(isSound: boolean): void {
  if (!isSound) throw new RangeError('The zip file contradicts itself');
}

function uint64(view: DataView, offset: number): number {
  return Number(view.getBigUint64(offset, true));
}

/** 4.3.14 to 4.3.16. */
function readDirectory(zip: ByteSource): Uint8Array {
  const tailBytes = Math.min(zip.size, LOCATOR_BYTES + END_BYTES + LONGEST_COMMENT);
  const tail = viewOf(zip.read(zip.size - tailBytes, tailBytes));
  let end = tailBytes - END_BYTES;
  while (tail.getUint32(end, true) !== SIGNATURES.end) end--;
  let [length, offset] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= LOCATOR_BYTES && tail.getUint32(end - LOCATOR_BYTES, true) === SIGNATURES.locator64) {
    const end64 = viewOf(zip.read(uint64(tail, end - LOCATOR_BYTES + 8), 56));
    [length, offset] = [uint64(end64, 40), uint64(end64, 48)];
  }
  requireThat(offset + length <= zip.size);
  checkHeldBytes(length, `The list of files in ${zip.name} takes`);
  return zip.read(offset, length);
}

/** 4.3.12. */
function readListings(directory: Uint8Array): Listing[] {
  const listings: Listing[] = [];
  for (let rest = directory; rest.length > 0;) {
    const view = viewOf(rest);
    requireThat(view.getUint32(0, true) === SIGNATURES.listing);
    const nameEnd = LISTING_BYTES + view.getUint16(28, true);
    const extraEnd = nameEnd + view.getUint16(30, true);
    const numbers = [24, 20, 42].map((at) => view.getUint32(at, true));
    const [size, packedSize, offset] = widen(numbers, viewOf(rest.subarray(nameEnd, extraEnd)));
    listings.push({
      path: new TextDecoder().decode(rest.subarray(LISTING_BYTES, nameEnd)).replaceAll('\\', '/'),
      isEncrypted: (view.getUint16(8, true) & 1) === 1,
      method: view.getUint16(10, true),
      checksum: view.getUint32(16, true),
      size,
      packedSize,
      offset,
    });
    rest = rest.subarray(extraEnd + view.getUint16(32, true));
  }
  return listings;
}

/** 4.5.3: the extra field with id 1 holds, in order, the numbers that did not fit. */
function widen(numbers: number[], extra: DataView): number[] {
  if (!numbers.includes(TOO_LARGE)) return numbers;
  let at = 0;
  while (extra.getUint16(at, true) !== 1) at += 4 + extra.getUint16(at + 2, true);
  let used = 0;
  return numbers.map((number) => (number === TOO_LARGE ? uint64(extra, at + 4 + 8 * used++) : number));
}

/** 4.3.7. */
function unpack(zip: ByteSource, listing: Listing): ByteSource {
  const { path, method, size, packedSize, offset } = listing;
  const subject = `${path} in ${zip.name}`;
  if (listing.isEncrypted) throw new InputError(`${subject} needs a password; unpack it first`);
  if (!Object.values(METHODS).includes(method))
    throw new InputError(`${subject} is packed by a method other than deflate; unpack it first`);
  checkHeldBytes(Math.max(size, packedSize), `${subject} unpacks to`);
  return asDamage(`${subject} is damaged`, () => {
    const header = viewOf(zip.read(offset, FILE_HEADER_BYTES));
    requireThat(header.getUint32(0, true) === SIGNATURES.file);
    const packed = zip.read(
      offset + FILE_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true),
      packedSize,
    );
    requireThat(size <= HIGHEST_DEFLATE_RATIO * packed.length);
    const bytes = method === METHODS.stored ? packed : inflateSync(packed, { out: new Uint8Array(size) });
    requireThat(crc32(bytes) === listing.checksum);
    return memorySource(path.slice(path.lastIndexOf('/') + 1), bytes);
  });
}
