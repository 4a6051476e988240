// Preloaded into each bot, to tell the benchmark what the process has used. Both figures cover all threads.
import process from 'node:process';

process.on('message', () => {
  const { user, system } = process.cpuUsage();
  process.send({
    cpuMs: (user + system) / 1000,
    rssMb: process.memoryUsage.rss() / 2 ** 20,
    storeCalls: globalThis.storeCalls,
  });
});
process.on('disconnect', () => process.exit());
