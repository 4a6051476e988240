// Written by `npm run calibrate`.
export const FITS = {
  english: {
    plain: { sharpness: 11.57, weights: [-0.42, 6.58, 3.67, 0.85, 0.74, -1.01, 1.81] },
    encoder: { sharpness: 3.16, weights: [-0.52, 2.1, 0.94, -1.55, 0.88, -0.92, 0.36, 1.89, -5.51] },
  },
  other: {
    plain: { sharpness: 12.71, weights: [-1.11, 7.86, 3.23, -0.3, 0.95, -1.03, 2.2] },
    encoder: { sharpness: 3.26, weights: [-0.87, 2.06, 1.02, -2.14, 0.94, -0.86, -0.05, 2.84, -5.42] },
  },
};
