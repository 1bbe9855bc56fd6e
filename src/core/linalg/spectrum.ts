/** The discrete Fourier transform in place, of a length that is a power of two (Cooley and Tukey). */
function transform(re: Float64Array, im: Float64Array): void {
  const n = re.length;
  for (let i = 1, j = 0; i < n; i++) {
    let bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i < j) [re[i], re[j], im[i], im[j]] = [re[j], re[i], im[j], im[i]];
  }
  for (let half = 1; half < n; half *= 2) {
    for (let k = 0; k < half; k++) {
      const [c, s] = [Math.cos((Math.PI * k) / half), -Math.sin((Math.PI * k) / half)];
      for (let a = k, b = k + half; b < n; a += 2 * half, b += 2 * half) {
        const x = c * re[b] - s * im[b];
        const y = s * re[b] + c * im[b];
        re[b] = re[a] - x;
        im[b] = im[a] - y;
        re[a] += x;
        im[a] += y;
      }
    }
  }
}

/**
 * The amplitudes of evenly spaced samples, less their mean and under Hann's window, at equal steps of frequency from 0
 * to half the rate of sampling. Padding with zeros makes the steps fine enough to show the height of a peak.
 */
export function amplitudeSpectrum(samples: readonly number[]): Float64Array {
  const window = samples.map((_, i) => Math.sin((Math.PI * (i + 0.5)) / samples.length) ** 2);
  const total = window.reduce((sum, weight) => sum + weight, 0);
  const mean = samples.reduce((sum, sample, i) => sum + window[i] * sample, 0) / total;
  const n = 2 ** Math.ceil(Math.log2(4 * samples.length));
  const [re, im] = [new Float64Array(n), new Float64Array(n)];
  samples.forEach((sample, i) => (re[i] = window[i] * (sample - mean)));
  transform(re, im);
  return re.slice(0, n / 2 + 1).map((real, k) => (2 * Math.hypot(real, im[k])) / total);
}
