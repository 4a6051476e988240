import process from 'node:process';
import { Bot, start } from 'turnwise';
import { Profile } from './profile.js';

const server = await start((parts) => new Bot({ ...parts, root: () => new Profile() }), {
  port: 0,
  credentials: null,
});
process.send(server.url);
