// These tests install ecslint several times over, so `npm test` leaves them to `npm run test:install`.
import base from '../../../jest.config.json' with { type: 'json' };

export default {
  ...base,
  rootDir: '../../..',
  roots: ['<rootDir>/src/dev/install'],
  testPathIgnorePatterns: [],
  // The packer's ES modules.
  transformIgnorePatterns: ['/node_modules/(?!(resedit|pe-library)/)'],
  maxWorkers: 1,
  testTimeout: 900_000,
};
