import { Driver } from '../driver.js';

/** A conversation in which the prompt has just been asked. */
export async function asked(root, options = {}) {
  const driver = new Driver(root, options);
  await driver.start();
  return driver;
}
