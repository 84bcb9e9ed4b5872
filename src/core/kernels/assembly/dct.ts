// cos(kπ/16) / 2, and for k = 4 also the DC weight 1/√8.
const C1: f32 = 0.49039264020161522;
const C2: f32 = 0.46193976625564337;
const C3: f32 = 0.41573480615127262;
const C4: f32 = 0.35355339059327379;
const C5: f32 = 0.27778511650980114;
const C6: f32 = 0.19134171618254492;
const C7: f32 = 0.09754516100806417;

/** Two 8×8 blocks of f32, with rows of 32 bytes. */
const WORK = memory.data(256, 16);
const TURNED = memory.data(256, 16);

function mix2(a: v128, weightA: f32, b: v128, weightB: f32): v128 {
  return f32x4.add(f32x4.mul(a, f32x4.splat(weightA)), f32x4.mul(b, f32x4.splat(weightB)));
}

/** The forward transform down four columns, in place. */
function forwardColumns(at: usize): void {
  const sum0 = f32x4.add(v128.load(at, 0), v128.load(at, 224));
  const sum1 = f32x4.add(v128.load(at, 32), v128.load(at, 192));
  const sum2 = f32x4.add(v128.load(at, 64), v128.load(at, 160));
  const sum3 = f32x4.add(v128.load(at, 96), v128.load(at, 128));
  const odd0 = f32x4.sub(v128.load(at, 0), v128.load(at, 224));
  const odd1 = f32x4.sub(v128.load(at, 32), v128.load(at, 192));
  const odd2 = f32x4.sub(v128.load(at, 64), v128.load(at, 160));
  const odd3 = f32x4.sub(v128.load(at, 96), v128.load(at, 128));
  const outer = f32x4.add(sum0, sum3);
  const inner = f32x4.add(sum1, sum2);
  const outerStep = f32x4.sub(sum0, sum3);
  const innerStep = f32x4.sub(sum1, sum2);
  v128.store(at, mix2(outer, C4, inner, C4), 0);
  v128.store(at, mix2(outerStep, C2, innerStep, C6), 64);
  v128.store(at, mix2(outer, C4, inner, -C4), 128);
  v128.store(at, mix2(outerStep, C6, innerStep, -C2), 192);
  v128.store(at, f32x4.add(mix2(odd0, C1, odd1, C3), mix2(odd2, C5, odd3, C7)), 32);
  v128.store(at, f32x4.add(mix2(odd0, C3, odd1, -C7), mix2(odd2, -C1, odd3, -C5)), 96);
  v128.store(at, f32x4.add(mix2(odd0, C5, odd1, -C1), mix2(odd2, C7, odd3, C3)), 160);
  v128.store(at, f32x4.add(mix2(odd0, C7, odd1, -C5), mix2(odd2, C3, odd3, -C1)), 224);
}

function storeMirrored(near: usize, far: usize, even: v128, odd: v128): void {
  v128.store(near, f32x4.add(even, odd));
  v128.store(far, f32x4.sub(even, odd));
}

/** The inverse transform down four columns, in place. */
function inverseColumns(at: usize): void {
  const outer = mix2(v128.load(at, 0), C4, v128.load(at, 128), C4);
  const inner = mix2(v128.load(at, 0), C4, v128.load(at, 128), -C4);
  const outerStep = mix2(v128.load(at, 64), C2, v128.load(at, 192), C6);
  const innerStep = mix2(v128.load(at, 64), C6, v128.load(at, 192), -C2);
  const in1 = v128.load(at, 32);
  const in3 = v128.load(at, 96);
  const in5 = v128.load(at, 160);
  const in7 = v128.load(at, 224);
  const odd0 = f32x4.add(mix2(in1, C1, in3, C3), mix2(in5, C5, in7, C7));
  const odd1 = f32x4.add(mix2(in1, C3, in3, -C7), mix2(in5, -C1, in7, -C5));
  const odd2 = f32x4.add(mix2(in1, C5, in3, -C1), mix2(in5, C7, in7, C3));
  const odd3 = f32x4.add(mix2(in1, C7, in3, -C5), mix2(in5, C3, in7, -C1));
  storeMirrored(at, at + 224, f32x4.add(outer, outerStep), odd0);
  storeMirrored(at + 32, at + 192, f32x4.add(inner, innerStep), odd1);
  storeMirrored(at + 64, at + 160, f32x4.sub(inner, innerStep), odd2);
  storeMirrored(at + 96, at + 128, f32x4.sub(outer, outerStep), odd3);
}

function transposeQuarter(from: usize, to: usize): void {
  const upperLeft = f32x4.shuffle(v128.load(from, 0), v128.load(from, 32), 0, 4, 1, 5);
  const upperRight = f32x4.shuffle(v128.load(from, 0), v128.load(from, 32), 2, 6, 3, 7);
  const lowerLeft = f32x4.shuffle(v128.load(from, 64), v128.load(from, 96), 0, 4, 1, 5);
  const lowerRight = f32x4.shuffle(v128.load(from, 64), v128.load(from, 96), 2, 6, 3, 7);
  v128.store(to, f32x4.shuffle(upperLeft, lowerLeft, 0, 1, 4, 5), 0);
  v128.store(to, f32x4.shuffle(upperLeft, lowerLeft, 2, 3, 6, 7), 32);
  v128.store(to, f32x4.shuffle(upperRight, lowerRight, 0, 1, 4, 5), 64);
  v128.store(to, f32x4.shuffle(upperRight, lowerRight, 2, 3, 6, 7), 96);
}

function transpose(from: usize, to: usize): void {
  transposeQuarter(from, to);
  transposeQuarter(from + 16, to + 128);
  transposeQuarter(from + 128, to + 16);
  transposeQuarter(from + 144, to + 144);
}

function loadBlock(block: usize): void {
  for (let i = 0; i < 16; i++) {
    v128.store(WORK + 16 * i, f32x4.convert_i32x4_s(v128.load16x4_s(block + 8 * i)));
  }
}

/** Adding 1.5·2²³ leaves a float's nearest whole number, ties to even, in the low bits. */
function nearest(values: v128): v128 {
  const bias = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(values, bias), bias);
}

function storeBlock(block: usize): void {
  for (let row = 0; row < 8; row++) {
    const left = nearest(v128.load(WORK + 32 * row));
    const right = nearest(v128.load(WORK + 32 * row, 16));
    v128.store(block + 16 * row, i16x8.narrow_i32x4_s(left, right));
  }
}

export function forwardDct(blocks: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    loadBlock(blocks + 128 * i);
    forwardColumns(WORK);
    forwardColumns(WORK + 16);
    transpose(WORK, TURNED);
    forwardColumns(TURNED);
    forwardColumns(TURNED + 16);
    transpose(TURNED, WORK);
    storeBlock(blocks + 128 * i);
  }
}

export function inverseDct(blocks: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    loadBlock(blocks + 128 * i);
    inverseColumns(WORK);
    inverseColumns(WORK + 16);
    transpose(WORK, TURNED);
    inverseColumns(TURNED);
    inverseColumns(TURNED + 16);
    transpose(TURNED, WORK);
    storeBlock(blocks + 128 * i);
  }
}
