import { start } from 'turnwise';
import createBot from './bot.js';

await start(createBot);
